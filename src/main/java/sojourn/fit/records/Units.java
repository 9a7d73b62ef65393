package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.input.Names;
import sojourn.util.IntList;

/** The units of a file and their groups, each numbered in the order of its first row. */
final class Units {

  /** Each group's value in each column of {@code --by}. */
  final List<List<String>> groups = new ArrayList<>();

  /** The name of each unit; empty if there is no column of units. */
  final List<String> ids = new ArrayList<>();

  private final boolean oneRowEach;
  private final Map<List<String>, Integer> groupNumbers = new HashMap<>();
  private final List<Map<String, Integer>> numbers = new ArrayList<>();
  private final IntList groupOf = new IntList();
  private double[] counts = new double[64];
  private int size;

  /** If each row is a unit, names serve only for messages. Else rows without one are one unit. */
  Units(boolean oneRowEach) {
    this.oneRowEach = oneRowEach;
  }

  /** The number of a row's unit. */
  int of(List<String> label, @Nullable String id) {
    int group = groupNumbers.computeIfAbsent(label, key -> groups.size());
    if (group == groups.size()) {
      groups.add(List.copyOf(label));
      numbers.add(new HashMap<>());
    }
    Integer known = oneRowEach ? null : numbers.get(group).putIfAbsent(id == null ? "" : id, size);
    if (known != null) {
      return known;
    }
    if (id != null) {
      ids.add(id);
    }
    if (size == counts.length) {
      counts = Arrays.copyOf(counts, 2 * size);
    }
    groupOf.add(group);
    counts[size] = Double.NaN;
    return size++;
  }

  int size() {
    return size;
  }

  int group(int unit) {
    return groupOf.get(unit);
  }

  /** How many units share this history; NaN if no row has said. */
  double count(int unit) {
    return counts[unit];
  }

  void setCount(int unit, double count) {
    counts[unit] = count;
  }

  /** What a message calls a group. */
  String label(int group) {
    return String.join(", ", groups.get(group));
  }

  /** What a message calls a unit. */
  String name(int unit) {
    return name(ids, unit);
  }

  /** The same, given {@link #ids}. */
  static String name(List<String> ids, int unit) {
    return ids.isEmpty() ? "this row's unit" : "unit " + Names.quote(ids.get(unit));
  }
}
