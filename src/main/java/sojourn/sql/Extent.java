package sojourn.sql;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a column over some rows: the range of its numbers, or its one text.
 *
 * @param nulls whether any is NULL; if all are, {@code low} is above {@code high}
 */
record Extent(double low, double high, boolean nulls, @Nullable String text) {
  /** The numbers between two ends, in either order. */
  static Extent between(double one, double other) {
    return new Extent(Math.min(one, other), Math.max(one, other), false, null);
  }

  static Extent of(String text) {
    return new Extent(0, 0, false, text);
  }
}
