package sojourn.analysis.sensitivity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.ColumnSample;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * Ranks parameters by their {@link Effect}, for any design but Saltelli's.
 *
 * <p>A grid also gives total indices, E[Var(Y | all but X)]/Var(Y) (Saltelli et al., "Global
 * Sensitivity Analysis: The Primer"). A <em>line</em> along X is the points that differ only in X,
 * and the numerator is the sum of squares within lines over the number of points. On a full grid
 * this is exact. A one-at-a-time study gives each parameter's swing, its greatest value less its
 * least.
 *
 * @param used the parameters that the measure may depend on
 */
record MainEffects(Manifest manifest, ColumnSample sample, Spread spread, List<String> used) {
  /** An index below this is 0: it is what relative errors of 1e-10 give when squared. */
  private static final double ROUNDING = 1e-20;

  /**
   * Ranks the parameters of a measure that varies.
   *
   * @param lines the sums over a grid's lines, in which this measure has the index {@code m}
   */
  Ranking rank(List<Effect> effects, LineSums lines, int m) {
    // The parameters of a sample, or of a table, share their rows, so one of each is checked.
    Map<Dimension.Kind, Effect> scattered = new LinkedHashMap<>();
    effects.stream()
        .filter(
            each -> Bins.isScattered(each.dimension()) && used.contains(each.dimension().name()))
        .forEach(each -> scattered.putIfAbsent(each.dimension().kind(), each));
    boolean heavyTailed = scattered.values().stream().anyMatch(this::heavyTailed);
    Directions directions = new Directions(manifest, sample, spread, used, heavyTailed);
    List<ParameterImportance> ranking = new ArrayList<>();
    for (Effect effect : effects) {
      String name = effect.dimension().name();
      String direction = used.contains(name) ? directions.of(effect) : "none";
      if (RankingMethod.of(manifest) == RankingMethod.SWING) {
        ranking.add(swing(effect, direction));
      } else if (used.contains(name)) {
        ranking.add(indices(effect, direction, lines, m));
      } else {
        ranking.add(new ParameterImportance(name, 0, 0, direction, Map.of()));
      }
    }
    List<String> warnings = new ArrayList<>();
    if (heavyTailed) {
      warnings.add(Caveats.heavyTail(spread));
    }
    for (Effect effect : scattered.values()) {
      Dimension.Kind kind = effect.dimension().kind();
      long rows = Math.min(effect.dimension().levels(), spread.finite());
      // Where each value has a bin to itself, the indices are exact for the table as it is.
      boolean estimated =
          effects.stream()
              .filter(each -> used.contains(each.dimension().name()))
              .anyMatch(each -> each.dimension().kind() == kind && !each.exact());
      if (estimated && rows < Caveats.ENOUGH_ROWS / 3) {
        warnings.add(Caveats.fewRows(rows, kind == Dimension.Kind.TABLE ? "table row" : "draw"));
      }
    }
    return Ranking.of(manifest, spread, ranking, warnings);
  }

  private boolean heavyTailed(Effect effect) {
    if (effect.dimension().levels() == manifest.points()) {
      return Caveats.isHeavyTailed(effect.carriers(), (double) spread.finite());
    }
    IndependentRows draws = IndependentRows.of(sample, effect.dimension(), spread.measure());
    return Caveats.isHeavyTailed(draws.carriers(spread), draws.size());
  }

  private ParameterImportance indices(Effect effect, String ofCurve, LineSums lines, int m) {
    int axis = manifest.factorNames().indexOf(effect.dimension().name());
    String name = effect.dimension().name();
    boolean balanced = spread.finite() == manifest.points();
    double first = effect.firstOrder() < ROUNDING ? 0 : effect.firstOrder();
    if (RankingMethod.of(manifest) != RankingMethod.GRID) {
      // Without the lines of a grid, a flat curve may hide effects that average out.
      boolean unseen = ofCurve.equals("none") && sample.points().length == 0;
      return new ParameterImportance(
          name,
          ofCurve.equals("none") ? 0 : first,
          Double.NaN,
          unseen ? Directions.UNCLEAR : ofCurve,
          Map.of());
    }
    if (!lines.moves(axis, m) && (balanced || ofCurve.equals("none"))) {
      return new ParameterImportance(name, 0, 0, "none", Map.of());
    }
    double total =
        lines.squares(axis, m) / (double) spread.finite() / Math.pow(effect.deviation(), 2);
    // A flat curve with a total effect means that the sign depends on the other parameters.
    String direction =
        !ofCurve.equals("none")
            ? ofCurve
            : total < ROUNDING
                ? Directions.UNCLEAR
                : Directions.unordered(effect.dimension(), "mixed");
    return new ParameterImportance(
        name, first, total < ROUNDING ? 0 : Math.min(1, total), direction, Map.of());
  }

  private static ParameterImportance swing(Effect effect, String direction) {
    double least = effect.curve().stream().mapToDouble(Effect.Step::least).min().orElse(Double.NaN);
    double greatest =
        effect.curve().stream().mapToDouble(Effect.Step::greatest).max().orElse(Double.NaN);
    Map<String, Double> more = new LinkedHashMap<>();
    more.put("swing", effect.curve().isEmpty() || direction.equals("none") ? 0 : greatest - least);
    more.put("min", least);
    more.put("max", greatest);
    return new ParameterImportance(
        effect.dimension().name(), Double.NaN, Double.NaN, direction, more);
  }
}
