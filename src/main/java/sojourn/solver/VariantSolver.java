package sojourn.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.input.Location;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.components.Assumption;
import sojourn.model.groups.VariantPlan;

/**
 * Solves a model with components under many assumptions, as the points of one batch. Each chain is
 * solved once, and only the arithmetic that combines the groups is repeated.
 */
public final class VariantSolver {
  private VariantSolver() {}

  /**
   * The first kept measure of a problem that varies nothing: as the model is, and then under each
   * assumption. It is NaN where this way gives no value, although the changed model may have one.
   */
  public static double[] solve(Problem fixed, List<Assumption> assumptions) {
    fixed.requireExact();
    List<Parameter> parameters = new ArrayList<>(fixed.parameters());
    parameters.add(
        new Parameter(VariantPlan.CHOICE, null, true, Location.of(fixed.model().name())));
    Problem problem =
        new Problem(
            fixed.model(),
            List.of(VariantPlan.CHOICE),
            fixed.kept(),
            parameters,
            fixed.measures(),
            fixed.structural(),
            fixed.queries());
    Map<String, Double> structure = new HashMap<>(fixed.values(Map.of()));
    structure.keySet().retainAll(fixed.structural());
    VariantPlan plan = new VariantPlan(problem, structure, assumptions);
    int[] points =
        IntStream.rangeClosed(0, assumptions.size())
            .filter(point -> point == 0 || plan.covers(point - 1))
            .toArray();
    double[] values = new double[1 + assumptions.size()];
    Arrays.fill(values, Double.NaN);
    if (points.length > 1) {
      Batch batch = Batch.of(problem, points.length);
      Arrays.setAll(batch.parameters()[0], lane -> points[lane] - 1);
      new ChainSolver(problem, structure, plan.decomposition()).solve(batch, points.length);
      for (int lane = 0; lane < points.length; lane++) {
        values[points[lane]] = batch.measures()[0][lane];
      }
    }
    return values;
  }
}
