package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Carries a vector of state probabilities α over a gap t, to α·P(t), and carries gradients back.
 * The rates may differ from one covariate pattern to the next.
 *
 * <p>With one pattern, all gaps share a {@link PowerTable}. With several, a table for each could
 * cost far more than its few gaps, so α·P(t) comes from uniformisation: Σ w(k)·α·U^k, where U = I +
 * Q/Λ, Λ is the highest rate out of any state, and w(k) is the Poisson probability of k at a mean
 * of Λ·t. Only a gap with too many terms fills the table, with the rates of its pattern.
 */
final class Propagator {
  /** The greatest Λ·t for uniformisation, and the most terms that its Poisson weights then need. */
  private static final double MOST_JUMPS = 100;

  private static final int MOST_TERMS = 220;

  /** A smaller Poisson weight, beyond the mean, ends the sum. */
  private static final double NEGLIGIBLE = 1e-18;

  /**
   * A time between two rows.
   *
   * @param first the place among the inputs of its pattern's first rate
   * @param factors its {@link PowerTable#factors}, if it is sure to need them
   */
  record Gap(double time, int first, int @Nullable [] factors) {}

  private final int size;
  private final int[] from;
  private final int[] to;
  private final boolean shared;
  private final PowerTable table;

  /** U of the latest gap: its diagonal, and its entry for each move. */
  private final double[] staying;

  private final double[] moving;

  /** The w(k) of the latest gap, and its α·U^k end to end. */
  private final double[] weights;

  private final double[] powers;
  private final double[] later;
  private final double[] earlier;

  /** 1/Λ of the latest gap, the derivative of an entry of U by its rate. */
  private double perRate;

  /** The number of terms that the last forward step left, with which the way back can begin. */
  private int unused;

  private double[] in = new double[0];
  private double @Nullable [] gradient;

  /** The first rate of the pattern that is in the table; −1 if none is. */
  private int filled = -1;

  /**
   * @param from with {@code to}, the states of each move
   * @param shared whether all gaps have the same pattern
   */
  Propagator(int size, int[] from, int[] to, DoubleSummaryStatistics gaps, boolean shared) {
    this.size = size;
    this.from = from;
    this.to = to;
    this.shared = shared;
    table = new PowerTable(size, gaps.getMax(), shared ? gaps.getCount() : 1);
    staying = new double[size];
    moving = new double[from.length];
    weights = new double[shared ? 0 : MOST_TERMS + size];
    powers = new double[weights.length * size];
    later = new double[size];
    earlier = new double[size];
  }

  Gap gap(double time, int first) {
    return new Gap(time, first, shared ? table.factors(time) : null);
  }

  /** The most vectors that {@link #forward} stores. */
  int mostSteps() {
    return table.places();
  }

  /** Begins an evaluation. {@code gradient}, if given, is complete after {@link #finish}. */
  void begin(double[] in, double @Nullable [] gradient) {
    this.in = in;
    this.gradient = gradient;
    filled = -1;
  }

  /** Adds what the table has gathered to the gradient. */
  void finish() {
    if (gradient != null && filled >= 0) {
      DMatrixRMaj byGenerator = table.byGenerator();
      for (int i = 0; i < from.length; i++) {
        gradient[filled + i] += byGenerator.get(from[i], to[i]) - byGenerator.get(from[i], from[i]);
      }
    }
    filled = -1;
  }

  /**
   * Carries the α at offset {@code at} over a gap. It stores each step after the last, and gives
   * the offset of the result, which is NaN if the rates are too high.
   */
  int forward(Gap gap, double[] vectors, int at) {
    if (gap.time == 0) {
      return at;
    }
    int terms = shared ? 0 : uniformise(gap, vectors, at);
    unused = terms;
    if (terms > 0) {
      Arrays.fill(vectors, at + size, at + 2 * size, 0);
      for (int k = 0; k < terms; k++) {
        for (int state = 0; state < size; state++) {
          vectors[at + size + state] += weights[k] * powers[k * size + state];
        }
      }
      return at + size;
    }
    if (!fill(gap)) {
      Arrays.fill(vectors, at, at + size, Double.NaN);
      return at;
    }
    int last = at;
    for (int factor : factors(gap)) {
      table.forward(factor, vectors, last);
      last += size;
    }
    return last;
  }

  /**
   * The adjoint of {@link #forward} from offset {@code at}. It turns {@code adjoint} from the
   * gradient for α·P(t) into that for α. Gaps must come in the reverse of their forward order.
   */
  void backward(Gap gap, double[] vectors, int at, double[] adjoint) {
    if (gap.time == 0) {
      return;
    }
    int terms = shared || unused > 0 ? unused : uniformise(gap, vectors, at);
    unused = 0;
    if (terms > 0) {
      backThroughSum(gap, terms, adjoint);
      return;
    }
    fill(gap);
    int[] factors = factors(gap);
    for (int k = factors.length - 1; k >= 0; k--) {
      table.backward(factors[k], vectors, at + k * size, adjoint, earlier);
      System.arraycopy(earlier, 0, adjoint, 0, size);
    }
  }

  private int[] factors(Gap gap) {
    return gap.factors == null ? table.factors(gap.time) : gap.factors;
  }

  private boolean fill(Gap gap) {
    if (filled != gap.first) {
      finish();
      DMatrixRMaj rates = new DMatrixRMaj(size, size);
      for (int i = 0; i < from.length; i++) {
        rates.add(from[i], to[i], in[gap.first + i]);
      }
      filled = table.fill(rates) ? gap.first : -1;
    }
    return filled >= 0;
  }

  /** Finds U, the weights and the powers, and gives their number; 0 if there would be too many. */
  private int uniformise(Gap gap, double[] vectors, int at) {
    Arrays.fill(staying, 0);
    // Any higher Λ gives the same sum. The floor keeps U defined when all the rates are 0.
    double jumps = 1e-9;
    for (int i = 0; i < from.length; i++) {
      staying[from[i]] += in[gap.first + i];
      jumps = Math.max(jumps, staying[from[i]] * gap.time);
    }
    if (!(jumps <= MOST_JUMPS)) {
      return 0;
    }
    perRate = gap.time / jumps;
    for (int state = 0; state < size; state++) {
      staying[state] = 1 - staying[state] * gap.time / jumps;
    }
    for (int i = 0; i < from.length; i++) {
      moving[i] = in[gap.first + i] * perRate;
    }
    weights[0] = Math.exp(-jumps);
    System.arraycopy(vectors, at, powers, 0, size);
    int terms = 1;
    // A state that is d moves away needs d more terms for the same relative accuracy.
    for (int spare = size - 1; spare > 0; terms++) {
      weights[terms] = weights[terms - 1] * jumps / terms;
      spare -= terms > jumps && weights[terms] < NEGLIGIBLE ? 1 : 0;
      int next = terms * size;
      for (int state = 0; state < size; state++) {
        powers[next + state] = powers[next - size + state] * staying[state];
      }
      for (int i = 0; i < from.length; i++) {
        powers[next + to[i]] += powers[next - size + from[i]] * moving[i];
      }
    }
    return terms;
  }

  /** With β the gradient for the sum, that for α·U^k is g(k) = w(k)·β + U·g(k + 1). */
  private void backThroughSum(Gap gap, int terms, double[] adjoint) {
    double[] byRate = requireNonNull(gradient);
    Arrays.fill(later, 0);
    for (int k = terms - 1; k >= 0; k--) {
      for (int state = 0; state < size; state++) {
        earlier[state] = weights[k] * adjoint[state] + staying[state] * later[state];
      }
      for (int i = 0; i < from.length; i++) {
        earlier[from[i]] += moving[i] * later[to[i]];
        byRate[gap.first + i] +=
            perRate * powers[k * size + from[i]] * (later[to[i]] - later[from[i]]);
      }
      System.arraycopy(earlier, 0, later, 0, size);
    }
    System.arraycopy(later, 0, adjoint, 0, size);
  }
}
