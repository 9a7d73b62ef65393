package sojourn.fit;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import sojourn.input.InputException;
import sojourn.input.Location;

/**
 * Records, unit by unit. The rows of a unit are consecutive and in order of time; several may have
 * the same time.
 *
 * @param observations the states and sets that a row can report
 * @param firstRow for each unit, the number of its first row; then the number of rows
 * @param count for each unit, how many units have that history; positive
 * @param time for each row, in the model's unit
 * @param observed for each row, its place in {@code observations}, or {@link #FAILURE} or {@link
 *     #OTHER_CODE}
 * @param details what only some layouts have
 * @param unitName what a message calls a unit, given its number
 * @param where the place in the file of a row, given its number
 */
public record Histories(
    List<Observation> observations,
    int[] firstRow,
    double[] count,
    double[] time,
    int[] observed,
    Details details,
    IntFunction<String> unitName,
    IntFunction<Location> where) {
  /** A row of a file that has no column of states. */
  public static final int FAILURE = -1;

  /** An outage whose code {@code --states} does not list. It shows only that its unit exists. */
  public static final int OTHER_CODE = -2;

  /** The name of a stop that makes a unit as good as new. A model need not have it as a state. */
  public static final String RENEWED = "renewed";

  /**
   * The optional columns. Each array is empty if there is no such column, and a time is NaN where
   * its cell is empty.
   *
   * @param patterns for each row, the number of its values among the {@link Covariates}
   * @param from with {@code until}, the time that a file of outages covers; NaN if not given
   */
  public record Details(
      int[] patterns, double[] end, double[] entry, double[] after, double from, double until) {
    public static final Details NONE =
        new Details(
            new int[0], new double[0], new double[0], new double[0], Double.NaN, Double.NaN);
  }

  /** What a row reports: one state, or a set, meaning that the unit was in one of its states. */
  public record Observation(String name, BitSet states) {}

  public int units() {
    return count.length;
  }

  int pattern(int row) {
    return details.patterns.length == 0 ? 0 : details.patterns[row];
  }

  boolean isRenewal(int row) {
    return observed[row] >= 0 && observation(row).name().equals(RENEWED);
  }

  Observation observation(int row) {
    return observations.get(observed[row]);
  }

  InputException error(int unit, int row, String cause) {
    return where.apply(row).error(unitName.apply(unit) + " " + cause);
  }
}
