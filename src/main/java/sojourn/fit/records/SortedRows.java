package sojourn.fit.records;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.input.Location;

/** The rows of a file, by unit and then by time. Rows with equal times keep their order. */
final class SortedRows {
  final Units units;
  final Times times;
  final Location file;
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

  /** The rows of a unit, in order of time. */
  int[] of(int unit) {
    return Arrays.copyOfRange(rows, start[unit], start[unit + 1]);
  }

  /** The units of each group. */
  List<int[]> unitsByGroup() {
    int[] groupOf = IntStream.range(0, units.size()).map(units::group).toArray();
    int[] first = starts(groupOf, units.groups.size());
    int[] members = sorted(groupOf, first);
    return IntStream.range(0, units.groups.size())
        .mapToObj(group -> Arrays.copyOfRange(members, first[group], first[group + 1]))
        .toList();
  }
}
