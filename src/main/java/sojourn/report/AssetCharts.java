package sojourn.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.analysis.sql.Aggregates;
import sojourn.analysis.sql.Sql;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/** The charts of the listed assets: one aggregation for all the curves, and one for the fronts. */
final class AssetCharts {
  private static final int MOST_CURVES = 6;
  private static final int MOST_STEPS = 200;
  private static final int FEWEST_STEPS = 12;

  /** The approximate size in the page of one number of a chart, with its punctuation. */
  private static final int NUMBER_BYTES = 14;

  /**
   * One asset's charts.
   *
   * @param curves for each axis, steps of its value, the best value of the first goal there, and
   *     any standard error. A long axis is thinned to the best of each run of neighbouring values.
   * @param front evenly spaced rows of its Pareto front, in the {@link #frontColumns}
   */
  record Plots(List<List<List<Double>>> curves, List<List<Double>> front) {}

  private final Results results;
  private final Question question;
  private final Register register;
  private final List<Dimension> axes;
  private final Map<Long, Plots> byAsset = new HashMap<>();

  AssetCharts(Results results, Question question, Register register) {
    this.results = results;
    this.question = question;
    this.register = register;
    List<String> shown = Fleet.shownAxes(register);
    axes =
        register.axes.stream()
            .filter(each -> each.isCrossed() && each.levels() > 1)
            .filter(each -> shown.contains(each.name()))
            .limit(MOST_CURVES)
            .toList();
  }

  /** The axes that have a curve. */
  List<Dimension> axes() {
    return axes;
  }

  /** The goals, the axes, and any standard errors of the goals; none if there is no front. */
  List<String> frontColumns() {
    if (question.goals().size() < 2 || register.axes.isEmpty()) {
      return List.of();
    }
    List<String> goals = question.goals().stream().map(Goal::column).toList();
    Manifest manifest = results.manifest();
    return Stream.of(
            goals.stream(),
            Fleet.shownAxes(register).stream(),
            goals.stream().flatMap(goal -> manifest.standardError(goal).stream()))
        .flatMap(names -> names)
        .toList();
  }

  /**
   * The charts by the assets' ids.
   *
   * @param room the bytes that each asset's charts should take
   */
  Map<Long, Plots> of(Dataset<Row> listed, long room) {
    int width = results.manifest().simulation() == null ? 2 : 3;
    long numbers = Math.max(1, (long) width * axes.size() + frontColumns().size());
    long steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, room / NUMBER_BYTES / numbers));
    if (!axes.isEmpty()) {
      addCurves(listed, steps, width);
    }
    if (!frontColumns().isEmpty()) {
      addFronts(listed, steps);
    }
    return byAsset;
  }

  private Plots drawn(Row row) {
    return byAsset.computeIfAbsent(
        row.getAs("id"),
        id ->
            new Plots(
                axes.stream().<List<List<Double>>>map(axis -> new ArrayList<>()).toList(),
                new ArrayList<>()));
  }

  /** The policies that the search chose among, each with its value of the goal. */
  private Dataset<Row> candidates() {
    if (!question.isNarrowed()) {
      return register.policies;
    }
    // With each policy in a group of its own, the answer is every policy that meets the condition.
    List<String> all =
        Register.concat(register.keys, register.axes.stream().map(Dimension::name).toList());
    return results.optimize(question.search(1, all)).rows();
  }

  private void addCurves(Dataset<Row> listed, long steps, int width) {
    Goal goal = question.goals().get(0);
    Column value = Sql.finite(goal.column());
    List<Column> places = new ArrayList<>();
    for (Dimension axis : axes) {
      long run = (axis.levels() + steps - 1) / steps;
      String bin = "point div " + axis.stride() + "L % " + axis.levels() + "L div " + run + "L";
      places.add(
          functions.struct(
              functions.lit(places.size()).as("axis"),
              functions.expr(bin).as("bin"),
              PolicyColumns.number(results.manifest(), axis.name(), axis.name()).as("x")));
    }
    List<Column> values =
        List.of(
            functions.array(places.toArray(Column[]::new)).as("places"),
            value.as("y"),
            Register.error(results.manifest(), goal.column()).as("y_error"));
    Dataset<Row> points =
        register
            .join(listed, candidates().where(value.isNotNull()), values, "inner")
            .selectExpr("id", "y", "y_error", "inline(places)");
    Column step =
        functions.expr("struct(" + (goal.maximize() ? "-y" : "y") + " as loss, x, y, y_error)");
    Dataset<Row> curves =
        Aggregates.by(
            points,
            Stream.of("id", "axis", "bin").map(functions::col).toList(),
            List.of(functions.min(step).as("step")));
    for (Row row :
        curves
            .selectExpr(
                "id",
                "axis",
                "slice(array(step.x, step.y, step.y_error), 1, " + width + ") as step")
            .collectAsList()) {
      drawn(row).curves.get(row.getInt(1)).add(Asset.numbers(row, "step"));
    }
    byAsset.values().stream()
        .flatMap(each -> each.curves.stream())
        .forEach(curve -> curve.sort(Comparator.comparing(each -> each.get(0))));
  }

  private void addFronts(Dataset<Row> listed, long steps) {
    if (question.goals().stream()
        .anyMatch(
            goal -> register.policies.where(Sql.column(goal.column()).isNotNull()).isEmpty())) {
      return;
    }
    Dataset<Row> front =
        results.pareto(question.search(question.goals().size(), register.keys)).rows();
    List<Column> values =
        List.of(PolicyColumns.array(results.manifest(), frontColumns()).as("cells"));
    Dataset<Row> thinned =
        register
            .join(listed, front, values, "inner")
            .withColumn(
                "place", functions.row_number().over(Window.partitionBy("id").orderBy("cells")))
            .withColumn("size", functions.count("place").over(Window.partitionBy("id")))
            .where("(place - 1) % ceil(size / " + steps + ") = 0 or place = size")
            .select("id", "place", "cells")
            .orderBy("id", "place");
    thinned.collectAsList().forEach(row -> drawn(row).front.add(Asset.numbers(row, "cells")));
  }
}
