package sojourn.fit.records;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Numbers;

/**
 * The rows that cannot be read. They are refused together, so that one round of edits mends all.
 */
final class BadRows {
  private static final int MOST_NAMED = 10;

  private record Fault(int line, String message) {}

  private final List<Fault> named = new ArrayList<>();
  private final Set<String> cells = new HashSet<>();
  private long count;

  /** The error must name the row's place. */
  void add(int line, Supplier<InputException> error) {
    count++;
    if (named.size() < MOST_NAMED) {
      named.add(new Fault(line, String.valueOf(error.get().getMessage())));
    }
  }

  /** Counts a row, but names only the first with this cell, since one change mends them all. */
  void addOnce(String cell, int line, Supplier<InputException> error) {
    if (named.size() < MOST_NAMED && cells.add(cell)) {
      add(line, error);
    } else {
      count++;
    }
  }

  /** Throws if there are any. A cause that several rows share is worded once. */
  void refuse(Location file) {
    if (count == 0) {
      return;
    }
    if (count == 1) {
      throw new InputException(named.get(0).message());
    }
    Map<String, List<Fault>> byCause = new LinkedHashMap<>();
    for (Fault fault : named) {
      String cause =
          fault.message().substring(fault.message().indexOf(": ", file.file().length()) + 1);
      byCause.computeIfAbsent(cause, key -> new ArrayList<>()).add(fault);
    }
    StringBuilder text = new StringBuilder();
    for (List<Fault> alike : byCause.values()) {
      String first = alike.get(0).message();
      text.append(first).append(first.endsWith("?") || first.endsWith(".") ? " " : ". ");
      if (alike.size() > 1) {
        text.append(
            "The same holds for %s%s %s. "
                .formatted(
                    file.isInSheet() ? "row" : "line",
                    alike.size() > 2 ? "s" : "",
                    String.join(
                        ", ",
                        alike.stream()
                            .skip(1)
                            .map(each -> Integer.toString(each.line()))
                            .toList())));
      }
    }
    throw new InputException(text + "In all, " + Numbers.count(count) + " rows cannot be read");
  }
}
