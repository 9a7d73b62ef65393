package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Arrays;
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
 */
record CovariatePatterns(Covariates covariates, int[] ofRow) {
  /**
   * Fills the empty cells, and numbers the combinations.
   *
   * @param values for each parameter, its value in each row, or NaN; changed in place
   */
  static CovariatePatterns of(
      List<String> names, double[][] values, SortedRows rows, int[] observed, ColumnScan scan) {
    if (names.isEmpty()) {
      return new CovariatePatterns(Covariates.NONE, new int[0]);
    }
    BadRows bad = new BadRows();
    for (int i = 0; i < values.length; i++) {
      carryForward(names.get(i), values[i], rows, observed, bad, scan);
    }
    bad.refuse(rows.file);
    for (int i = 0; i < values.length; i++) {
      fillLeftOut(names.get(i), values[i], rows, scan);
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
    return new CovariatePatterns(new Covariates(names, distinct), ofRow);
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
  private static void fillLeftOut(String name, double[] values, SortedRows rows, ColumnScan scan) {
    double usual = firstKnown(IntStream.range(0, values.length), values, 0);
    for (int unit = 0; unit < rows.units.size(); unit++) {
      if (Double.isNaN(values[rows.latest(unit)])) {
        scan.noteSome(
            "units without a value of " + name,
            rows.where(rows.earliest(unit)),
            "%s has no value of %s, so any time that it ran counts at the file's first, %s"
                .formatted(rows.units.name(unit), name, Numbers.exact(usual)));
      }
      if (Double.isNaN(values[rows.earliest(unit)])) {
        int[] own = rows.of(unit);
        double first = firstKnown(Arrays.stream(own), values, usual);
        Arrays.stream(own)
            .filter(row -> Double.isNaN(values[row]))
            .forEach(row -> values[row] = first);
      }
    }
  }

  private static double firstKnown(IntStream rows, double[] values, double otherwise) {
    return rows.mapToDouble(row -> values[row])
        .filter(Double::isFinite)
        .findFirst()
        .orElse(otherwise);
  }
}
