package sojourn.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * The observed information matrix, −∂²ℓ/∂z∂z, from finite differences of the gradient, as an
 * eigendecomposition. The matrix is first scaled to a unit diagonal, so that a parameter with a
 * million records does not swamp one with two.
 *
 * @param free the coordinates that it covers
 * @param diagonal the diagonal before scaling
 * @param values the eigenvalues
 * @param directions the eigenvectors, in the scaled coordinates
 */
record ObservedInformation(int[] free, double[] diagonal, double[] values, double[][] directions) {
  private static final double STEP = 2e-4;

  /** A diagonal entry below this is rounding error. */
  private static final double NONE = 1e-12;

  /**
   * The information at z; null if the likelihood is undefined next to z.
   *
   * @param gradient the gradient at z, for one-sided differences (accurate to about 1e-4); null for
   *     central differences (about 1e-7)
   */
  static @Nullable ObservedInformation of(
      Objective objective, double[] z, int[] free, double @Nullable [] gradient) {
    return of(objective, z, free, gradient, new double[z.length]);
  }

  /** The same, with {@code added} on the diagonal, which has an entry for every coordinate. */
  static @Nullable ObservedInformation of(
      Objective objective, double[] z, int[] free, double @Nullable [] gradient, double[] added) {
    int n = free.length;
    double[][] slopes = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] above = objective.gradient(Objective.moved(z, free[i], STEP));
      boolean blocked = gradient != null && Double.isNaN(above[0]);
      double[] below =
          gradient == null || blocked
              ? objective.gradient(Objective.moved(z, free[i], -STEP))
              : gradient;
      above = gradient != null && blocked ? gradient : above;
      for (int j = 0; j < n; j++) {
        slopes[i][j] = (below[free[j]] - above[free[j]]) / (gradient == null ? 2 * STEP : STEP);
      }
      slopes[i][i] += added[free[i]];
    }
    double[] diagonal =
        IntStream.range(0, n).mapToDouble(i -> Math.max(NONE, Math.abs(slopes[i][i]))).toArray();
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        // Entries (i, j) and (j, i) should be equal. The smaller gradient has less rounding error.
        double entry =
            (diagonal[j] < diagonal[i] ? slopes[i][j] : slopes[j][i])
                / Math.sqrt(diagonal[i] * diagonal[j]);
        scaled.set(i, j, entry);
        scaled.set(j, i, entry);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!Arrays.stream(scaled.data).allMatch(Double::isFinite)
        || (n > 0 && !eigen.decompose(scaled))) {
      return null;
    }
    return new ObservedInformation(
        free,
        diagonal,
        IntStream.range(0, n).mapToDouble(k -> eigen.getEigenvalue(k).getReal()).toArray(),
        IntStream.range(0, n)
            .mapToObj(k -> eigen.getEigenVector(k).data.clone())
            .toArray(double[][]::new));
  }

  /** Eigenvector k, in all {@code size} coordinates and without the scaling. */
  double[] direction(int k, int size) {
    double[] direction = new double[size];
    for (int i = 0; i < free.length; i++) {
      direction[free[i]] = directions[k][i] / Math.sqrt(diagonal[i]);
    }
    return direction;
  }
}
