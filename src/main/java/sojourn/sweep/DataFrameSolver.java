package sojourn.sweep;

import java.net.URI;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.files.ModelFiles;
import sojourn.model.notes.ProblemNotes;
import sojourn.parquet.ParquetTable;
import sojourn.table.ParameterColumns;

/** Adds a model's measures to a DataFrame. The constructor checks the columns, without a job. */
public final class DataFrameSolver {
  private static final Location WHERE = Location.of("the DataFrame");
  private static final String ERROR = "error";

  /** The most input directories in which a file's footer is checked for columns of durations. */
  private static final int MOST_FOOTERS = 16;

  private final Dataset<Row> rows;
  private final ParameterColumns columns;
  private final RowSolver.Request request;

  /** {@code parameters} are all those of the model. */
  public DataFrameSolver(
      Dataset<Row> rows,
      ModelFiles files,
      Map<String, String> settings,
      List<String> parameters,
      List<String> kept) {
    this.rows = rows;
    StructField[] fields = rows.schema().fields();
    List<String> header = List.of(rows.columns());
    // A CSV file that was read without a schema has its numbers as text.
    boolean untyped = Stream.of(fields).allMatch(field -> field.dataType() instanceof StringType);
    columns =
        ParameterColumns.of(
            parameters,
            header,
            at -> untyped || fields[at].dataType() instanceof NumericType || isInterval(fields[at]),
            WHERE);
    columns.places().values().forEach(at -> checkType(fields[at], WHERE));
    refuseStoredDurations(columns.places().values().stream().map(at -> fields[at]).toList());
    Set<String> taken = new HashSet<>();
    header.forEach(column -> taken.add(Names.fold(column)));
    for (String added : Stream.concat(kept.stream(), Stream.of(ERROR)).toList()) {
      if (!taken.add(Names.fold(added))) {
        throw WHERE.error(
            "the result would have two columns named %s, as Spark ignores case; rename or drop the column, or keep other measures"
                .formatted(Names.quote(added)));
      }
    }
    request = new RowSolver.Request(files, settings, List.copyOf(columns.places().keySet()), kept);
  }

  /** Refuses a column whose type cannot give a parameter. */
  public static void checkType(StructField field, Location where) {
    DataType type = field.dataType();
    if (!(type instanceof NumericType
        || type instanceof StringType
        || type.equals(DataTypes.BooleanType)
        || type.equals(DataTypes.NullType))) {
      throw where.error(
          "the column %s is a parameter, but has the type %s; give it as a number%s"
              .formatted(
                  Names.quote(field.name()),
                  type.simpleString(),
                  isInterval(field) ? " in the model's unit of time" : ""));
    }
  }

  private static boolean isInterval(StructField field) {
    return field.dataType().typeName().startsWith("interval");
  }

  /** Spark reads a duration of pandas or Polars as a bigint, so only the file shows its unit. */
  private void refuseStoredDurations(List<StructField> parameters) {
    List<String> suspects =
        parameters.stream()
            .filter(field -> field.dataType().equals(DataTypes.LongType))
            .map(StructField::name)
            .filter(this::isAsRead)
            .toList();
    if (suspects.isEmpty() || rows.isStreaming()) {
      return;
    }
    Configuration hadoop = rows.sparkSession().sessionState().newHadoopConf();
    Set<Path> folders = new HashSet<>();
    for (String name : rows.inputFiles()) {
      Path file = new Path(URI.create(name));
      if (folders.size() < MOST_FOOTERS && folders.add(file.getParent())) {
        new ParquetTable(name, file, hadoop)
            .durations()
            .forEach(
                (column, unit) -> {
                  if (suspects.contains(column)) {
                    throw WHERE.error(
                        "the column %s is a duration in %s, which Spark reads as a count of %s; divide it to give the model's unit of time"
                            .formatted(
                                Names.quote(column),
                                file.getName(),
                                Names.fold(unit.name())
                                    .replaceFirst("(milli|micro|nano)s", "$1seconds")));
                  }
                });
      }
    }
  }

  /** Whether a column comes straight from a source, and was not computed. */
  private boolean isAsRead(String column) {
    LogicalPlan plan = rows.queryExecution().analyzed();
    Attribute attribute = plan.outputSet().find(each -> each.name().equals(column)).get();
    return plan.find(node -> node instanceof LeafNode && node.outputSet().contains(attribute))
        .isDefined();
  }

  /** Warnings about input that is valid but probably a mistake, a sentence each. */
  public List<String> notes() {
    return Stream.concat(
            columns.notes().stream(), ProblemNotes.of(RowSolver.of(request).problem()).stream())
        .toList();
  }

  /** The rows with their measures and errors, to be solved when Spark needs them. */
  public Dataset<Row> solved() {
    RowSolver.of(request).checkChain();
    StructType schema = rows.schema();
    for (String measure : request.kept()) {
      schema = schema.add(measure, DataTypes.DoubleType);
    }
    int[] places = columns.places().values().stream().mapToInt(Integer::intValue).toArray();
    schema = schema.add(ERROR, DataTypes.StringType);
    return CarriedRows.map(rows, new Task(request, places), schema);
  }

  private record Task(RowSolver.Request request, int[] places)
      implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
      return new SolvedRows(rows, RowSolver.of(request), places);
    }
  }
}
