package sojourn.analysis.sensitivity;

import java.util.List;
import sojourn.design.Dimension;

/**
 * The main effect of a parameter X on a measure Y: how Y changes with X, averaged over the rest.
 *
 * <p>The first-order index Var(E[Y | X])/Var(Y) is estimated by the correlation ratio η²: the sum
 * of squares between the {@link sojourn.analysis.stats.Bins} of X, over the total sum of squares
 * (Saltelli et al., "Global Sensitivity Analysis: The Primer"). On a full grid it is exact. The
 * sums are of {@link sojourn.analysis.stats.Spread#centred} values, so that they do not cancel.
 *
 * @param curve in ascending order of the parameter; for a choice, x is the index of an option
 * @param exact see {@link sojourn.analysis.stats.Bins#exact}
 * @param explained η²
 * @param residual the share of the variance that acts as noise in the means of the bins
 * @param deviation the standard deviation of the measure, in units of {@link
 *     sojourn.analysis.stats.Spread#unit}
 * @param carriers the effective number of points behind the variance; see {@link
 *     Caveats#isHeavyTailed}
 */
public record Effect(
    Dimension dimension,
    List<Step> curve,
    long bins,
    boolean exact,
    double explained,
    double residual,
    double deviation,
    double carriers) {

  /** The measure in one bin, whose mean parameter value is {@code x}. */
  public record Step(double x, long count, double mean, double least, double greatest) {}

  /**
   * The first-order index. With n rows in b bins, noise alone adds about residual·(b − 1)/(n − b)
   * to η², which is subtracted unless the bins are exact (Kelley, "An unbiased correlation ratio
   * measure").
   */
  double firstOrder() {
    double rows =
        Math.min((double) dimension.levels(), curve.stream().mapToDouble(Step::count).sum());
    if (exact || rows <= (double) bins) {
      return explained;
    }
    return Math.max(0, explained - residual * (double) (bins - 1) / (rows - (double) bins));
  }

  /**
   * The same effect, with the variance that crossed factors explain taken out of the residual.
   * Every bin has the same values of those factors, so they add no noise to its mean.
   */
  Effect withoutCrossedVariance(List<Effect> all) {
    double axes = 0;
    double rows = 0;
    for (Effect other : all) {
      if (other.dimension.isCrossed()) {
        axes += other.explained;
      } else if (other.dimension.kind() != dimension.kind()) {
        rows = Math.max(rows, other.explained);
      }
    }
    return new Effect(
        dimension,
        curve,
        bins,
        exact,
        explained,
        Math.max(0, residual - axes - rows),
        deviation,
        carriers);
  }
}
