package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Analyses;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.analysis.Search;
import sojourn.analysis.findings.Findings;
import sojourn.design.Choice;
import sojourn.design.Dimension;

/**
 * The Pareto front as the page draws it. A long one is thinned to evenly spaced rows and the last.
 *
 * @param columns the goals, the first few parameters, and any standard errors of the goals
 * @param size the number of rows in the whole front
 */
record Tradeoff(List<String> columns, long size, List<double[]> rows, List<String> notes) {

  /** About as many points as a chart can show apart. */
  private static final int MOST_ROWS = 1_000;

  /** The parameters shown for each point, which must fit in its tooltip. */
  private static final int MOST_SETTINGS = 8;

  static Tradeoff of(Results results, List<Goal> goals) {
    Findings front = Analyses.pareto(results, Search.of(goals.toArray(new Goal[0])));
    List<String> columns =
        Stream.of(
                goals.stream().map(Goal::column),
                PolicyColumns.except(results.manifest(), List.of()).stream()
                    .limit(MOST_SETTINGS)
                    .map(Dimension::name),
                goals.stream()
                    .flatMap(goal -> results.manifest().standardError(goal.column()).stream()))
            .flatMap(names -> names)
            .toList();
    int[] fields = columns.stream().mapToInt(front.columns()::indexOf).toArray();
    List<List<String>> options =
        columns.stream()
            .map(name -> results.manifest().choice(name).map(Choice::names).orElse(List.of()))
            .toList();
    List<double[]> kept = new ArrayList<>();
    double[] last = new double[0];
    long size = 0;
    long stride = 1;
    for (Row row : front.rows()) {
      last =
          IntStream.range(0, fields.length)
              .mapToDouble(i -> number(row.get(fields[i]), options.get(i)))
              .toArray();
      if (size++ % stride == 0) {
        kept.add(last);
      }
      // The length is not known in advance, so every other row is dropped when there are too many.
      if (kept.size() > MOST_ROWS) {
        for (int i = 1; i < kept.size(); i++) {
          kept.remove(i);
        }
        stride *= 2;
      }
    }
    if ((size - 1) % stride != 0) {
      kept.add(last);
    }
    return new Tradeoff(
        columns,
        size,
        kept,
        // The page gives the study's own notes elsewhere.
        front.notes().forJava().stream().skip(results.notes().size()).toList());
  }

  /** A cell's number, or the index of the option that it names. */
  private static double number(@Nullable Object cell, List<String> options) {
    return cell == null ? Double.NaN : cell instanceof Double value ? value : options.indexOf(cell);
  }
}
