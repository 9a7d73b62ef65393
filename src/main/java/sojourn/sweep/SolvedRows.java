package sojourn.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import sojourn.solver.Batch;

/**
 * The rows of one partition, each followed by its measures and its error. They are solved in
 * batches, as they are asked for. Text comes and goes as bytes: see {@link CarriedRows}.
 */
final class SolvedRows implements Iterator<Row> {
  /** The first batch is small, so that {@code show()} on a slow model returns quickly. */
  private static final int FIRST_BATCH = 4;

  private static final int LARGEST_BATCH = 2048;

  /** A batch that took less than this is followed by one of twice the size. */
  private static final long QUICK_NANOS = 200_000_000;

  private final Iterator<Row> input;
  private final RowSolver solver;
  private final int[] places;
  private final Batch batch;
  private final Row[] rows = new Row[LARGEST_BATCH];

  /** Why each row was kept out of the batch, or null if it is in it. */
  private final @Nullable String[] refusals = new String[LARGEST_BATCH];

  private int size = FIRST_BATCH;
  private int filled;
  private int nextRow;
  private int nextPoint;

  /** {@code places} has the column of each parameter that the solver is given. */
  SolvedRows(Iterator<Row> input, RowSolver solver, int[] places) {
    this.input = input;
    this.solver = solver;
    this.places = places;
    batch = Batch.of(solver.problem(), LARGEST_BATCH);
  }

  @Override
  public boolean hasNext() {
    return nextRow < filled || input.hasNext();
  }

  @Override
  public Row next() {
    if (nextRow == filled) {
      solveBatch();
    }
    Row row = rows[nextRow];
    String refusal = refusals[nextRow++];
    int own = row.length();
    double[][] measures = batch.measures();
    @Nullable Object[] cells = new Object[own + measures.length + 1];
    for (int i = 0; i < own; i++) {
      cells[i] = row.get(i);
    }
    if (refusal == null) {
      for (int m = 0; m < measures.length; m++) {
        double value = measures[m][nextPoint];
        cells[own + m] = Double.isNaN(value) ? null : value;
      }
      refusal = batch.errors()[nextPoint++];
    }
    cells[cells.length - 1] = refusal == null ? null : refusal.getBytes(UTF_8);
    return RowFactory.create(cells);
  }

  private void solveBatch() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new TaskKilledException();
    }
    int points = 0;
    filled = 0;
    do {
      rows[filled] = input.next();
      refusals[filled] = read(rows[filled], points);
      points += refusals[filled++] == null ? 1 : 0;
    } while (filled < size && input.hasNext());
    long start = System.nanoTime();
    solver.solve(batch, points);
    if (points > 0 && System.nanoTime() - start < QUICK_NANOS) {
      size = Math.min(LARGEST_BATCH, 2 * size);
    }
    nextRow = 0;
    nextPoint = 0;
  }

  /** Puts a row's parameters into the batch, or says why it cannot. */
  private @Nullable String read(Row row, int point) {
    for (int i = 0; i < places.length; i++) {
      Object carried = row.get(places[i]);
      Object cell = carried instanceof byte[] text ? new String(text, UTF_8) : carried;
      String refusal = solver.put(batch, point, i, cell);
      if (refusal != null) {
        return refusal;
      }
    }
    return null;
  }
}
