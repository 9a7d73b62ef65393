package sojourn.sql;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import sojourn.solver.Batch;
import sojourn.solver.Solver;
import sojourn.sweep.RowSolver;

/**
 * A model's function for one type of argument. Each task has a copy of its own, which borrows the
 * solvers that its executor has compiled. Equal calls equal one another, so Spark solves a row once
 * however many of its measures a query takes.
 */
public final class ModelCall implements ScalarFunction<InternalRow> {
  private static final long serialVersionUID = 1;

  private final String name;
  private final RowSolver.Request request;

  /** Null if the function has no argument. */
  private final @Nullable StructType argument;

  private final DataType[] types;

  /** What one task uses. Its solver goes back to the executor's when the task ends. */
  private record Lease(RowSolver rows, Solver solver, Batch batch) {}

  private transient @Nullable Lease lease;

  ModelCall(String name, RowSolver.Request request, @Nullable StructType argument) {
    this.name = name;
    this.request = request;
    this.argument = argument;
    types =
        Stream.ofNullable(argument)
            .flatMap(each -> Arrays.stream(each.fields()))
            .map(StructField::dataType)
            .toArray(DataType[]::new);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public DataType[] inputTypes() {
    return Stream.ofNullable(argument).toArray(DataType[]::new);
  }

  @Override
  public DataType resultType() {
    StructType result = new StructType();
    for (String measure : request.kept()) {
      result = result.add(measure, DataTypes.DoubleType);
    }
    return result.add("error", DataTypes.StringType);
  }

  @Override
  public boolean isResultNullable() {
    return false;
  }

  @Override
  public InternalRow produceResult(InternalRow arguments) {
    return invoke(
        argument == null
            ? arguments
            : arguments.isNullAt(0) ? null : arguments.getStruct(0, types.length));
  }

  /** Spark's generated code calls a method of this name directly. */
  public synchronized InternalRow invoke(@Nullable InternalRow parameters) {
    Lease own = lease == null ? borrow() : lease;
    // A solver that throws may be left half-changed, so it is then not kept.
    lease = null;
    Batch batch = own.batch;
    @Nullable Object[] cells = new Object[request.kept().size() + 1];
    String error = parameters == null ? "the struct of parameters is NULL" : null;
    for (int i = 0; parameters != null && i < types.length && error == null; i++) {
      error = own.rows.put(batch, 0, i, cell(parameters, i));
    }
    if (error == null) {
      own.solver.solve(batch, 1);
      for (int m = 0; m < cells.length - 1; m++) {
        double value = batch.measures()[m][0];
        cells[m] = Double.isNaN(value) ? null : value;
      }
      error = batch.errors()[0];
    }
    cells[cells.length - 1] = error == null ? null : UTF8String.fromString(error);
    lease = own;
    return new GenericInternalRow(cells);
  }

  private Lease borrow() {
    RowSolver rows = RowSolver.of(request);
    TaskContext task = TaskContext.get();
    if (task != null) {
      TaskCompletionListener ending = any -> giveBack();
      task.addTaskCompletionListener(ending);
    }
    return new Lease(rows, rows.borrow(), Batch.of(rows.problem(), 1));
  }

  private synchronized void giveBack() {
    if (lease != null) {
      lease.rows.giveBack(lease.solver);
      lease = null;
    }
  }

  private @Nullable Object cell(InternalRow row, int field) {
    Object cell = row.isNullAt(field) ? null : row.get(field, types[field]);
    return cell instanceof Decimal decimal
        ? decimal.toJavaBigDecimal()
        : cell instanceof UTF8String text ? text.toString() : cell;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelCall call
        && request.equals(call.request)
        && Objects.equals(argument, call.argument);
  }

  @Override
  public int hashCode() {
    return request.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
