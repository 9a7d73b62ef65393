package sojourn.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sojourn.simulation.OutcomeSpread.AmountMark;
import sojourn.simulation.OutcomeSpread.AmountSpread;

/**
 * Turns the distribution function of an amount into bars: one for each value if it has few, and
 * otherwise a histogram with round edges, beside the atoms, the single values that many runs share.
 */
final class AmountBars {
  private static final int MOST_BARS = 30;
  private static final int MOST_ATOMS = 3;
  private static final double LARGE_ATOM = 0.25;

  /** The share at each end that is no part of the bulk, by whose width outliers are judged. */
  private static final double END = 0.05;

  /** A step may stand for a thousandth of the runs with different values, so an atom needs more. */
  private static final double LEAST_ATOM = 0.0025;

  /** What a bar holds. */
  enum Holds {
    /** One value. */
    VALUE,
    /** The whole numbers from one end to the other. */
    WHOLE_NUMBERS,
    /** What is above its lower end, up to its upper one, but no atom. */
    RANGE,
    /** The outliers from the least value up to the first bar. They are not drawn. */
    LOW_OUTLIERS,
    /** Those above the last bar, up to the greatest value. */
    HIGH_OUTLIERS
  }

  /**
   * One row of the table.
   *
   * @param atMost the share of all runs that do not exceed {@code to}
   */
  record Bar(Holds holds, double from, double to, double share, double atMost) {}

  private final AmountSpread amount;
  private final double[] values;

  /** The steps that stand apart from a histogram. */
  private final List<Integer> atoms;

  AmountBars(AmountSpread amount) {
    this.amount = amount;
    values = amount.values();
    atoms = atoms();
  }

  private int stepAtOrBelow(double value) {
    int place = Arrays.binarySearch(values, value + 0.0);
    return place >= 0 ? place : -place - 2;
  }

  /** The share of the runs that do not exceed a value, interpolated within a step of many. */
  double interpolated(double value) {
    int step = stepAtOrBelow(value);
    int next = step + 1;
    return step >= 0 && next < values.length - 1 && hasManyValues(next)
        ? upTo(step) + share(next) * (value - values[step]) / (values[next] - values[step])
        : upTo(step);
  }

  /** Whether a step stands for the runs between the last value and its own. */
  private boolean hasManyValues(int step) {
    return !isAtom(step) && share(step) * amount.runs() > 1.5;
  }

  private double upTo(int step) {
    return step < 0 ? 0 : amount.atMost()[step];
  }

  double share(int step) {
    return upTo(step) - upTo(step - 1);
  }

  /** Whether the runs of a step all have its value, and not by chance. */
  boolean isAtom(int step) {
    return amount.whole()
        || isZero(step)
        || (share(step) >= LEAST_ATOM && share(step) * amount.runs() > 1.5);
  }

  /** In ascending order. Their shares add up to 1. */
  List<Bar> bars() {
    int[] all = IntStream.range(0, values.length).toArray();
    // An amount with many atoms is discrete, even if a few of its values are too rare to be atoms.
    long repeated = Arrays.stream(all).filter(this::isAtom).count();
    if (values.length <= MOST_BARS && (repeated == values.length || repeated > MOST_ATOMS)) {
      return Arrays.stream(all).mapToObj(this::single).toList();
    }
    int[] rest = Arrays.stream(all).filter(step -> !atoms.contains(step)).toArray();
    List<Bar> bars = new ArrayList<>(histogram(rest));
    // A bar of one whole number is empty if that number is an atom.
    bars.removeIf(bar -> bar.from() == bar.to() && bar.share() == 0);
    atoms.forEach(step -> bars.add(single(step)));
    bars.sort(Comparator.comparingDouble(Bar::to).thenComparing(Bar::from));
    return bars;
  }

  private Bar single(int step) {
    return new Bar(Holds.VALUE, values[step], values[step], share(step), upTo(step));
  }

  /** Zero, if it is the least value, and the other atoms. Of many, only the large stand apart. */
  private List<Integer> atoms() {
    int[] all = IntStream.range(0, values.length).filter(this::isAtom).toArray();
    return Arrays.stream(all)
        .filter(step -> all.length <= MOST_ATOMS || isZero(step) || share(step) >= LARGE_ATOM)
        .boxed()
        .toList();
  }

  private boolean isZero(int step) {
    return step == 0 && values[0] == 0;
  }

  private List<Bar> histogram(int[] steps) {
    if (steps.length == 0) {
      return List.of();
    }
    double[] range = range(steps);
    BigDecimal width = width(range[1] - range[0], steps.length);
    if (width.signum() == 0) {
      return Arrays.stream(steps).mapToObj(this::single).toList();
    }
    long lowest = bin(range[0], width);
    long highest = bin(range[1], width);
    double[] shares = new double[(int) (highest - lowest) + 3];
    double start = edge(lowest - 1, width);
    double end = edge(highest, width);
    for (int step : steps) {
      double value = values[step];
      long bin = value <= start ? lowest - 1 : value > end ? highest + 1 : bin(value, width);
      shares[(int) (bin - lowest) + 1] += share(step);
    }
    List<Bar> bars = new ArrayList<>();
    if (shares[0] > 0) {
      bars.add(row(Holds.LOW_OUTLIERS, values[steps[0]], start, shares[0]));
    }
    for (long bin = lowest; bin <= highest; bin++) {
      double to = edge(bin, width);
      double from = edge(bin - 1, width) + (amount.whole() ? unit() : 0);
      Holds holds = !amount.whole() ? Holds.RANGE : from == to ? Holds.VALUE : Holds.WHOLE_NUMBERS;
      bars.add(row(holds, from, to, shares[(int) (bin - lowest) + 1]));
    }
    double beyond = shares[shares.length - 1];
    if (beyond > 0) {
      bars.add(row(Holds.HIGH_OUTLIERS, end, values[steps[steps.length - 1]], beyond));
    }
    return bars;
  }

  /**
   * The least and greatest value to draw. An outlier is further from the bulk than that is wide,
   * and lies beyond every mark.
   */
  private double[] range(int[] steps) {
    double end = END * share(steps);
    int first = 0;
    for (double cut = share(steps[0]); cut <= end; cut += share(steps[first])) {
      first++;
    }
    int last = steps.length - 1;
    for (double cut = share(steps[last]); cut <= end; cut += share(steps[last])) {
      last--;
    }
    double bulk = values[steps[last]] - values[steps[first]];
    double reach = bulk > 0 ? bulk : Double.POSITIVE_INFINITY;
    DoubleSummaryStatistics fences =
        DoubleStream.concat(
                DoubleStream.of(values[steps[first]] - reach, values[steps[last]] + reach),
                amount.marks().stream().mapToDouble(AmountMark::at))
            .summaryStatistics();
    // The last step of many runs is at the greatest of them, which may be far from the others.
    DoubleSummaryStatistics drawn =
        Arrays.stream(steps)
            .filter(step -> steps.length == 1 || step < values.length - 1 || !hasManyValues(step))
            .mapToDouble(step -> values[step])
            .filter(value -> value >= fences.getMin() && value <= fences.getMax())
            .summaryStatistics();
    return new double[] {drawn.getMin(), drawn.getMax()};
  }

  private double share(int[] steps) {
    return Arrays.stream(steps).mapToDouble(this::share).sum();
  }

  private Bar row(Holds holds, double from, double to, double share) {
    int last = stepAtOrBelow(to);
    // An atom at the upper end has the next row.
    return new Bar(
        holds, from, to, share, upTo(atoms.contains(last) && values[last] == to ? last - 1 : last));
  }

  /** Bin k is above k − 1 widths, and up to k. Decimals keep an edge such as 0.3 exact. */
  private static long bin(double value, BigDecimal width) {
    return BigDecimal.valueOf(value).divide(width, 0, RoundingMode.CEILING).longValue();
  }

  private static double edge(long bin, BigDecimal width) {
    return width.multiply(BigDecimal.valueOf(bin)).doubleValue();
  }

  /** 1, 2 or 5 times a power of ten, so that there are at most 30 bars, and fewer for few runs. */
  private BigDecimal width(double range, int steps) {
    double unit = amount.whole() ? unit() : 1;
    double rough =
        amount.whole()
            ? Math.max(1, range / unit / MOST_BARS)
            : range / Math.min(MOST_BARS, 2 * Math.sqrt(steps));
    if (!(rough > 0 && Double.isFinite(rough))) {
      return BigDecimal.ZERO;
    }
    int decade = (int) Math.floor(Math.log10(rough));
    return IntStream.of(1, 2, 5, 10, 20)
        .mapToObj(factor -> BigDecimal.valueOf(factor).scaleByPowerOfTen(decade))
        .filter(round -> round.doubleValue() >= rough)
        .findFirst()
        .orElseThrow()
        .multiply(BigDecimal.valueOf(unit));
  }

  /**
   * The greatest common divisor of whole values, such as the price of a failure. Bars that are not
   * a multiple of it wide would hold unequal numbers of the possible values.
   */
  double unit() {
    return Arrays.stream(values)
        .mapToObj(value -> BigDecimal.valueOf(value).toBigInteger())
        .reduce(BigInteger.ZERO, BigInteger::gcd)
        .max(BigInteger.ONE)
        .doubleValue();
  }
}
