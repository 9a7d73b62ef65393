package sojourn.analysis.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.scan.RowBlock;
import sojourn.analysis.scan.Scan;
import sojourn.input.Names;
import sojourn.input.Numbers;

/** A row's values, strings or doubles, in the columns that it is grouped by. */
final class GroupKey implements Serializable {
  private static final long serialVersionUID = 1;

  private final Object[] cells;

  /** Takes ownership of the array. */
  GroupKey(Object[] cells) {
    // Adding zero turns -0.0 into 0.0, as Spark's grouping does.
    Arrays.setAll(
        cells, i -> cells[i] instanceof Double number ? Double.valueOf(number + 0.0) : cells[i]);
    this.cells = cells;
  }

  static GroupKey of(Row row, List<String> columns) {
    return new GroupKey(columns.stream().map(name -> row.get(row.fieldIndex(name))).toArray());
  }

  /** The number of groups among the rows of a scan. */
  static long count(Scan scan, List<String> columns) {
    return all(scan, columns).distinct().count();
  }

  /** The groups among the rows of a scan, with some repeats. */
  static JavaRDD<GroupKey> all(Scan scan, List<String> columns) {
    return scan.flatMap(block -> keys(block, columns));
  }

  /** As a note names the group. */
  @Override
  public String toString() {
    return Arrays.stream(cells)
        .map(
            cell ->
                cell instanceof Double number
                    ? Numbers.exact(number)
                    : Names.quote(String.valueOf(cell)))
        .collect(Collectors.joining(", "));
  }

  private static Iterator<GroupKey> keys(RowBlock block, List<String> columns) {
    Set<GroupKey> keys = new HashSet<>();
    Lookup<Boolean> adding = new Lookup<>(block, columns, keys::add);
    for (int row = 0; row < block.size(); row++) {
      if (block.has(row)) {
        adding.at(row);
      }
    }
    return keys.iterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroupKey key && Arrays.equals(cells, key.cells);
  }

  /** Mixes the bits, since round doubles differ only in high bits and collide in a list's hash. */
  @Override
  public int hashCode() {
    long hash = 0;
    for (Object cell : cells) {
      hash = Long.rotateLeft((hash + Objects.hashCode(cell)) * 0x9E3779B97F4A7C15L, 32);
    }
    return (int) hash;
  }

  /** Looks up each row's group in a map, skipping the lookup while the group stays the same. */
  static final class Lookup<T> {
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private final Function<GroupKey, T> entries;
    private @Nullable T last;
    private int lastRow;

    Lookup(RowBlock block, List<String> columns, Function<GroupKey, T> entries) {
      this.entries = entries;
      numbers =
          columns.stream()
              .filter(name -> !block.isText(name))
              .map(block::column)
              .toArray(double[][]::new);
      texts = columns.stream().filter(block::isText).map(block::text).toArray(String[][]::new);
    }

    T at(int row) {
      boolean same = true;
      for (double[] column : numbers) {
        same &= column[row] == column[lastRow];
      }
      for (@Nullable String[] column : texts) {
        same &= Objects.equals(column[row], column[lastRow]);
      }
      if (last == null || !same) {
        Object[] cells = new Object[numbers.length + texts.length];
        Arrays.setAll(
            cells,
            i ->
                i < numbers.length
                    ? Double.valueOf(numbers[i][row])
                    : texts[i - numbers.length][row]);
        last = entries.apply(new GroupKey(cells));
        lastRow = row;
      }
      return last;
    }
  }
}
