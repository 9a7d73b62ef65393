package sojourn.solver.product;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sojourn.expression.circuit.Subcircuit;
import sojourn.model.Simulation;
import sojourn.solver.calendar.Calendars;

/**
 * One point of a {@link TimeIntegral}. It covers the time in chunks that double, and each chunk
 * firing by firing.
 *
 * <p>Once all calendars have begun, they repeat after a common period. The integral over cycle k is
 * then a smooth function of k, so a long run of cycles is summed from a few of them. The cost grows
 * with the logarithm of the time.
 */
final class PointIntegral {
  private static final int MOST_FIRINGS = 250_000;

  /** Up to this many cycles are summed one by one. */
  private static final int FEW_CYCLES = 3 * GaussPanels.NODES;

  /** A chunk that adds less than this share ends an integral that dies away. */
  private static final double NEGLIGIBLE = 1e-18;

  /** The same for a mean value, below which a Laplace inversion gives only noise. */
  private static final double ROUGH_NEGLIGIBLE = 1e-7;

  /**
   * Before this many of its time constants, a discount is no reason to stop: the integrand may
   * still be rising.
   */
  private static final double DISCOUNTED_AWAY = 45;

  private final GaussPanels panels;
  private final Calendars calendars;
  private final List<Optional<Subcircuit>> counted;
  private final double discount;
  private double total;
  private int firings;

  PointIntegral(
      GaussPanels panels,
      Calendars calendars,
      List<Optional<Subcircuit>> counted,
      double discount) {
    this.panels = panels;
    this.calendars = calendars;
    this.counted = counted;
    this.discount = discount;
  }

  /**
   * The mean over the common period of {@code repeats}, taken one period after they all have begun.
   */
  double meanOverCycle(Calendars repeats) {
    DD[] cycle = repeats.firstCycle();
    if (cycle == null) {
      throw new GaussPanels.Failure(Calendars.NO_CYCLE);
    }
    DD length = cycle[1].subtract(cycle[0]);
    DD from = cycle[1].add(length);
    return through(from, from.add(length)) / length.hi();
  }

  double upTo(double end, boolean diesAway) {
    DD[] cycle = calendars.count() == 0 ? null : calendars.firstCycle();
    DD length = cycle == null ? DD.ZERO : cycle[1].subtract(cycle[0]);
    double first = cycle != null ? cycle[1].hi() : diesAway ? 8 * panels.shortest() : end;
    DD now = cycle != null && first < end ? cycle[1] : DD.of(Math.min(first, end));
    if (!Double.isFinite(now.hi())) {
      throw new GaussPanels.Failure(null);
    }
    total = through(DD.ZERO, now);
    while (now.hi() < end) {
      double cycles =
          cycle == null ? 0 : Math.floor(Math.min(now.hi(), end - now.hi()) / length.hi());
      DD next = cycles > 0 ? now.add(length.multiply(cycles)) : DD.of(Math.min(2 * now.hi(), end));
      if (!(next.hi() < 1e300) || cycles > 1e11) {
        throw new GaussPanels.Failure(
            "the time is too long to integrate over. " + Simulation.ADVICE);
      }
      double chunk = cycles > 0 ? cycles(now, length, (long) cycles) : through(now, next);
      total += chunk;
      if (diesAway && isNegligible(Math.abs(chunk), next.hi() - now.hi(), now.hi())) {
        break;
      }
      now = next;
    }
    return total;
  }

  private boolean isNegligible(double chunk, double width, double from) {
    if (discount > 0) {
      return discount * from
              > (total == 0
                  ? -Math.log(Double.MIN_VALUE)
                  : panels.isRough() ? -Math.log(ROUGH_NEGLIGIBLE) : DISCOUNTED_AWAY)
          && (panels.isRough() || chunk <= NEGLIGIBLE * Math.abs(total));
    }
    return chunk <= (panels.isRough() ? ROUGH_NEGLIGIBLE * width : NEGLIGIBLE * total);
  }

  /** The integral over (from, to], with the firings in it. */
  private double through(DD from, DD to) {
    if (calendars.count() == 0) {
      return panels.over(from.hi(), to.subtract(from).hi(), from.hi() == 0);
    }
    long[] next = new long[calendars.count()];
    Arrays.setAll(next, c -> firstAfter(c, from));
    double sum = 0;
    for (DD now = from; to.subtract(now).hi() > calendars.tolerance(to.hi()); ) {
      if (++firings > MOST_FIRINGS) {
        throw new GaussPanels.Failure(Calendars.TOO_MANY);
      }
      DD instant = to;
      // A firing just after the end counts as the end.
      double slack = calendars.tolerance(to.hi());
      for (int c = 0; c < next.length; c++) {
        DD own = calendars.instant(c, next[c]);
        if (own.subtract(instant).hi() < slack) {
          instant = own;
          slack = 0;
        }
      }
      sum += panels.over(now.hi(), instant.subtract(now).hi(), true);
      now = instant;
      for (int c = 0; c < next.length; c++) {
        if (calendars.instant(c, next[c]).subtract(now).hi() <= calendars.tolerance(now.hi())) {
          next[c]++;
          sum +=
              counted.get(c).isEmpty()
                  ? 0
                  : GaussPanels.discounted(counted.get(c).get(), now.hi(), new double[1], discount)[
                      0];
        }
      }
    }
    return sum;
  }

  /** The number of a calendar's first firing after a time. */
  private long firstAfter(int calendar, DD time) {
    long firing =
        (long)
            Math.max(
                0, (time.hi() - calendars.firsts()[calendar]) / calendars.periods()[calendar] - 1);
    while (calendars.instant(calendar, firing).subtract(time).hi()
        <= calendars.tolerance(time.hi())) {
      firing++;
    }
    return firing;
  }

  /**
   * The sum over m cycles, from the polynomial through a few of them. In the polynomials q(n) that
   * are orthonormal on 0, …, m − 1 (Gram's), the sum is m times the first coefficient, and the last
   * two estimate its error. With z = k − (m − 1)/2 and b(n) = n·√((m² − n²)/(4n² − 1))/2,
   *
   * <pre>
   * q(n + 1) = (z·q(n) − b(n)·q(n − 1))/b(n + 1)
   * </pre>
   */
  private double cycles(DD from, DD length, long count) {
    if (count <= FEW_CYCLES) {
      return through(from, from.add(length.multiply((double) count)));
    }
    double m = (double) count;
    IntToDoubleFunction b = n -> n * Math.sqrt((m * m - n * n) / (4.0 * n * n - 1)) / 2;
    DMatrixRMaj basis = new DMatrixRMaj(GaussPanels.NODES, GaussPanels.NODES);
    DMatrixRMaj values = new DMatrixRMaj(GaussPanels.NODES, 1);
    for (int i = 0; i < GaussPanels.NODES; i++) {
      double k = Math.floor(m * GaussPanels.RULE.getPoint(i));
      values.set(i, through(from.add(length.multiply(k)), from.add(length.multiply(k + 1))));
      basis.set(i, 0, 1);
      for (int n = 0; n + 1 < GaussPanels.NODES; n++) {
        basis.set(
            i,
            n + 1,
            ((k - (m - 1) / 2) * basis.get(i, n)
                    - (n == 0 ? 0 : b.applyAsDouble(n) * basis.get(i, n - 1)))
                / b.applyAsDouble(n + 1));
      }
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(GaussPanels.NODES, 1);
    CommonOps_DDRM.solve(basis, values, coefficients);
    double sum = m * coefficients.get(0);
    double error =
        m
            * (Math.abs(coefficients.get(GaussPanels.NODES - 2))
                + Math.abs(coefficients.get(GaussPanels.NODES - 1)));
    // Laws can have peaks between the cycles that were looked at.
    if (panels.isSmoothOver(from.hi(), m * length.hi())
        && error <= panels.allowed(Math.abs(total) + Math.abs(sum), from.hi())) {
      return sum;
    }
    long half = count / 2;
    return cycles(from, length, half)
        + cycles(from.add(length.multiply((double) half)), length, count - half);
  }
}
