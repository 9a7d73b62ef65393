package sojourn.solver.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;
import sojourn.expression.circuit.Loops;
import sojourn.expression.circuit.Subcircuit;
import sojourn.model.Simulation;
import sojourn.solver.chain.Course;

/**
 * Adaptive Gauss–Legendre quadrature over a stretch of time in which no calendar fires. The panels
 * are short at its start, where fast rates are still settling, and double from there.
 *
 * <p>The last two Legendre coefficients of a panel's interpolating polynomial estimate its error.
 * That is cautious for a smooth integrand, since the rule is exact to twice the degree. A panel
 * that misses the tolerance is halved.
 */
final class GaussPanels {
  static final int NODES = 16;
  static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES, 0, 1);

  /** Each panel's estimated error, as a share of the whole integral so far. */
  private static final double TOLERANCE = 1e-11;

  /** The same beside the integrand's scale, where that has the noise of a Laplace inversion. */
  private static final double ROUGH_TOLERANCE = 3e-8;

  /** The panels of one stretch. Each halving towards a corner or a pole adds two. */
  private static final int MOST_PANELS = 20_000;

  /** For the last two coefficients, the factor of each node's value. */
  private static final double[][] TAIL = {coefficients(NODES - 2), coefficients(NODES - 1)};

  /** Ends an integral that cannot be found. Its message is null where arithmetic is to blame. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(@Nullable String cause) {
      super(cause, null, false, false);
    }
  }

  private record Panel(double from, double width) {}

  private final Subcircuit function;
  private final List<Course.Landmarks> landmarks;
  private final double discount;
  private final double roughScale;
  private final double shortest;
  private double[] steps = new double[0];
  private double stepsKnownUntil;

  /** The integral of the absolute value over every stretch so far. */
  private double magnitude;

  /** {@code roughScale} is NaN if the integrand has a relative accuracy. */
  GaussPanels(
      Subcircuit function,
      List<Course.Landmarks> landmarks,
      int units,
      double discount,
      double roughScale) {
    this.function = function;
    this.landmarks = landmarks;
    this.discount = discount;
    this.roughScale = roughScale;
    shortest =
        2
            / (discount
                + units
                    * landmarks.stream().mapToDouble(Course.Landmarks::fastest).max().orElse(0));
  }

  /** (2n + 1)·w·P(n, x) at each node, by Bonnet's recurrence for the Legendre polynomials. */
  private static double[] coefficients(int degree) {
    double[] factors = new double[NODES];
    for (int i = 0; i < NODES; i++) {
      double x = 2 * RULE.getPoint(i) - 1;
      double before = 1;
      double value = x;
      for (int n = 1; n < degree; n++) {
        double next = ((2 * n + 1) * x * value - n * before) / (n + 1);
        before = value;
        value = next;
      }
      factors[i] = (2 * degree + 1) * RULE.getWeight(i) * value;
    }
    return factors;
  }

  /** The width of the first panel; infinite if nothing changes. */
  double shortest() {
    return shortest;
  }

  boolean isRough() {
    return !Double.isNaN(roughScale);
  }

  /**
   * The error that is allowed in a part of an integral that has come to a time and has this size.
   */
  double allowed(double size, double time) {
    return isRough()
        ? ROUGH_TOLERANCE
            * Math.max(size, roughScale == 0 ? 1 : roughScale * Math.min(time, 1 / discount))
        : TOLERANCE * size;
  }

  /**
   * The integral over a stretch. {@code afterJump} says that it starts at time 0 or at a firing.
   */
  double over(double base, double length, boolean afterJump) {
    List<Panel> panels = new ArrayList<>();
    double from = 0;
    for (double step : steps(base + length)) {
      // A step that is at either end, to rounding, cuts nothing.
      if (step - base > from + 1e-13 * step && step - base < length - 1e-13 * step) {
        cut(base, from, step - base - from, afterJump || from > 0, panels);
        from = step - base;
      }
    }
    cut(base, from, length - from, afterJump || from > 0, panels);
    return length > 0 ? refined(base, panels, base + length) : 0;
  }

  private double[] steps(double until) {
    if (until > stepsKnownUntil) {
      stepsKnownUntil = Math.max(until, 2 * stepsKnownUntil);
      steps =
          landmarks.stream()
              .flatMapToDouble(
                  each -> {
                    double[] own = each.steps(stepsKnownUntil);
                    if (own == null) {
                      throw new Failure(
                          "a cycle of fixed times repeats too often by this time; ask for a shorter time. "
                              + Simulation.ADVICE);
                    }
                    return Arrays.stream(own);
                  })
              .sorted()
              .toArray();
    }
    return steps;
  }

  /** Halves the stretch from its end, so that the same offsets come up after every firing. */
  private void cut(double base, double from, double length, boolean graded, List<Panel> panels) {
    double width = length;
    while (graded && width > shortest) {
      width /= 2;
      addNarrowEnough(base, new Panel(from + width, width), panels);
    }
    addNarrowEnough(base, new Panel(from, width), panels);
  }

  /** Whether one panel could cover a stretch, but for its calendars. */
  boolean isSmoothOver(double from, double length) {
    return Arrays.stream(steps(from + length))
            .noneMatch(step -> step > from && step < from + length)
        && landmarks.stream().noneMatch(each -> length > NODES * each.narrowest(from + length));
  }

  /** A peak that falls between the nodes would go unseen. */
  private void addNarrowEnough(double base, Panel panel, List<Panel> panels) {
    double end = base + panel.from() + panel.width();
    double narrowest =
        landmarks.stream().mapToDouble(each -> each.narrowest(end)).min().orElse(Double.NaN);
    int parts =
        panel.width() > NODES * narrowest
            ? (int) Math.min(MOST_PANELS + 1, Math.ceil(panel.width() / NODES / narrowest))
            : 1;
    for (int i = 0; i < parts; i++) {
      panels.add(new Panel(panel.from() + i * panel.width() / parts, panel.width() / parts));
    }
  }

  private double refined(double base, List<Panel> first, double end) {
    double sum = 0;
    int count = 0;
    for (List<Panel> panels = first; !panels.isEmpty(); ) {
      count += panels.size();
      if (count > MOST_PANELS) {
        throw new Failure(
            "the integral over time did not reach its accuracy. " + Simulation.ADVICE);
      }
      double[] values = values(base, panels);
      double size = magnitude;
      double[] integrals = new double[panels.size()];
      for (int p = 0; p < integrals.length; p++) {
        for (int i = 0; i < NODES; i++) {
          integrals[p] += panels.get(p).width() * RULE.getWeight(i) * values[NODES * p + i];
        }
        size += Math.abs(integrals[p]);
      }
      List<Panel> halves = new ArrayList<>();
      for (int p = 0; p < integrals.length; p++) {
        Panel panel = panels.get(p);
        if (panel.width() * tail(values, NODES * p) > allowed(size, end) + Double.MIN_NORMAL) {
          halves.add(new Panel(panel.from(), panel.width() / 2));
          halves.add(new Panel(panel.from() + panel.width() / 2, panel.width() / 2));
        } else {
          sum += integrals[p];
          magnitude += Math.abs(integrals[p]);
        }
      }
      panels = halves;
    }
    return sum;
  }

  private static double tail(double[] values, int first) {
    double tail = 0;
    for (double[] factors : TAIL) {
      double coefficient = 0;
      for (int i = 0; i < NODES; i++) {
        coefficient += factors[i] * values[first + i];
      }
      tail += Math.abs(coefficient);
    }
    return tail;
  }

  private double[] values(double base, List<Panel> panels) {
    double[] offsets = new double[NODES * panels.size()];
    Arrays.setAll(
        offsets,
        i ->
            panels.get(i / NODES).from()
                + panels.get(i / NODES).width() * RULE.getPoint(i % NODES));
    return discounted(function, base, offsets, discount);
  }

  /** A function at some offsets from a base, times the discount's weight. */
  static double[] discounted(Subcircuit function, double base, double[] offsets, double discount) {
    double[] bases = new double[offsets.length];
    Arrays.fill(bases, base);
    double[] values = new double[offsets.length];
    String cause = function.evaluate(new double[][] {bases, offsets}, values);
    if (Loops.anyUndefined(values, values.length)) {
      throw new Failure(cause);
    }
    for (int i = 0; i < values.length && discount > 0; i++) {
      values[i] *= StrictMath.exp(-discount * (base + offsets[i]));
    }
    return values;
  }
}
