package sojourn.sql;

import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.NullOrdering;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownTopN;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * A grid file or a stored study as a table. It equals no other, so Spark never answers a query from
 * rows that it cached before a file was edited.
 */
final class StudyTable implements SupportsRead {
  private final String name;
  private final StructType schema;
  private final Function<PushedQuery, Scan> scans;

  StudyTable(String name, StructType schema, Function<PushedQuery, Scan> scans) {
    this.name = name;
    this.schema = schema;
    this.scans = scans;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 requires it, and Spark 4 takes the columns from it.
  public StructType schema() {
    return schema;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new PushDown();
  }

  /** Takes what Spark tells of a query. Spark still applies every condition and order itself. */
  private final class PushDown
      implements SupportsPushDownRequiredColumns, SupportsPushDownFilters, SupportsPushDownTopN {
    private StructType columns = schema;
    private Filter[] filters = new Filter[0];
    private @Nullable TopN top;

    @Override
    public void pruneColumns(StructType required) {
      columns = required;
    }

    @Override
    public Filter[] pushFilters(Filter[] all) {
      filters = all.clone();
      return all;
    }

    @Override
    public Filter[] pushedFilters() {
      return filters.clone();
    }

    @Override
    public boolean pushTopN(SortOrder[] orders, int limit) {
      if (filters.length > 0
          || limit > TopN.MOST
          || orders.length == 0
          || !(orders[0].expression() instanceof NamedReference reference)
          || schema.apply(reference.fieldNames()[0]).dataType().equals(DataTypes.StringType)) {
        return false;
      }
      top =
          new TopN(
              reference.fieldNames()[0],
              orders[0].direction() == SortDirection.DESCENDING,
              orders[0].nullOrdering() == NullOrdering.NULLS_FIRST,
              limit);
      return true;
    }

    @Override
    public Scan build() {
      return scans.apply(new PushedQuery(name, columns, Condition.of(filters), top));
    }
  }
}
