package sojourn.analysis.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import sojourn.analysis.scan.RowBlock;
import sojourn.analysis.stats.Rounding;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * The ranges that a search chooses within, and the rule for their edges. A best row is at the edge
 * of a range if it lies at an end of it, or if a row at an end {@link #isAsGood is as good}. The
 * true optimum may then lie beyond the range.
 *
 * <p>{@link Ties} applies the rule to the many rows of one goal's answer, and {@link BestValue} to
 * the single best value of many goals.
 */
public record SearchBounds(List<Dimension> ranges) implements Serializable {

  /**
   * The drawn parameters that a search chooses among. The ends of their ranges are the least and
   * greatest draws, since a distribution may be unbounded.
   */
  public static List<String> drawn(Manifest manifest) {
    return Policies.settings(manifest).stream()
        .filter(each -> each.kind() == Dimension.Kind.SAMPLE)
        .map(Dimension::name)
        .toList();
  }

  /**
   * The ranges of a study.
   *
   * @param drawn the spread of each of the parameters that {@link #drawn} names
   * @param held the parameters that the search groups by, and so does not choose
   */
  public static SearchBounds of(Manifest manifest, List<Spread> drawn, List<String> held) {
    List<Dimension> ranges = new ArrayList<>();
    for (Dimension each : Policies.settings(manifest)) {
      Dimension range =
          drawn.stream()
              .filter(spread -> spread.measure().equals(each.name()))
              .map(spread -> between(each, spread.least(), spread.greatest()))
              .findFirst()
              .orElse(each);
      if (range.kind() != Dimension.Kind.TABLE
          && range.kind() != Dimension.Kind.OPTION
          && range.low() < range.high()
          && !held.contains(range.name())) {
        ranges.add(range);
      }
    }
    return new SearchBounds(ranges);
  }

  private static Dimension between(Dimension each, double low, double high) {
    return new Dimension(
        each.name(),
        each.kind(),
        each.levels(),
        each.stride(),
        low,
        high,
        each.logarithmic(),
        each.continuous());
  }

  /**
   * Whether a row takes its value of a parameter from the range. In a one-at-a-time study, all but
   * one parameter of a row are at their defaults instead.
   */
  public static boolean isSweptIn(Dimension range, Row row) {
    return range.kind() != Dimension.Kind.ONE_AT_A_TIME
        || range.name().equals(row.getString(row.fieldIndex("varied")));
  }

  /** Whether a row lies at an end of a range. */
  private static boolean atEnd(Dimension range, Row row) {
    double value = row.getDouble(row.fieldIndex(range.name()));
    return (value == range.low() || value == range.high()) && isSweptIn(range, row);
  }

  /** Whether a value is better than {@code best}, or equal to it to within rounding. */
  static boolean isAsGood(SearchGoal goal, Rounding rounding, double value, double best) {
    return goal.loss(value) < goal.loss(best) || rounding.ties(value, best);
  }

  /** For each range, whether a row lies at an end of it. */
  boolean[] ends(Row row) {
    boolean[] ends = new boolean[ranges.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = atEnd(ranges.get(i), row);
    }
    return ends;
  }

  /** The ranges that a row lies at an end of. */
  public List<String> endsOf(Row row) {
    return names(ends(row));
  }

  /** The names of the ranges that are marked. */
  List<String> names(boolean[] marked) {
    return IntStream.range(0, ranges.size())
        .filter(i -> marked[i])
        .mapToObj(i -> ranges.get(i).name())
        .toList();
  }

  /** Tests whether a row of a block lies at an end of a range, reading columns only on demand. */
  interface EndTest {
    boolean has(int range, int row);
  }

  EndTest ends(RowBlock block) {
    double[][] columns = new double[ranges.size()][];
    return (range, row) -> {
      Dimension each = ranges.get(range);
      if (columns[range] == null) {
        columns[range] = block.column(each.name());
      }
      double value = columns[range][row];
      return (value == each.low() || value == each.high())
          && (each.kind() != Dimension.Kind.ONE_AT_A_TIME
              || each.name().equals(block.text("varied")[row]));
    };
  }

  /** The element-wise OR of two arrays, stored in the first. */
  static boolean[] union(boolean[] one, boolean[] other) {
    for (int i = 0; i < one.length; i++) {
      one[i] |= other[i];
    }
    return one;
  }
}
