package sojourn.fit.records;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;

/**
 * Finds the totals and averages that a spreadsheet adds to lifetimes or exposures. Without a column
 * of states they look like records, and "Average" may also be a class of duty. So a row is left out
 * only if both its label and its time say that it sums up the rows above.
 */
final class SummaryRows {
  /** A spreadsheet may show a total rounded to three digits. */
  private static final double ROUNDING = 5e-3;

  private final ColumnScan scan;
  private final int timeColumn;
  private final boolean applies;
  private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
  private final Set<String> labelsOfRecords = new HashSet<>();
  private DoubleSummaryStatistics sinceSummary = new DoubleSummaryStatistics();
  private boolean alwaysLabelled = true;

  SummaryRows(ColumnScan scan, RecordColumns columns) {
    this.scan = scan;
    timeColumn = columns.at(Role.TIME);
    applies = columns.rowsAreUnits() && !columns.has(Role.STATE);
  }

  boolean leavesOut(Location where, RowCells cells) {
    double time = applies ? scan.number(where, cells, timeColumn) : Double.NaN;
    if (Double.isNaN(time)) {
      return false;
    }
    String label =
        cells.texts().stream()
            .map(String::strip)
            .filter(cell -> !ColumnScan.isNumber(cell) && !labelsOfRecords.contains(cell))
            .filter(cell -> ColumnScan.namesSummary(cell) || ColumnScan.mentionsSummary(cell))
            .findFirst()
            .orElse("");
    boolean bare = cells.text(0).isBlank();
    if (label.isEmpty()
        ? bare && alwaysLabelled && all.getCount() > 1 && isNear(time, all.getSum())
        : sumsUp(time, all) || sumsUp(time, sinceSummary)) {
      scan.noteSome("summary rows", where, "left out a row that sums up those above it");
      sinceSummary = new DoubleSummaryStatistics();
      return true;
    }
    if (!label.isEmpty()) {
      labelsOfRecords.add(label);
      scan.noteSome(
          "rows that may be summaries",
          where,
          "the row " + Names.quote(label) + " counts as a record; if it sums up others, delete it");
    }
    alwaysLabelled &= !bare;
    all.accept(time);
    sinceSummary.accept(time);
    return false;
  }

  private static boolean sumsUp(double time, DoubleSummaryStatistics above) {
    return above.getCount() > 0
        && (isNear(time, above.getSum())
            || (above.getCount() > 1 && isNear(time, above.getAverage())));
  }

  private static boolean isNear(double time, double summary) {
    return Math.abs(time - summary) <= ROUNDING * summary;
  }
}
