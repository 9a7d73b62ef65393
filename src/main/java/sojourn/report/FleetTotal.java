package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.sql.Aggregates;
import sojourn.analysis.sql.Sql;

/**
 * Counts and sums over the fleet, or over one group of it, whether or not the page lists them all.
 * A sum's error is the sum of its terms' errors: an upper bound, since assets share their random
 * numbers.
 *
 * @param group its value in each grouping column; none for the whole fleet
 * @param counted the assets in the sums: those whose values are all finite
 * @param chosen the assets that have a chosen policy
 * @param kept the assets with a gain of 0; {@code worsened} have a negative one
 * @param failed the assets with no value under any policy
 * @param unmet the other assets with no best policy, since none meets the condition or is fit for a
 *     plan
 * @param spend the sum of a budget's column over the chosen assets, even if today's is unknown
 * @param currentSpend today's sum of it over the same assets; null unless each has a finite one
 */
record FleetTotal(
    List<Object> group,
    long assets,
    long counted,
    long chosen,
    long improved,
    long kept,
    long worsened,
    long atEdge,
    long failed,
    long unmet,
    Estimate current,
    Estimate best,
    Estimate gain,
    Estimate spend,
    @Nullable Double currentSpend) {
  private static final int MOST_GROUPS = 100;

  static FleetTotal of(BestPolicies best) {
    return of(List.of(), Aggregates.overall(best.rows(), aggregates(best)));
  }

  /** The groups with the largest gains. */
  static List<FleetTotal> ofGroups(BestPolicies best, Register register) {
    if (register.grouping.isEmpty()) {
      return List.of();
    }
    Dataset<Row> groups =
        Aggregates.by(
            best.rows(),
            register.grouping.stream().map(register::key).map(functions::col).toList(),
            aggregates(best));
    return groups
        .orderBy(functions.desc_nulls_last("gain"), register.struct(register.grouping))
        .takeAsList(MOST_GROUPS)
        .stream()
        .map(row -> of(Asset.cells(row, register, register.grouping), row))
        .toList();
  }

  private static List<Column> aggregates(BestPolicies best) {
    Column counted = Sql.finite(best.compared() ? "gain" : "best").isNotNull();
    counted = counted.and(Sql.finite("best").isNotNull());
    List<Column> aggregates =
        new ArrayList<>(
            List.of(
                count("true", "assets"),
                functions.count(functions.when(counted, 1)).as("counted"),
                count("best is not null", "chosen"),
                count("gain < 0", "worsened"),
                count("gain > 0", "improved"),
                count("gain = 0", "kept"),
                count("edges is not null", "at_edge"),
                count("solved = 0", "failed"),
                count(best.searched() ? "solved > 0 and best is null" : "false", "unmet")));
    for (String name : BestPolicies.VALUES) {
      aggregates.add(functions.sum(functions.when(counted, Sql.column(name))).as(name));
    }
    aggregates.add(functions.sum("spend").as("spend"));
    aggregates.add(functions.sum("spend_error").as("spend_error"));
    Column today = Sql.finite("current_spend");
    aggregates.add(
        functions
            .when(functions.count(today).equalTo(functions.count("spend")), functions.sum(today))
            .as("current_spend"));
    return aggregates;
  }

  private static Column count(String condition, String name) {
    return functions.count(functions.when(functions.expr(condition), 1)).as(name);
  }

  private static FleetTotal of(List<Object> group, Row row) {
    return new FleetTotal(
        group,
        row.getAs("assets"),
        row.getAs("counted"),
        row.getAs("chosen"),
        row.getAs("improved"),
        row.getAs("kept"),
        row.getAs("worsened"),
        row.getAs("at_edge"),
        row.getAs("failed"),
        row.getAs("unmet"),
        Estimate.of(row, "current"),
        Estimate.of(row, "best"),
        Estimate.of(row, "gain"),
        Estimate.of(row, "spend"),
        row.getAs("current_spend"));
  }
}
