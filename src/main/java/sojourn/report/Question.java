package sojourn.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Goal;
import sojourn.analysis.Search;
import sojourn.analysis.search.Budget;
import sojourn.analysis.sql.ColumnFinder;
import sojourn.analysis.stats.Statistic;
import sojourn.input.Location;
import sojourn.input.Wording;
import sojourn.model.ModelDefinition;
import sojourn.results.Manifest;
import sojourn.table.Table;

/**
 * What a page is asked to show.
 *
 * @param measure the measure shown first; by default the first goal's, or else the first kept one
 * @param goals none, one for a best policy, or more for a Pareto front too
 * @param by the columns that name or group the assets
 * @param conditions SQL that a policy must meet
 * @param statistic how a policy's draws are judged; by default by their mean
 * @param budget a limit on the sum of a column over the assets, such as "spend &lt;= 950"
 */
public record Question(
    @Nullable String measure,
    List<Goal> goals,
    List<String> by,
    List<String> conditions,
    @Nullable String statistic,
    @Nullable String budget) {
  static final Wording BUDGET = new Wording("ReportOptions.budget", "--budget");

  /**
   * Checks the question, and spells its columns as the study does. {@code study} names it in
   * errors.
   */
  public Question resolved(Manifest manifest, String study) {
    if (goals.isEmpty() && (isNarrowed() || budget != null)) {
      throw Wording.format(
              "%s needs a goal: %s",
              budget != null
                  ? BUDGET
                  : statistic == null
                      ? new Wording("ReportOptions.where", "--where")
                      : new Wording("ReportOptions.statistic", "--statistic"),
              new Wording("give ReportOptions.goals", "add --maximize or --minimize"))
          .error();
    }
    if (statistic != null) {
      Statistic.parse(statistic);
    }
    ColumnFinder columns = new ColumnFinder(manifest, study);
    if (budget != null) {
      checkAssets(manifest, columns.groups(by), study);
      spend(manifest, study);
    }
    return new Question(
        measure == null ? null : columns.measure(measure),
        goals.stream()
            .map(goal -> new Goal(columns.measure(goal.column()), goal.maximize()))
            .toList(),
        columns.groups(by),
        conditions,
        statistic,
        budget);
  }

  /** A budget needs assets to share it, and must count each of them once. */
  private static void checkAssets(Manifest manifest, List<String> groups, String study) {
    Table table = manifest.files().table();
    Wording flag = new Wording("ReportOptions.by", "--by");
    Wording condition = new Wording("ReportOptions.where", "--where");
    if (table == null && groups.isEmpty()) {
      throw Wording.format(
              "%s is shared among the assets of a fleet, and this study has no table. To limit a single policy, use %s",
              BUDGET, condition)
          .errorAt(Location.of(study));
    }
    for (String group : groups) {
      if (table != null && !table.labels().contains(group) && !table.parameters().contains(group)) {
        throw Wording.format(
                "%s would count each asset once for every value of %s. Fix its value with %s, and leave it out of %s",
                BUDGET, group, condition, flag)
            .errorAt(Location.of(study));
      }
    }
  }

  /** The column that the budget limits, as the study spells it; null if there is no budget. */
  @Nullable String spend(Manifest manifest, String study) {
    return budget == null
        ? null
        : new ColumnFinder(manifest, study)
            .find(
                "measure",
                Budget.parse(budget).column(),
                Register.concat(manifest.measures(), manifest.variedNames()));
  }

  /** The measure that the page of one model is asked for, if any. That page has no policies. */
  @Nullable String measureOf(ModelDefinition model) {
    if (!goals.isEmpty() || !by.isEmpty() || isNarrowed() || budget != null) {
      throw Wording.format(
              "%s choose among the points of a study, and %s is one model; sweep it first",
              new Wording(
                  "ReportOptions.goals, by, where, statistic and budget",
                  "--maximize, --minimize, --by, --where, --statistic and --budget"),
              model.name())
          .error();
    }
    return measure == null ? null : model.measure(measure, Location.of("measure")).name();
  }

  /** Whether the question has a condition or a statistic. */
  boolean isNarrowed() {
    return statistic != null || !conditions.isEmpty();
  }

  /** The search for the first {@code goalCount} goals, grouped by the keys, with no budget. */
  Search search(int goalCount, List<String> keys) {
    Search search =
        Search.of(goals.subList(0, goalCount).toArray(Goal[]::new)).by(keys.toArray(String[]::new));
    for (String condition : conditions) {
      search = search.and(condition);
    }
    return statistic == null ? search : search.statistic(statistic);
  }
}
