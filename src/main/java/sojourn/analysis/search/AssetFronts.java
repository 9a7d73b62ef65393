package sojourn.analysis.search;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import sojourn.analysis.budget.AssetFront;
import sojourn.analysis.budget.FleetFronts;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.scan.RowBlock;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.design.Choice;
import sojourn.design.Dimension;
import sojourn.design.Study;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;
import sojourn.model.Measure;
import sojourn.model.SpreadMeasure;
import sojourn.results.Manifest;

/** Reduces each group of a fleet to its {@link AssetFront} in two columns, on the executors. */
final class AssetFronts {
  private static final int MOST_NAMED = 10;

  private AssetFronts() {}

  /** Adds notes on the rows and groups that the fronts leave out, and on what their sums mean. */
  static FleetFronts of(
      OpenStudy study,
      Criteria criteria,
      Scan feasible,
      SearchGoal goal,
      SearchGoal amount,
      AnswerNotes notes) {
    List<String> groups = criteria.groups();
    JavaPairRDD<GroupKey, AssetFront> pieces =
        JavaPairRDD.fromJavaRDD(feasible.flatMap(block -> pieces(block, groups, goal, amount)));
    if (criteria.condition() != null) {
      // The condition may leave no row of a group.
      AssetFront none = new AssetFront.Builder().build();
      pieces =
          pieces.union(
              GroupKey.all(study.scan(), groups).mapToPair(key -> new Tuple2<>(key, none)));
    }
    JavaRDD<Tuple2<GroupKey, AssetFront>> all =
        SparkRows.cached(
            pieces
                .reduceByKey(AssetFront::with, Math.max(1, pieces.getNumPartitions() / 2))
                .map(each -> each));
    JavaRDD<String> unusable =
        all.filter(each -> each._2().size() == 0).map(each -> each._1().toString());
    long count = all.count();
    long missing = unusable.count();
    if (missing == count) {
      throw Location.of(study.name())
          .error(
              "no feasible row: none has a finite %s and %s%s"
                  .formatted(
                      goal.column(),
                      amount.column(),
                      criteria.condition() == null
                          ? ""
                          : ", and meets " + Names.quote(criteria.condition().sql())));
    }
    if (missing > 0) {
      notes.caution(
          "The totals leave out %s with no usable row: %s%s. A usable row has a finite %s and %s%s.",
          Numbers.count(missing, "group"),
          String.join("; ", unusable.takeOrdered(MOST_NAMED)),
          missing > MOST_NAMED ? "; and " + Numbers.count(missing - MOST_NAMED) + " more" : "",
          goal.column(),
          amount.column(),
          criteria.condition() == null ? "" : Wording.format(", and meets %s", SearchOption.WHERE));
    }
    noteMeaning(study.manifest(), criteria, count, List.of(goal.column(), amount.column()), notes);
    return new FleetFronts(all.map(Tuple2::_2).filter(front -> front.size() > 0));
  }

  private static Iterator<Tuple2<GroupKey, AssetFront>> pieces(
      RowBlock block, List<String> groups, SearchGoal goal, SearchGoal amount) {
    Map<GroupKey, AssetFront.Builder> builders = new HashMap<>();
    GroupKey.Lookup<AssetFront.Builder> lookup =
        new GroupKey.Lookup<>(
            block, groups, key -> builders.computeIfAbsent(key, any -> new AssetFront.Builder()));
    double[] losses = block.column(goal.column());
    double[] spends = block.column(amount.column());
    for (int row = 0; row < block.size(); row++) {
      if (block.has(row)) {
        AssetFront.Builder front = lookup.at(row);
        if (Double.isFinite(losses[row]) && Double.isFinite(spends[row])) {
          front.add(amount.loss(spends[row]), goal.loss(losses[row]), block.point(row));
        }
      }
    }
    return builders.entrySet().stream()
        .map(each -> new Tuple2<>(each.getKey(), each.getValue().build()))
        .iterator();
  }

  private static void noteMeaning(
      Manifest manifest, Criteria criteria, long groups, List<String> summed, AnswerNotes notes) {
    long assets = Policies.assets(manifest);
    List<String> scenarios =
        Stream.concat(
                manifest.varied().stream(), manifest.choices().stream().map(Choice::dimension))
            .filter(
                each ->
                    each.kind() != Dimension.Kind.TABLE && criteria.groups().contains(each.name()))
            .map(Dimension::name)
            .toList();
    if (assets > 1 && !scenarios.isEmpty()) {
      notes.caution(
          "The totals count each asset once for every value of %s. For one plan, fix it with %s, and leave it out of %s.",
          String.join(" and ", scenarios), SearchOption.WHERE, SearchOption.BY);
    } else if (assets > groups) {
      notes.caution(
          "The table has %s, but the totals count only one in each of %s. To plan for every asset, name with %s a column that tells the rows apart.",
          Numbers.count(assets, "row"), Numbers.count(groups, "group"), SearchOption.BY);
    }
    Map<String, Measure> measures = Study.of(manifest.files()).problem().model().measures();
    boolean percentiles =
        summed.stream()
            .flatMap(name -> Stream.ofNullable(measures.get(name)))
            .flatMap(SpreadMeasure::in)
            .anyMatch(spread -> spread.kind() == SpreadMeasure.Kind.PERCENTILE);
    if (percentiles || !criteria.statisticOrMean().isMean()) {
      notes.caution(
          "A total here adds up each asset's own percentile. That is not the percentile of the fleet's total, unless all assets do badly together.");
    }
    if (Policies.draws(manifest) > 1
        && criteria.budget() != null
        && criteria.goals().stream().noneMatch(each -> each.column().equals(summed.get(1)))) {
      notes.caution(
          "The budget limits the mean of %s over the draws, so a single draw may break it.",
          summed.get(1));
    }
    if (manifest.simulation() != null) {
      notes.caution(
          "The totals add up simulated estimates, so the true ones may break a budget. Noise also favours the rows that are chosen, so the totals tend to look better than they are.");
    }
  }
}
