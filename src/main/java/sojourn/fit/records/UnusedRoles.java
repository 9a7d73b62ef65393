package sojourn.fit.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.table.source.RowCells;

/**
 * Refuses records in which an unused column seems to name the units or the states, since the fit
 * would be wrong without it.
 */
final class UnusedRoles {
  /** The most names that are remembered, in looking for a repeat in a likely column of units. */
  private static final int MOST_REMEMBERED = 100_000;

  private final RecordColumns columns;
  private final List<Integer> likelyUnits;
  private final List<Integer> likelyStates;
  private final Set<List<Object>> seenUnits = new HashSet<>();
  private final Map<List<Object>, String> firstCells = new HashMap<>();

  UnusedRoles(RecordColumns columns) {
    this.columns = columns;
    likelyUnits = columns.rowsAreUnits() ? List.of() : columns.likely(Role.UNIT);
    boolean stateless = columns.layout() != Kind.TOTALS && columns.isUnsettled(Role.STATE);
    // A column such as "Failed" or "Failures" also says that not every row is one failure.
    likelyStates =
        IntStream.range(0, stateless ? columns.header().size() : 0)
            .boxed()
            .filter(columns::isUnused)
            .filter(
                at ->
                    Role.STATE.suits(columns.name(at))
                        || Names.fold(columns.name(at)).matches("(is.?)?fail(ed|ures?)?\\??"))
            .toList();
  }

  void check(Location where, RowCells cells, List<String> group) {
    for (int at : likelyUnits) {
      String id = cells.label(at).strip();
      if (columns.layout() == Kind.OUTAGES) {
        refuseVariety(where, Role.UNIT, at, group, id, "all rows are one unit's");
      } else {
        refuseRepeat(where, at, group, id);
      }
    }
    for (int at : likelyStates) {
      refuseVariety(
          where, Role.STATE, at, List.of(), cells.label(at).strip(), "every row is a failure");
    }
  }

  private void refuseVariety(
      Location where, Role role, int at, List<String> group, String cell, String otherwise) {
    String first = firstCells.putIfAbsent(List.of(at, group), cell);
    if (first != null && !first.equals(cell)) {
      List<String> sentences = new ArrayList<>();
      sentences.add(
          "there is no column '%s', but %s holds %s and %s"
              .formatted(role.word(), columns.quoted(at), Names.quote(first), Names.quote(cell)));
      if (columns.layout() == Kind.LIFETIMES && Role.COUNT.suits(columns.name(at))) {
        ColumnAdvice.layout(columns).ifPresent(sentences::add);
      }
      sentences.add(
          "If %s names the %ss, add %s; if %s, add --columns %2$s="
              .formatted(
                  columns.quoted(at),
                  role.word(),
                  ColumnAdvice.option(columns, role, at),
                  otherwise));
      throw where.cell(at).error(BadRows.joined(sentences));
    }
  }

  private void refuseRepeat(Location where, int at, List<String> group, String id) {
    List<Object> key = List.of(at, group, id);
    if (seenUnits.contains(key)) {
      throw where
          .cell(at)
          .error(
              ("there is no column 'unit', but %s repeats %s. If it names the units, add %s;"
                      + " if each row is a unit of its own, add --columns unit=")
                  .formatted(
                      columns.quoted(at),
                      Names.quote(id),
                      ColumnAdvice.option(columns, Role.UNIT, at)));
    }
    if (!id.isEmpty() && seenUnits.size() < MOST_REMEMBERED) {
      seenUnits.add(key);
    }
  }
}
