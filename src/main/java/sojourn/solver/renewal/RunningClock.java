package sojourn.solver.renewal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import sojourn.solver.law.Lifetime;
import sojourn.solver.law.PanelTransforms;
import sojourn.solver.law.Race;
import sojourn.solver.law.Transforms;
import sojourn.solver.uniformisation.MatrixExponential;

/**
 * A named clock and its subordinated chain Q at one point. With f and S the clock's density and
 * survival, a period that begins in r has these transforms for each state s that it visits:
 *
 * <pre>
 * being there     ∫ e^(−s·x)·S(x)·e^(Q·x)(r, s) dx
 * firing there    ∫ e^(−s·x)·f(x)·e^(Q·x)(r, s) dx
 * </pre>
 */
final class RunningClock {
  /** Beyond the time at which survival and damping together fall below this, nothing is added. */
  private static final double NEGLIGIBLE = 1e-40;

  private final RenewalLayout.Running layout;
  private final Lifetime law;
  private final double[] rates;
  private final MatrixExponential exponential;
  private final int transforms;
  private double @Nullable [] atoms;

  RunningClock(RenewalLayout.Running layout, double[] in) {
    this.layout = layout;
    rates = Arrays.copyOfRange(in, layout.firstRate(), layout.firstArgument());
    law = Lifetime.of(layout.law().at(in, layout.firstArgument(), layout.end()));
    exponential = new MatrixExponential(layout.subchain(), false);
    transforms = 2 * Arrays.stream(layout.visited()).mapToInt(nodes -> nodes.length).sum();
  }

  Lifetime law() {
    return law;
  }

  /** How many transforms its periods have: two for each visit, of occupancy and of firing. */
  int count() {
    return transforms;
  }

  /** For each transform, the chance of that firing exactly at the end of a fixed time; else 0. */
  double[] atoms() {
    if (atoms == null) {
      atoms = new double[transforms];
      if (law instanceof Lifetime.Fixed && Race.ends(law)) {
        fill(law.mean(), 0, 1, atoms);
      }
    }
    return atoms;
  }

  /** See {@link Race#transforms}. */
  @Nullable Transforms transforms(double damping, double instant) {
    double end = Math.min(law.high(), -Math.log(NEGLIGIBLE) / damping);
    while (end > instant && law.survival(Math.log(end / 2)) < NEGLIGIBLE) {
      end /= 2;
    }
    // The first panel must hold nothing that matters, however short the clock's time is.
    double from =
        Math.min(instant, 1e-17 * Math.min(law.mean(), 1 / layout.subchain().fastest(rates)));
    double to = Math.max(end, from);
    double[] points =
        DoubleStream.concat(
                Arrays.stream(law.breakpoints())
                    .filter(u -> law instanceof Lifetime.Smooth)
                    .map(Math::exp),
                DoubleStream.of(from, law.low(), to))
            .filter(x -> x >= from && x <= to)
            .sorted()
            .distinct()
            .toArray();
    PanelTransforms panels =
        PanelTransforms.of(
            (x, values) -> {
              double damped = Math.exp(-damping * x);
              fill(
                  x,
                  damped * law.survival(Math.log(x)),
                  damped * law.density(Math.log(x)) / x,
                  values);
            },
            transforms,
            points);
    if (panels == null) {
      return null;
    }
    double[] atOnce = new double[transforms];
    fill(0, 0, 1 - law.survival(Math.log(from)), atOnce);
    double damped = Math.exp(-damping * law.high());
    return panels.withAtoms(
        atOnce, Arrays.stream(atoms()).map(atom -> atom * damped).toArray(), law.high());
  }

  /** The entries of e^(Q·x), times a factor for being there and another for firing there. */
  private void fill(double x, double staying, double firing, double[] values) {
    DMatrixRMaj chances = exponential.over(rates, x).transitions();
    int at = 0;
    for (int[] nodes : layout.visited()) {
      for (int node : nodes) {
        values[at++] = staying * chances.get(nodes[0], node);
        values[at++] = firing * chances.get(nodes[0], node);
      }
    }
  }
}
