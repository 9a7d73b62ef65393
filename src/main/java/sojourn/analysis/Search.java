package sojourn.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.stats.Statistic;
import sojourn.input.Supported;
import sojourn.input.Wording;

/** What to look for among a study's rows. It is immutable: each method returns a changed copy. */
@Supported
public final class Search {
  // They are changed only in a copy that nobody else has yet.
  final List<Goal> goals;
  @Nullable String condition;
  List<String> groups = List.of();
  @Nullable Integer top;
  @Nullable Statistic statistic;
  @Nullable String budget;
  boolean refined;
  boolean compared;
  boolean total;

  private Search(List<Goal> goals) {
    this.goals = goals;
  }

  private Search with(Consumer<Search> change) {
    Search copy = new Search(goals);
    copy.condition = condition;
    copy.groups = groups;
    copy.top = top;
    copy.statistic = statistic;
    copy.budget = budget;
    copy.refined = refined;
    copy.compared = compared;
    copy.total = total;
    change.accept(copy);
    return copy;
  }

  /** One goal for an optimum; two or more for a Pareto front. */
  public static Search of(Goal... goals) {
    return new Search(List.of(goals));
  }

  /** Only rows that meet an SQL condition. It replaces any earlier one; {@link #and} adds to it. */
  public Search where(String sql) {
    return with(copy -> copy.condition = Sql.plain(sql));
  }

  /** Only rows that meet this SQL condition as well as any earlier one. */
  public Search and(String sql) {
    return where(condition == null ? sql : bracketed(condition) + " and " + bracketed(sql));
  }

  /** The closing bracket goes on a new line if an SQL comment could swallow it. */
  private static String bracketed(String sql) {
    return "(" + sql + (sql.contains("--") ? "\n)" : ")");
  }

  /** Gives a separate answer for each group of these columns, which replace any earlier ones. */
  public Search by(String... columns) {
    return with(copy -> copy.groups = List.of(columns));
  }

  /** Gives this many best rows rather than one. A Pareto front ignores it, with a note. */
  public Search top(int rows) {
    if (rows < 1) {
      throw Wording.format("%s: must be at least 1", new Wording("Search.top", "--top")).error();
    }
    return with(copy -> copy.top = rows);
  }

  /** How to judge a policy over the draws of a sample: "mean", or a percentile such as "p05". */
  public Search statistic(String name) {
    return with(copy -> copy.statistic = Statistic.parse(name));
  }

  /** Searches for the optimum between the swept values. A Pareto front ignores it, with a note. */
  public Search refine() {
    return with(copy -> copy.refined = true);
  }

  /**
   * Adds the goal under today's policy as {@code current}, and the {@code gain} on it, with the
   * largest gain first. A Pareto front ignores it, with a note.
   */
  public Search compare() {
    return with(copy -> copy.compared = true);
  }

  /**
   * Chooses one row for each group of {@link #by}, so that the sum of the goal is the best while
   * the sum of a column keeps to a limit, such as "spend &lt;= 950" or "output &gt;= 400".
   */
  public Search budget(String limit) {
    return with(copy -> copy.budget = limit);
  }

  /** Makes a Pareto front of two goals give their sums over the groups of {@link #by}. */
  public Search total() {
    return with(copy -> copy.total = true);
  }
}
