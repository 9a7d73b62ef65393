package sojourn.report.fits;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The variance of Turnbull's cumulative hazard H, from the observed information. Greenwood's
 * formula would take the failures that EM shares out for seen, and so be too sure.
 *
 * <p>A failure in (a, b] adds ln(1 − exp(−x)) to the log-likelihood, where x = H(b) − H(a), and all
 * else is linear in H. So it adds exp(−x)/(1 − exp(−x))² to the information on x. The unknowns are
 * the values of H at some of its steps, and between two of them H keeps its shape.
 */
final class TurnbullVariance {
  private final double[] hazard;

  /** H at the start, and at each step where it is finite. */
  private final double[] knots;

  private final DMatrixRMaj information;

  private TurnbullVariance(int[] shown, double[] hazard) {
    this.hazard = hazard;
    double[] finite =
        Arrays.stream(shown).mapToDouble(j -> hazard[j + 1]).filter(Double::isFinite).toArray();
    knots = new double[finite.length + 1];
    System.arraycopy(finite, 0, knots, 1, finite.length);
    information = new DMatrixRMaj(finite.length, finite.length);
  }

  /**
   * The variance at the end of each cell in {@code shown}, or NaN.
   *
   * @param hazard H before each cell, and after the last
   */
  static double[] at(int[] shown, AgeCells cells, double[] hazard) {
    double[] variances = new double[shown.length];
    Arrays.fill(variances, Double.NaN);
    TurnbullVariance sums = new TurnbullVariance(shown, hazard);
    if (sums.knots.length == 1) {
      return variances;
    }
    for (int j = 0; j < cells.size(); j++) {
      sums.add(new AgeCells.Failure(j, j, cells.certain()[j]));
    }
    cells.vague().forEach(sums::add);
    if (CommonOps_DDRM.invertSPD(sums.information, sums.information)) {
      for (int i = 0; i < sums.knots.length - 1; i++) {
        variances[i] = sums.information.get(i, i);
      }
    }
    return variances;
  }

  private void add(AgeCells.Failure failure) {
    double[] ends = {hazard[failure.first()], hazard[failure.last() + 1]};
    double x = ends[1] - ends[0];
    if (failure.count() == 0 || Double.isInfinite(x)) {
      return;
    }
    // The derivative of x: each of its ends moves with the knots on either side.
    int[] knot = new int[4];
    double[] slope = new double[4];
    for (int end = 0; end < 2; end++) {
      int found = Arrays.binarySearch(knots, ends[end]);
      int above = Math.max(1, Math.min(knots.length - 1, found >= 0 ? found : -found - 1));
      double share = (ends[end] - knots[above - 1]) / (knots[above] - knots[above - 1]);
      int sign = end == 0 ? -1 : 1;
      knot[2 * end] = above - 1;
      slope[2 * end] = sign * (1 - share);
      knot[2 * end + 1] = above;
      slope[2 * end + 1] = sign * share;
    }
    double weight = failure.count() * Math.exp(-x) / Math.pow(Math.expm1(-x), 2);
    for (int i = 0; i < 4; i++) {
      for (int k = 0; k < 4; k++) {
        if (knot[i] > 0 && knot[k] > 0) {
          information.add(knot[i] - 1, knot[k] - 1, weight * slope[i] * slope[k]);
        }
      }
    }
  }
}
