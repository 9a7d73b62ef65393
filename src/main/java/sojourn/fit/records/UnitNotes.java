package sojourn.fit.records;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sojourn.fit.FitRequest;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.table.ColumnScan;

/** Notes on rows that count as different units or groups, though they may be meant as one. */
final class UnitNotes {
  /** The most names that are compared, which bounds the memory. */
  private static final int MOST_COMPARED = 200_000;

  private static final Pattern UNSEEN = Pattern.compile("[\\s\\p{Z}\\p{Cf}]");

  private final ColumnScan scan;
  private final SortedRows rows;
  private final Units units;

  private UnitNotes(ColumnScan scan, SortedRows rows) {
    this.scan = scan;
    this.rows = rows;
    units = rows.units;
  }

  static void add(ColumnScan scan, SortedRows rows, RecordColumns columns, boolean fromNew) {
    UnitNotes notes = new UnitNotes(scan, rows);
    notes.lookalikes(
        "groups",
        IntStream.range(0, rows.units.groups.size()).mapToObj(rows.units::label).toList(),
        notes::whereGroup);
    if (columns.rowsAreUnits()) {
      return;
    }
    if (!fromNew && columns.layout() != FitRequest.Kind.OUTAGES) {
      notes.singleRows();
    }
    notes.lookalikes("units", rows.units.ids, notes::where);
    if (rows.units.groups.size() > 1 && columns.layout() == FitRequest.Kind.OUTAGES) {
      notes.sharedByGroups();
    } else if (rows.units.groups.size() > 1) {
      notes.changesOfGroup();
    }
    List<String> ids = rows.units.ids;
    if (ids.size() == 1 && ids.get(0).length() > 1 && UnitOfTime.find(ids.get(0)).isPresent()) {
      scan.note(
          notes.where(0),
          "all rows count as one unit named %s. If that is their unit of time, name the column of assets with --columns unit=HEADER, or none with --columns unit="
              .formatted(Names.quote(ids.get(0))));
    }
  }

  /** A misspelt name makes a unit of one row, and takes that row from the unit that was meant. */
  private void singleRows() {
    int[] single =
        IntStream.range(0, units.ids.size())
            .filter(unit -> rows.earliest(unit) == rows.latest(unit))
            .toArray();
    if (single.length > 0 && single.length < units.size()) {
      scan.note(
          where(single[0]),
          "%s has only one row, which says nothing of its moves%s"
              .formatted(
                  units.name(single[0]),
                  single.length > 1
                      ? "; there are " + Numbers.count(single.length) + " such units"
                      : ""));
    }
  }

  private Location where(int unit) {
    return rows.where(rows.earliest(unit));
  }

  private Location whereGroup(int group) {
    return where(
        IntStream.range(0, units.size())
            .filter(unit -> units.group(unit) == group)
            .findFirst()
            .orElseThrow());
  }

  private void lookalikes(String kind, List<String> names, IntFunction<Location> where) {
    Map<String, String> seen = new HashMap<>();
    for (int i = 0; i < Math.min(names.size(), MOST_COMPARED); i++) {
      String name = names.get(i);
      String loose = Normalizer.normalize(Names.fold(name), Normalizer.Form.NFKC);
      String other = seen.putIfAbsent(UNSEEN.matcher(loose).replaceAll(""), name);
      if (other != null && !other.equals(name)) {
        scan.note(
            where.apply(i),
            "%s and %s count as different %s; if they are one, spell them alike"
                .formatted(Names.quote(other), Names.quote(name), kind));
        return;
      }
    }
  }

  /**
   * Notes a unit that seems to have moved between groups: its record in one ends before its record
   * in another begins. If any name is in two groups at the same time, the groups merely reuse
   * names, and there is no note.
   */
  private void changesOfGroup() {
    Map<String, Integer> seen = new HashMap<>();
    int[] example = null;
    long changes = 0;
    for (int unit = 0; unit < Math.min(units.ids.size(), MOST_COMPARED); unit++) {
      Integer other = seen.put(units.ids.get(unit), unit);
      if (other != null) {
        if (!isBefore(other, unit) && !isBefore(unit, other)) {
          return;
        }
        changes++;
        if (example == null) {
          example = isBefore(other, unit) ? new int[] {other, unit} : new int[] {unit, other};
        }
      }
    }
    if (example != null) {
      scan.note(
          where(example[1]),
          "%s is in the group %s and later in %s. It counts as two units, so the time between is left out%s"
              .formatted(
                  units.name(example[0]),
                  Names.quote(units.label(units.group(example[0]))),
                  Names.quote(units.label(units.group(example[1]))),
                  changes > 1 ? "; there are " + Numbers.count(changes) + " such changes" : ""));
    }
  }

  /** Stops imply that their unit ran between them, which is wrong if others fell in that time. */
  private void sharedByGroups() {
    Map<String, Integer> seen = new HashMap<>();
    for (int unit = 0; unit < Math.min(units.ids.size(), MOST_COMPARED); unit++) {
      Integer other = seen.put(units.ids.get(unit), unit);
      if (other != null) {
        scan.note(
            where(unit),
            ("%s is in the groups %s and %s. In each it counts as a unit of its own, with only that group's stops;"
                    + " if it is one unit, choose columns for --by that do not change within a unit")
                .formatted(
                    units.name(unit),
                    Names.quote(units.label(units.group(other))),
                    Names.quote(units.label(units.group(unit)))));
        return;
      }
    }
  }

  private boolean isBefore(int unit, int other) {
    return rows.times.compare(rows.latest(unit), rows.earliest(other)) <= 0;
  }
}
