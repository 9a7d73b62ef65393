package sojourn.sql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import sojourn.results.ColumnReader;
import sojourn.results.Manifest;
import sojourn.results.StoredStudy;

/**
 * Reads a stored study as the analyses do: only its own whole parts, with every checksum verified.
 * Parts are ruled out by {@code point}, and row groups by statistics that a checksum covers.
 */
final class StoredScan extends ColumnarScan {
  /** Small parts are read together, up to about this many points. */
  private static final long POINTS_IN_A_TASK = 1 << 20;

  private final StoredStudy study;
  private final List<Points> tasks = new ArrayList<>();

  private record Points(long from, long to) implements InputPartition {}

  StoredScan(StoredStudy study, PushedQuery query) {
    super(query);
    this.study = study;
    Manifest manifest = study.manifest();
    IndexRanges wanted = PointSelection.points(manifest.points(), query.condition());
    for (int part = 0; part < manifest.parts(); part++) {
      long from = part * manifest.pointsPerPart();
      long to = from + manifest.pointsIn(part);
      Points last = tasks.isEmpty() ? null : tasks.get(tasks.size() - 1);
      if (wanted.below(to) == wanted.below(from)) {
        continue;
      }
      if (last != null && last.to == from && to - last.from <= POINTS_IN_A_TASK) {
        tasks.set(tasks.size() - 1, new Points(last.from, to));
      } else {
        tasks.add(new Points(from, to));
      }
    }
  }

  @Override
  public Statistics estimateStatistics() {
    return query.statistics(tasks.stream().mapToLong(each -> each.to - each.from).sum());
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return tasks.toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Opener(study, query);
  }

  private record Opener(StoredStudy study, PushedQuery query) implements Readers {
    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition points) {
      try {
        return new StoredBatches(study.open(), query, (Points) points);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class StoredBatches extends Batches {
    private final ColumnReader reader;
    private final Condition condition;
    private final long end;
    private long next;
    private long endOfGroup;

    StoredBatches(ColumnReader reader, PushedQuery query, Points points) {
      super(query);
      this.reader = reader;
      condition = query.condition();
      next = points.from;
      endOfGroup = next;
      end = points.to;
      for (StructField field : query.columns().fields()) {
        if (field.dataType().equals(DataTypes.StringType)) {
          texts.put(field.name(), new String[ROWS]);
        } else {
          numbers.put(field.name(), new double[ROWS]);
        }
      }
    }

    @Override
    int fill() {
      if (next == end) {
        return -1;
      }
      if (next == endOfGroup) {
        endOfGroup = reader.endOfGroup(next);
        if (!condition.mayHold(this::extentInGroup)) {
          next = endOfGroup;
          return 0;
        }
      }
      int rows = (int) Math.min(ROWS, endOfGroup - next);
      numbers.forEach(
          (name, values) -> {
            if (name.equals("point")) {
              Arrays.setAll(values, row -> (double) (next + row));
            } else {
              reader.read(name, next, rows, values);
            }
          });
      texts.forEach((name, values) -> reader.read(name, next, rows, values));
      next += rows;
      return rows;
    }

    private @Nullable Extent extentInGroup(String column) {
      if (column.equals("point")) {
        return Extent.between((double) next, (double) (endOfGroup - 1));
      }
      ColumnReader.Bounds bounds =
          numbers.containsKey(column)
              ? reader.bounds(column, next, (int) (endOfGroup - next))
              : null;
      return bounds == null
          ? null
          : new Extent(bounds.least(), bounds.greatest(), bounds.nulls() > 0, null);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
