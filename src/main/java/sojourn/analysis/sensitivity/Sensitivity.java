package sojourn.analysis.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Spread;
import sojourn.design.Design;
import sojourn.design.Dimension;
import sojourn.input.Numbers;
import sojourn.results.Manifest;

/**
 * Ranks the varied parameters by their effect on a measure. It chooses the {@link RankingMethod},
 * has {@link SobolIndices} or {@link MainEffects} compute the indices, and writes the table and its
 * notes.
 */
public final class Sensitivity {
  private Sensitivity() {}

  public static Findings of(Scan scan, String measure) {
    RankingMethod method = RankingMethod.of(scan.manifest());
    MeasureFacts facts = new MeasureFacts(scan.manifest());
    List<Spread> spreads = Spread.of(scan, List.of(measure), facts);
    Spread spread = spreads.get(0);
    List<String> notes = notes(scan, spread, facts);
    if (!spread.varies()) {
      List<String> used = facts.used(measure);
      boolean constant = spread.finite() > 1 && spread.infinite() == 0;
      List<ParameterImportance> unranked = new ArrayList<>();
      for (String name : scan.manifest().factorNames()) {
        String direction = constant || !used.contains(name) ? "none" : Directions.UNCLEAR;
        unranked.add(new ParameterImportance(name, Double.NaN, Double.NaN, direction, Map.of()));
      }
      return table(unranked, notes);
    }
    Ranking ranking;
    if (method == RankingMethod.SOBOL) {
      ranking = SobolIndices.rankings(scan, spreads, facts).get(0);
      notes.add(intervals(ranking.parameters()));
    } else {
      ranking = new Effects(scan, spreads, 1).rankings(facts).get(0);
    }
    List<ParameterImportance> parameters = ranking.parameters();
    if (method == RankingMethod.BINNING && !parameters.isEmpty()) {
      parameters = withRankCorrelations(scan, spread, parameters);
    }
    notes.addAll(ranking.warnings());
    return table(parameters, notes);
  }

  private static String intervals(List<ParameterImportance> ranking) {
    boolean outside =
        ranking.stream()
            .flatMap(each -> each.more().values().stream())
            .anyMatch(bound -> bound < 0 || bound > 1);
    return "The columns that end in _low and _high bound 95% confidence intervals."
        + (outside ? " Some reach outside [0, 1], where no true index lies." : "");
  }

  /** The notes on a ranking: its method, and any points or parameters that it leaves out. */
  public static List<String> notes(Scan scan, Spread spread, MeasureFacts facts) {
    Manifest manifest = scan.manifest();
    RankingMethod method = RankingMethod.of(manifest);
    List<String> notes = new ArrayList<>();
    if (spread.varies()) {
      String values = manifest.simulation() == null ? "" : ", applied to the simulated values";
      notes.add("Method" + values + ": " + method.description() + ".");
    } else if (spread.finite() == 0) {
      notes.add(spread.measure() + " has no finite value, so there is nothing to rank.");
    } else {
      notes.add(constant(spread));
    }
    if (spread.varies() && spread.noise() > 0) {
      notes.add(Caveats.noise(spread));
    }
    List<String> unused = new ArrayList<>(manifest.factorNames());
    unused.removeAll(facts.used(spread.measure()));
    if (spread.varies() && !unused.isEmpty()) {
      notes.add(
          "In the model, %s does not depend on %s."
              .formatted(spread.measure(), String.join(", ", unused)));
    }
    if (method == RankingMethod.SWING && Double.isInfinite(spread.greatest() - spread.least())) {
      notes.add("An infinite swing is too large for a double; min and max give its ends.");
    }
    long tableColumns =
        manifest.varied().stream()
            .filter(each -> each.kind() == Dimension.Kind.TABLE && !unused.contains(each.name()))
            .count();
    if (spread.varies() && tableColumns > 1) {
      notes.add("Columns of a table that move together share the credit for an effect.");
    }
    String correlated = manifest.definition().get(Design.CORRELATED);
    if (spread.varies() && correlated != null) {
      notes.add(
          "The draws of %s keep the correlations of their fit, so they share the credit for an effect: a parameter's index includes the effect of those that are correlated with it."
              .formatted(correlated));
    }
    if (spread.failed() + spread.infinite() + scan.missing() > 0) {
      notes.add(
          "Left out: %s failed, %s infinite and %s missing points.%s"
              .formatted(
                  Numbers.count(spread.failed()),
                  Numbers.count(spread.infinite()),
                  Numbers.count(scan.missing()),
                  switch (method) {
                    case SOBOL ->
                        " Their base rows are left out whole, which can bias the indices.";
                    case GRID -> " The grid is no longer balanced, so the indices are approximate.";
                    default -> "";
                  }));
    }
    return notes;
  }

  private static String constant(Spread spread) {
    String value = Numbers.readable(spread.mean(), 12);
    if (spread.finite() == 1 || spread.infinite() > 0) {
      return "%s is %s wherever it is finite, so there is nothing to rank."
          .formatted(spread.measure(), value);
    }
    return "%s is constant at %s, to within rounding: no parameter affects it in this study%s."
        .formatted(
            spread.measure(),
            value,
            Math.abs(spread.mean()) < Double.MIN_NORMAL
                ? ", unless the effect is too small for double precision"
                : "");
  }

  private static List<ParameterImportance> withRankCorrelations(
      Scan scan, Spread spread, List<ParameterImportance> ranking) {
    double[] correlations =
        RankCorrelations.of(
            scan, spread, ranking.stream().map(ParameterImportance::parameter).toList());
    List<ParameterImportance> extended = new ArrayList<>();
    for (ParameterImportance each : ranking) {
      // Options have no order, and so no ranks.
      boolean choice = scan.manifest().choice(each.parameter()).isPresent();
      extended.add(
          new ParameterImportance(
              each.parameter(),
              each.firstOrder(),
              each.totalOrder(),
              each.direction(),
              Map.of("rank_correlation", choice ? Double.NaN : correlations[extended.size()])));
    }
    return extended;
  }

  private static Findings table(List<ParameterImportance> ranking, List<String> notes) {
    StructType schema =
        new StructType()
            .add("parameter", DataTypes.StringType)
            .add("first_order", DataTypes.DoubleType)
            .add("total_order", DataTypes.DoubleType);
    for (String column : ranking.isEmpty() ? Set.<String>of() : ranking.get(0).more().keySet()) {
      schema = schema.add(column, DataTypes.DoubleType);
    }
    List<Row> rows = new ArrayList<>();
    for (ParameterImportance each : ranking) {
      List<@Nullable Object> cells = new ArrayList<>(List.of(each.parameter()));
      Stream.concat(Stream.of(each.firstOrder(), each.totalOrder()), each.more().values().stream())
          .forEach(value -> cells.add(Double.isNaN(value) ? null : value));
      cells.add(each.direction());
      rows.add(RowFactory.create(cells.toArray()));
    }
    return Findings.of(schema.add("direction", DataTypes.StringType), rows, notes);
  }
}
