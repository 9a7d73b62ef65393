package sojourn.fit.records;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import sojourn.fit.FitRequest.Kind;
import sojourn.fit.Histories.Details;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;

/** The times of each row: {@code time}, and those of its layout, such as {@code end}. */
final class RowTimes {
  /** The times, by row of the file. The details have no patterns yet. */
  record Finished(Times times, Details details) {}

  private final RecordColumns columns;
  private final List<Role> roles;
  private final TimeColumn cells;

  /** Which cells are empty, counting those of {@link #roles} in each row. */
  private final BitSet empty = new BitSet();

  private int size;

  RowTimes(ColumnScan scan, RecordColumns columns, Records.Options options) {
    this.columns = columns;
    roles = Stream.of(Role.TIME, Role.END, Role.ENTRY, Role.AFTER).filter(columns::has).toList();
    cells = new TimeColumn(scan, options, columns);
  }

  /** Whether a row has a time. A life that had not ended needs only its {@code after}. */
  boolean isIn(RowCells row) {
    return TimeColumn.isTime(row.text(columns.at(lastAge(row))));
  }

  /** The role of the cell that a row cannot do without. */
  Role lastAge(RowCells row) {
    return row.text(columns.at(Role.TIME)).isBlank()
            && columns.has(Role.AFTER)
            && !row.text(columns.at(Role.AFTER)).isBlank()
        ? Role.AFTER
        : Role.TIME;
  }

  void add(Location where, RowCells row) {
    for (Role role : roles) {
      int at = columns.at(role);
      if (row.text(at).isBlank()) {
        empty.set(size);
      } else {
        cells.add(where, row, at);
      }
      size++;
    }
  }

  /** Refuses options that do not suit the kind of times, as soon as that is known. */
  void checkOptions() {
    cells.checkOptions();
  }

  /** Takes the line of each row, to name one whose times are in the wrong order. */
  Finished finish(Location file, int[] lines) {
    Times all = cells.finish();
    if (columns.layout() != Kind.OUTAGES && !columns.rowsAreUnits()) {
      return new Finished(all, Details.NONE);
    }
    TimeColumn.Axis axis = cells.axis(all);
    List<double[]> split = new ArrayList<>();
    roles.forEach(role -> split.add(new double[lines.length]));
    for (int cell = 0, next = 0; cell < size; cell++) {
      split.get(cell % roles.size())[cell / roles.size()] =
          empty.get(cell) ? Double.NaN : axis.times()[next++];
    }
    checkOrder(split, file, lines);
    return new Finished(
        new Times.Plain(split.get(0)),
        new Details(
            new int[0],
            column(split, Role.END),
            column(split, Role.ENTRY),
            column(split, Role.AFTER),
            axis.from(),
            axis.until()));
  }

  private double[] column(List<double[]> split, Role role) {
    return roles.contains(role) ? split.get(roles.indexOf(role)) : new double[0];
  }

  private void checkOrder(List<double[]> split, Location file, int[] lines) {
    List<Role> order =
        Stream.of(Role.ENTRY, Role.AFTER, Role.TIME, Role.END).filter(roles::contains).toList();
    BadRows bad = new BadRows();
    for (int row = 0; row < lines.length; row++) {
      Role earlier = Role.TIME;
      double least = Double.NEGATIVE_INFINITY;
      for (Role role : order) {
        double value = column(split, role)[row];
        if (value < least) {
          Location where = file.atLine(lines[row]).cell(columns.at(role));
          String cause =
              role == Role.END
                  ? "this stop ends before it begins: %s is earlier than %s"
                      .formatted(header(role), header(earlier))
                  : "%s is %s, which is less than the %s of %s; both are ages since new"
                      .formatted(
                          header(role),
                          Numbers.exact(value),
                          Numbers.exact(least),
                          header(earlier));
          bad.add(where.line(), () -> where.error(cause));
          break;
        }
        if (!Double.isNaN(value)) {
          earlier = role;
          least = value;
        }
      }
    }
    bad.refuse(file);
  }

  private String header(Role role) {
    return columns.quoted(columns.at(role));
  }
}
