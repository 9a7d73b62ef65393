package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.fit.FitRequest.Kind;
import sojourn.fit.Histories;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;

/** The rows below the header. It checks each, and keeps only its numbers. */
final class RecordRows {
  private final ColumnScan scan;
  private final RecordColumns columns;
  private final Records.Options options;
  private final StateNames states;
  private final CovariateColumns covariates;
  private final RowTimes times;
  private final UnusedRoles unused;
  private final SummaryRows summaries;
  private final Units units;
  private final BadRows bad = new BadRows();
  private final Location file;
  private final IntStream.Builder unitOf = IntStream.builder();
  private final IntStream.Builder observed = IntStream.builder();
  private final IntStream.Builder previous = IntStream.builder();
  private final IntStream.Builder lines = IntStream.builder();

  RecordRows(
      ColumnScan scan,
      RecordColumns columns,
      Records.Options options,
      StateNames states,
      CovariateColumns covariates) {
    this.scan = scan;
    this.columns = columns;
    this.options = options;
    this.states = states;
    this.covariates = covariates;
    times = new RowTimes(scan, columns, options);
    unused = new UnusedRoles(columns);
    summaries = new SummaryRows(scan, columns);
    units =
        new Units(
            columns.rowsAreUnits()
                || (!columns.has(Role.UNIT) && columns.layout() != Kind.OUTAGES));
    file = columns.where().atLine(0);
  }

  /**
   * Tells records from a footer such as "Printed on, 2024-01-31". A record has a known state, or
   * else a time that is its first cell or stands beside some state. Without states, two other cells
   * stand for one.
   */
  boolean isData(RowCells cells) {
    int state = columns.at(Role.STATE);
    if (columns.has(Role.STATE) && states.of(cells, state) >= 0) {
      return true;
    }
    return times.isIn(cells)
        && ((columns.has(Role.STATE)
                ? !cells.text(state).isBlank()
                : cells.texts().stream().filter(cell -> !cell.isBlank()).count() > 2)
            || TimeColumn.isTime(firstFilled(cells)));
  }

  private static String firstFilled(RowCells cells) {
    return cells.texts().stream().filter(cell -> !cell.isBlank()).findFirst().orElse("").strip();
  }

  void add(Location where, RowCells cells) {
    if (summaries.leavesOut(where, cells)) {
      return;
    }
    List<String> group;
    try {
      group = read(where, cells);
    } catch (InputException fault) {
      bad.add(where.line(), () -> fault);
      return;
    }
    times.checkOptions();
    unused.check(where, cells, group);
  }

  /** Returns the row's group. */
  private List<String> read(Location where, RowCells cells) {
    require(where, cells, columns.at(times.lastAge(cells)), "time");
    List<String> group = new ArrayList<>(columns.groups().size());
    columns.groups().forEach(at -> group.add(require(where, cells, at, "group")));
    String id = null;
    if (columns.has(Role.UNIT)) {
      id = require(where, cells, columns.at(Role.UNIT), "unit");
    }
    int unit = units.of(group, id);
    times.add(where, cells);
    int observation =
        columns.has(Role.STATE) ? state(where, cells, Role.STATE, unit) : Histories.FAILURE;
    if (columns.has(Role.PREVIOUS)) {
      previous.add(state(where, cells, Role.PREVIOUS, unit));
    }
    if (columns.layout() == Kind.TOTALS
        || (columns.has(Role.COUNT) && !cells.text(columns.at(Role.COUNT)).isBlank())) {
      count(where, cells, columns.at(Role.COUNT), unit);
    }
    covariates.add(where, cells, observation == Histories.OTHER_CODE);
    unitOf.add(unit);
    observed.add(observation);
    lines.add(where.line());
    return group;
  }

  private int state(Location where, RowCells cells, Role role, int unit) {
    int at = columns.at(role);
    String text = require(where, cells, at, "state");
    int observation = states.of(cells, at);
    if (observation < 0) {
      states.unmatched(text, observation, where.cell(at), units.name(unit));
    }
    return observation;
  }

  /** The text of a cell that must have a value. */
  private String require(Location where, RowCells cells, int at, String role) {
    String fault = cells.fault(at);
    String text = cells.label(at).strip();
    if (fault != null || text.isEmpty()) {
      String column = columns.quoted(at);
      throw where
          .cell(at)
          .error(
              fault != null
                  ? "column " + column + ": " + fault
                  : "column %s is empty; every row needs its %s, so fill it in or delete the row"
                      .formatted(column, role));
    }
    return text;
  }

  private void count(Location where, RowCells cells, int at, int unit) {
    String text = require(where, cells, at, "count");
    double count = scan.number(where, cells, at);
    boolean totals = columns.layout() == Kind.TOTALS;
    if (!(count >= 0) || count != Math.rint(count)) {
      throw where
          .cell(at)
          .error(
              "the count %s must be a whole number of %s, or 0"
                  .formatted(Names.quote(text), totals ? "failures" : "units"));
    }
    if (totals && count > 0 && scan.number(where, cells, columns.at(Role.TIME)) == 0) {
      throw where.error("this row has failures in a time of 0; give the time that its units ran");
    }
    if (!Double.isNaN(units.count(unit)) && units.count(unit) != count) {
      throw where
          .cell(at)
          .error(
              "%s has the count %s here and %s above. A count is how many units share the whole history, so give each history a name of its own"
                  .formatted(
                      units.name(unit), Numbers.exact(count), Numbers.exact(units.count(unit))));
    }
    units.setCount(unit, count);
  }

  void refuseBad() {
    bad.refuse(file);
    states.refuseUnknown();
  }

  Records finish() {
    if (units.size() == 0) {
      throw file.error("the table has no rows");
    }
    int[] lineOf = lines.build().toArray();
    int[] seen = observed.build().toArray();
    RowTimes.Finished finished = times.finish(file, lineOf);
    SortedRows rows =
        new SortedRows(file, units, finished.times(), unitOf.build().toArray(), lineOf);
    fillCounts(rows);
    ColumnAdvice.noteAbsent(columns, scan);
    states.finish(scan, file, Arrays.stream(seen).allMatch(each -> each == Histories.OTHER_CODE));
    UnitNotes.add(scan, rows, columns, options.fromNew());
    CovariatePatterns patterns =
        CovariatePatterns.of(covariates.names(), covariates.finish(), rows, seen, scan);
    GroupHistories histories =
        new GroupHistories(
            rows,
            List.copyOf(states.observations),
            seen,
            previous.build().toArray(),
            patterns.ofRow(),
            finished.details());
    return new Records(
        histories.byGroup(columns.layout() == Kind.TOTALS, patterns.leftOut()),
        patterns.covariates(),
        scan.notes());
  }

  /** A unit with no count is one unit. */
  private void fillCounts(SortedRows rows) {
    boolean noted = !columns.has(Role.COUNT);
    for (int unit = 0; unit < units.size(); unit++) {
      if (Double.isNaN(units.count(unit))) {
        units.setCount(unit, 1);
        if (!noted) {
          scan.note(rows.where(rows.earliest(unit)), "a unit with no count is counted once");
          noted = true;
        }
      }
    }
  }
}
