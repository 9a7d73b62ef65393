package sojourn.sql;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;

/** What the scans of a grid file and of a stored study share. */
abstract class ColumnarScan implements Batch, SupportsReportStatistics {
  final PushedQuery query;

  ColumnarScan(PushedQuery query) {
    this.query = query;
  }

  @Override
  public final StructType readSchema() {
    return query.columns();
  }

  @Override
  public final String description() {
    return query.table();
  }

  @Override
  public final Batch toBatch() {
    return this;
  }

  /** Opens the partitions of such a scan on the executors. */
  interface Readers extends PartitionReaderFactory {
    @Override
    default boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    default PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("its rows are read in columnar batches");
    }
  }
}
