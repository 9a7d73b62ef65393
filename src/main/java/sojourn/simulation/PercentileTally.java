package sojourn.simulation;

import java.util.Arrays;
import java.util.Locale;
import sojourn.model.Simulation;

/**
 * Finds a percentile of an outcome: the value of rank k = ⌈np⌉ among n runs.
 *
 * <p>With many runs, a pilot sample brackets the percentile. Values inside the bracket are kept and
 * the others only counted, so the result is that of a full sort, in memory of order n^(2/3).
 *
 * <p>The number of runs below the true percentile is binomial, with deviation σ = √(np(1 − p)). So
 * whatever the distribution, the values of rank k ± d, for d = ⌈1.96σ⌉, bound a 95% confidence
 * interval. The standard error is its width times σ/2d. That width is a sum of 2d random gaps, and
 * as uncertain as a deviation with d degrees of freedom. So it is widened as Student's t widens
 * 1.96, by 1 + (1.96² + 1)/4d to first order.
 */
final class PercentileTally implements OutcomeTally {
  /** Up to this many runs, all values are kept and no pilot is needed. */
  private static final int KEPT_WHOLE = 1 << 17;

  private static final int LARGEST_PILOT = 1 << 22;
  private static final double Z_95 = 1.96;

  /** The number of deviations σ within which the truth is all but certain to lie. */
  private static final double Z_SURE = 4;

  /** Puts the next step strictly inside an interval, however the error is rounded. */
  private static final double STRICTLY = 1.02;

  /** One group's runs: counts at and below the bracket's ends, and the values strictly inside. */
  private static final class Bracketed {
    long below;
    long atLow;
    long atHigh;
    boolean undefined;
    int size;
    double[] inside = new double[16];
  }

  private final int slot;
  private final double share;
  private final Simulation settings;
  private final Bracketed[] groups;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;

  /** {@code level} is out of 100. */
  PercentileTally(int slot, double level, Simulation settings) {
    this.slot = slot;
    this.settings = settings;
    share = level / 100;
    groups = new Bracketed[Runs.groups(settings)];
    Arrays.setAll(groups, group -> new Bracketed());
  }

  /** The runs of the pilot; 0 if none is needed. */
  static int pilotRuns(long runs) {
    return runs <= KEPT_WHOLE
        ? 0
        : (int) Math.min(LARGEST_PILOT, 4 * StrictMath.pow((double) runs, 2.0 / 3));
  }

  /**
   * Sets the bracket from a pilot's sorted values. It has six of the pilot's deviations to spare
   * beyond the ranks that are needed, and 20 ranks more for the skew of a binomial's tail.
   */
  void bracket(double[] pilot) {
    double spare =
        6 * deviation(pilot.length)
            + Z_SURE * deviation(settings.runs()) * pilot.length / (double) settings.runs()
            + 20;
    int first = (int) Math.floor(share * pilot.length - spare);
    int last = (int) Math.ceil(share * pilot.length + spare);
    low = first < 0 ? low : pilot[first];
    high = last >= pilot.length ? high : pilot[last];
  }

  private double deviation(long runs) {
    return Math.sqrt((double) runs * share * (1 - share));
  }

  @Override
  public int slot() {
    return slot;
  }

  @Override
  public void add(int group, long run, double value) {
    Bracketed own = groups[group];
    if (Double.isNaN(value)) {
      own.undefined = true;
    } else if (value < low) {
      own.below++;
    } else if (value == low) {
      own.atLow++;
    } else if (value == high) {
      own.atHigh++;
    } else if (value < high) {
      if (own.size == own.inside.length) {
        own.inside = Arrays.copyOf(own.inside, 2 * own.size);
      }
      own.inside[own.size++] = value;
    }
  }

  /** The number of values in memory. */
  long kept() {
    return Arrays.stream(groups).mapToLong(group -> group.size).sum();
  }

  QueryEstimate estimate() {
    if (Arrays.stream(groups).anyMatch(group -> group.undefined)) {
      return QueryEstimate.failure(SpreadEstimator.UNDEFINED);
    }
    long runs = settings.runs();
    if ((double) runs < wholeAbove(RunTotals.FEWEST_EVENTS / Math.min(share, 1 - share))) {
      return QueryEstimate.failure(
          String.format(
              Locale.ROOT,
              "too few runs for this percentile (fewer than %d lie beyond it); simulate at least %,.0f",
              RunTotals.FEWEST_EVENTS,
              wholeAbove(RunTotals.FEWEST_EVENTS / Math.min(share, 1 - share))));
    }
    Ranks ranks = new Ranks();
    long rank = (long) Math.ceil((double) runs * share * (1 - 1e-14));
    double value = ranks.at(rank);
    double error = error(ranks, rank);
    if (Double.isNaN(value) || Double.isNaN(error)) {
      return QueryEstimate.failure(
          "by a rare chance the first runs were unlike the rest; simulate with another seed");
    }
    if (Double.isInfinite(error)) {
      return QueryEstimate.failure(Simulator.UNBOUNDED);
    }
    return error == 0 ? QueryEstimate.exact(value) : linearised(value, error);
  }

  /** Rounds up, unless only the rounding of 1 − p lifts a value over a whole number. */
  private static double wholeAbove(double value) {
    return Math.ceil(value * (1 - RunTotals.ROUNDING));
  }

  /**
   * Where runs tie, as those of a count do, the estimate errs by a whole step or not at all. The
   * error is then just enough for ± 1.96 and ± 4 errors to hold the intervals of those ranks.
   */
  private double error(Ranks ranks, long rank) {
    double deviation = deviation(settings.runs());
    long reach = (long) Math.ceil(Z_95 * deviation);
    boolean tied = false;
    for (long each = rank - reach; each < rank + reach && !tied; each++) {
      tied = HistoryArithmetic.ties(ranks.at(each), ranks.at(each + 1));
    }
    if (tied) {
      long sure = (long) Math.ceil(Z_SURE * deviation);
      return STRICTLY
          * Math.max(ranks.longerSide(rank, reach) / Z_95, ranks.longerSide(rank, sure) / Z_SURE);
    }
    double student = 1 + (Z_95 * Z_95 + 1) / (double) (4 * reach);
    return student * ranks.gap(rank - reach, rank + reach) * deviation / (double) (2 * reach);
  }

  /**
   * Gives the jackknife values from which it finds this error, and the correlation with other
   * estimates. To first order a percentile falls in proportion to the share of runs below it.
   */
  private QueryEstimate linearised(double value, double error) {
    double runs = (double) settings.runs();
    double[] below = Arrays.stream(groups).mapToDouble(group -> below(group, value)).toArray();
    double all = Arrays.stream(below).sum();
    double[] shifts = new double[groups.length];
    double squares = 0;
    for (int g = 0; g < groups.length; g++) {
      double size = (double) (Runs.firstRun(settings, g + 1) - Runs.firstRun(settings, g));
      shifts[g] = all / runs - (all - below[g]) / (runs - size);
      squares += (runs - size) / size * shifts[g] * shifts[g];
    }
    double scale = error / Math.sqrt(squares / groups.length);
    return QueryEstimate.of(value, Arrays.stream(shifts).map(x -> value + scale * x).toArray());
  }

  /** The number of a group's runs below a value in the bracket, with half of those at it. */
  private double below(Bracketed group, double value) {
    return (double) group.below
        + (double) group.atLow * weight(low, value)
        + (double) group.atHigh * weight(high, value)
        + Arrays.stream(group.inside, 0, group.size).map(each -> weight(each, value)).sum();
  }

  private static double weight(double each, double value) {
    return each < value ? 1 : each == value ? 0.5 : 0;
  }

  /** The values of all groups in order, from rank 1. */
  private final class Ranks {
    private final long below = Arrays.stream(groups).mapToLong(group -> group.below).sum();
    private final long atLow = Arrays.stream(groups).mapToLong(group -> group.atLow).sum();
    private final long atHigh = Arrays.stream(groups).mapToLong(group -> group.atHigh).sum();
    private final double[] inside = new double[Math.toIntExact(kept())];

    Ranks() {
      int filled = 0;
      for (Bracketed group : groups) {
        System.arraycopy(group.inside, 0, inside, filled, group.size);
        filled += group.size;
      }
      Arrays.sort(inside);
    }

    /** NaN outside the bracket. A rank beyond all runs stands for the nearest. */
    double at(long rank) {
      long index = Math.max(1, Math.min(settings.runs(), rank)) - 1 - below - atLow;
      if (index < 0) {
        return index >= -atLow ? low : Double.NaN;
      }
      if (index < inside.length) {
        return inside[(int) index];
      }
      return index < inside.length + atHigh ? high : Double.NaN;
    }

    double gap(long from, long to) {
      return HistoryArithmetic.ties(at(from), at(to)) ? 0 : at(to) - at(from);
    }

    double longerSide(long rank, long reach) {
      return Math.max(gap(rank - reach, rank), gap(rank, rank + reach));
    }
  }
}
