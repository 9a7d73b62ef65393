package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;

/**
 * A separate fit of each model to each group of records.
 *
 * @param by the columns that name the groups; none if all records are one group
 * @param results by the group's value in each of those columns, its fits with the best AIC first
 */
public record GroupFits(List<String> by, Map<List<String>, List<Fitter.Result>> results) {
  /** The columns of the table of estimates, after those that name the group and the model. */
  public static final List<String> COLUMNS =
      List.of("parameter", "estimate", "low", "high", "standard_error", "log_likelihood");

  /** The columns that a comparison of models adds, before and after those. */
  public static final String MODEL = "model";

  public static final String AIC = "aic";

  private static final int MOST_NOTES = 16;

  /** A model, and the records as it reads them. */
  public record Candidate(Fitter fitter, Map<List<String>, Histories> groups) {}

  /** Refuses a grouping column that has one of these names, or that of a column of the result. */
  public static void checkColumns(List<String> by, List<String> names) {
    for (String column : by) {
      if (Stream.concat(COLUMNS.stream(), names.stream()).anyMatch(column::equalsIgnoreCase)) {
        throw Location.of("--by")
            .error(
                Names.quote(column)
                    + " also names a parameter or a column of the result; rename it in the records");
      }
    }
  }

  /** Fits the groups in parallel. If several are refused, the first one's error is thrown. */
  public static GroupFits of(List<Candidate> candidates, List<String> by) {
    Fitter.Knowledge shared =
        candidates.size() == 1
            ? Fitter.Knowledge.NOTHING
            : Collections.max(candidates.stream().map(each -> each.fitter().needs()).toList());
    List<List<String>> labels = List.copyOf(candidates.get(0).groups().keySet());
    Iterator<Supplier<List<Fitter.Result>>> outcomes =
        labels.parallelStream()
            .map(label -> attempt(candidates, label, shared))
            .toList()
            .iterator();
    Map<List<String>, List<Fitter.Result>> results = new LinkedHashMap<>();
    labels.forEach(label -> results.put(label, outcomes.next().get()));
    return new GroupFits(by, results);
  }

  private static Supplier<List<Fitter.Result>> attempt(
      List<Candidate> candidates, List<String> label, Fitter.Knowledge shared) {
    try {
      List<Fitter.Result> ranked =
          candidates.stream()
              .map(each -> each.fitter().fit(requireNonNull(each.groups().get(label)), shared))
              .sorted(Comparator.comparingDouble(Fitter.Result::aic))
              .toList();
      return () -> ranked;
    } catch (InputException refusal) {
      return () -> {
        throw refusal;
      };
    }
  }

  /** Whether several models were fitted. */
  public boolean compares() {
    return results.values().iterator().next().size() > 1;
  }

  /** Each note once, with the groups that it concerns. The most widely shared notes come first. */
  public List<String> notes() {
    if (by.isEmpty()) {
      return notes(results.values().iterator().next());
    }
    Map<String, List<String>> labels = new LinkedHashMap<>();
    results.forEach(
        (label, fits) ->
            notes(fits)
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

  /** The notes of one group's fits. One that not every model has says which model it is about. */
  private static List<String> notes(List<Fitter.Result> fits) {
    Set<String> notes = new LinkedHashSet<>();
    for (Fitter.Result fit : fits) {
      for (String note : fit.notes()) {
        boolean common = fits.stream().allMatch(other -> other.notes().contains(note));
        notes.add(common ? note : "With " + fit.model() + ": " + note);
      }
    }
    long counts =
        fits.stream()
            .filter(fit -> !fit.lives().isEmpty())
            .mapToDouble(
                fit -> fit.lives().stream().mapToDouble(life -> Span.moves(life.spans())).sum())
            .distinct()
            .count();
    if (counts > 1) {
      notes.add(
          "These models were fitted to different moves of the records, as when only one has a time to repair, so their AICs cannot be compared.");
    } else if (fits.size() > 1 && fits.get(1).aic() - fits.get(0).aic() < 2) {
      notes.add(
          "The AICs of %s and %s differ by less than 2, so these records hardly tell them apart."
              .formatted(fits.get(0).model(), fits.get(1).model()));
    }
    return List.copyOf(notes);
  }

  /** Lists groups in a message, as in "'North', 'South', 'East' and 3 more". */
  public static String some(List<String> labels) {
    return String.join(", ", labels.stream().limit(3).map(Names::quote).toList())
        + (labels.size() > 3 ? " and " + (labels.size() - 3) + " more" : "");
  }
}
