package sojourn.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.api.Fit;
import sojourn.api.MoveCount;
import sojourn.api.ParameterEstimate;
import sojourn.export.TableFormat;
import sojourn.fit.GroupFits;
import sojourn.input.Numbers;

/** The tables that {@code fit} prints. */
final class FitTables {
  private static final int MOST_GROUPS = 12;

  private FitTables() {}

  static List<String> columns(Fit fit) {
    List<String> columns = labels(fit, fit.by(), GroupFits.MODEL);
    columns.addAll(GroupFits.COLUMNS);
    columns.addAll(fit.compares() ? List.of(GroupFits.AIC) : List.of());
    return columns;
  }

  /** The cells that say which fit a row belongs to. */
  private static List<String> labels(Fit fit, List<String> group, String model) {
    List<String> labels = new ArrayList<>(group);
    labels.addAll(fit.compares() ? List.of(model) : List.of());
    return labels;
  }

  /** A row for each group and parameter. */
  static List<List<@Nullable Object>> rows(Fit fit) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (ParameterEstimate each : fit.estimates()) {
      List<@Nullable Object> row = new ArrayList<>(labels(fit, each.group(), each.model()));
      row.add(each.parameter());
      Stream.of(
              each.estimate(), each.low(), each.high(), each.standardError(), each.logLikelihood())
          .forEach(value -> row.add(value.isNaN() ? null : value));
      if (fit.compares()) {
        row.add(Double.isNaN(each.aic()) ? null : each.aic());
      }
      rows.add(row);
    }
    return rows;
  }

  static void printMoves(Fit fit, PrintWriter err) {
    List<MoveCount> all = fit.moves();
    List<List<String>> groups = all.stream().map(MoveCount::group).distinct().toList();
    List<List<String>> shown = groups.subList(0, Math.min(MOST_GROUPS, groups.size()));
    List<MoveCount> moves = all.stream().filter(move -> shown.contains(move.group())).toList();
    if (moves.isEmpty()) {
      return;
    }
    int width = moves.stream().allMatch(move -> move.after().isEmpty()) ? 2 : 3;
    List<String> columns = labels(fit, fit.by(), GroupFits.MODEL);
    columns.addAll(List.of("from", "to", "after").subList(0, width));
    columns.addAll(List.of("observed", "expected"));
    boolean whole = moves.stream().allMatch(move -> move.observed() == Math.rint(move.observed()));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (MoveCount move : moves) {
      List<@Nullable Object> row = new ArrayList<>(labels(fit, move.group(), move.model()));
      row.addAll(List.of(move.from(), move.to(), move.after()).subList(0, width));
      row.add(rounded(move.observed(), whole ? 0 : 1));
      row.add(rounded(move.expected(), 1));
      rows.add(row);
    }
    err.printf(
        "%nMoves observed, and expected by the fitted model%s:%n",
        groups.size() > shown.size()
            ? ", in the first %s of %s"
                .formatted(MOST_GROUPS, Numbers.count(groups.size(), "group"))
            : "");
    TableFormat.TABLE.print(columns, rows.iterator(), err);
  }

  private static @Nullable BigDecimal rounded(double value, int decimals) {
    return Double.isFinite(value)
        ? Numbers.shortest(value).setScale(decimals, RoundingMode.HALF_EVEN)
        : null;
  }
}
