package sojourn.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;

/**
 * A separate fit for each group of records.
 *
 * @param by the columns that name the groups; none if all records are one group
 * @param results by the group's value in each of those columns
 */
public record GroupFits(List<String> by, Map<List<String>, Fitter.Result> results) {
  /** The columns of the table of estimates, after those that name the group. */
  public static final List<String> COLUMNS =
      List.of("parameter", "estimate", "low", "high", "standard_error", "log_likelihood");

  private static final int MOST_NOTES = 12;

  /** Refuses a grouping column that has the name of another column of the result. */
  public static void checkColumns(List<String> by, List<String> parameters) {
    for (String column : by) {
      if (Stream.concat(COLUMNS.stream(), parameters.stream()).anyMatch(column::equalsIgnoreCase)) {
        throw Location.of("--by")
            .error(
                Names.quote(column)
                    + " also names a parameter or a column of the result; rename it in the records");
      }
    }
  }

  /** Fits the groups in parallel. If several are refused, the first one's error is thrown. */
  public static GroupFits of(Fitter fitter, Map<List<String>, Histories> groups, List<String> by) {
    Iterator<Supplier<Fitter.Result>> outcomes =
        List.copyOf(groups.values()).parallelStream()
            .map(each -> attempt(fitter, each))
            .toList()
            .iterator();
    Map<List<String>, Fitter.Result> results = new LinkedHashMap<>();
    groups.keySet().forEach(label -> results.put(label, outcomes.next().get()));
    return new GroupFits(by, results);
  }

  private static Supplier<Fitter.Result> attempt(Fitter fitter, Histories histories) {
    try {
      Fitter.Result result = fitter.fit(histories);
      return () -> result;
    } catch (InputException refusal) {
      return () -> {
        throw refusal;
      };
    }
  }

  /** The counts of all groups. Each has its own ranges of sojourn time, so a sum has no ranges. */
  public List<TransitionCounts> agreement() {
    return TransitionCounts.summed(
        results.values().stream().flatMap(result -> result.agreement().stream()).toList(),
        results.size() == 1);
  }

  /** Each note once, with the groups that it concerns. The most widely shared notes come first. */
  public List<String> notes() {
    if (by.isEmpty()) {
      return results.values().iterator().next().notes();
    }
    Map<String, List<String>> labels = new LinkedHashMap<>();
    results.forEach(
        (label, result) ->
            result
                .notes()
                .forEach(
                    note ->
                        labels
                            .computeIfAbsent(note, key -> new ArrayList<>())
                            .add(String.join(", ", label))));
    List<String> notes = new ArrayList<>();
    labels.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .limit(MOST_NOTES)
        .forEach(
            entry ->
                notes.add(
                    String.join(", ", by) + " " + some(entry.getValue()) + ": " + entry.getKey()));
    if (labels.size() > MOST_NOTES) {
      notes.add(
          "Left out %s on groups; fit a group's records alone to see all of its notes."
              .formatted(Numbers.count(labels.size() - MOST_NOTES, "more note")));
    }
    return notes;
  }

  /** Lists groups in a message, as in "'North', 'South', 'East' and 3 more". */
  public static String some(List<String> labels) {
    return String.join(", ", labels.stream().limit(3).map(Names::quote).toList())
        + (labels.size() > 3 ? " and " + (labels.size() - 3) + " more" : "");
  }
}
