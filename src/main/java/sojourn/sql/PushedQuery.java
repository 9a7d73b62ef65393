package sojourn.sql;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What a query needs of a table.
 *
 * @param condition rows that cannot meet it may be left out
 * @param top if given, so may rows that cannot be among the first
 */
record PushedQuery(String table, StructType columns, Condition condition, @Nullable TopN top)
    implements Serializable {
  List<String> names() {
    return List.of(columns.fieldNames());
  }

  Statistics statistics(long rows) {
    return new Size(
        OptionalLong.of(rows),
        OptionalLong.of((long) ((double) rows * (8 + columns.defaultSize()))));
  }

  private record Size(OptionalLong numRows, OptionalLong sizeInBytes) implements Statistics {}
}
