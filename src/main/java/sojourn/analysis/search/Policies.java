package sojourn.analysis.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.scan.Shortlist;
import sojourn.analysis.sql.ColumnFinder;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.sql.StoredRows;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Rounding;
import sojourn.analysis.stats.Statistic;
import sojourn.design.Dimension;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;
import sojourn.results.Manifest;

/**
 * The policies that a search chooses between. Usually each point is a policy. But if a sample is
 * crossed with a grid or a table, the user cannot choose the draws. A policy is then a setting of
 * the other parameters, and its row has the {@link PolicyValue} of each measure over the draws.
 */
public final class Policies {
  /** A partition of an answer has about this many rows, which a command fetches at once. */
  static final int ROWS_IN_A_PARTITION = 50_000;

  private Policies() {}

  /** The number of draws for each policy: 1 unless a sample is crossed with a grid or a table. */
  public static long draws(Manifest manifest) {
    boolean crossed =
        !manifest.labels().isEmpty()
            || manifest.varied().stream().anyMatch(each -> each.kind() != Dimension.Kind.SAMPLE);
    return manifest.varied().stream()
        .filter(each -> crossed && each.kind() == Dimension.Kind.SAMPLE)
        .mapToLong(Dimension::levels)
        .findFirst()
        .orElse(1);
  }

  /** The number of rows in the study's table; 1 if it has none. */
  static long assets(Manifest manifest) {
    return manifest.varied().stream()
        .filter(each -> each.kind() == Dimension.Kind.TABLE)
        .mapToLong(Dimension::levels)
        .findFirst()
        .orElse(1);
  }

  /** The varied parameters that a policy sets. */
  public static List<Dimension> settings(Manifest manifest) {
    return manifest.varied().stream()
        .filter(each -> draws(manifest) == 1 || each.kind() != Dimension.Kind.SAMPLE)
        .toList();
  }

  /** The labels and parameters that identify a policy, apart from the given ones. */
  static List<String> columnsExcept(Manifest manifest, List<String> others) {
    return Stream.concat(
            manifest.labels().stream(), settings(manifest).stream().map(Dimension::name))
        .filter(name -> !others.contains(name))
        .toList();
  }

  /** The rounding error of a column of the policies' rows. */
  static Rounding rounding(MeasureFacts facts, String column) {
    return facts.rounding(column).ofMean(draws(facts.manifest()));
  }

  /** The policies that meet the condition. The DataFrame omits those with a NULL goal. */
  record Feasible(Scan scan, Supplier<Dataset<Row>> table) {}

  /** Finds the feasible policies, and adds notes on how they are judged and which are left out. */
  static Feasible feasible(
      OpenStudy study, Criteria criteria, MeasureFacts facts, AnswerNotes notes) {
    long draws = draws(study.manifest());
    Statistic statistic = criteria.statisticOrMean();
    if (draws == 1 && criteria.statistic() != null) {
      throw Wording.format(
              "%s: applies to a study in which a sample is crossed with a grid or a table",
              Statistic.OPTION)
          .error();
    }
    List<String> goals = criteria.goals().stream().map(SearchGoal::column).toList();
    Scan all = scan(study, goals, statistic);
    ColumnFinder columns = new ColumnFinder(study.manifest(), study.name());
    goals.forEach(goal -> columns.find("measure", goal, List.of(all.schema().fieldNames())));
    if (draws > 1) {
      notes.add(
          "Each row is a policy over its %s: %s.",
          Numbers.count(draws, "draw"),
          statistic.isMean()
              ? "measures are means"
              : String.join(" and ", goals)
                  + " at "
                  + statistic.name()
                  + ", other measures as means");
    }
    if (draws > 1 && study.manifest().simulation() != null) {
      notes.caution(
          "The draws share their random numbers, so the standard error of a mean is given as the mean of their standard errors, which is an upper bound."
              + (statistic.isMean()
                  ? ""
                  : " A percentile has the standard error of the draws at its rank. Noise widens the spread of the draws, so the percentile may be too extreme."));
    }
    if (criteria.statistic() != null && Collections.disjoint(goals, study.manifest().measures())) {
      notes.add("%s does not apply, since no goal is a measure.", Statistic.OPTION);
    }
    noteUnusable(all.summarise(new GoalCensus(goals)), goals, facts, draws, notes);
    Column known =
        goals.stream().map(goal -> Sql.column(goal).isNotNull()).reduce(Column::and).orElseThrow();
    Supplier<Dataset<Row>> table = () -> criteria.filter(of(study, goals, statistic).where(known));
    if (criteria.condition() == null) {
      return new Feasible(all, table);
    }
    Dataset<Row> meeting = table.get();
    return new Feasible(
        RowCondition.checked(
            meeting, () -> all.only(meeting.select("point").as(Encoders.LONG()).javaRDD())),
        () -> meeting);
  }

  /** Notes the rows that cannot be compared, and the goals that are constant. */
  private static void noteUnusable(
      GoalCensus census, List<String> goals, MeasureFacts facts, long draws, AnswerNotes notes) {
    if (census.unknown > 0) {
      notes.add(
          "Left out: %s with %s.",
          Numbers.count(census.unknown, "row"),
          draws > 1 ? "a failed or missing draw" : "no value to compare");
    }
    for (int g = 0; g < goals.size() && census.known > 1; g++) {
      double least = census.least[g];
      if (rounding(facts, goals.get(g)).ties(least, census.greatest[g])) {
        notes.caution(
            "%s is constant at %s, to within rounding: no row is better in it than another.",
            goals.get(g), Numbers.readable(least, 12));
      }
    }
  }

  /** Cached rows, and the number of partitions to sort them into. */
  record Shortlisted(JavaRDD<Row> rows, int partitions) {}

  /** Runs a shortlist over the feasible rows; it is an error if there are none. */
  static Shortlisted shortlist(OpenStudy study, Criteria criteria, Scan feasible, Shortlist empty) {
    JavaRDD<Row> rows = SparkRows.cached(feasible.shortlist(empty));
    long count = rows.count();
    if (count == 0) {
      RowCondition condition = criteria.condition();
      String cause =
          condition == null
              ? "no point has a value to compare"
              : "none meets " + Names.quote(condition.sql());
      throw Location.of(study.name()).error("no feasible row: " + cause);
    }
    int partitions = (int) (1 + count / ROWS_IN_A_PARTITION);
    return new Shortlisted(rows.coalesce(partitions), partitions);
  }

  /**
   * A row per policy, under the number of its first point: the statistic of each goal, and the mean
   * of each other measure. The draws vary fastest, so a policy's points are consecutive.
   */
  public static Scan scan(OpenStudy study, List<String> goals, Statistic statistic) {
    Manifest manifest = study.manifest();
    if (draws(manifest) == 1) {
      return study.scan();
    }
    List<String> drawn =
        manifest.varied().stream()
            .filter(each -> each.kind() == Dimension.Kind.SAMPLE)
            .map(Dimension::name)
            .toList();
    StructType schema =
        new StructType(
            Arrays.stream(StoredRows.schema(manifest).fields())
                .filter(field -> !drawn.contains(field.name()))
                .toArray(StructField[]::new));
    return study
        .scan()
        .as(
            new PolicyBlock.PolicyRows(
                draws(manifest), schema, goals, statistic, PolicyBlock.MOST_HELD));
  }

  /** The same rows, as a DataFrame. */
  public static Dataset<Row> of(OpenStudy study, List<String> goals, Statistic statistic) {
    if (draws(study.manifest()) == 1) {
      return study.rows();
    }
    Scan policies = scan(study, goals, statistic);
    return study.table(policies.schema(), policies.rows());
  }
}
