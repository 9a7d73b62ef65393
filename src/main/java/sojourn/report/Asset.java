package sojourn.report;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One line of the fleet's table.
 *
 * @param row its row of the table, from 1
 * @param repeated whether another asset has the same name
 * @param cells its value in each of the fleet's columns
 * @param spend its part of a budget; null if there is none. {@code currentSpend} is today's.
 * @param others the fleet's other measures under its chosen policy
 * @param policy the best value of each axis; {@code present} has today's
 * @param edges the axes at an edge, as {@code at_bound} names them
 * @param unsolved the number of policies that gave no value; {@code cause} is one of their errors
 * @param ranges on a page with no goal, each measure's lowest and highest value over the policies
 * @param charts null if the page has no room for them
 */
record Asset(
    long row,
    boolean repeated,
    List<Object> cells,
    Estimate current,
    Estimate best,
    Estimate gain,
    @Nullable Estimate spend,
    @Nullable Double currentSpend,
    List<Estimate> others,
    List<Double> present,
    List<Double> policy,
    List<String> edges,
    long tried,
    long unsolved,
    @Nullable String cause,
    List<List<Estimate>> ranges,
    AssetCharts.@Nullable Plots charts) {
  private static final int LONGEST_LABEL = 120;
  private static final int LONGEST_CAUSE = 200;

  /**
   * Reads a row of {@link BestPolicies}, with the ranges of its first {@code measures} measures.
   */
  static Asset of(Row row, Register register, int measures) {
    String edges = row.getAs("edges");
    String cause = row.getAs("cause");
    long tried = row.getAs("tried");
    List<Double> others = numbers(row, "others");
    List<Double> errors = numbers(row, "other_errors");
    return new Asset(
        row.<Long>getAs("row") + 1,
        row.<Long>getAs("namesakes") > 1,
        cells(row, register, Fleet.shownColumns(register)),
        Estimate.of(row, "current"),
        Estimate.of(row, "best"),
        Estimate.of(row, "gain"),
        row.isNullAt(row.fieldIndex("spend")) ? null : Estimate.of(row, "spend"),
        row.getAs("current_spend"),
        IntStream.range(0, others.size())
            .mapToObj(
                m ->
                    new Estimate(
                        requireNonNullElse(others.get(m), Double.NaN),
                        errors.isEmpty() ? null : errors.get(m)))
            .toList(),
        numbers(row, "present"),
        numbers(row, "policy"),
        edges == null ? List.of() : List.of(edges.split(", ", -1)),
        tried,
        tried - row.<Long>getAs("solved"),
        cause == null ? null : shortened(cause, LONGEST_CAUSE),
        IntStream.range(0, measures)
            .mapToObj(
                m ->
                    List.of(
                        Estimate.ofPair(row.getAs("low" + m)),
                        Estimate.ofPair(row.getAs("high" + m))))
            .toList(),
        null);
  }

  Asset with(AssetCharts.@Nullable Plots drawn) {
    return new Asset(
        row,
        repeated,
        cells,
        current,
        best,
        gain,
        spend,
        currentSpend,
        others,
        present,
        policy,
        edges,
        tried,
        unsolved,
        cause,
        ranges,
        drawn);
  }

  /** The texts and numbers of a row in some of the register's columns. */
  static List<Object> cells(Row row, Register register, List<String> columns) {
    return columns.stream()
        .<Object>map(column -> requireNonNullElse(row.<Object>getAs(register.key(column)), ""))
        .map(cell -> cell instanceof String text ? shortened(text, LONGEST_LABEL) : cell)
        .toList();
  }

  static String shortened(String text, int longest) {
    return text.codePointCount(0, text.length()) > longest
        ? text.substring(0, text.offsetByCodePoints(0, longest)) + "\u2026"
        : text;
  }

  static List<Double> numbers(Row row, String column) {
    int field = row.fieldIndex(column);
    return row.isNullAt(field) ? List.of() : row.getList(field);
  }
}
