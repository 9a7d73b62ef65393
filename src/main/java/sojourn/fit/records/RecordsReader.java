package sojourn.fit.records;

import static java.util.Objects.requireNonNull;
import static sojourn.fit.records.RecordColumns.ABSENT;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.Covariates;
import sojourn.input.Activity;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.model.ModelDefinition;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;
import sojourn.table.source.RowSource;

/** One pass over a file of records. */
final class RecordsReader implements ColumnScan.Reader {
  /** The most names that are remembered, in looking for a repeat in a likely column of units. */
  private static final int MOST_REMEMBERED = 100_000;

  /** What is known once the header has been read. */
  private record Header(Location where, RecordColumns columns, TimeColumn times) {}

  private final ColumnScan scan;
  private final Records.Options options;
  private final StateNames states;
  private final Units units = new Units();
  private final IntStream.Builder unitOf = IntStream.builder();
  private final IntStream.Builder observed = IntStream.builder();
  private final IntStream.Builder lines = IntStream.builder();
  private final Map<Integer, Set<List<String>>> likelyIds = new HashMap<>();
  private @Nullable Header header;

  RecordsReader(String file, RowSource source, ModelDefinition model, Records.Options options) {
    scan = new ColumnScan(file, source);
    states = new StateNames(model);
    this.options = options;
  }

  Records read() {
    scan.read(RecordColumns.names(options), this);
    Header top = requireNonNull(header);
    Location file = top.where().atLine(0);
    if (units.size() == 0) {
      throw file.error("the table has no rows");
    }
    SortedRows rows =
        new SortedRows(
            file, units, top.times().finish(), unitOf.build().toArray(), lines.build().toArray());
    fillCounts(rows, top.columns());
    UnitNotes.add(scan, rows, options.fromNew());
    return new Records(
        rows.groups(List.copyOf(states.observations), observed.build().toArray()),
        Covariates.NONE,
        scan.notes());
  }

  @Override
  public ColumnScan.Choice header(Location where, List<String> cells) {
    RecordColumns columns = RecordColumns.of(where, cells, options);
    String time = RecordColumns.name("time", options);
    header = new Header(where, columns, new TimeColumn(scan, options, time, columns.time()));
    return columns.choice();
  }

  /**
   * Tells records from a footer such as "Printed on, 2024-01-31". A record has a known state, or
   * else a time that is its first cell or stands beside some state.
   */
  @Override
  public boolean isData(RowCells cells) {
    RecordColumns columns = requireNonNull(header).columns();
    return states.of(cells, columns.state()) != StateNames.UNKNOWN
        || (TimeColumn.isTime(cells.text(columns.time()))
            && (!cells.text(columns.state()).isBlank()
                || IntStream.range(0, columns.time()).allMatch(at -> cells.text(at).isBlank())));
  }

  @Override
  public void row(Location where, RowCells cells) {
    Header top = requireNonNull(header);
    RecordColumns columns = top.columns();
    require(where, cells, columns.time(), "time");
    String state = require(where, cells, columns.state(), "state");
    String group = columns.group() == ABSENT ? "" : require(where, cells, columns.group(), "group");
    int unit =
        units.of(
            group, columns.unit() == ABSENT ? null : require(where, cells, columns.unit(), "unit"));
    top.times().add(where, cells);
    int observation = states.of(cells, columns.state());
    if (observation == StateNames.UNKNOWN) {
      throw where
          .cell(columns.state())
          .error(Units.name(units.ids, unit) + " has " + states.whyUnknown(state));
    }
    if (columns.count() != ABSENT && !cells.text(columns.count()).isBlank()) {
      count(where, cells, columns.count(), unit);
    }
    for (int at : columns.likelyUnits()) {
      refuseRepeat(where, columns, at, group, cells.label(at).strip());
    }
    unitOf.add(unit);
    observed.add(observation);
    lines.add(where.line());
    Activity.report("Reading the records", "lines", where.line(), 0);
  }

  /** The text of a cell that must have a value. */
  private String require(Location where, RowCells cells, int at, String role) {
    String fault = cells.fault(at);
    String text = cells.label(at).strip();
    if (fault != null || text.isEmpty()) {
      String column = requireNonNull(header).columns().quoted(at);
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
    if (!(count >= 0) || count != Math.rint(count)) {
      throw where
          .cell(at)
          .error("the count " + Names.quote(text) + " must be a whole number of units, or 0");
    }
    if (!Double.isNaN(units.count(unit)) && units.count(unit) != count) {
      throw where
          .cell(at)
          .error(
              "%s has the count %s here and %s above. A count is how many units share the whole history, so give each history a name of its own"
                  .formatted(
                      Units.name(units.ids, unit),
                      Numbers.exact(count),
                      Numbers.exact(units.count(unit))));
    }
    units.setCount(unit, count);
  }

  /** If an asset has several rows, treating each as a separate unit would give wrong estimates. */
  private void refuseRepeat(
      Location where, RecordColumns columns, int at, String group, String id) {
    Set<List<String>> seen = likelyIds.computeIfAbsent(at, key -> new HashSet<>());
    List<String> key = List.of(group, id);
    if (seen.contains(key)) {
      throw where
          .cell(at)
          .error(
              ("there is no column 'unit', but %s repeats %s. If it names the units, add %s;"
                      + " if each row is a unit of its own, add --columns unit=")
                  .formatted(
                      columns.quoted(at),
                      Names.quote(id),
                      RecordColumns.option("unit=" + columns.header().get(at).strip())));
    }
    if (!id.isEmpty() && seen.size() < MOST_REMEMBERED) {
      seen.add(key);
    }
  }

  /** A unit with no count is one unit. */
  private void fillCounts(SortedRows rows, RecordColumns columns) {
    boolean noted = columns.count() == ABSENT;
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
