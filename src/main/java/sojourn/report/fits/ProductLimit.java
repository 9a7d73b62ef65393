package sojourn.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.fit.Span;

/**
 * The distribution of a life that the records give without any law: the non-parametric maximum
 * likelihood estimate. It is Kaplan and Meier's if every failure has an exact age, and otherwise
 * Turnbull's. A unit is at risk only from its age at entry.
 *
 * <p>Each of the {@link AgeCells} has a chance h of failing in it, and the cumulative hazard is H =
 * −Σ ln(1 − h). The EM algorithm shares each failure among the cells of its interval, in proportion
 * to their probabilities, and then sets h = failures/(units at risk). Exact ages need one round.
 *
 * @param start the age that the estimate is conditional on reaching
 * @param omitted the failures outside the run of ages that the estimate covers
 * @param intervals whether this is Turnbull's estimate
 * @param settled false if the iteration stopped while the estimate was still moving visibly
 */
record ProductLimit(
    double start, double omitted, boolean intervals, boolean settled, List<Step> steps) {
  /**
   * The estimate at one age.
   *
   * @param before H just before the age; the same as {@code hazard} at the end of an interval
   * @param variance of {@code hazard}; NaN if there is none
   */
  record Step(double age, double before, double hazard, double variance) {}

  private static final int MOST_ROUNDS = 5_000;

  /** Bounds the rounds times their size, to about a second. */
  private static final long MOST_WORK = 200_000_000;

  /** EM only approaches a chance of 0, so a cell with less of a failure than this is no step. */
  private static final double LEAST_FAILURES = 0.01;

  /** Turnbull's variance is too small if it is found from only a few of many steps. */
  private static final int FEWEST_KNOTS = 100;

  /** A lone failure has a relative error of 1. Beyond this, a step shows only where EM began. */
  private static final double MOST_ERROR = 2;

  /** The estimate at no more than {@code most} of its steps. */
  static ProductLimit of(List<Span> spans, int most) {
    AgeCells cells = AgeCells.of(spans);
    int size = cells.size();
    double[] survival = new double[size + 1];
    Arrays.setAll(survival, j -> 1 - j / (size + 1.0));
    double[] failures = new double[size];
    double[] atRisk = new double[size];
    long rounds = Math.min(MOST_ROUNDS, 50 + MOST_WORK / (1 + size + cells.vague().size()));
    double change = 1;
    for (int round = 0; round < rounds && change > 1e-10; round++) {
      share(cells, survival, failures);
      change = update(cells, failures, atRisk, survival);
    }
    double[] hazard = Arrays.stream(survival).map(each -> -Math.log(each)).toArray();
    int[] knots = thinned(steps(failures), hazard, Math.max(most, FEWEST_KNOTS));
    double[] variances =
        cells.vague().isEmpty()
            ? greenwood(failures, atRisk, knots)
            : TurnbullVariance.at(knots, cells, hazard);
    int[] known =
        IntStream.range(0, knots.length)
            .filter(i -> !(Math.sqrt(variances[i]) > MOST_ERROR * hazard[knots[i] + 1]))
            .map(i -> knots[i])
            .toArray();
    List<Step> steps = new ArrayList<>();
    for (int j : thinned(known, hazard, most)) {
      double before = hazard[cells.exact()[j] > 0 ? j : j + 1];
      double variance = variances[Arrays.binarySearch(knots, j)];
      steps.add(new Step(cells.ends()[j], before, hazard[j + 1], variance));
    }
    return new ProductLimit(
        cells.start(), cells.omitted(), cells.intervals(), change < 1e-4, steps);
  }

  /** The E step: the failures expected in each cell. */
  private static void share(AgeCells cells, double[] survival, double[] failures) {
    double[] jumps = new double[survival.length];
    for (AgeCells.Failure each : cells.vague()) {
      double weight = each.count() / (survival[each.first()] - survival[each.last() + 1]);
      jumps[each.first()] += weight;
      jumps[each.last() + 1] -= weight;
    }
    double weight = 0;
    for (int j = 0; j < failures.length; j++) {
      weight += jumps[j];
      failures[j] = cells.certain()[j] + Math.max(0, weight) * (survival[j] - survival[j + 1]);
    }
  }

  /** The M step. Returns the largest change in the survival function. */
  private static double update(
      AgeCells cells, double[] failures, double[] atRisk, double[] survival) {
    double units = 0;
    double change = 0;
    for (int j = 0; j < failures.length; j++) {
      units += cells.joining()[j];
      atRisk[j] = units;
      boolean all = j == failures.length - 1 && cells.closed();
      double next = all ? 0 : survival[j] * (1 - failures[j] / units);
      change = Math.max(change, Math.abs(next - survival[j + 1]));
      survival[j + 1] = next;
      units -= failures[j];
    }
    return change;
  }

  /** The cells at which the estimate rises. */
  private static int[] steps(double[] failures) {
    IntStream.Builder found = IntStream.builder();
    double since = 0;
    for (int j = 0; j < failures.length; j++) {
      since += failures[j];
      if (since >= LEAST_FAILURES) {
        found.add(j);
        since = 0;
      }
    }
    return found.build().toArray();
  }

  /** At most {@code most} of the steps, evenly spaced in ln H, which keeps the tails. */
  private static int[] thinned(int[] all, double[] hazard, int most) {
    if (all.length <= most) {
      return all;
    }
    double gap = Math.log(hazard[all[all.length - 2] + 1] / hazard[all[0] + 1]) / (most - 2);
    IntStream.Builder kept = IntStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (int j : all) {
      if (Math.log(hazard[j + 1]) >= last + gap || j == all[all.length - 1]) {
        kept.add(j);
        last = Math.log(hazard[j + 1]);
      }
    }
    return kept.build().toArray();
  }

  /** Greenwood's formula: Var H = Σ d/(n(n − d)), for d failures among n units at risk. */
  private static double[] greenwood(double[] failures, double[] atRisk, int[] shown) {
    double[] sums = new double[failures.length];
    double sum = 0;
    for (int j = 0; j < sums.length; j++) {
      sum += failures[j] / (atRisk[j] * (atRisk[j] - failures[j]));
      sums[j] = Double.isFinite(sum) ? sum : Double.NaN;
    }
    return Arrays.stream(shown).mapToDouble(j -> sums[j]).toArray();
  }
}
