package sojourn.sql;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands Spark the arrays that a reader fills, a batch at a time and without a copy. */
abstract class Batches implements PartitionReader<ColumnarBatch> {
  /** The most rows in a batch. */
  static final int ROWS = 4096;

  /** The arrays by column. A NULL is NaN, and {@code point} is exact as a double. */
  final Map<String, double[]> numbers = new HashMap<>();

  final Map<String, @Nullable String[]> texts = new HashMap<>();

  private final PushedQuery query;
  private final @Nullable DoublePredicate sieve;
  private final int[] kept = new int[ROWS];
  private @Nullable ColumnarBatch batch;

  Batches(PushedQuery query) {
    this.query = query;
    sieve = query.top() == null ? null : query.top().newSieve();
  }

  /** Fills the arrays, and gives the number of rows, which may be 0; or −1 at the end. */
  abstract int fill();

  /** Moves the rows that pass a test to the front of every array, and gives their number. */
  final int retain(int rows, IntPredicate test) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (test.test(row)) {
        kept[count++] = row;
      }
    }
    for (double[] column : numbers.values()) {
      for (int i = 0; count < rows && i < count; i++) {
        column[i] = column[kept[i]];
      }
    }
    for (@Nullable String[] column : texts.values()) {
      for (int i = 0; count < rows && i < count; i++) {
        column[i] = column[kept[i]];
      }
    }
    return count;
  }

  @Override
  public final boolean next() {
    int rows = 0;
    while (rows == 0) {
      TaskContext task = TaskContext.get();
      if (task != null && task.isInterrupted()) {
        throw new TaskKilledException();
      }
      rows = fill();
      double[] keys = query.top() == null ? null : numbers.get(query.top().column());
      if (rows > 0 && sieve != null && keys != null) {
        DoublePredicate test = sieve;
        rows = retain(rows, row -> test.test(keys[row]));
      }
    }
    if (rows > 0) {
      get().setNumRows(rows);
    }
    return rows > 0;
  }

  @Override
  public final ColumnarBatch get() {
    if (batch == null) {
      batch =
          new ColumnarBatch(
              Arrays.stream(query.columns().fields())
                  .map(
                      field ->
                          new ArrayVector(
                              field.dataType(), numbers.get(field.name()), texts.get(field.name())))
                  .toArray(ColumnVector[]::new));
    }
    return batch;
  }
}
