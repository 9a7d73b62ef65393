package sojourn.simulation;

import java.util.List;

/**
 * One simulated point, with the distribution of each amount that its {@code chance}, {@code
 * expected} and {@code percentile} measures use. {@link Simulator#spread} makes it.
 *
 * @param amounts in order of first use; one that is undefined in some run is left out
 */
public record OutcomeSpread(SimulatedPoint point, List<AmountSpread> amounts) {
  /**
   * The distribution of an amount over histories, as a step function of at most 1,001 steps. With
   * no more distinct values than that, it has them all.
   *
   * @param text its measure's name, or else its expression
   * @param whole whether it was a whole number in every run, as a count is
   * @param runs the number of runs that it is taken from: the first 100,000 at most
   * @param values ascending, from the least that occurred to the greatest
   * @param atMost for each value, the share of runs that do not exceed it
   */
  public record AmountSpread(
      String text,
      boolean whole,
      int runs,
      double mean,
      double[] values,
      double[] atMost,
      List<AmountMark> marks) {}

  /**
   * A value that a measure singles out on the axis of an amount.
   *
   * @param level a percentile's level, out of 100; NaN for another mark
   */
  public record AmountMark(String measure, MarkKind kind, double at, double level) {}

  /** What a mark stands for. */
  public enum MarkKind {
    /** A threshold in a comparison, or the corner of a min or max. */
    LIMIT,
    PERCENTILE,
    MEAN
  }
}
