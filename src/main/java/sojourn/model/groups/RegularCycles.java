package sojourn.model.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.NamedClock;
import sojourn.model.Query;
import sojourn.model.explore.Chances;
import sojourn.util.ClosedClasses;

/**
 * Cycles of fixed times that no random time shifts, as in a rota of 12 hours on and 12 off. A group
 * with one never settles. Two such groups keep step, so the long run of their product is not the
 * product of their long runs.
 */
public final class RegularCycles {
  private static final int NO_CLOCK = -1;

  private RegularCycles() {}

  /**
   * If fixed times follow one another in one order from time 0 on, the same chain with a calendar
   * for each: its period is their sum. Any other chain is given back as it is.
   */
  static Chain asCalendars(Chain chain) {
    if (chain.named().isEmpty()) {
      return chain;
    }
    int[] running = running(chain, edge -> true);
    Map<Integer, Integer> next = new HashMap<>();
    for (int state = 0; state < chain.size(); state++) {
      if (running[state] == NO_CLOCK
          || chain.named().get(running[state]).law() != Law.DETERMINISTIC) {
        return chain;
      }
      for (int edge : chain.edges(state).toArray()) {
        int after = running[chain.graph().target()[edge]];
        if (chain.isExponential(chain.clock(edge))
            ? endsPeriod(chain, running, state, edge)
            : next.computeIfAbsent(running[state], clock -> after) != after) {
          return chain;
        }
      }
    }
    List<Integer> cycle =
        new ArrayList<>(
            chain.initial().keySet().stream().map(state -> running[state]).distinct().toList());
    boolean oneStart = cycle.size() == 1;
    while (!cycle.contains(next.get(cycle.get(cycle.size() - 1)))) {
      cycle.add(next.get(cycle.get(cycle.size() - 1)));
    }
    int last = cycle.get(cycle.size() - 1);
    int back = cycle.indexOf(next.get(last));
    // A unit with an age has a shorter first life, under a clock of the same name as its later
    // ones.
    boolean aged =
        back == 1 && chain.named().get(last).name().equals(chain.named().get(cycle.get(0)).name());
    if (!oneStart || (back > 0 && !aged)) {
      return chain;
    }
    return withCalendars(chain, cycle.subList(0, cycle.size() - back), aged ? last : cycle.get(0));
  }

  private static Expression fixedTime(NamedClock clock) {
    return clock.arguments().stream()
        .reduce((mean, age) -> Expression.of(Operator.SUBTRACT, mean, age))
        .orElseThrow();
  }

  /** {@code again} takes the place of the cycle's first clock from the second turn on. */
  private static Chain withCalendars(Chain chain, List<Integer> cycle, int again) {
    List<Expression> times =
        cycle.stream().map(clock -> fixedTime(chain.named().get(clock))).toList();
    List<Expression> ends = new ArrayList<>();
    times.forEach(
        time ->
            ends.add(
                ends.isEmpty()
                    ? time
                    : Expression.of(Operator.ADD, ends.get(ends.size() - 1), time)));
    Expression period =
        times.stream()
            .skip(1)
            .reduce(
                fixedTime(chain.named().get(again)), (a, b) -> Expression.of(Operator.ADD, a, b));
    if (times.size() > 1 || again != cycle.get(0)) {
      // A time that is not positive must still fail the point, as a period of 0 does.
      Expression least =
          times.stream().reduce((a, b) -> Expression.of(Operator.MIN, a, b)).orElseThrow();
      period =
          Expression.of(
              Operator.IF, Expression.of(Operator.LESS, Chances.ZERO, least), period, Chances.ZERO);
    }
    List<NamedClock> named = new ArrayList<>(chain.named());
    for (int i = 0; i < cycle.size(); i++) {
      NamedClock clock = named.get(cycle.get(i));
      named.set(
          cycle.get(i),
          new NamedClock(clock.name(), null, List.of(period, ends.get(i)), clock.location()));
    }
    List<Clock> clocks = new ArrayList<>(chain.clocks());
    if (again != cycle.get(0)) {
      Location where = named.get(again).location();
      named.set(again, new NamedClock("never", null, List.of(Query.NEVER, Query.NEVER), where));
      clocks.replaceAll(
          clock ->
              clock instanceof Clock.Firing firing && firing.clock() == again
                  ? new Clock.Firing(
                      firing.name(), cycle.get(0), firing.chance(), firing.restarts())
                  : clock);
    }
    return new Chain(
        chain.graph(),
        chain.clockOf(),
        List.copyOf(clocks),
        chain.initial(),
        chain.labelling(),
        List.copyOf(named),
        chain.terms());
  }

  /**
   * A condition on the parameters under which a chain can end in a regular cycle of fixed times.
   * Calendars do not count. A lognormal or uniform time is fixed where it has no spread.
   *
   * @param present whether an edge is in the graph
   */
  public static Expression condition(Chain chain, IntPredicate present) {
    if (chain.isMarkov() || chain.named().stream().anyMatch(NamedClock::isCalendar)) {
      return Chances.ZERO;
    }
    int[] running = running(chain, present);
    ClosedClasses classes =
        ClosedClasses.of(
            chain.graph(),
            present,
            chain.initial().keySet().stream().mapToInt(state -> state).toArray());
    Map<Integer, Set<Expression>> conditions = new TreeMap<>();
    for (int state = 0; state < chain.size(); state++) {
      for (int edge :
          classes.classOf()[state] == ClosedClasses.NONE
              ? new int[0]
              : chain.edges(state).filter(present).toArray()) {
        Clock clock = chain.clock(edge);
        if (!chain.isExponential(clock) || endsPeriod(chain, running, state, edge)) {
          conditions
              .computeIfAbsent(classes.classOf()[state], key -> new LinkedHashSet<>())
              .add(isFixed(chain, clock));
        }
      }
    }
    return conditions.values().stream()
        .filter(all -> !all.contains(Chances.ZERO))
        .flatMap(all -> all.stream().reduce((a, b) -> Expression.of(Operator.AND, a, b)).stream())
        .reduce((a, b) -> Expression.of(Operator.OR, a, b))
        .orElse(Chances.ZERO);
  }

  private static Expression isFixed(Chain chain, Clock clock) {
    NamedClock named =
        clock instanceof Clock.Outcome outcome ? chain.named().get(outcome.clock()) : null;
    Law law = named != null ? named.law() : clock instanceof Clock.Timed timed ? timed.law() : null;
    List<Expression> arguments = named != null ? named.arguments() : clock.arguments();
    if (law == Law.LOGNORMAL || law == Law.UNIFORM) {
      return Expression.of(
          Operator.EQUAL, arguments.get(1), law == Law.UNIFORM ? arguments.get(0) : Chances.ZERO);
    }
    return law == Law.DETERMINISTIC ? Chances.ONE : Chances.ZERO;
  }

  /** The named clock that runs in each state. */
  private static int[] running(Chain chain, IntPredicate present) {
    int[] running = new int[chain.size()];
    Arrays.setAll(
        running,
        state ->
            chain
                .edges(state)
                .filter(present)
                .map(
                    edge ->
                        chain.clock(edge) instanceof Clock.Outcome outcome
                            ? outcome.clock()
                            : NO_CLOCK)
                .max()
                .orElse(NO_CLOCK));
    return running;
  }

  /** Whether an exponential move starts a clock afresh, and so shifts all later firings. */
  private static boolean endsPeriod(Chain chain, int[] running, int state, int edge) {
    return running[state] == NO_CLOCK
        || chain.clock(edge).restarts()
        || running[chain.graph().target()[edge]] != running[state];
  }
}
