package sojourn.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Goal;
import sojourn.input.Supported;
import sojourn.model.Simulation;
import sojourn.report.Question;

/** What a report shows first. Each method gives a changed copy. */
@Supported
public final class ReportOptions {
  private final @Nullable String measure;
  private final List<Goal> goals;
  private final List<String> by;
  private final List<String> conditions;
  private final @Nullable String statistic;
  private final @Nullable String budget;
  private final SolveOptions solving;

  private ReportOptions(
      @Nullable String measure,
      List<Goal> goals,
      List<String> by,
      List<String> conditions,
      @Nullable String statistic,
      @Nullable String budget,
      SolveOptions solving) {
    this.measure = measure;
    this.goals = goals;
    this.by = by;
    this.conditions = conditions;
    this.statistic = statistic;
    this.budget = budget;
    this.solving = solving;
  }

  /** A page without goals, which opens on the first kept measure. */
  public static ReportOptions defaults() {
    return new ReportOptions(
        null, List.of(), List.of(), List.of(), null, null, SolveOptions.defaults());
  }

  /**
   * The measure that the page opens on. Without it, the first goal decides. Bad actors are ranked
   * by it.
   */
  public ReportOptions measure(String name) {
    return new ReportOptions(name, goals, by, conditions, statistic, budget, solving);
  }

  /** One goal adds the best point, and more add their Pareto front. They replace earlier goals. */
  public ReportOptions goals(Goal... wanted) {
    return new ReportOptions(measure, List.of(wanted), by, conditions, statistic, budget, solving);
  }

  /** The columns that name the assets, or group them for subtotals. They replace earlier ones. */
  public ReportOptions by(String... columns) {
    return new ReportOptions(
        measure, goals, List.of(columns), conditions, statistic, budget, solving);
  }

  /** Only policies that meet all these SQL conditions, which replace earlier ones. */
  public ReportOptions where(String... sql) {
    return new ReportOptions(measure, goals, by, List.of(sql), statistic, budget, solving);
  }

  /** How to judge a policy over the draws of a sample: "mean", or a percentile such as "p95". */
  public ReportOptions statistic(String name) {
    return new ReportOptions(measure, goals, by, conditions, name, budget, solving);
  }

  /**
   * Leads with the best plan for the first goal, within one limit on a column's sum over the
   * assets, such as "spend &lt;= 950" or "output &gt;= 400".
   */
  public ReportOptions budget(String limit) {
    return new ReportOptions(measure, goals, by, conditions, statistic, limit, solving);
  }

  /** How the measures of one model are solved: to simulate them instead. */
  public ReportOptions solve(SolveOptions options) {
    return new ReportOptions(measure, goals, by, conditions, statistic, budget, options);
  }

  Optional<Simulation> simulation() {
    return solving.simulation();
  }

  Question question() {
    return new Question(measure, goals, by, conditions, statistic, budget);
  }
}
