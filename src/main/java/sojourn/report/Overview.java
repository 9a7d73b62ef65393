package sojourn.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import sojourn.analysis.Analyses;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.analysis.scan.RowBlock;
import sojourn.analysis.search.Policies;
import sojourn.analysis.sensitivity.RankingMethod;
import sojourn.design.Study;
import sojourn.model.ModelDefinition;
import sojourn.results.ColumnReader;
import sojourn.results.Manifest;

/**
 * All that the page shows, as it is handed to the page's script.
 *
 * @param options the names of each choice's options; see {@link PolicyColumns}
 * @param draws the number of draws for each policy: 1 unless a sample is crossed with other factors
 * @param omitted the kept measures that the page has no room for
 */
record Overview(
    Provenance study,
    Map<String, String> titles,
    Map<String, List<String>> options,
    @Nullable Diagram diagram,
    @Nullable PlantView plant,
    List<Goal> goals,
    long draws,
    RankingMethod method,
    Map<String, Double> defaults,
    @Nullable Fleet fleet,
    List<Panel> measures,
    List<String> omitted,
    @Nullable Tradeoff front,
    @Nullable StudyOutcomes outcomes,
    List<Failure> failures) {
  // Limits on the lists, which keep the page under 5 MB and short enough to read.
  private static final int MOST_MEASURES = 12;

  private static final int MOST_CAUSES = 20;
  static final int LONGEST_TITLE = 120;

  /** What is left of 5 MB after the chart library, the script, the diagram and a fleet's totals. */
  private static final long DATA_BYTES = 3_600_000;

  record Failure(String cause, long points) {}

  static Overview of(Results results, Question question) {
    Manifest manifest = results.manifest();
    List<Goal> goals = question.goals();
    List<String> order =
        Stream.of(
                Stream.ofNullable(question.measure()).map(results::measure),
                goals.stream().map(Goal::column),
                manifest.measures().stream())
            .flatMap(names -> names)
            .distinct()
            .toList();
    List<String> shown =
        order.subList(0, Math.min(order.size(), Math.max(MOST_MEASURES, goals.size() + 1)));
    boolean ofFleet = Fleet.isNeeded(results, question);
    Study study = Study.of(manifest.files());
    // A fleet has no baseline: the defaults describe no asset, and the best row is the easiest one.
    Baseline baseline = ofFleet ? null : new Baseline(manifest, study);
    Provenance provenance = Provenance.of(results, study.problem().model());
    Map<String, String> titles = titles(manifest, study.problem().model());
    Map<String, List<String>> options = PolicyColumns.options(manifest);
    Diagram diagram = Diagram.of(results, study);
    PlantView plant = PlantView.of(study.problem().model(), order);
    List<Panel> panels = Panel.of(Analyses.study(results), shown, baseline);
    List<Failure> failures = failures(results);
    long room =
        ofFleet
            ? DATA_BYTES
                - Report.bytes(Arrays.asList(provenance, titles, options, plant, panels, failures))
            : 0;
    return new Overview(
        provenance,
        titles,
        options,
        diagram,
        plant,
        goals,
        Policies.draws(manifest),
        RankingMethod.of(manifest),
        baseline == null ? Map.of() : baseline.settings(),
        ofFleet ? Fleet.of(results, question, study.problem(), shown, room) : null,
        panels,
        order.subList(shown.size(), order.size()),
        goals.size() > 1 && !ofFleet ? Tradeoff.of(results, goals) : null,
        ofFleet ? null : StudyOutcomes.of(manifest, study, goals, panels),
        failures);
  }

  /** The titles of the study's columns. */
  private static Map<String, String> titles(Manifest manifest, ModelDefinition model) {
    Map<String, String> titles = new LinkedHashMap<>(model.titles());
    titles.keySet().retainAll(manifest.numericColumns());
    titles.replaceAll((name, title) -> Asset.shortened(title, LONGEST_TITLE));
    return titles;
  }

  private static List<Failure> failures(Results results) {
    return Analyses.study(results)
        .scan()
        .flatMap(Overview::causes)
        .mapToPair(each -> each)
        .reduceByKey(Long::sum, 1)
        .takeOrdered(MOST_CAUSES, new MostFrequent())
        .stream()
        .map(each -> new Failure(Provenance.cut(each._1(), 2_000), each._2()))
        .toList();
  }

  /** Each error of a block, with its number of points. */
  private static Iterator<Tuple2<String, Long>> causes(RowBlock block) {
    ColumnReader.Bounds bounds = block.bounds("error");
    if (bounds != null && bounds.nulls() == block.size()) {
      return Collections.emptyIterator();
    }
    return Arrays.stream(block.text("error"), 0, block.size())
        .filter(Objects::nonNull)
        .collect(Collectors.groupingBy(cause -> cause, Collectors.counting()))
        .entrySet()
        .stream()
        .map(each -> new Tuple2<>(each.getKey(), each.getValue()))
        .iterator();
  }

  private record MostFrequent() implements Comparator<Tuple2<String, Long>>, Serializable {
    @Override
    public int compare(Tuple2<String, Long> one, Tuple2<String, Long> other) {
      return one._2().equals(other._2())
          ? one._1().compareTo(other._1())
          : other._2().compareTo(one._2());
    }
  }
}
