package sojourn.analysis.search;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import scala.Tuple2;
import sojourn.analysis.budget.FleetFronts;
import sojourn.analysis.budget.FleetPlan;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.sql.ColumnFinder;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.Sql;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;

/** The plans of a fleet within a budget: one row for each group, with the best sum of the goal. */
public final class FleetBudget {
  private static final int DIGITS = 10;

  /**
   * The sums of a plan, in the columns' own signs.
   *
   * @param gap the best sum of the goal is better by no more than this
   */
  public record Sums(double spend, double goal, double gap) {}

  private final OpenStudy study;
  private final Budget budget;
  private final SearchGoal goal;
  private final List<String> by;
  private final Scan feasible;
  private final FleetFronts fronts;
  private final FleetPlan plan;

  FleetBudget(OpenStudy study, Criteria criteria, Scan feasible, AnswerNotes notes) {
    this.study = study;
    this.feasible = feasible;
    budget = requireNonNull(criteria.budget());
    goal = criteria.goals().get(0);
    by = criteria.groups();
    new ColumnFinder(study.manifest(), study.name())
        .find("measure", budget.column(), List.of(feasible.schema().fieldNames()));
    fronts = AssetFronts.of(study, criteria, feasible, goal, budget.amount(), notes);
    plan = fronts.plan(budget.amount().loss(budget.limit()));
    if (!plan.fits()) {
      // Rounded outwards, so that the number can be typed back.
      double least = roundedUp(plan.spend(), DIGITS);
      throw Location.of(study.name())
          .error(
              "no plan meets %s; the %s that one can meet is %s"
                  .formatted(
                      Names.quote(budget.toString()),
                      budget.floor() ? "highest floor" : "least budget",
                      Names.quote(
                          budget
                              .with(budget.column(), budget.amount().loss(least) + 0.0)
                              .toString())));
    }
    note(notes);
  }

  /** Refuses the options that make no sense with a budget. */
  static void check(OpenStudy study, Criteria criteria) {
    Wording fault = null;
    if (criteria.refined()) {
      fault =
          Wording.format(
              "does not work with %s, since a plan chooses among the swept rows; sweep a finer grid",
              SearchOption.REFINE);
    } else if (criteria.rows() > 1) {
      fault =
          Wording.format(
              "does not work with %s, since a plan has one row for each asset", SearchOption.TOP);
    } else if (criteria.groups().isEmpty()) {
      fault =
          Wording.format(
              "is shared among the assets of a fleet, so name their column with %s. To limit a single row, use %s",
              SearchOption.BY, SearchOption.WHERE);
    }
    if (fault != null) {
      throw Wording.format("%s %s", SearchOption.BUDGET, fault).errorAt(Location.of(study.name()));
    }
  }

  private void note(AnswerNotes notes) {
    Sums sums = sums();
    String totals =
        "The plan's totals are %s = %s and %s = %s, for %s."
            .formatted(
                goal.column(),
                readable(sums.goal()),
                budget.column(),
                readable(sums.spend()),
                budget);
    String gap = Numbers.exact(roundedUp(plan.gap(), 2));
    if (plan.gap() <= 1e-13 * Math.abs(plan.loss())) {
      notes.add(
          "%s It is the best plan: no other choice of these rows has a better total.", totals);
    } else if (plan.isProven()) {
      notes.add(
          "%s No other choice of these rows has a total %s that is better by more than %s.",
          totals, goal.column(), gap);
    } else {
      notes.add("%s", totals);
      notes.caution(
          "The search reached its limit, so this plan may not be the best. It is proven that no total %s is better by more than %s.",
          goal.column(), gap);
    }
  }

  private static double roundedUp(double value, int digits) {
    return Numbers.shortest(value)
        .round(new MathContext(digits, RoundingMode.CEILING))
        .doubleValue();
  }

  private static String readable(double value) {
    return Numbers.readable(value, DIGITS);
  }

  public Budget budget() {
    return budget;
  }

  /** Those of the plan. */
  public Sums sums() {
    return sums(plan);
  }

  private Sums sums(FleetPlan some) {
    return new Sums(
        budget.amount().loss(some.spend()) + 0.0, goal.loss(some.loss()) + 0.0, some.gap());
  }

  /** The sums of the best plan for another limit; empty if no plan meets it. */
  public Optional<Sums> within(double limit) {
    return Optional.of(fronts.plan(budget.amount().loss(limit)))
        .filter(FleetPlan::fits)
        .map(this::sums);
  }

  /**
   * What each budget buys: up to a few thousand corners of the convex front, the tightest budget
   * first.
   */
  public List<Sums> curve() {
    return fronts.outline().stream()
        .map(
            corner ->
                new Sums(
                    budget.amount().loss(corner.spend()) + 0.0, goal.loss(corner.loss()) + 0.0, 0))
        .toList();
  }

  /** The chosen rows. */
  JavaRDD<Row> rows() {
    long[] points = plan.points();
    int tasks = (int) Math.min(points.length, 1 + study.manifest().points() / 1_000_000);
    List<long[]> slices =
        IntStream.range(0, tasks)
            .mapToObj(
                i ->
                    Arrays.copyOfRange(
                        points,
                        (int) ((long) i * points.length / tasks),
                        (int) ((i + 1L) * points.length / tasks)))
            .toList();
    return feasible.at(slices).rows();
  }

  int partitions() {
    return 1 + plan.points().length / Policies.ROWS_IN_A_PARTITION;
  }

  /** Compares the plan's totals with today's, given the verdict on each chosen row. */
  void compare(JavaRDD<Verdict> verdicts, AnswerNotes notes) {
    String column = budget.column();
    JavaRDD<Verdict> known =
        verdicts.filter(each -> Double.isFinite(each.current() + Sql.number(each.today(), column)));
    long count = known.count();
    if (count == 0) {
      return;
    }
    double current = sum(known.map(Verdict::current));
    double spend = sum(known.map(each -> Sql.number(each.today(), column)));
    double gain = sum(known.map(Verdict::gain));
    notes.add(
        "Today's totals%s are %s = %s and %s = %s, so the plan %s %s in %s.",
        count < plan.points().length
            ? ", over the " + Numbers.count(count, "group") + " that have both,"
            : "",
        goal.column(),
        readable(current),
        column,
        readable(spend),
        gain < 0 ? "loses" : "gains",
        readable(Math.abs(gain)),
        goal.column());
    JavaRDD<Verdict> losers = known.filter(each -> each.gain() < 0 && each.allowed());
    long losing = losers.count();
    if (losing > 0) {
      List<String> groups = by;
      notes.add(
          "In %s, such as %s, the gain is negative: it gives something up, so that the budget does more elsewhere.",
          Numbers.count(losing, "group"),
          losers
              .map(each -> new Tuple2<>(each.gain(), GroupKey.of(each.chosen(), groups).toString()))
              .min(new ByLoss())
              ._2());
    }
    boolean todayFits = budget.amount().loss(spend) <= budget.amount().loss(budget.limit());
    if (gain < 0
        && todayFits
        && count == plan.points().length
        && known.filter(each -> !each.allowed()).isEmpty()) {
      notes.caution(
          "Today's policies meet the budget too, and do better than this plan, since they are not all among the swept rows. Add their values to the grid.");
    }
  }

  private record ByLoss() implements Comparator<Tuple2<Double, String>>, Serializable {
    @Override
    public int compare(Tuple2<Double, String> one, Tuple2<Double, String> other) {
      return one._1().equals(other._1())
          ? one._2().compareTo(other._2())
          : one._1().compareTo(other._1());
    }
  }

  private static double sum(JavaRDD<Double> values) {
    return values.map(value -> DD.of(value)).reduce(DD::add).doubleValue();
  }
}
