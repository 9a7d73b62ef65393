package sojourn.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import sojourn.analysis.scan.BlockSummary;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.search.BestValue;
import sojourn.analysis.search.CloseCalls;
import sojourn.analysis.search.Policies;
import sojourn.analysis.search.SearchBounds;
import sojourn.analysis.search.SearchGoal;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Statistic;
import sojourn.design.Choice;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * The point, or the policy, at which a measure is highest or lowest.
 *
 * @param errors the standard errors of the measures, if they are simulated
 * @param rivals the number of other rows that differ from it by less than their errors
 * @param edges the parameters at an edge, by the rule of {@link SearchBounds}
 * @param tied those of them at which it only ties with an end of the range
 */
record ExtremeRow(
    long point,
    Map<String, String> labels,
    Map<String, Double> settings,
    Map<String, Double> measures,
    Map<String, Double> errors,
    long rivals,
    List<String> edges,
    List<String> tied) {
  // Limits on what is shown of one row, which bound the size of the page.
  private static final int MOST_SETTINGS = 60;
  private static final int MOST_LABELS = 10;
  private static final int LONGEST_LABEL = 200;

  /** The highest and the lowest row for each measure; of equal rows, the first. */
  static Map<SearchGoal, ExtremeRow> extremes(
      OpenStudy study, List<String> measures, SearchBounds bounds, MeasureFacts facts) {
    Scan means = Policies.scan(study, List.of(), Statistic.MEAN);
    List<BestValue> empty =
        measures.stream()
            .flatMap(
                measure -> Stream.of(new SearchGoal(measure, true), new SearchGoal(measure, false)))
            .map(goal -> new BestValue(goal, bounds, facts))
            .toList();
    List<BestValue> best =
        means.summarise(new BlockSummary.Each<>(empty)).all().stream()
            .filter(each -> each.point() >= 0)
            .toList();
    Map<SearchGoal, Row> found = new HashMap<>();
    for (Row row : means.fetch(best.stream().map(BestValue::point).toList())) {
      best.stream()
          .filter(each -> each.point() == row.getLong(0))
          .forEach(each -> found.put(each.goal(), row));
    }
    Map<SearchGoal, Long> rivals =
        study.manifest().simulation() == null
            ? Map.of()
            : CloseCalls.rivals(Policies.of(study, List.of(), Statistic.MEAN), found);
    Map<SearchGoal, ExtremeRow> extremes = new HashMap<>();
    for (BestValue each : best) {
      Row row = requireNonNull(found.get(each.goal()));
      List<String> tied = new ArrayList<>(each.edges());
      tied.removeAll(bounds.endsOf(row));
      long close = rivals.getOrDefault(each.goal(), 0L);
      extremes.put(each.goal(), of(row, study.manifest(), measures, close, each.edges(), tied));
    }
    return extremes;
  }

  private static ExtremeRow of(
      Row row,
      Manifest manifest,
      List<String> measures,
      long rivals,
      List<String> edges,
      List<String> tied) {
    Map<String, String> labels = new LinkedHashMap<>();
    Map<String, Double> settings = new LinkedHashMap<>();
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (String label : manifest.labels().stream().limit(MOST_LABELS).toList()) {
      if (manifest.choice(label).isEmpty()) {
        labels.put(label, Provenance.cut(row.getAs(label), LONGEST_LABEL));
      }
    }
    for (Choice choice : manifest.choices()) {
      settings.put(choice.name(), (double) choice.indexAt(row.getLong(0)));
    }
    for (String measure : measures) {
      values.put(measure, Sql.number(row, measure));
      manifest
          .standardError(measure)
          .ifPresent(error -> errors.put(measure, Sql.number(row, error)));
    }
    for (Dimension each : Policies.settings(manifest).stream().limit(MOST_SETTINGS).toList()) {
      if (SearchBounds.isSweptIn(each, row)) {
        settings.put(each.name(), Sql.number(row, each.name()));
      }
    }
    return new ExtremeRow(row.getLong(0), labels, settings, values, errors, rivals, edges, tied);
  }
}
