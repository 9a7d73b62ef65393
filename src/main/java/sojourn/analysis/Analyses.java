package sojourn.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.search.Budget;
import sojourn.analysis.search.Criteria;
import sojourn.analysis.search.FleetBudget;
import sojourn.analysis.search.Optimum;
import sojourn.analysis.search.Pareto;
import sojourn.analysis.search.RowCondition;
import sojourn.analysis.search.SearchGoal;
import sojourn.analysis.sensitivity.Sensitivity;
import sojourn.analysis.sql.ColumnFinder;
import sojourn.analysis.sql.JobFailures;
import sojourn.analysis.sql.OpenStudy;
import sojourn.results.ResultsDirectory;

/**
 * The analyses of {@link Results} as the commands and the report call them. They give {@link
 * Findings} rather than a DataFrame, which saves starting an SQL session.
 */
public final class Analyses {
  private Analyses() {}

  public static Results open(
      ResultsDirectory directory,
      boolean partial,
      Supplier<SparkContext> context,
      Supplier<SparkSession> session)
      throws IOException {
    return new Results(new OpenStudy(directory, partial, context, session));
  }

  public static OpenStudy study(Results results) {
    return results.study;
  }

  public static Findings sensitivity(Results results, String measure) {
    String column = results.measure(measure);
    return withNotes(results, () -> Sensitivity.of(results.study.scan(), column));
  }

  public static Findings optimize(Results results, Search search) {
    return optimize(results, search, budget -> {});
  }

  /** The same. If the search has a budget, {@code planned} is given the fleet's plans. */
  public static Findings optimize(Results results, Search search, Consumer<FleetBudget> planned) {
    return withNotes(results, () -> Optimum.of(results.study, criteria(results, search), planned));
  }

  public static Findings pareto(Results results, Search search) {
    return withNotes(results, () -> Pareto.of(results.study, criteria(results, search)));
  }

  private static Criteria criteria(Results results, Search search) {
    ColumnFinder columns = new ColumnFinder(results.manifest(), results.name());
    List<String> numeric = new ArrayList<>(results.measures());
    numeric.addAll(results.manifest().variedNames());
    Budget budget = search.budget == null ? null : Budget.parse(search.budget);
    return new Criteria(
        search.goals.stream()
            .map(
                goal ->
                    new SearchGoal(
                        columns.find("measure", goal.column(), numeric), goal.maximize()))
            .toList(),
        search.condition == null ? null : new RowCondition(search.condition, true),
        columns.groups(search.groups),
        search.top,
        search.statistic,
        search.refined,
        search.compared,
        budget == null
            ? null
            : budget.with(columns.find("measure", budget.column(), numeric), budget.limit()),
        search.total);
  }

  private static Findings withNotes(Results results, Supplier<Findings> analysis) {
    Findings findings = JobFailures.explained(analysis);
    findings.notes().addFirst(results.notes());
    return findings;
  }
}
