package sojourn.report.fits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import sojourn.fit.FitRequest;
import sojourn.fit.Fitter;
import sojourn.fit.GroupFits;
import sojourn.fit.NudgedLives;
import sojourn.fit.Recurrences;
import sojourn.fit.TransitionCounts;
import sojourn.fit.records.UnitOfTime;
import sojourn.input.Names;
import sojourn.results.BuildInfo;
import sojourn.results.Json;

/**
 * All that the page of a fit shows, as it is handed to the page's script.
 *
 * @param layout how the records were read, such as "outages"
 * @param unit the unit of time, if it is known
 * @param notes those on the records as a whole
 * @param omitted the number of groups for which the page has no room
 */
public record FitOverview(
    String records,
    String layout,
    @Nullable String unit,
    List<String> by,
    List<String> notes,
    List<FittedGroup> groups,
    int omitted,
    NormalPaper normalPaper,
    String version) {
  /** One group's fits, the best first. */
  record FittedGroup(List<String> label, List<ModelFit> fits, @Nullable MeanCount meanCount) {}

  record ModelFit(
      String model,
      double aic,
      double logLikelihood,
      List<NamedEstimate> estimates,
      List<LifeView> lives,
      List<TransitionCounts> moves,
      List<String> notes) {}

  record NamedEstimate(String parameter, Ranged figure) {}

  /** The scale of lognormal paper: the normal score of the share failed, at even steps of ln H. */
  record NormalPaper(double first, double step, double[] scores) {
    static NormalPaper of() {
      NormalDistribution normal = NormalDistribution.of(0, 1);
      double first = -25;
      double step = 0.1;
      return new NormalPaper(
          first,
          step,
          IntStream.range(0, 285)
              .mapToDouble(i -> -Math.expm1(-Math.exp(first + i * step)))
              .map(share -> Ranged.brief(normal.inverseCumulativeProbability(share)))
              .toArray());
    }
  }

  /** With the chart library, this keeps the page under 5 MB. */
  private static final int MOST_BYTES = 3_500_000;

  /** The points that all charts share, and the fewest and most that one gets. */
  private static final int ALL_POINTS = 12_000;

  private static final int FEWEST_POINTS = 10;
  private static final int MOST_POINTS = 150;
  private static final int LONGEST_LABEL = 200;
  private static final int LONGEST_NOTE = 2_000;

  /**
   * What the page needs beside the results.
   *
   * @param file that of the records
   * @param models the means to give figures their intervals, by the name of each model
   */
  public record Inputs(
      String file,
      FitRequest.Kind layout,
      @Nullable UnitOfTime unit,
      List<String> notes,
      Map<String, NudgedLives> models) {}

  public static FitOverview of(Inputs inputs, GroupFits fits) {
    int charts =
        fits.results().values().stream()
            .mapToInt(results -> 1 + results.stream().mapToInt(each -> each.lives().size()).sum())
            .sum();
    int points = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, ALL_POINTS / charts));
    List<FittedGroup> groups = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<List<String>, List<Fitter.Result>> each : fits.results().entrySet()) {
      FittedGroup group = group(each.getKey(), each.getValue(), inputs, points);
      bytes += Json.COMPACT.toJson(group).getBytes(UTF_8).length;
      if (bytes > MOST_BYTES && !groups.isEmpty()) {
        break;
      }
      groups.add(group);
    }
    UnitOfTime unit = inputs.unit();
    return new FitOverview(
        inputs.file(),
        Names.fold(inputs.layout().name()),
        unit == null ? null : Names.fold(unit.name()),
        cut(fits.by(), LONGEST_LABEL),
        cut(inputs.notes(), LONGEST_NOTE),
        groups,
        fits.results().size() - groups.size(),
        NormalPaper.of(),
        BuildInfo.version());
  }

  private static FittedGroup group(
      List<String> label, List<Fitter.Result> results, Inputs inputs, int points) {
    Recurrences failures = results.get(0).recurrences();
    return new FittedGroup(
        cut(label, LONGEST_LABEL),
        results.stream().map(each -> fit(each, inputs, points)).toList(),
        failures == null ? null : MeanCount.of(failures, points));
  }

  private static ModelFit fit(Fitter.Result result, Inputs inputs, int points) {
    NudgedLives nudged = requireNonNull(inputs.models().get(result.model()));
    // Totals of running time hold no ages to plot.
    int plotted = inputs.layout() == FitRequest.Kind.TOTALS ? 0 : points;
    return new ModelFit(
        result.model(),
        result.aic(),
        result.fitted().logLikelihood(),
        result.fitted().estimates().stream()
            .map(
                each ->
                    new NamedEstimate(
                        each.parameter(), new Ranged(each.value(), each.low(), each.high())))
            .toList(),
        result.lives().stream()
            .map(life -> LifeView.of(life, result.fitted(), nudged, plotted))
            .toList(),
        result.lives().isEmpty() ? result.agreement() : List.of(),
        cut(result.notes(), LONGEST_NOTE));
  }

  private static List<String> cut(List<String> texts, int longest) {
    return texts.stream()
        .map(text -> text.length() > longest ? text.substring(0, longest) + "…" : text)
        .toList();
  }
}
