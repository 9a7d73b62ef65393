package sojourn.fit.records;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private long count;

  /** The error must name the row's place. */
  void add(int line, Supplier<InputException> error) {
    count++;
    if (named.size() < MOST_NAMED) {
      named.add(new Fault(line, String.valueOf(error.get().getMessage())));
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
    List<String> sentences = new ArrayList<>();
    for (List<Fault> alike : byCause.values()) {
      sentences.add(alike.get(0).message());
      if (alike.size() > 1) {
        sentences.add(
            "The same holds for %s%s %s"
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
    sentences.add("In all, " + Numbers.count(count) + " rows cannot be read");
    throw new InputException(joined(sentences));
  }

  /** One message of several sentences, of which some may end in a question mark or an ellipsis. */
  static String joined(List<String> sentences) {
    return sentences.stream()
        .reduce(
            (text, next) -> text + (text.endsWith("?") || text.endsWith(".") ? " " : ". ") + next)
        .orElse("");
  }
}
