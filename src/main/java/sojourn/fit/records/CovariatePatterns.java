package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.fit.Covariates;
import sojourn.fit.Histories;
import sojourn.input.Numbers;
import sojourn.table.ColumnScan;

/**
 * The distinct combinations of the covariates' values.
 *
 * @param ofRow for each row of the file, the number of its combination; empty without covariates
 * @param leftOut the units that have no value of some covariate in any row
 */
record CovariatePatterns(Covariates covariates, int[] ofRow, BitSet leftOut) {
  /**
   * Fills the empty cells, and numbers the combinations.
   *
   * @param values for each parameter, its value in each row, or NaN; changed in place
   */
  static CovariatePatterns of(
      List<String> names, double[][] values, SortedRows rows, int[] observed, ColumnScan scan) {
    if (names.isEmpty()) {
      return new CovariatePatterns(Covariates.NONE, new int[0], new BitSet());
    }
    BadRows bad = new BadRows();
    BitSet leftOut = new BitSet();
    for (int i = 0; i < values.length; i++) {
      leaveOutUnknown(names.get(i), values[i], rows, leftOut, scan);
      carryForward(names.get(i), values[i], rows, observed, bad, scan);
    }
    bad.refuse(rows.file);
    for (int i = 0; i < values.length; i++) {
      fillOtherCodes(values[i], rows);
    }
    Map<List<Double>, Integer> numbers = new HashMap<>();
    List<Integer> examples = new ArrayList<>();
    int[] ofRow = new int[observed.length];
    for (int row = 0; row < ofRow.length; row++) {
      Double[] key = new Double[values.length];
      for (int i = 0; i < key.length; i++) {
        key[i] = values[i][row];
      }
      ofRow[row] = numbers.computeIfAbsent(List.of(key), absent -> examples.size());
      if (ofRow[row] == examples.size()) {
        examples.add(row);
      }
    }
    double[][] distinct =
        Arrays.stream(values)
            .map(column -> examples.stream().mapToDouble(row -> column[row]).toArray())
            .toArray(double[][]::new);
    return new CovariatePatterns(new Covariates(names, distinct), ofRow, leftOut);
  }

  /** Such a unit's rows take a value that the file has, so that they add no value of their own. */
  private static void leaveOutUnknown(
      String name, double[] values, SortedRows rows, BitSet leftOut, ColumnScan scan) {
    double known = firstKnown(IntStream.range(0, values.length), values);
    if (Double.isNaN(known)) {
      throw rows.file.error(
          "no row has a value of %s; fill in its column, or ignore it with --columns %1$s="
              .formatted(name));
    }
    int[] unknown =
        IntStream.range(0, rows.units.size())
            .filter(unit -> Double.isNaN(firstKnown(Arrays.stream(rows.of(unit)), values)))
            .toArray();
    for (int unit : unknown) {
      leftOut.set(unit);
      Arrays.stream(rows.of(unit)).forEach(row -> values[row] = known);
    }
    if (unknown.length > 0) {
      scan.note(
          rows.where(rows.earliest(unknown[0])),
          "left out %s with no value of %s in any row, such as this one. To fit them too, fill in the cells, or ignore the column with --columns %2$s="
              .formatted(Numbers.count(unknown.length, "unit"), name));
    }
  }

  private static void carryForward(
      String name, double[] values, SortedRows rows, int[] observed, BadRows bad, ColumnScan scan) {
    long carried = 0;
    int example = 0;
    for (int unit = 0; unit < rows.units.size(); unit++) {
      double latest = Double.NaN;
      for (int row : rows.of(unit)) {
        if (Double.isNaN(values[row]) && observed[row] != Histories.OTHER_CODE) {
          if (Double.isNaN(latest)) {
            String who = rows.units.name(unit);
            bad.add(
                rows.where(row).line(),
                () ->
                    rows.where(row)
                        .error(
                            "%s has no value of %s, here or in an earlier row; fill in the empty cell"
                                .formatted(who, name)));
          }
          example = carried++ == 0 ? row : example;
        }
        latest = Double.isNaN(values[row]) ? latest : values[row];
        values[row] = latest;
      }
    }
    if (carried > 0) {
      scan.note(
          rows.where(example),
          "in %s with an empty cell, such as this, %s keeps the unit's earlier value"
              .formatted(Numbers.count(carried, "row"), name));
    }
  }

  /** Only rows that are left out can still lack a value. They take their unit's first. */
  private static void fillOtherCodes(double[] values, SortedRows rows) {
    for (int unit = 0; unit < rows.units.size(); unit++) {
      if (Double.isNaN(values[rows.earliest(unit)])) {
        int[] own = rows.of(unit);
        double first = firstKnown(Arrays.stream(own), values);
        Arrays.stream(own)
            .filter(row -> Double.isNaN(values[row]))
            .forEach(row -> values[row] = first);
      }
    }
  }

  private static double firstKnown(IntStream rows, double[] values) {
    return rows.mapToDouble(row -> values[row])
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }
}
