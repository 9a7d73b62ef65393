package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Names;
import sojourn.table.ColumnScan;

/** Suggests a layout and columns from the words of a header. It never chooses them. */
final class ColumnAdvice {
  /**
   * A layout that its headers give away.
   *
   * @param row what each of its rows is
   * @param signs for each role that it needs, whether a header suggests it
   */
  private record Sign(Kind layout, String row, List<Map.Entry<Role, Predicate<String>>> signs) {}

  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              Kind.INSPECTIONS,
              "a pair of readings with the gap between them",
              List.of(
                  Map.entry(Role.PREVIOUS, Role.PREVIOUS::suits),
                  Map.entry(Role.STATE, hasWord("after", "next", "current").or(Role.STATE::suits)),
                  Map.entry(Role.TIME, hasWord("gap", "interval").or(Role.TIME::suits)))),
          new Sign(
              Kind.LIFETIMES,
              "a failure between two ages",
              List.of(
                  Map.entry(Role.AFTER, Role.AFTER::suits),
                  Map.entry(Role.TIME, hasWord("first", "upper", "right")))),
          new Sign(
              Kind.TOTALS,
              "a time in service with the number of failures in it",
              List.of(
                  Map.entry(Role.COUNT, hasWord("failures", "faults", "breakdowns")),
                  Map.entry(Role.TIME, Role.TIME::suits))),
          new Sign(
              Kind.OUTAGES,
              "a stop with its start and end",
              List.of(
                  Map.entry(Role.END, Role.END::suits), Map.entry(Role.TIME, Role.TIME::suits))));

  private ColumnAdvice() {}

  private static Predicate<String> hasWord(String... words) {
    return header -> Names.words(header).stream().anyMatch(List.of(words)::contains);
  }

  /** The error for a header that lacks a column which its layout needs. */
  static String whyIncomplete(RecordColumns columns) {
    List<String> missing =
        Role.required(columns.layout()).stream()
            .filter(role -> !columns.has(role))
            .map(role -> Names.quote(role.word()))
            .toList();
    return "the records have no column %s; the header has %s. %s"
        .formatted(
            String.join(" or ", missing),
            Names.quote(String.join(", ", RecordColumns.filled(columns.header()))),
            layout(columns)
                .map(advice -> advice + ". Otherwise, name the columns with --columns NAME=HEADER")
                .orElseGet(() -> "Name the columns, as in " + sameLayout(columns)));
  }

  private static String sameLayout(RecordColumns columns) {
    Map<Role, String> named = new EnumMap<>(columns.requests().roles());
    List<Integer> taken = new ArrayList<>();
    List<Role> required = Role.required(columns.layout());
    for (Role role : Role.values()) {
      if (columns.has(role)
          || !(required.contains(role) || role == Role.UNIT || role == Role.STATE)) {
        continue;
      }
      List<Integer> likely = columns.likely(role, taken);
      if (!likely.isEmpty()) {
        taken.add(likely.get(0));
        named.put(role, columns.name(likely.get(0)));
      } else if (required.contains(role)) {
        named.put(role, "HEADER");
      }
    }
    return option(columns.layout(), named);
  }

  /** A sentence that names the layout which the header suggests, with its columns. */
  static Optional<String> layout(RecordColumns columns) {
    for (Sign sign : SIGNS) {
      Map<Role, Integer> found = new EnumMap<>(Role.class);
      for (Map.Entry<Role, Predicate<String>> each : sign.signs()) {
        first(columns, each.getValue(), found.values())
            .ifPresent(at -> found.put(each.getKey(), at));
      }
      if (found.size() == sign.signs().size()) {
        for (Role role : List.of(Role.UNIT, Role.STATE)) {
          first(columns, role::suits, found.values()).ifPresent(at -> found.putIfAbsent(role, at));
        }
        Map<Role, String> named = new EnumMap<>(Role.class);
        found.forEach((role, at) -> named.put(role, columns.name(at)));
        return Optional.of(
            "If each row is %s, use %s %s"
                .formatted(sign.row(), option(sign.layout()), option(sign.layout(), named)));
      }
    }
    return Optional.empty();
  }

  private static Optional<Integer> first(
      RecordColumns columns, Predicate<String> suits, Collection<Integer> taken) {
    return IntStream.range(0, columns.header().size())
        .filter(at -> !taken.contains(at) && suits.test(columns.header().get(at)))
        .boxed()
        .findFirst();
  }

  /** Notes what is assumed for want of an optional column, and any column that may be it. */
  static void noteAbsent(RecordColumns columns, ColumnScan scan) {
    Kind layout = columns.layout();
    for (Role role : Role.of(layout)) {
      List<Integer> likely = columns.likely(role);
      String assumed =
          switch (role) {
            case END -> "each stop ends at once";
            case ENTRY -> "each unit counts as watched from age 0";
            case AFTER -> "each age at failure counts as exact";
            case PREVIOUS -> "a row is one reading";
            case COUNT -> "each unit counts once";
            case UNIT, TIME, STATE -> "";
          };
      if (!assumed.isEmpty() && !likely.isEmpty()) {
        scan.note(
            columns.where(),
            "there is no column '%s', so %s. If %s is that column, add %s"
                .formatted(
                    role.word(),
                    assumed,
                    columns.quoted(likely.get(0)),
                    option(columns, role, likely.get(0))));
      }
    }
    if (layout != Kind.TOTALS && columns.isUnsettled(Role.STATE)) {
      scan.note(
          columns.where(),
          "there is no column 'state', so every row%s is a failure. If some are not, name their column with --columns state=HEADER"
              .formatted(columns.has(Role.AFTER) ? " with a time" : ""));
    }
    if (layout == Kind.OUTAGES && columns.isUnsettled(Role.UNIT)) {
      scan.note(
          columns.where(),
          "there is no column 'unit', so all stops%s count as one unit's. If there are several units, name their column with --columns unit=HEADER"
              .formatted(columns.groups().isEmpty() ? "" : " of a group"));
    }
    if (columns.has(Role.PREVIOUS)) {
      scan.note(
          columns.where(),
          "each row is a pair of readings: %s, and then %s after the gap %s. If it is one reading, add --columns previous="
              .formatted(
                  columns.quoted(columns.at(Role.PREVIOUS)),
                  columns.quoted(columns.at(Role.STATE)),
                  columns.quoted(columns.at(Role.TIME))));
    }
  }

  static String option(Kind layout) {
    return "--as " + Names.fold(layout.name());
  }

  /** The option that gives a column a role. */
  static String option(RecordColumns columns, Role role, int at) {
    return option(columns.layout(), Map.of(role, columns.name(at)));
  }

  private static String option(Kind layout, Map<Role, String> named) {
    return "--columns "
        + forShell(
            String.join(
                ",",
                Role.of(layout).stream()
                    .filter(named::containsKey)
                    .map(role -> role.word() + "=" + named.get(role))
                    .toList()));
  }

  /** An option's value, in quotes if a shell needs them. */
  static String forShell(String value) {
    return value.matches("[\\p{L}\\p{N}_=,.-]*") ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
