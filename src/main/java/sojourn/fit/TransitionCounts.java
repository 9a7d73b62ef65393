package sojourn.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The observed count of a move between two states, and the count that the fitted model expects.
 *
 * @param stay the range of sojourn time in {@code from}, such as "120 to 450"; empty for any time
 */
public record TransitionCounts(
    String from, String to, String stay, double observed, double expected) {
  /** Adds up the counts of each move, for each range of sojourn time. */
  static List<TransitionCounts> summed(List<TransitionCounts> rows) {
    Map<List<String>, TransitionCounts> sums = new LinkedHashMap<>();
    for (TransitionCounts row : rows) {
      String stay = row.stay;
      List<String> key = List.of(row.from, row.to, stay);
      TransitionCounts sum =
          sums.getOrDefault(key, new TransitionCounts(row.from, row.to, stay, 0, 0));
      sums.put(
          key,
          new TransitionCounts(
              row.from, row.to, stay, sum.observed + row.observed, sum.expected + row.expected));
    }
    return List.copyOf(sums.values());
  }
}
