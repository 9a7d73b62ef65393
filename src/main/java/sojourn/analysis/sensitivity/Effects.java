package sojourn.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import sojourn.analysis.scan.BlockSummary;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.ColumnSample;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Spread;
import sojourn.results.Manifest;

/** The main {@link Effect} of each parameter on each of some measures. */
public final class Effects {
  public final List<Bins> bins;
  private final Scan scan;
  private final List<Spread> ranked;
  private final ColumnSample sample;
  private final List<List<Effect>> byMeasure = new ArrayList<>();
  private final LineSums lines;

  /**
   * Computes the effects in one pass, plus one for each long or outer axis.
   *
   * @param count how many of the measures, from the first, are to be ranked
   */
  public Effects(Scan scan, List<Spread> spreads, int count) {
    this.scan = scan;
    Manifest manifest = scan.manifest();
    ranked = List.copyOf(spreads.subList(0, count));
    sample = ColumnSample.of(scan, ranked);
    bins = Bins.of(manifest, sample);
    boolean grid = RankingMethod.of(manifest) == RankingMethod.GRID;
    LineSums empty = new LineSums(grid ? manifest.factors() : List.of(), ranked);
    List<Spread> all = List.copyOf(spreads);
    List<BinSums> few =
        bins.stream()
            .filter(each -> each.count() <= Curves.MOST_BINS)
            .map(each -> new BinSums(each, 0, (int) each.count(), all))
            .toList();
    BlockSummary.Both<BlockSummary.Each<BinSums>, LineSums> sums =
        scan.summarise(new BlockSummary.Both<>(new BlockSummary.Each<>(few), empty), empty.unit());
    lines = sums.second();
    lines.addOuterAxes(scan);
    Iterator<BinSums> next = sums.first().all().iterator();
    List<Curves> curves = new ArrayList<>();
    for (Bins each : bins) {
      curves.add(
          each.count() <= Curves.MOST_BINS
              ? new Curves(each, all).add(next.next())
              : Curves.ofLongAxis(scan, each, all));
    }
    for (int m = 0; m < all.size(); m++) {
      int measure = m;
      List<Effect> effects = curves.stream().map(each -> each.effect(measure)).toList();
      byMeasure.add(
          effects.stream().map(effect -> effect.withoutCrossedVariance(effects)).toList());
    }
  }

  /** The effect of each parameter on the measure with this index. */
  public List<Effect> on(int measure) {
    return byMeasure.get(measure);
  }

  /** The ranking of each ranked measure, which is empty if the measure is constant. */
  public List<Ranking> rankings(MeasureFacts facts) {
    Manifest manifest = scan.manifest();
    if (RankingMethod.of(manifest) == RankingMethod.SOBOL) {
      return SobolIndices.rankings(scan, ranked, facts);
    }
    List<Ranking> rankings = new ArrayList<>();
    for (int m = 0; m < ranked.size(); m++) {
      Spread spread = ranked.get(m);
      MainEffects main = new MainEffects(manifest, sample, spread, facts.used(spread.measure()));
      rankings.add(spread.varies() ? main.rank(on(m), lines, m) : Ranking.EMPTY);
    }
    return rankings;
  }
}
