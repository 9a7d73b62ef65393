package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Numbers;
import sojourn.model.Query;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.components.ComponentSpace;
import sojourn.model.components.Influences;
import sojourn.model.components.Plant;
import sojourn.model.components.Timing;
import sojourn.model.explore.StateFunction;
import sojourn.util.IntList;

/** A model with components, with its counts, laws and calendars evaluated and checked. */
final class ComponentDynamics implements Dynamics {
  /** Each unit of a component with a law takes about 100 bytes on each thread. */
  private static final int MOST_TRACKED_UNITS = 200_000;

  final Plant plant;
  final Wear wear;
  final List<Route> routes;

  /** The moves, then the events. */
  final Rule[] rules;

  private final ComponentSpace space;
  private final Map<String, Double> values;

  /**
   * @throws PointFailure if a law or calendar is not valid
   * @throws sojourn.input.InputException if a count is not
   */
  ComponentDynamics(ComponentSpace space, Map<String, Double> values) {
    this.space = space;
    this.values = values;
    plant = new Plant(space.rules(), values);
    routes = space.rules().routes();
    List<Rule> all = new ArrayList<>();
    for (Move move : space.rules().moves()) {
      all.add(rule(all, move.name(), List.of(move.route()), move.timing()));
    }
    for (Event event : space.rules().events()) {
      all.add(rule(all, event.name(), event.routes(), event.timing()));
    }
    rules = all.toArray(Rule[]::new);
    wear = new Wear(space.rules(), values);
    if (space.rules().components().stream().mapToLong(each -> tracked(each.first())).sum()
        > MOST_TRACKED_UNITS) {
      throw new PointFailure(
          "more than %s units have laws, which is too many to simulate"
              .formatted(Numbers.count(MOST_TRACKED_UNITS)));
    }
  }

  private static int ways(List<Rule> rules) {
    Rule last = rules.isEmpty() ? null : rules.get(rules.size() - 1);
    return last == null ? 0 : last.firstWay() + last.from().length;
  }

  private Rule rule(List<Rule> earlier, String name, List<Route> taken, Timing timing) {
    int number = earlier.size();
    ToDoubleFunction<Expression> value =
        expression -> expression.evaluate(each -> requireNonNull(values.get(each)));
    StateFunction intensity = null;
    Sampler law = null;
    Calendar calendar = null;
    String owner = "the clock " + name;
    if (timing instanceof Timing.Duration time) {
      law = Sampler.of(time.law(), time.arguments(), value, owner);
    } else if (timing instanceof Timing.Calendar every) {
      calendar =
          Calendar.of(
              value.applyAsDouble(every.period()), value.applyAsDouble(every.first()), owner);
    } else {
      intensity =
          plant.compile(timing instanceof Timing.AtOnce move ? move.weight() : timing.expression());
    }
    return new Rule(
        number,
        number - space.rules().moves().size(),
        ways(earlier),
        name,
        taken.stream().mapToInt(Route::from).toArray(),
        taken.stream().mapToInt(Route::to).toArray(),
        taken.stream().mapToInt(routes::indexOf).toArray(),
        timing instanceof Timing.AtOnce,
        intensity,
        law,
        calendar);
  }

  int component(int place) {
    return space.rules().places().get(place).component();
  }

  /**
   * The units of a place's component if they have laws, and so need timers of their own; else 0.
   */
  int tracked(int place) {
    int component = component(place);
    boolean hasLaw =
        Arrays.stream(rules)
            .anyMatch(
                rule ->
                    rule.isMove() && rule.law() != null && component(rule.from()[0]) == component);
    return hasLaw ? plant.initial()[space.rules().components().get(component).first()] : 0;
  }

  /** Whether its {@code when} holds; and for a move, whether it has a unit and a crew. */
  boolean canHappen(Rule rule, int[] counts) {
    return rule.isMove()
        ? plant.canMove(rule.number(), counts)
        : plant.canFire(rule.event(), counts);
  }

  /** The condition of a move or an event. */
  Expression when(Rule rule) {
    ComponentRules all = space.rules();
    return rule.isMove()
        ? all.moves().get(rule.number()).when()
        : all.events().get(rule.event()).when();
  }

  /** The value of an expression that has been written out; NaN if it uses counts. */
  double constant(Expression expression) {
    return values.keySet().containsAll(expression.names())
        ? plant.compile(expression).at(plant.initial())
        : Double.NaN;
  }

  @Override
  public SamplePath newPath() {
    return new ComponentPath(this);
  }

  @Override
  public StateFunction level(Expression set) {
    return plant.compile(space.condition(set));
  }

  @Override
  public StateFunction amount(Expression expression) {
    return plant.compile(space.expand(expression));
  }

  @Override
  public ToDoubleFunction<Step> counter(Query.Quantity quantity) {
    if (quantity instanceof Query.Firings firings) {
      int event = event(firings).event();
      return step -> step.clock == event ? 1 : 0;
    }
    Query.Moves moves = (Query.Moves) quantity;
    Optional<List<Route>> ofUnits = space.unitMoves(moves);
    if (ofUnits.isEmpty()) {
      return Step.moves(level(moves.from()), level(moves.to()));
    }
    int[] counted = ofUnits.get().stream().mapToInt(routes::indexOf).toArray();
    return step -> {
      int units = 0;
      for (int route : counted) {
        units += step.transfers[route];
      }
      return units;
    };
  }

  private Rule event(Query.Firings firings) {
    return Arrays.stream(rules)
        .filter(rule -> !rule.isMove() && rule.name().equals(firings.clock()))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public List<Calendar> calendars() {
    return Arrays.stream(rules)
        .filter(rule -> constant(when(rule)) != 0)
        .map(Rule::calendar)
        .filter(Objects::nonNull)
        .filter(Calendar::fires)
        .toList();
  }

  @Override
  public Optional<Calendar> timetable(Query.Quantity quantity) {
    if (!(quantity instanceof Query.Firings firings) || constant(when(event(firings))) != 1) {
      return Optional.empty();
    }
    Sampler law = event(firings).law();
    return law != null && law.isFixed()
        ? Optional.of(new Calendar(law.low(), law.low()))
        : Optional.ofNullable(event(firings).calendar());
  }

  @Override
  public boolean isFreeOfChance(Query.Quantity quantity) {
    RandomParts random = new RandomParts(this);
    if (quantity instanceof Query.Firings firings) {
      return !random.includes(event(firings));
    }
    if (!(quantity instanceof Query.Moves moves)) {
      return !random.bearOn(space.expand(Dynamics.levelOf(quantity).orElseThrow()));
    }
    return !random.bearOn(space.expand(moves.from()))
        && !random.bearOn(space.expand(moves.to()))
        && !mayOverlap(moves);
  }

  /** Where two sets overlap, a change in any other component is a move between them too. */
  private boolean mayOverlap(Query.Moves moves) {
    Expression both = Expression.of(Operator.AND, moves.from(), moves.to());
    return space.unitMoves(moves).isEmpty() && !new Reachability(this).isAlways(level(both), 0);
  }

  @Override
  public int ways() {
    return ways(Arrays.asList(rules));
  }

  @Override
  public List<Way> waysBearingOn(Query query) {
    BitSet components = new Influences(space, this::mayWait).on(query.quantity(), query.sets());
    if (query.quantity() instanceof Query.Moves moves && mayOverlap(moves)) {
      components.set(0, space.rules().components().size());
    }
    if (!(query instanceof Query.LongRun)) {
      // Up to a given time, a deterministic move is made in every run or in none.
      components.and(new RandomParts(this).components());
    }
    return new ComponentWays(this).of(components::get);
  }

  /** Whether a place's crew is smaller than the number of units that may need it. */
  private boolean mayWait(Place place) {
    ComponentRules all = space.rules();
    int[] initial = plant.initial();
    return constant(all.crews().get(place.crew()).size())
        < all.places().stream()
            .filter(other -> other.crew() == place.crew())
            .mapToInt(Place::component)
            .distinct()
            .mapToLong(component -> initial[all.components().get(component).first()])
            .sum();
  }

  @Override
  public List<Step> starts() {
    return steps(new AtOnceMoves(this), plant.initial(), null);
  }

  @Override
  public void successors(int[] state, Consumer<Step> action) {
    AtOnceMoves atOnce = new AtOnceMoves(this);
    for (Rule rule : rules) {
      if (!rule.atOnce() && canHappen(rule, state) && fires(rule, state)) {
        steps(atOnce, state, rule).forEach(action);
      }
    }
  }

  /**
   * The steps that may follow a firing, or the start if that is null. Each has the transfers and
   * ways of them all.
   */
  private List<Step> steps(AtOnceMoves atOnce, int[] state, @Nullable Rule fired) {
    int[] next = state.clone();
    int[] transfers = new int[routes.size()];
    IntList ways = new IntList();
    if (fired != null) {
      fired.apply(state, next, transfers);
      fired.addWays(state, ways);
    }
    Set<Integer> made = new HashSet<>();
    List<int[]> ends = atOnce.ends(next, transfers, made);
    made.forEach(move -> ways.add(rules[move].firstWay()));
    int[] taken = ways.toArray();
    int event = fired == null ? -1 : fired.event();
    return ends.stream().map(end -> Step.of(state, end, transfers, taken, event)).toList();
  }

  private static boolean fires(Rule rule, int[] state) {
    Sampler law = rule.law();
    Calendar calendar = rule.calendar();
    return law != null ? law.ends() : calendar != null ? calendar.fires() : rule.rate(state) > 0;
  }

  @Override
  public boolean hasDeadlines() {
    return !calendars().isEmpty()
        || Arrays.stream(rules).map(Rule::law).anyMatch(law -> law != null && law.isBounded());
  }
}
