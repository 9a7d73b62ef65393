package sojourn.design;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sojourn.table.Table;
import sojourn.table.TableScan;
import sojourn.table.source.RowSource;

/**
 * One point of a study for each distinct combination of some of its parameters, such as the counts
 * that decide its states. The choice of points is the same in every run.
 *
 * @param points the values of all varied parameters, in the order of their columns
 * @param complete whether every combination that occurs in the study is among them
 */
public record Combinations(List<double[]> points, boolean complete) {
  /** The most points, and the most rows taken from one factor. */
  private static final int MOST = 256;

  /**
   * The combinations of these parameters, or a selection if there are many.
   *
   * @param tables opens a table by its path
   */
  public static Combinations of(
      Study study, Collection<String> parameters, Function<String, RowSource> tables) {
    List<List<double[]>> choices = new ArrayList<>();
    boolean complete = true;
    double product = 1;
    Set<String> wanted = new HashSet<>(parameters);
    Map<String, Set<String>> followed = study.design().columnsFollowed();
    parameters.forEach(name -> wanted.addAll(followed.getOrDefault(name, Set.of())));
    for (Factor factor : study.design().factors()) {
      List<Dimension> own = factor.dimensions(1);
      DistinctRows rows =
          new DistinctRows(
              IntStream.range(0, own.size())
                  .filter(i -> wanted.contains(own.get(i).name()))
                  .toArray());
      Table table = study.files().table();
      if (table != null && choices.isEmpty()) {
        TableScan.replay(
            table, tables.apply(table.file()), (where, values, labels) -> rows.add(values));
      } else if (factor instanceof ChoiceFactor) {
        rows.addIndices(factor);
      } else {
        rows.addEvenlySpaced(factor, own.size());
      }
      choices.add(List.copyOf(rows.found.values()));
      complete &= rows.complete;
      product *= rows.found.size();
    }
    return product <= MOST
        ? new Combinations(all(study, choices, (int) product), complete)
        : new Combinations(selection(study, choices), false);
  }

  private static List<double[]> all(Study study, List<List<double[]>> choices, int count) {
    List<double[]> points = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      int[] rows = new int[choices.size()];
      for (int factor = 0, rest = number; factor < rows.length; factor++) {
        rows[factor] = rest % choices.get(factor).size();
        rest /= choices.get(factor).size();
      }
      points.add(point(study, choices, factor -> rows[factor]));
    }
    return points;
  }

  /** The first and last combinations, and random ones. {@link Random} is the same in every Java. */
  private static List<double[]> selection(Study study, List<List<double[]>> choices) {
    List<double[]> points = new ArrayList<>();
    points.add(point(study, choices, factor -> 0));
    points.add(point(study, choices, factor -> choices.get(factor).size() - 1));
    Random random = new Random(1);
    while (points.size() < MOST) {
      points.add(point(study, choices, factor -> random.nextInt(choices.get(factor).size())));
    }
    return points;
  }

  /** Joins one row of each factor; {@code row} gives its index from the factor's index. */
  private static double[] point(Study study, List<List<double[]>> choices, IntUnaryOperator row) {
    double[] point = new double[study.problem().varied().size()];
    int filled = 0;
    for (int i = 0; i < choices.size(); i++) {
      double[] own = choices.get(i).get(row.applyAsInt(i));
      if (study.design().factors().get(i) instanceof ChoiceFactor choice) {
        own = choice.values((int) own[0], earlier -> point[earlier]);
      }
      System.arraycopy(own, 0, point, filled, own.length);
      filled += own.length;
    }
    return point;
  }

  /** The rows of one factor that differ in some of its columns. */
  private static final class DistinctRows {
    private final int[] columns;
    private final Map<List<Double>, double[]> found = new LinkedHashMap<>();
    private boolean complete = true;

    DistinctRows(int[] columns) {
      this.columns = columns;
    }

    void add(double[] row) {
      List<Double> key = IntStream.of(columns).mapToObj(column -> row[column]).toList();
      if (found.size() < MOST) {
        found.computeIfAbsent(key, absent -> row.clone());
      }
      complete &= found.containsKey(key);
    }

    /** An option's values may follow earlier columns, so for now its index stands for them. */
    void addIndices(Factor choice) {
      long count = columns.length == 0 ? 1 : Math.min(MOST, choice.size());
      for (int i = 0; i < count; i++) {
        found.put(List.of((double) i), new double[] {i});
      }
      complete = columns.length == 0 || count == choice.size();
    }

    void addEvenlySpaced(Factor factor, int width) {
      long count = columns.length == 0 ? 1 : Math.min(MOST, factor.size());
      double[] row = new double[width];
      String[] labels = new String[factor.labels().size()];
      for (long i = 0; i < count; i++) {
        factor.row(i * (factor.size() - 1) / Math.max(1, count - 1), row, labels, TableRows.NONE);
        add(row);
      }
      complete &= columns.length == 0 || count == factor.size();
    }
  }
}
