package sojourn.fit;

import java.util.Arrays;
import java.util.BitSet;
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
 * @param valleys the small eigenvalues that were measured again, and count however small they are
 */
record ObservedInformation(
    int[] free, double[] diagonal, double[] values, double[][] directions, BitSet valleys) {
  private static final double STEP = 2e-4;

  /** A diagonal entry below this is rounding error. */
  private static final double NONE = 1e-12;

  /** With covariates, a smaller eigenvalue is measured again. */
  private static final double NARROW = 1e-3;

  /** A valley with a smaller eigenvalue cannot be told from a level one. */
  private static final double LEVEL = 1e-9;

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
    ObservedInformation information =
        new ObservedInformation(
            free,
            diagonal,
            IntStream.range(0, n).mapToDouble(k -> eigen.getEigenvalue(k).getReal()).toArray(),
            IntStream.range(0, n)
                .mapToObj(k -> eigen.getEigenVector(k).data.clone())
                .toArray(double[][]::new),
            new BitSet());
    for (int k = 0; k < n; k++) {
      if (information.values[k] < NARROW && objective.hasCovariates()) {
        information.measureValley(objective, z, k);
      }
    }
    return information;
  }

  /**
   * Measures a small eigenvalue again, by second differences of the log-likelihood along its
   * eigenvector, over a tenth and a half of a standard error. They agree in a straight valley, as
   * between an intercept and the coefficient of a covariate that varies little. If they do not, or
   * if the valley is level, nothing changes.
   */
  private void measureValley(Objective objective, double[] z, int k) {
    double rough = bend(objective, z, k, 0.1 / Math.sqrt(Math.max(LEVEL, Math.abs(values[k]))));
    if (!(rough > LEVEL && Double.isFinite(rough))) {
      return;
    }
    double near = bend(objective, z, k, 0.1 / Math.sqrt(rough));
    double far = bend(objective, z, k, 0.5 / Math.sqrt(rough));
    if (Math.abs(far / near - 1) < 0.2 && Math.abs(near / rough - 1) < 0.2) {
      // The error of a second difference grows as the square of its step, so most of it cancels.
      values[k] = (25 * near - far) / 24;
      valleys.set(k);
    }
  }

  private double bend(Objective objective, double[] z, int k, double step) {
    double[] direction = direction(k, z.length);
    double sum = 2 * objective.value(z);
    for (double length : new double[] {-step, step}) {
      sum -=
          objective.value(
              IntStream.range(0, z.length)
                  .mapToDouble(i -> z[i] + length * direction[i])
                  .toArray());
    }
    return sum / (step * step);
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
