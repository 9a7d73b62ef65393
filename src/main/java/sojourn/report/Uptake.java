package sojourn.report;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.sql.Aggregates;
import sojourn.design.Dimension;

/**
 * How many of a fleet's assets have one option, under their chosen policies and today.
 *
 * @param axis the place of its choice among the fleet's axes
 * @param option its index; null for today's values that match no option
 */
record Uptake(int axis, @Nullable Double option, long chosen, long today) {
  /** The options in use, in the order of the grid file. */
  static List<Uptake> of(BestPolicies best, Register register) {
    List<Integer> choices =
        IntStream.range(0, Fleet.shownAxes(register).size())
            .filter(axis -> register.axes.get(axis).kind() == Dimension.Kind.OPTION)
            .boxed()
            .toList();
    if (choices.isEmpty() || !best.searched()) {
      return List.of();
    }
    Dataset<Row> uses =
        best.rows()
            .selectExpr("posexplode(policy) as (axis, option)", "true as planned")
            .union(best.rows().selectExpr("posexplode(present)", "false"))
            .where(functions.col("axis").isInCollection(choices));
    return Aggregates.by(
            uses,
            List.of(functions.col("axis"), functions.col("option")),
            List.of(functions.expr("count_if(planned)"), functions.expr("count_if(not planned)")))
        .collectAsList()
        .stream()
        .map(row -> new Uptake(row.getInt(0), row.getAs(1), row.getLong(2), row.getLong(3)))
        .sorted(
            Comparator.comparingInt(Uptake::axis)
                .thenComparingDouble(each -> requireNonNullElse(each.option(), -1.0)))
        .toList();
  }
}
