package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Results;
import sojourn.design.Dimension;
import sojourn.model.Problem;

/**
 * The answer for each asset of a {@link Register}, and their total.
 *
 * @param columns the descriptive columns shown for each asset; see {@link Register} for {@code
 *     naming}, {@code grouping} and {@code held}
 * @param axes the axes whose values are shown for each asset's policies
 * @param curves the axes that each asset has a curve for
 * @param front the columns of each asset's Pareto front
 * @param measures the measures whose range is shown for each asset
 * @param others the measures shown for each chosen policy, beside the goal and a budget's column
 * @param budget null unless the policies are a plan within a budget
 * @param leftOut the first assets that a plan leaves out
 * @param losers the assets that give up most in a plan
 * @param adds whether the sum of the measure over assets means anything
 * @param assets the assets with the largest gains, or in a plan the largest changes either way, as
 *     many as the page has room for
 */
record Fleet(
    List<String> columns,
    List<String> naming,
    List<String> grouping,
    List<String> held,
    List<String> axes,
    List<Dimension> curves,
    List<String> front,
    List<String> measures,
    List<String> others,
    List<String> conditions,
    @Nullable String statistic,
    boolean compared,
    boolean adds,
    @Nullable BudgetView budget,
    List<Asset> leftOut,
    List<Asset> losers,
    FleetTotal total,
    List<FleetTotal> groups,
    List<Uptake> uptake,
    List<Asset> assets,
    List<String> notes) {
  private static final int MOST_ASSETS = 2_500;
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_AXES = 8;
  private static final int MOST_MEASURES = 6;
  private static final int MOST_NAMED = 5;

  /**
   * Whether the page needs this section, because the best of all rows would not answer the user.
   */
  static boolean isNeeded(Results results, Question question) {
    return results.manifest().files().table() != null
        || !question.by().isEmpty()
        || question.isNarrowed();
  }

  /**
   * The fleet of a study.
   *
   * @param shown the measures of the page
   * @param room the bytes that its assets may take
   */
  static Fleet of(
      Results results, Question question, Problem problem, List<String> shown, long room) {
    boolean aimless = question.goals().isEmpty();
    List<String> measures =
        aimless
            ? shown.stream().limit(MOST_MEASURES).toList()
            : List.of(question.goals().get(0).column());
    Register register = new Register(results, question.by(), measures);
    String spend = question.spend(results.manifest(), results.name());
    List<String> others =
        shown.stream()
            .filter(name -> !aimless && !measures.contains(name) && !name.equals(spend))
            .toList();
    BestPolicies best = BestPolicies.of(results, question, problem, register, others);
    AssetCharts charts = new AssetCharts(results, question, register);
    return new Fleet(
        shownColumns(register),
        register.naming,
        register.grouping,
        register.held,
        shownAxes(register),
        charts.axes(),
        charts.frontColumns(),
        measures,
        others,
        question.conditions(),
        question.statistic(),
        best.compared(),
        Additivity.adds(problem, measures.get(0)),
        best.budget(),
        named(best, register, "best is null"),
        named(best, register, "gain < 0"),
        FleetTotal.of(best),
        FleetTotal.ofGroups(best, register),
        Uptake.of(best, register),
        listed(best, register, charts, aimless ? measures.size() : 0, room),
        best.notes().stream().map(note -> Provenance.cut(note, 2_000)).toList());
  }

  /** The assets of the table, with the ranges of this many measures. */
  private static List<Asset> listed(
      BestPolicies best, Register register, AssetCharts charts, int ranges, long room) {
    Column gain = functions.col("gain");
    Dataset<Row> listed =
        best.rows()
            .orderBy(
                (best.budget() == null ? gain : functions.abs(gain)).desc_nulls_last(),
                functions.col("id"))
            .limit(MOST_ASSETS);
    List<Row> rows = listed.collectAsList();
    List<Asset> assets = new ArrayList<>();
    long left = room;
    for (Row row : rows) {
      Asset asset = Asset.of(row, register, ranges);
      if (Report.bytes(asset) > left) {
        break;
      }
      left -= Report.bytes(asset);
      assets.add(asset);
    }
    if (best.searched()) {
      Map<Long, AssetCharts.Plots> drawn = charts.of(listed, left / rows.size());
      for (int i = 0; i < assets.size() && left > 0; i++) {
        AssetCharts.Plots own = drawn.get(rows.get(i).<Long>getAs("id"));
        left -= own == null ? 0 : Report.bytes(own);
        assets.set(i, assets.get(i).with(left > 0 ? own : null));
      }
    }
    return assets;
  }

  /** A few assets of a plan that meet an SQL condition, the least gain first. */
  private static List<Asset> named(BestPolicies best, Register register, String condition) {
    if (best.budget() == null) {
      return List.of();
    }
    return best.rows().where(condition).orderBy("gain", "id").takeAsList(MOST_NAMED).stream()
        .map(row -> Asset.of(row, register, 0))
        .toList();
  }

  static List<String> shownColumns(Register register) {
    return Stream.of(
            register.naming.stream(),
            register.grouping.stream(),
            register.columns.stream().limit(MOST_COLUMNS))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  static List<String> shownAxes(Register register) {
    return register.axes.stream().limit(MOST_AXES).map(Dimension::name).toList();
  }
}
