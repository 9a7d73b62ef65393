package sojourn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.model.Query;
import sojourn.model.Simulation;
import sojourn.model.explore.StateFunction;
import sojourn.simulation.Reachability.State;

/** Estimates the queries of one point: plans an observer for each, runs, and checks the results. */
final class Estimator {
  /** A discounted run ends when the weight e^(−rate·t) has fallen to e^−30, below 1e-13. */
  private static final double DISCOUNTED_AWAY = 30;

  /** A drift of this many standard errors occurs by chance about once in a thousand simulations. */
  private static final double SIGNIFICANT_DRIFT = 3.4;

  /** An event that is expected in this many runs occurs in none about one time in fifty. */
  private static final double UNSEEN_RUNS = 4;

  private static final String SHORT_HORIZON =
      "the horizon looks too short for %s, which may be biased by how the runs start; give a longer horizon";
  private static final String MAY_BE_INFINITE =
      "the mean time in %s may be infinite: there seem to be states from which its set is never entered, though no run met one";

  /**
   * How a query is answered.
   *
   * @param observer makes the query's observer; null if the answer needs no runs
   * @param isCertain tests whether a value that every run gave is provably the only possible one
   */
  private record QueryPlan(
      @Nullable Supplier<PathObserver> observer,
      DoublePredicate isCertain,
      @Nullable QueryEstimate known,
      @Nullable String doubt) {
    static QueryPlan of(QueryEstimate known) {
      return new QueryPlan(null, value -> false, known, null);
    }

    static QueryPlan of(Supplier<PathObserver> observer, DoublePredicate isCertain) {
      return new QueryPlan(observer, isCertain, null, null);
    }
  }

  private final Dynamics dynamics;
  private final Simulation settings;
  private final ToDoubleFunction<Expression> arguments;
  private final Reachability reachability;
  private final AveragingWindow window;

  /** {@code arguments} gives the value of a query's time or discount. */
  Estimator(Dynamics dynamics, Simulation settings, ToDoubleFunction<Expression> arguments) {
    this.dynamics = dynamics;
    this.settings = settings;
    this.arguments = arguments;
    reachability = new Reachability(dynamics);
    window = AveragingWindow.of(settings.horizon(), dynamics.calendars());
  }

  /**
   * The estimates of the queries, and then those of the spreads.
   *
   * @throws PointFailure if a run meets a fault of the model
   */
  List<QueryEstimate> answer(List<Query> queries, SpreadEstimator spreads, int threads) {
    List<QueryPlan> plans = queries.stream().map(this::plan).toList();
    NavigableMap<Integer, Supplier<PathObserver>> observers = new TreeMap<>();
    for (int i = 0; i < plans.size(); i++) {
      Supplier<PathObserver> observer = plans.get(i).observer();
      if (observer != null) {
        observers.put(i, observer);
      }
    }
    Runs runs = spreads.run(dynamics, observers, threads);
    List<QueryEstimate> answers = new ArrayList<>();
    int observer = 0;
    for (int i = 0; i < plans.size(); i++) {
      QueryEstimate known = plans.get(i).known();
      if (known != null) {
        answers.add(known);
        continue;
      }
      Runs.Stop stop = runs.stop(observer);
      answers.add(
          stop != null
              ? stopped(queries.get(i), stop)
              : judge(queries.get(i), plans.get(i), runs.samples(observer), runs.ways(observer)));
      observer++;
    }
    answers.addAll(
        spreads.estimates(
            answers,
            i ->
                rareMoves(queries.get(i), answers.get(i), runs.ways(observers.headMap(i).size()))));
    return answers;
  }

  private QueryPlan plan(Query query) {
    if (query instanceof Query.Before before) {
      return passage(dynamics.level(before.target()));
    }
    if (query instanceof Query.LongRun) {
      return longRun(query.quantity());
    }
    Expression end = endOf(query);
    double time = arguments.applyAsDouble(end);
    double discount = query instanceof Query.Discounted d ? arguments.applyAsDouble(d.rate()) : 0;
    if (query instanceof Query.Discounted && end.equals(Query.NEVER)) {
      return discount > 0 && Double.isFinite(discount)
          ? total(query.quantity(), time, discount)
          : QueryPlan.of(
              QueryEstimate.failure("a discount without a time must be positive and finite"));
    }
    if (!(discount >= 0 && Double.isFinite(discount))) {
      return QueryPlan.of(QueryEstimate.failure("the discount is negative, infinite or undefined"));
    }
    if (!(time >= 0 && Double.isFinite(time))) {
      return QueryPlan.of(QueryEstimate.failure("the time is negative, infinite or undefined"));
    }
    return timed(query, time, discount);
  }

  private static Expression endOf(Query query) {
    return query instanceof Query.Until until
        ? until.to()
        : query.times().stream().findFirst().orElse(Query.NEVER);
  }

  private QueryPlan timed(Query query, double time, double discount) {
    if (query instanceof Query.Until until) {
      StateFunction target = dynamics.level(until.target());
      return QueryPlan.of(
          () -> new PathObserver.Reached(target, time, until.negated()),
          value ->
              (value == 0) == until.negated()
                  ? reachability.startsIn(target)
                  : reachability.isAlways(target, 0));
    }
    if (query instanceof Query.At && query.quantity() instanceof Query.Presence presence) {
      StateFunction set = dynamics.level(presence.set());
      return QueryPlan.of(
          () -> new PathObserver.Instant(set, time), value -> reachability.isAlways(set, value));
    }
    return time == 0
        ? QueryPlan.of(QueryEstimate.exact(0))
        : total(query.quantity(), time, discount);
  }

  private QueryPlan total(Query.Quantity quantity, double time, double discount) {
    PathObserver.Accrual accrual = accrual(quantity);
    double end = discount > 0 ? Math.min(time, DISCOUNTED_AWAY / discount) : time;
    return QueryPlan.of(
        () -> new PathObserver.Accumulated(accrual, end, discount), value -> neverVaries(accrual));
  }

  private QueryPlan longRun(Query.Quantity quantity) {
    Optional<Calendar> timetable = dynamics.timetable(quantity);
    if (timetable.isPresent()) {
      return QueryPlan.of(
          QueryEstimate.exact(timetable.get().fires() ? 1 / timetable.get().period() : 0));
    }
    PathObserver.Accrual accrual = accrual(quantity);
    return QueryPlan.of(
        () -> new PathObserver.Average(accrual, window), value -> neverVaries(accrual));
  }

  private QueryPlan passage(StateFunction target) {
    Set<State> traps = reachability.traps(target);
    if (traps.isEmpty()) {
      return QueryPlan.of(
          () -> new PathObserver.FirstPassage(target, state -> false),
          value -> reachability.startsIn(target));
    }
    if (!dynamics.hasDeadlines()) {
      return QueryPlan.of(QueryEstimate.exact(Double.POSITIVE_INFINITY));
    }
    return new QueryPlan(
        () -> new PathObserver.FirstPassage(target, state -> traps.contains(new State(state))),
        value -> false,
        null,
        MAY_BE_INFINITE);
  }

  private PathObserver.Accrual accrual(Query.Quantity quantity) {
    return Dynamics.levelOf(quantity)
        .map(
            level ->
                new PathObserver.Accrual(
                    quantity instanceof Query.Amount
                        ? dynamics.amount(level)
                        : dynamics.level(level),
                    null))
        .orElseGet(() -> new PathObserver.Accrual(null, dynamics.counter(quantity)));
  }

  private boolean neverVaries(PathObserver.Accrual accrual) {
    StateFunction level = accrual.level();
    ToDoubleFunction<Step> counter = accrual.counter();
    return level != null
        ? reachability.isConstant(level)
        : counter != null && reachability.neverCounts(counter);
  }

  /** Whether a query's value is deterministic, even if the rest of the model is random. */
  private boolean isFreeOfChance(Query query) {
    return dynamics.isFreeOfChance(query.quantity())
        && query.sets().stream().map(Query.Presence::new).allMatch(dynamics::isFreeOfChance);
  }

  private static QueryEstimate stopped(Query query, Runs.Stop stop) {
    RuntimeException fault = stop.fault();
    if (fault != null) {
      throw fault;
    }
    boolean passage = query instanceof Query.Before;
    if (stop.reason() != Runs.Reason.TOO_LONG) {
      return passage && stop.reason() == Runs.Reason.INFINITE
          ? QueryEstimate.exact(Double.POSITIVE_INFINITY)
          : QueryEstimate.failure("its expression is infinite or undefined in a state that occurs");
    }
    if (passage) {
      return QueryEstimate.failure(
          "a run was cut off after millions of events without entering the set, which is too rare to simulate or cannot be reached");
    }
    return QueryEstimate.failure(
        String.format(
            Locale.ROOT,
            "a run was cut off after %,d events; %s",
            Runs.MOST_WORK,
            query instanceof Query.LongRun
                ? "give a shorter horizon, and more runs"
                : "the measure's time is too long for such high rates"));
  }

  private QueryEstimate judge(Query query, QueryPlan plan, RunTotals[] groups, int[] ways) {
    RunTotals all = new RunTotals();
    Arrays.stream(groups).forEach(all::add);
    boolean longRun = query instanceof Query.LongRun;
    if (all.isConstant() && plan.isCertain().test(all.first())) {
      return QueryEstimate.exact(all.first());
    }
    boolean random = all.random && !isFreeOfChance(query);
    if (random && !all.hasEnoughEvents()) {
      return QueryEstimate.fewEvents(longRun ? " or a longer horizon" : "");
    }
    QueryEstimate answer =
        all.isConstant() ? QueryEstimate.exact(all.first()) : QueryEstimate.mean(all, groups);
    // Even a deterministic move may first occur after the horizon, and change the long run.
    if ((random || longRun) && !isRobust(query, answer)) {
      answer = answer.withRareMoves(rareMoves(query, answer, ways));
    }
    if (longRun && (window.tooShort() || drifts(all, groups))) {
      return answer.doubted(SHORT_HORIZON);
    }
    String doubt = plan.doubt();
    return doubt != null && random ? answer.doubted(doubt) : answer;
  }

  /**
   * Whether rare moves cannot matter: each run's value is bounded, and a few more runs at the bound
   * would shift the mean by under two standard errors. A probability with enough events always is.
   */
  private boolean isRobust(Query query, QueryEstimate answer) {
    if (!(query.quantity() instanceof Query.Presence)) {
      return false;
    }
    boolean isShare =
        query instanceof Query.Until || query instanceof Query.At || query instanceof Query.LongRun;
    double range = isShare ? 1 : arguments.applyAsDouble(endOf(query));
    return absorbs(answer, range);
  }

  /** Whether this change in a few runs would shift the mean by less than two standard errors. */
  private boolean absorbs(QueryEstimate answer, double change) {
    return UNSEEN_RUNS * change / settings.runs() <= 2 * Math.sqrt(answer.covariance(answer));
  }

  private List<String> rareMoves(Query query, QueryEstimate answer, int[] ways) {
    if (query instanceof Query.Before before) {
      StateFunction target = dynamics.level(before.target());
      // A rare move into the target, or into a common state, changes a run by about the mean time.
      boolean onlyNew = absorbs(answer, answer.value());
      return RareMoves.of(
          dynamics,
          query,
          ways,
          Double.POSITIVE_INFINITY,
          onlyNew,
          () -> reachability.waysBefore(target, !onlyNew));
    }
    return RareMoves.of(
        dynamics,
        query,
        ways,
        arguments.applyAsDouble(endOf(query)),
        false,
        () -> reachability.waysUpTo(accrual(query.quantity())::isChangedBy));
  }

  /** Tests for initialisation bias: whether the window's early part differs from the rest. */
  private static boolean drifts(RunTotals all, RunTotals[] groups) {
    double mean = all.driftSum / all.runs;
    double squares = 0;
    for (RunTotals group : groups) {
      double deviation = group.driftSum / group.runs - mean;
      squares += group.runs * deviation * deviation;
    }
    double error = Math.sqrt(squares / (groups.length - 1) / all.runs);
    return Math.abs(mean)
        > SIGNIFICANT_DRIFT * error + RunTotals.ROUNDING * Math.abs(all.sum / all.runs);
  }
}
