package sojourn.sql;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import sojourn.design.TableRows;
import sojourn.input.Location;
import sojourn.table.Table;
import sojourn.table.TableScan;
import sojourn.table.source.RowSource;

/**
 * Some rows of a grid file's table. The catalog stores nothing, so they travel with their tasks.
 *
 * @param numbers the index of each in the whole table, in ascending order
 */
record TableSlice(long[] numbers, double[][] values, String[][] labels)
    implements TableRows, Serializable {
  static final TableSlice EMPTY = new TableSlice(new long[0], new double[0][], new String[0][]);

  /** Reads the rows that a condition does not rule out, by their columns or by their points. */
  static TableSlice read(
      Table table, RowSource source, Condition condition, IndexRanges points, long pointsEach) {
    LongStream.Builder numbers = LongStream.builder();
    List<double[]> values = new ArrayList<>();
    List<String[]> labels = new ArrayList<>();
    long[] next = {0};
    TableScan.Sink keeping =
        (where, own, texts) -> {
          long row = next[0]++;
          if (points.below((row + 1) * pointsEach) > points.below(row * pointsEach)
              && PointSelection.mayHold(
                  condition, table.parameters(), own, table.labels(), texts)) {
            numbers.add(row);
            values.add(own.clone());
            labels.add(texts.clone());
          }
        };
    if (!TableScan.replay(table, source, keeping)) {
      throw Location.of(table.file()).error("the table changed while it was being read");
    }
    return new TableSlice(
        numbers.build().toArray(),
        values.toArray(double[][]::new),
        labels.toArray(String[][]::new));
  }

  IndexRanges rows() {
    IndexRanges.Builder rows = new IndexRanges.Builder();
    Arrays.stream(numbers).forEach(row -> rows.add(row, row + 1));
    return rows.build();
  }

  /** Those from one of its rows to another, with both. */
  TableSlice between(long first, long last) {
    int from = Arrays.binarySearch(numbers, first);
    int to = Arrays.binarySearch(numbers, last) + 1;
    return new TableSlice(
        Arrays.copyOfRange(numbers, from, to),
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(labels, from, to));
  }

  @Override
  public void read(long index, double[] rowValues, String[] rowLabels) {
    int row = Arrays.binarySearch(numbers, index);
    System.arraycopy(values[row], 0, rowValues, 0, rowValues.length);
    System.arraycopy(labels[row], 0, rowLabels, 0, rowLabels.length);
  }
}
