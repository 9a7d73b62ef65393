package sojourn.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.scan.BlockSummary.Both;
import sojourn.analysis.scan.BlockSummary.Each;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.search.SearchBounds;
import sojourn.analysis.search.SearchGoal;
import sojourn.analysis.sensitivity.Effect;
import sojourn.analysis.sensitivity.Effects;
import sojourn.analysis.sensitivity.ParameterImportance;
import sojourn.analysis.sensitivity.Ranking;
import sojourn.analysis.sensitivity.RankingMethod;
import sojourn.analysis.sensitivity.Sensitivity;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/** What is shown of one measure. */
record Panel(
    Spread spread,
    boolean varies,
    @Nullable Double atDefaults,
    @Nullable Double errorAtDefaults,
    @Nullable ExtremeRow highest,
    @Nullable ExtremeRow lowest,
    List<String> notes,
    List<String> warnings,
    boolean trusted,
    List<ParameterImportance> ranking,
    List<Effect> effects,
    @Nullable ErrorBars errorBars,
    @Nullable HeatMap heatMap,
    @Nullable Histogram histogram) {
  private static final int MOST_CURVES = 12;
  private static final int MOST_BARS = 30;

  /** The effect of a longer axis merges neighbours, and options have none. */
  private static final int MOST_OPTIONS = 100;

  /** The panel of each measure. Without a baseline, the panels name no best point either. */
  static List<Panel> of(OpenStudy study, List<String> measures, @Nullable Baseline baseline) {
    Manifest manifest = study.manifest();
    Scan scan = study.scan();
    MeasureFacts facts = new MeasureFacts(manifest);
    List<String> errors =
        measures.stream().flatMap(measure -> manifest.standardError(measure).stream()).toList();
    // One pass gives the spreads of the measures, their standard errors and the drawn parameters.
    List<String> curved = Register.concat(measures, errors);
    List<Spread> all =
        Spread.of(scan, Register.concat(curved, SearchBounds.drawn(manifest)), facts);
    List<Spread> spreads = all.subList(0, measures.size());
    Effects effects = new Effects(scan, all.subList(0, curved.size()), measures.size());
    List<Ranking> rankings = effects.rankings(facts);
    SearchBounds bounds =
        SearchBounds.of(manifest, all.subList(curved.size(), all.size()), List.of());
    Map<SearchGoal, ExtremeRow> extremes =
        baseline == null ? Map.of() : ExtremeRow.extremes(study, measures, bounds, facts);
    Charts charts = Charts.of(scan, effects.bins, spreads, rankings);

    List<Panel> panels = new ArrayList<>();
    for (int m = 0; m < measures.size(); m++) {
      String measure = measures.get(m);
      Ranking ranking = rankings.get(m);
      List<Effect> curves = strongest(effects.on(m), ranking);
      panels.add(
          new Panel(
              spreads.get(m),
              spreads.get(m).varies(),
              baseline == null ? null : baseline.measure(measure),
              baseline == null ? null : baseline.error(measure),
              extremes.get(new SearchGoal(measure, true)),
              extremes.get(new SearchGoal(measure, false)),
              Sensitivity.notes(scan, spreads.get(m), facts),
              ranking.warnings(),
              ranking.trusted(),
              ranking.parameters().stream().limit(MOST_BARS).toList(),
              curves,
              errors.isEmpty() ? null : ErrorBars.of(curves, effects.on(measures.size() + m)),
              charts.heatMaps.get(measure),
              charts.histograms.get(measure)));
    }
    return panels;
  }

  private static List<Effect> strongest(List<Effect> effects, Ranking ranking) {
    List<String> ranked =
        ranking.parameters().stream().map(ParameterImportance::parameter).toList();
    return effects.stream()
        .filter(effect -> effect.curve().size() > 1)
        .filter(
            effect ->
                effect.dimension().kind() != Dimension.Kind.OPTION
                    || effect.dimension().levels() <= MOST_OPTIONS)
        .sorted(Comparator.comparingInt(effect -> ranked.indexOf(effect.dimension().name())))
        .limit(MOST_CURVES)
        .toList();
  }

  /**
   * The heat maps and histograms by measure. They need a last pass, as rankings choose the axes.
   */
  private record Charts(Map<String, HeatMap> heatMaps, Map<String, Histogram> histograms) {
    static Charts of(Scan scan, List<Bins> bins, List<Spread> spreads, List<Ranking> rankings) {
      boolean swings = RankingMethod.of(scan.manifest()) == RankingMethod.SWING;
      List<HeatMap.CellSums> maps = swings ? List.of() : HeatMap.empty(bins, spreads, rankings);
      List<Histogram.BinCounts> counts =
          scan.manifest().varied().stream().anyMatch(Bins::isScattered)
              ? spreads.stream().filter(Spread::varies).map(Histogram.BinCounts::new).toList()
              : List.of();
      Charts charts = new Charts(new HashMap<>(), new HashMap<>());
      if (!maps.isEmpty() || !counts.isEmpty()) {
        Both<Each<HeatMap.CellSums>, Each<Histogram.BinCounts>> sums =
            scan.summarise(new Both<>(new Each<>(maps), new Each<>(counts)));
        sums.first().all().forEach(each -> charts.heatMaps.putAll(each.maps()));
        for (Histogram.BinCounts each : sums.second().all()) {
          charts.histograms.put(each.spread().measure(), each.histogram());
        }
      }
      return charts;
    }
  }
}
