package sojourn.fit.records;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.fit.Histories;
import sojourn.fit.Histories.Observation;
import sojourn.input.Location;

/** The rows of a file, by unit and then by time. Rows with equal times keep their order. */
final class SortedRows {
  final Units units;
  final Times times;
  private final Location file;
  private final int[] lines;

  /** The rows of unit u are {@code rows[start[u]]} up to {@code rows[start[u + 1]]}. */
  private final int[] start;

  private final int[] rows;

  /** Takes the unit and the line of each row, in the order of the file. */
  SortedRows(Location file, Units units, Times times, int[] unitOf, int[] lines) {
    this.file = file;
    this.units = units;
    this.times = times;
    this.lines = lines;
    start = starts(unitOf, units.size());
    rows = sorted(unitOf, start);
    for (int unit = 0; unit < units.size(); unit++) {
      sortByTime(start[unit], start[unit + 1]);
    }
  }

  /** Where each key begins once the items are sorted by key; then the number of items. */
  private static int[] starts(int[] keys, int size) {
    int[] starts = new int[size + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < size; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  /** A counting sort, which is stable. */
  private static int[] sorted(int[] keys, int[] starts) {
    int[] next = starts.clone();
    int[] items = new int[keys.length];
    for (int item = 0; item < keys.length; item++) {
      items[next[keys[item]]++] = item;
    }
    return items;
  }

  private void sortByTime(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (times.compare(rows[i - 1], rows[i]) > 0) {
        Integer[] own = Arrays.stream(rows, from, to).boxed().toArray(Integer[]::new);
        Arrays.sort(own, times::compare);
        for (int j = 0; j < own.length; j++) {
          rows[from + j] = own[j];
        }
        return;
      }
    }
  }

  int earliest(int unit) {
    return rows[start[unit]];
  }

  int latest(int unit) {
    return rows[start[unit + 1] - 1];
  }

  Location where(int row) {
    return file.atLine(lines[row]);
  }

  /** Each group's histories, without the units whose count is 0. */
  Map<List<String>, Histories> groups(List<Observation> observations, int[] observed) {
    int[] groupOf = IntStream.range(0, units.size()).map(units::group).toArray();
    int[] first = starts(groupOf, units.groups.size());
    int[] members = sorted(groupOf, first);
    Map<List<String>, Histories> groups = new LinkedHashMap<>();
    for (int group = 0; group < units.groups.size(); group++) {
      int[] kept =
          Arrays.stream(members, first[group], first[group + 1])
              .filter(unit -> units.count(unit) > 0)
              .toArray();
      groups.put(
          Stream.of(units.groups.get(group)).filter(label -> !label.isEmpty()).toList(),
          histories(kept, observations, observed));
    }
    return groups;
  }

  private Histories histories(int[] kept, List<Observation> observations, int[] observed) {
    int[] firstRow = new int[kept.length + 1];
    for (int i = 0; i < kept.length; i++) {
      firstRow[i + 1] = firstRow[i] + start[kept[i] + 1] - start[kept[i]];
    }
    int[] own = new int[firstRow[kept.length]];
    for (int i = 0; i < kept.length; i++) {
      System.arraycopy(rows, start[kept[i]], own, firstRow[i], firstRow[i + 1] - firstRow[i]);
    }
    // The lambdas capture only these locals, so that this object can be garbage-collected.
    int[] ownLines = Arrays.stream(own).map(row -> lines[row]).toArray();
    List<String> ids = units.ids;
    Location place = file;
    return new Histories(
        observations,
        firstRow,
        Arrays.stream(kept).mapToDouble(units::count).toArray(),
        times.of(own, firstRow),
        Arrays.stream(own).map(row -> observed[row]).toArray(),
        Histories.Details.NONE,
        unit -> Units.name(ids, kept[unit]),
        row -> place.atLine(ownLines[row]));
  }
}
