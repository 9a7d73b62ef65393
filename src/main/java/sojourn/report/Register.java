package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import sojourn.analysis.Analyses;
import sojourn.analysis.Results;
import sojourn.analysis.search.Policies;
import sojourn.analysis.sql.Aggregates;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.stats.Statistic;
import sojourn.design.Dimension;
import sojourn.input.Location;
import sojourn.input.Wording;
import sojourn.results.Manifest;
import sojourn.table.Table;

/**
 * The asset register of a study: each row of its table, at each value of the {@link #held} axes. A
 * study with neither is one asset. Two rows of a table are never alternatives for one asset.
 *
 * <p>A label can have any name, so {@link #assets} has none of the study's column names: it holds
 * each describing column under the name that {@link #key} gives.
 */
final class Register {
  /** The columns that describe an asset: labels, the table's parameters and the held axes. */
  final List<String> columns;

  /** The axes that the question groups by, so that no policy is chosen on them. */
  final List<String> held;

  /** The axes and the choices that a policy sets. */
  final List<Dimension> axes;

  /** The columns that name an asset; {@code grouping} has those that put assets into groups. */
  final List<String> naming;

  final List<String> grouping;

  /** The columns that a search groups by. Assets that agree in them all have one answer. */
  final List<String> keys;

  /** A row per policy of each asset, with the mean of each measure. */
  final Dataset<Row> policies;

  /**
   * A row per asset: its first point as {@code id}, its {@code row} of the table, its {@code
   * namesakes}, how many policies it {@code tried} and {@code solved}, a {@code cause} of failure,
   * and each measure's {@code low} and {@code high}.
   */
  final Dataset<Row> assets;

  /**
   * Finds the assets.
   *
   * @param measures the measures to give ranges of; a policy is solved if the first has a value
   */
  Register(Results results, List<String> by, List<String> measures) {
    Manifest manifest = results.manifest();
    Table table = manifest.files().table();
    List<String> labels = table == null ? List.of() : table.labels();
    List<String> ofTable = table == null ? List.of() : concat(labels, table.parameters());
    held = by.stream().filter(name -> !ofTable.contains(name)).toList();
    columns = concat(ofTable, held);
    axes = PolicyColumns.except(manifest, columns);
    Dataset<Row> means = Policies.of(Analyses.study(results), List.of(), Statistic.MEAN);
    policies = Policies.draws(manifest) > 1 ? SparkRows.cached(means) : means;
    Dataset<Row> found =
        SparkRows.cached(summarise(manifest, table == null ? 1 : table.size(), measures));
    List<String> chosen = by.stream().filter(ofTable::contains).toList();
    Row distinct =
        Aggregates.overall(
            found,
            List.of(
                functions.count_distinct(functions.col("row")),
                functions.count_distinct(struct(chosen)),
                functions.count_distinct(struct(labels))));
    boolean names = !chosen.isEmpty() && distinct.getLong(1) == distinct.getLong(0);
    naming = concat(names ? chosen : labels, held);
    grouping = table == null ? List.of() : concat(names ? List.of() : chosen, held);
    keys = names || distinct.getLong(2) == distinct.getLong(0) ? naming : columns;
    assets =
        found.withColumn(
            "namesakes",
            functions.count(functions.lit(1)).over(Window.partitionBy(struct(naming))));
  }

  private Dataset<Row> summarise(Manifest manifest, long rows, List<String> measures) {
    List<Column> groups = new ArrayList<>();
    // The table is the first factor, so the points of a row are consecutive.
    groups.add(functions.expr("point div " + manifest.points() / rows + "L").as("row"));
    columns.forEach(column -> groups.add(Sql.column(column).as(key(column))));
    Column unsolved = Sql.column(measures.get(0)).isNull();
    List<Column> aggregates =
        new ArrayList<>(
            List.of(
                functions.min("point").as("id"),
                functions.count(functions.lit(1)).as("tried"),
                functions.count(Sql.column(measures.get(0))).as("solved"),
                functions.min(functions.when(unsolved, functions.col("error"))).as("cause")));
    for (int m = 0; m < measures.size(); m++) {
      Column value = Sql.column(measures.get(m));
      Column pair =
          functions.when(
              value.isNotNull(),
              functions.struct(value.as("value"), error(manifest, measures.get(m)).as("error")));
      aggregates.add(functions.min(pair).as("low" + m));
      aggregates.add(functions.max(pair).as("high" + m));
    }
    return Aggregates.by(policies, groups, aggregates);
  }

  /** Refuses assets that a search takes for one, since a plan would pay for only one of them. */
  void checkNoTwins(String study) {
    List<Row> twins =
        Aggregates.by(
                assets,
                List.of(struct(keys).as("keys")),
                List.of(functions.min("row").as("one"), functions.max("row").as("other")))
            .where("one < other")
            .orderBy("one")
            .takeAsList(1);
    if (!twins.isEmpty()) {
      throw Wording.format(
              "%s must tell the assets apart, but the table's rows %s and %s are the same in every label and parameter; add a column of names to 'labels'",
              Question.BUDGET, twins.get(0).getLong(1) + 1, twins.get(0).getLong(2) + 1)
          .errorAt(Location.of(study));
    }
  }

  /** A measure's standard error, which is NULL unless it is simulated. */
  static Column error(Manifest manifest, String measure) {
    return manifest.standardError(measure).map(Sql::column).orElse(nothing());
  }

  static Column nothing() {
    return functions.lit(null).cast("double");
  }

  /** The name in {@link #assets} of one of the {@link #columns}. */
  String key(String column) {
    return "key" + columns.indexOf(column);
  }

  /** A struct of some columns of {@link #assets}. A constant field lets the list be empty. */
  Column struct(List<String> some) {
    return functions.struct(
        Stream.concat(Stream.of(functions.lit(0)), some.stream().map(this::key).map(functions::col))
            .toArray(Column[]::new));
  }

  /**
   * Joins assets, by their {@link #keys}, to values from rows that have the study's columns.
   *
   * @param values the values, each under a name that is not a column of the assets
   * @param how Spark's kind of join
   */
  Dataset<Row> join(Dataset<Row> some, Dataset<Row> rows, List<Column> values, String how) {
    List<Column> selected = new ArrayList<>(values);
    Column same = functions.lit(true);
    for (int i = 0; i < keys.size(); i++) {
      selected.add(Sql.column(keys.get(i)).as("match" + i));
      same = same.and(functions.col(key(keys.get(i))).eqNullSafe(functions.col("match" + i)));
    }
    return some.join(rows.select(selected.toArray(Column[]::new)), same, how)
        .drop(IntStream.range(0, keys.size()).mapToObj(i -> "match" + i).toArray(String[]::new));
  }

  static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
