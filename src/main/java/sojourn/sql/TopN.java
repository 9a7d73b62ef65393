package sojourn.sql;

import java.io.Serializable;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoublePredicate;

/**
 * An {@code order by … limit}, by its first column. Spark copies every row that it sorts, which
 * costs more than solving it, so a reader drops the rows that come after the limit among its own.
 */
record TopN(String column, boolean descending, boolean nullsFirst, int limit)
    implements Serializable {
  static final int MOST = 100_000;

  /** A test for the values of one partition in turn: whether each may still be among the first. */
  DoublePredicate newSieve() {
    PriorityQueue<Double> first = new PriorityQueue<>(Comparator.reverseOrder());
    double[] last = {Double.POSITIVE_INFINITY};
    double ofNull = nullsFirst ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return value -> {
      double key = Double.isNaN(value) ? ofNull : descending ? -value : value;
      if (key > last[0]) {
        return false;
      }
      first.add(key);
      if (first.size() > limit) {
        first.remove();
      }
      last[0] = first.size() == limit && limit > 0 ? first.element() : last[0];
      return true;
    };
  }
}
