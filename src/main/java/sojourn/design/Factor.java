package sojourn.design;

import java.util.List;
import java.util.Map;

/**
 * An axis, a choice, a sample or a table. A design is the Cartesian product of its factors' rows.
 */
public interface Factor {
  /** The number of its rows. */
  long size();

  /** The parameters that it varies; {@code stride} consecutive points share each of its rows. */
  List<Dimension> dimensions(long stride);

  /** The names of the text columns that it adds. */
  default List<String> labels() {
    return List.of();
  }

  /** Whether it varies one parameter, which only rises or only falls from row to row. */
  default boolean isMonotonic() {
    return false;
  }

  /** Writes the values and labels of one row. Only a table's factor reads from {@code table}. */
  void row(long index, double[] values, String[] labels, TableRows table);

  /** Adds its entries to {@link Study#definition}, and so to the fingerprint. */
  void describe(Map<String, String> definition);
}
