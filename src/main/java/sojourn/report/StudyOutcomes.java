package sojourn.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Goal;
import sojourn.analysis.search.Policies;
import sojourn.design.Study;
import sojourn.design.TableRows;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.results.Manifest;

/**
 * The spread of outcomes at one point of a study. No distribution is stored, so that point is
 * simulated again.
 *
 * @param atBest whether the point is the best for the first goal; if not, it is the defaults
 */
record StudyOutcomes(boolean atBest, ModelFigures figures) {
  /**
   * For a study without a table. Null if no measure is of the spread, or if there is neither a best
   * point nor defaults.
   */
  static @Nullable StudyOutcomes of(
      Manifest manifest, Study study, List<Goal> goals, List<Panel> panels) {
    Problem problem = study.problem();
    Simulation settings = study.design().simulation().orElse(null);
    if (settings == null || problem.spreads().isEmpty()) {
      return null;
    }
    // A policy over several draws is no single point.
    ExtremeRow best =
        goals.isEmpty() || Policies.draws(manifest) > 1 ? null : best(goals.get(0), panels);
    if (best == null && !manifest.defaults().keySet().containsAll(problem.varied())) {
      return null;
    }
    double[] point =
        best != null
            ? valuesAt(study, best.point())
            : problem.varied().stream()
                .mapToDouble(name -> requireNonNull(manifest.defaults().get(name)))
                .toArray();
    long runs = Math.min(settings.runs(), Baseline.MOST_RUNS);
    return new StudyOutcomes(
        best != null,
        ModelFigures.simulated(
            problem, new Simulation(runs, settings.horizon(), settings.seed()), point));
  }

  private static double[] valuesAt(Study study, long point) {
    double[][] columns = new double[study.problem().varied().size()][1];
    String[][] labels = new String[study.design().labels().size()][1];
    study.design().fill(point, 1, columns, labels, TableRows.NONE);
    return Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
  }

  private static @Nullable ExtremeRow best(Goal goal, List<Panel> panels) {
    Panel panel =
        panels.stream()
            .filter(each -> each.spread().measure().equals(goal.column()))
            .findFirst()
            .orElseThrow();
    return goal.maximize() ? panel.highest() : panel.lowest();
  }
}
