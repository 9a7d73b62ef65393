package sojourn.fit.records;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.fit.Histories;
import sojourn.fit.Histories.Details;
import sojourn.fit.Histories.Observation;
import sojourn.input.Location;

/**
 * Gathers the rows of each group into its {@link Histories}. The arrays are by row of the file.
 *
 * @param previous the first of each pair of readings; empty if rows are not pairs
 */
record GroupHistories(
    SortedRows rows,
    List<Observation> observations,
    int[] observed,
    int[] previous,
    int[] patterns,
    Details details) {

  /** A count of 0 means that there is no such unit, unless it {@code countsFailures}. */
  Map<List<String>, Histories> byGroup(boolean countsFailures, BitSet leftOut) {
    Units units = rows.units;
    Map<List<String>, Histories> groups = new LinkedHashMap<>();
    for (int[] members : rows.unitsByGroup()) {
      groups.put(
          units.groups.get(groups.size()),
          histories(
              Arrays.stream(members)
                  .filter(unit -> !leftOut.get(unit) && (countsFailures || units.count(unit) > 0))
                  .toArray()));
    }
    return groups;
  }

  private Histories histories(int[] kept) {
    boolean pairs = previous.length > 0;
    int[] firstRow = new int[kept.length + 1];
    IntStream.Builder all = IntStream.builder();
    for (int i = 0; i < kept.length; i++) {
      int first = rows.earliest(kept[i]);
      int[] ofUnit = pairs ? new int[] {first, first} : rows.of(kept[i]);
      Arrays.stream(ofUnit).forEach(all);
      firstRow[i + 1] = firstRow[i] + ofUnit.length;
    }
    int[] own = all.build().toArray();
    double[] time = rows.times.of(own, firstRow);
    int[] seen = pick(observed, own);
    for (int i = 0; pairs && i < own.length; i += 2) {
      time[i] = 0;
      seen[i] = previous[own[i]];
    }
    // The lambdas capture only these locals, so that the file's arrays can be garbage-collected.
    int[] lines = Arrays.stream(own).map(row -> rows.where(row).line()).toArray();
    List<String> ids = rows.units.ids;

    Location file = rows.file;
    return new Histories(
        observations,
        firstRow,
        Arrays.stream(kept).mapToDouble(rows.units::count).toArray(),
        time,
        seen,
        new Details(
            pick(patterns, own),
            pick(details.end(), own),
            pick(details.entry(), own),
            pick(details.after(), own),
            details.from(),
            details.until()),
        unit -> Units.name(ids, kept[unit]),
        row -> file.atLine(lines[row]));
  }

  private static int[] pick(int[] column, int[] own) {
    return column.length == 0 ? column : Arrays.stream(own).map(row -> column[row]).toArray();
  }

  private static double[] pick(double[] column, int[] own) {
    return column.length == 0
        ? column
        : Arrays.stream(own).mapToDouble(row -> column[row]).toArray();
  }
}
