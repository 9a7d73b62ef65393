package sojourn.analysis.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.sql.Constraints;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Rounding;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;
import sojourn.results.Manifest;

/**
 * The best rows of a study for one goal. A scan shortlists the feasible policies, and each later
 * step works on an RDD of those few rows: refine them if asked, keep the best of each group, mark
 * the edges in {@link AtBound}, and make the {@link Comparison} if asked.
 */
public final class Optimum {

  /**
   * The number of starts for each combination of the parameters that are not refined. Several are
   * used in case there are several local optima.
   */
  private static final int STARTS = 3;

  private final OpenStudy study;
  private final Criteria criteria;
  private final SearchGoal goal;
  private final MeasureFacts facts;
  private final Rounding rounding;
  private final AnswerNotes notes = new AnswerNotes();

  /**
   * The rows to choose from.
   *
   * @param rivals the rows that the chosen ones are compared with to find ties and edges
   * @param moving the parameters that were refined
   */
  private record Candidates(
      JavaRDD<Row> rows, JavaRDD<Row> rivals, List<String> moving, int partitions) {}

  private Optimum(OpenStudy study, Criteria criteria, MeasureFacts facts) {
    this.study = study;
    this.criteria = criteria;
    this.facts = facts;
    goal = criteria.goals().get(0);
    rounding = Policies.rounding(facts, goal.column());
  }

  /** If the criteria have a budget, {@code planned} is given the fleet's plans. */
  public static Findings of(OpenStudy study, Criteria criteria, Consumer<FleetBudget> planned) {
    if (criteria.total()) {
      throw Wording.format(
              "%s goes with pareto; for one plan, give a %s",
              SearchOption.TOTAL, SearchOption.BUDGET)
          .error();
    }
    if (criteria.budget() != null) {
      FleetBudget.check(study, criteria);
    }
    if (criteria.goals().size() != 1) {
      throw Wording.format(
              "optimize takes one of %s and %s; for several goals, use pareto",
              SearchOption.MAXIMIZE, SearchOption.MINIMIZE)
          .error();
    }
    if (criteria.refined() && study.manifest().simulation() != null) {
      throw Wording.format(
              "%s does not work on a simulated study, where the search would follow the noise; sweep a finer grid around the best rows, with more runs",
              SearchOption.REFINE)
          .errorAt(Location.of(study.name()));
    }
    MeasureFacts facts = new MeasureFacts(study.manifest());
    return RowCondition.answering(criteria, each -> new Optimum(study, each, facts).find(planned));
  }

  private Findings find(Consumer<FleetBudget> planned) {
    // Made first, so that a study that cannot be compared is refused before the search.
    Comparison comparison = criteria.compared() ? new Comparison(study, criteria, rounding) : null;
    Policies.Feasible feasible = Policies.feasible(study, criteria, facts, notes);
    StructType schema = feasible.scan().schema();
    List<Spread> drawn = Spread.of(study.scan(), SearchBounds.drawn(study.manifest()), facts);
    SearchBounds bounds = SearchBounds.of(study.manifest(), drawn, criteria.groups());
    if (criteria.budget() != null) {
      FleetBudget fleet = new FleetBudget(study, criteria, feasible.scan(), notes);
      planned.accept(fleet);
      // A row of a plan is not the best of its own group, so it has no ties to mark.
      int marks = bounds.ranges().size() + 1;
      JavaRDD<Row> rows = SparkRows.cached(fleet.rows().coalesce(fleet.partitions(), true));
      AtBound atBound =
          new AtBound(rows.mapToPair(row -> new Tuple2<>(row, new boolean[marks])), bounds);
      return findings(schema, atBound, fleet.partitions(), comparison, fleet);
    }
    List<Dimension> free = criteria.refined() ? free(bounds) : List.of();
    Candidates candidates =
        free.isEmpty() ? swept(feasible, bounds) : refined(feasible, bounds, free);

    int partitions = candidates.partitions;
    RowOrder order = new RowOrder(schema, criteria.groups(), criteria.goals());
    JavaRDD<Row> best = SparkRows.cached(order.first(candidates.rows, partitions, criteria.rows()));
    JavaRDD<Row> firsts = order.first(best, partitions, 1);
    if (criteria.condition() != null && !criteria.groups().isEmpty()) {
      noteUnmetGroups(firsts.count());
    }
    if (study.manifest().simulation() != null) {
      new CloseCalls(study, criteria, notes).ofOptimum(feasible, best, firsts);
    }

    Ties ties = new Ties(goal, rounding, bounds, scopes(bounds, candidates.moving));
    AtBound atBound = new AtBound(ties.mark(best, candidates.rivals, partitions), bounds);
    return findings(schema, atBound, partitions, comparison, null);
  }

  private Findings findings(
      StructType schema,
      AtBound atBound,
      int partitions,
      @Nullable Comparison comparison,
      @Nullable FleetBudget fleet) {
    RowOrder order = new RowOrder(schema, criteria.groups(), criteria.goals());
    StructType shown = schema.add(AtBound.column(schema), DataTypes.StringType);
    if (comparison != null) {
      return comparison.of(shown, atBound, partitions, fleet, notes);
    }
    atBound.note(goal, true, notes);
    return Findings.withoutErrors(
        shown, RowOrder.sorted(atBound.rows(null), order, partitions), notes);
  }

  private Candidates swept(Policies.Feasible feasible, SearchBounds bounds) {
    int count = criteria.rows();
    BestRows empty = new BestRows(goal, rounding, bounds, criteria.groups(), count, count > 1);
    Policies.Shortlisted swept = Policies.shortlist(study, criteria, feasible.scan(), empty);
    return new Candidates(swept.rows(), swept.rows(), List.of(), swept.partitions());
  }

  private void noteUnmetGroups(long met) {
    long unmet = GroupKey.count(study.scan(), criteria.groups()) - met;
    if (unmet > 0) {
      notes.add(
          "No feasible row in %s of %s.",
          Numbers.count(unmet, "group"), String.join(", ", criteria.groups()));
    }
  }

  /**
   * The scopes for {@link Ties}. The best row of a group is compared with the whole group. A row
   * further down would lose to an end on that comparison, so it is compared with the rows that
   * differ from it only in one parameter, or in the refined ones.
   */
  private List<List<String>> scopes(SearchBounds bounds, List<String> moving) {
    List<List<String>> scopes = new ArrayList<>(List.of(criteria.groups()));
    if (criteria.rows() > 1) {
      if (!moving.isEmpty()) {
        scopes.add(Policies.columnsExcept(study.manifest(), moving));
      }
      // Draws differ in every drawn parameter, so no two rows differ in just one of them.
      for (Dimension range : bounds.ranges()) {
        if (range.kind() != Dimension.Kind.SAMPLE && !moving.contains(range.name())) {
          List<String> differing = Stream.concat(moving.stream(), Stream.of(range.name())).toList();
          scopes.add(Policies.columnsExcept(study.manifest(), differing));
        }
      }
    }
    return scopes;
  }

  /** The parameters that refinement may vary. It adds notes on those that it may not. */
  private List<Dimension> free(SearchBounds bounds) {
    Manifest manifest = study.manifest();
    String condition = criteria.condition() == null ? null : criteria.condition().sql();
    Constraints constraints = Constraints.of(condition, manifest.numericColumns());
    List<String> named =
        List.of(
            Names.fold(criteria.goals().get(0).column() + " " + Objects.toString(condition, ""))
                .split("[^\\p{L}\\p{M}\\p{N}_]+", -1));
    List<String> judged =
        manifest.measures().stream()
            .filter(measure -> named.contains(Names.fold(measure)))
            .toList();
    List<Dimension> free = new ArrayList<>();
    List<String> blocked = new ArrayList<>();
    for (Dimension range : bounds.ranges().stream().filter(Dimension::continuous).toList()) {
      if (judged.stream()
          .anyMatch(measure -> facts.jumpsWithRatioOfPeriods(measure, range.name()))) {
        notes.add(
            "%s changes the ratio of two calendars' periods, and long-run values are not continuous in that ratio, so it is not refined.",
            range.name());
      } else if (constraints.opaque().contains(range.name())) {
        blocked.add(range.name());
      } else {
        free.add(range);
      }
    }
    if (!blocked.isEmpty()) {
      notes.add(
          "Not refined over %s: the search can follow only inequalities, and %s restricts the value in another way.",
          String.join(", ", blocked), SearchOption.WHERE);
    }
    if (free.isEmpty()) {
      notes.add(
          "Nothing to refine: only a parameter swept over a continuous range can be refined, and not a count or a list of values.");
      return free;
    }
    notes.add(
        "Refined over %s; point is the row that the search began from.",
        String.join(", ", free.stream().map(Dimension::name).toList()));
    if (!Collections.disjoint(constraints.opaque(), manifest.measures())) {
      notes.add(
          "The search can follow only inequalities in %s. The rest is checked afterwards, so a better point may exist.",
          SearchOption.WHERE);
    }
    if (criteria.rows() > 1) {
      notes.add(
          "With %s, %s gives at most one row for each combination of the parameters that are not refined.",
          SearchOption.REFINE, SearchOption.TOP);
    }
    return free;
  }

  /** The best feasible rows, improved by {@link Refinement}. */
  private Candidates refined(
      Policies.Feasible feasible, SearchBounds bounds, List<Dimension> free) {
    StructType schema = feasible.scan().schema();
    List<String> moving = free.stream().map(Dimension::name).toList();
    List<String> choices = Policies.columnsExcept(study.manifest(), moving);
    BestRows empty = new BestRows(goal, rounding, bounds, choices, STARTS, false);
    Policies.Shortlisted swept = Policies.shortlist(study, criteria, feasible.scan(), empty);
    int partitions = swept.partitions();
    RowOrder byChoice = new RowOrder(schema, choices, criteria.goals());
    RowOrder byGroup = new RowOrder(schema, criteria.groups(), criteria.goals());
    // Refine the rows asked for in each group, and three more that may overtake them.
    int most = (int) Math.min(Integer.MAX_VALUE, STARTS * (criteria.rows() + 3L));
    JavaRDD<Row> starts =
        SparkRows.cached(
            byGroup.first(byChoice.first(swept.rows(), partitions, STARTS), partitions, most));
    String condition = criteria.condition() == null ? null : criteria.condition().sql();
    Refinement refinement =
        new Refinement(
            study.manifest(), goal, criteria.statisticOrMean(), rounding, bounds, free, condition);
    // Several tasks for each core, since searches differ in length.
    int tasks = (int) Math.min(starts.count(), 8L * starts.context().defaultParallelism());
    JavaRDD<Row> solved = SparkRows.cached(starts.repartition(tasks).mapPartitions(refinement));
    // The search follows only part of the condition, so Spark checks all of it. The starts remain
    // candidates, in case it rejects a refined row.
    JavaRDD<Row> allowed = condition == null ? solved : criteria.filter(study, schema, solved);
    allowed.count();
    JavaRDD<Row> improved =
        allowed
            .filter(row -> row.getLong(0) != Refinement.PROBE)
            .union(starts)
            .coalesce(partitions);
    JavaRDD<Row> probes =
        allowed.filter(row -> row.getLong(0) == Refinement.PROBE).coalesce(partitions);
    return new Candidates(
        byChoice.first(improved, partitions, 1), swept.rows().union(probes), moving, partitions);
  }
}
