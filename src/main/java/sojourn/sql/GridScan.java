package sojourn.sql;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import sojourn.design.Design;
import sojourn.design.StandardErrors;
import sojourn.design.Study;
import sojourn.design.StudyFiles;
import sojourn.sweep.Chunking;
import sojourn.table.Table;
import sojourn.table.source.RowSource;

/** Plans the points and measures of a grid file that a query needs, in parts as a sweep would. */
final class GridScan extends ColumnarScan {
  /** The points of a part in which nothing is solved. */
  private static final long UNSOLVED_POINTS = 1 << 24;

  private static final int MOST_UNSOLVED_PARTS = 100_000;

  /** The chosen points whose ranks are from {@code from} up to {@code to}. */
  record Part(long from, long to, TableSlice table) implements InputPartition {}

  /**
   * All that an executor needs, without any file.
   *
   * @param fingerprint that of the study with only the measures in {@code solved}
   */
  record Plan(
      StudyFiles files,
      List<String> solved,
      String fingerprint,
      PointSelection selection,
      PushedQuery query)
      implements Readers {
    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition part) {
      return new SolvedBatches(this, (Part) part);
    }
  }

  private final Plan plan;
  private final Part[] parts;

  GridScan(Study whole, Function<String, RowSource> tables, PushedQuery query) {
    super(query);
    List<String> solved = solved(whole, query.names());
    Study study = whole.keeping(solved);
    Design design = study.design();
    IndexRanges points = PointSelection.points(design.points(), query.condition());
    Table table = study.files().table();
    long pointsEach = table == null ? 1 : design.points() / table.size();
    TableSlice rows =
        table == null
            ? TableSlice.EMPTY
            : TableSlice.read(
                table, tables.apply(table.file()), query.condition(), points, pointsEach);
    PointSelection selection =
        PointSelection.of(design, query.condition(), points, table == null ? null : rows.rows());
    plan = new Plan(study.files(), solved, study.fingerprint(), selection, query);
    long count = selection.size();
    long size =
        solved.isEmpty() || count == 0
            ? Math.max(UNSOLVED_POINTS, count / MOST_UNSOLVED_PARTS)
            : Chunking.of(study, tables, count).pointsPerPart();
    parts = new Part[(int) ((count + size - 1) / size)];
    for (int i = 0; i < parts.length; i++) {
      long from = i * size;
      long to = Math.min(count, from + size);
      TableSlice own =
          table == null
              ? rows
              : rows.between(
                  selection.runFrom(from).first() / pointsEach,
                  selection.runFrom(to - 1).first() / pointsEach);
      parts[i] = new Part(from, to, own);
    }
  }

  /** The measures that some columns need. By itself, {@code error} is about them all. */
  private static List<String> solved(Study study, List<String> columns) {
    boolean simulated = study.design().simulation().isPresent();
    List<String> kept = study.problem().kept();
    List<String> used =
        kept.stream()
            .filter(
                name ->
                    columns.contains(name)
                        || (simulated && columns.contains(StandardErrors.column(name))))
            .toList();
    return used.isEmpty() && columns.contains("error") ? kept : used;
  }

  @Override
  public Statistics estimateStatistics() {
    return query.statistics(plan.selection().size());
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return parts.clone();
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return plan;
  }
}
