package sojourn.sql;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;

/**
 * A set of whole numbers, as ascending ranges. The rank of a member is the number of members below
 * it.
 *
 * @param starts the first number of each range
 * @param ranks the rank of each of those; then the size of the set
 */
record IndexRanges(long[] starts, long[] ranks) implements Serializable {
  /** Takes ranges in ascending order, and joins those that touch. */
  static final class Builder {
    private final LongStream.Builder starts = LongStream.builder();
    private final LongStream.Builder ranks = LongStream.builder();
    private long end = -1;
    private long size;

    void add(long from, long to) {
      if (from < to) {
        if (from != end) {
          starts.add(from);
          ranks.add(size);
        }
        size += to - from;
        end = to;
      }
    }

    IndexRanges build() {
      return new IndexRanges(starts.build().toArray(), ranks.add(size).build().toArray());
    }
  }

  static IndexRanges upTo(long size) {
    Builder all = new Builder();
    all.add(0, size);
    return all.build();
  }

  /** The numbers below {@code size} that a condition does not rule out, by bisection. */
  static IndexRanges where(long size, LongBinaryOperator verdictFromFirstToLast) {
    Builder found = new Builder();
    bisect(0, size, verdictFromFirstToLast, found);
    return found.build();
  }

  private static void bisect(long from, long to, LongBinaryOperator verdicts, Builder found) {
    long verdict = verdicts.applyAsLong(from, to - 1);
    if ((verdict & Condition.MAY_HOLD) == 0) {
      return;
    }
    if ((verdict & Condition.MIXED) == 0 || to - from == 1) {
      found.add(from, to);
    } else {
      bisect(from, (from + to) / 2, verdicts, found);
      bisect((from + to) / 2, to, verdicts, found);
    }
  }

  long size() {
    return ranks[starts.length];
  }

  private static int floor(long[] sorted, int length, long key) {
    int found = Arrays.binarySearch(sorted, 0, length, key);
    return found >= 0 ? found : -found - 2;
  }

  /** The member with a rank. */
  long at(long rank) {
    int range = floor(ranks, starts.length, rank);
    return starts[range] + rank - ranks[range];
  }

  /** How many consecutive numbers are members, from the one with this rank on. */
  long runFrom(long rank) {
    return ranks[floor(ranks, starts.length, rank) + 1] - rank;
  }

  /** How many members are below a number. */
  long below(long number) {
    int range = floor(starts, starts.length, number);
    return range < 0 ? 0 : Math.min(ranks[range + 1], ranks[range] + number - starts[range]);
  }
}
