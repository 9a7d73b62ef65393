package sojourn.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.budget.FleetPlan;
import sojourn.analysis.search.Budget;
import sojourn.analysis.search.FleetBudget;
import sojourn.input.Numbers;
import sojourn.model.Problem;

/**
 * A fleet's plan within one budget, and what other budgets would buy. Every figure is a sum over
 * the assets in the plan.
 *
 * @param adds whether a sum of the limited column means anything
 * @param proven whether the search reached its tolerance before its limits
 * @param nearby the limits a tenth lower and a tenth higher; none if the limit is 0
 * @param curve the spend and the goal of plans on the convex front, the tightest budget first
 */
record BudgetView(
    Budget budget,
    boolean adds,
    FleetBudget.Sums plan,
    boolean proven,
    List<Alternative> nearby,
    List<double[]> curve) {
  /** A corner is drawn if it lies this share of either axis beyond the last one drawn. */
  private static final double RESOLUTION = 0.01;

  /** Another limit, with its best plan, or null if no plan meets it. */
  record Alternative(double limit, FleetBudget.@Nullable Sums plan) {}

  static BudgetView of(FleetBudget fleet, Problem problem) {
    Budget budget = fleet.budget();
    // In decimals, so that a tenth more than 900 is the 990 that a user would type.
    BigDecimal limit = Numbers.shortest(budget.limit());
    BigDecimal tenth = limit.abs().movePointLeft(1);
    List<Alternative> nearby =
        Stream.of(limit.subtract(tenth), limit.add(tenth))
            .map(BigDecimal::doubleValue)
            .filter(other -> other != budget.limit() && Double.isFinite(other))
            .map(other -> new Alternative(other, fleet.within(other).orElse(null)))
            .toList();
    FleetBudget.Sums plan = fleet.sums();
    return new BudgetView(
        budget,
        problem.model().parameters().containsKey(budget.column())
            || Additivity.adds(problem, budget.column()),
        plan,
        plan.gap() <= FleetPlan.TOLERANCE * Math.abs(plan.goal()),
        nearby,
        thinned(fleet.curve()));
  }

  private static List<double[]> thinned(List<FleetBudget.Sums> corners) {
    FleetBudget.Sums first = corners.get(0);
    FleetBudget.Sums last = corners.get(corners.size() - 1);
    double across = RESOLUTION * Math.abs(last.spend() - first.spend());
    double down = RESOLUTION * Math.abs(last.goal() - first.goal());
    List<double[]> kept = new ArrayList<>();
    for (FleetBudget.Sums corner : corners) {
      double[] before = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (before == null
          || corner.equals(last)
          || Math.abs(corner.spend() - before[0]) > across
          || Math.abs(corner.goal() - before[1]) > down) {
        kept.add(new double[] {corner.spend(), corner.goal()});
      }
    }
    return kept;
  }
}
