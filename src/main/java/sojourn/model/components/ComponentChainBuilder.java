package sojourn.model.components;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.explore.Chances;
import sojourn.model.explore.Explorer;
import sojourn.model.explore.Folding;
import sojourn.model.explore.Range;
import sojourn.model.explore.StateGraph;
import sojourn.model.explore.TermTable;
import sojourn.model.explore.TransitionSystem;
import sojourn.model.explore.TransitionSystem.Sink;
import sojourn.model.explore.VanishingStates;

/**
 * Builds the chain of a model with components, for one set of values of its structural parameters.
 * Its states are those that last. An edge is a move or an event, with the moves made at once after
 * it.
 */
final class ComponentChainBuilder implements TransitionSystem {
  private final ComponentSpace space;
  private final List<Move> moves;
  private final List<Event> events;
  private final Plant plant;
  private final TermTable terms;
  private final Folding folding;
  private final Chances chances;
  private final FirstLives firstLives;
  private final ForcedMoves forced;
  private final VanishingStates<IntBuffer> vanishing;
  private final RunningLaws laws;

  /**
   * For each rule with a rate, a function from a state to the total rate of its units, as a term.
   */
  private final Map<Integer, ToIntFunction<int[]>> rates = new HashMap<>();

  private final Map<EdgeLabel, Integer> labels = new LinkedHashMap<>();
  private final Map<IntBuffer, Expression> starts;

  /** How many states so far have had a race between the laws of one unit. */
  private int races;

  ComponentChainBuilder(ComponentSpace space, Map<String, Double> structure, Folding folding) {
    this.folding = folding;
    this.space = space;
    chances = Chances.named(space.part());
    moves = space.rules().moves();
    events = space.rules().events();
    plant = new Plant(space.rules(), structure);
    terms = new TermTable(plant.layout(), structure, folding);
    firstLives = new FirstLives(plant, structure);
    forced = new ForcedMoves(plant, terms, firstLives);
    vanishing = new VanishingStates<>(new UnitChoices(plant, forced), chances);
    laws = new RunningLaws(plant, structure, firstLives);
    for (int rule = 0; rule < moves.size(); rule++) {
      Move move = moves.get(rule);
      if (move.timing() instanceof Timing.Rate rate) {
        Expression units =
            new Expression.Name(space.rules().places().get(move.route().from()).name());
        rates.put(
            rule,
            terms.compile(
                Expression.of(Operator.MULTIPLY, units, rate.expression()), move.location()));
      }
    }
    for (int event = 0; event < events.size(); event++) {
      if (events.get(event).timing() instanceof Timing.Rate rate) {
        rates.put(
            moves.size() + event, terms.compile(rate.expression(), events.get(event).location()));
      }
    }
    starts =
        settle(watching(firstLives.initial(), ForcedMoves.UNWATCHED), new int[forced.routes()])
            .ends();
  }

  Chain build(Location file) {
    StateGraph explored = Explorer.explore(this, file);
    Map<Integer, Expression> initial = new TreeMap<>();
    starts.values().forEach(chance -> initial.put(initial.size(), chance));
    List<EdgeLabel> all = List.copyOf(labels.keySet());
    return new Chain(
        explored.graph(),
        explored.labels(),
        all.stream().map(this::clock).toList(),
        Collections.unmodifiableMap(initial),
        new ComponentLabelling(space, plant.layout(), firstLives, explored.states(), all, folding),
        laws.named(),
        chances.terms());
  }

  @Override
  public List<Range> ranges() {
    return firstLives.ranges();
  }

  @Override
  public List<int[]> initialStates() {
    return starts.keySet().stream().map(IntBuffer::array).toList();
  }

  @Override
  public void transitions(int[] state, Sink sink) {
    int watched = laws.check(state);
    races += laws.race(watched) ? 1 : 0;
    for (int move = 0; move < moves.size(); move++) {
      if (!(moves.get(move).timing() instanceof Timing.AtOnce) && plant.canMove(move, state)) {
        fireMove(move, state, watched, sink);
      }
    }
    for (int event = 0; event < events.size(); event++) {
      if (plant.canFire(event, state)) {
        fire(moves.size() + event, 0, Chances.ONE, state, watched, sink);
      } else if (events.get(event).timing() instanceof Timing.Calendar
          && laws.ofEvent(event) != RunningLaws.NO_CLOCK) {
        IntBuffer none = IntBuffer.allocate(forced.routes());
        sink.transition(
            number(
                new EdgeLabel(
                    EdgeLabel.SKIPPED,
                    laws.ofEvent(event),
                    false,
                    Chances.ONE,
                    false,
                    false,
                    none,
                    Map.of())),
            state);
      }
    }
  }

  /** A rate takes any unit of its place with equal chance, in its first life or not. */
  private void fireMove(int move, int[] state, int watched, Sink sink) {
    int from = moves.get(move).route().from();
    int old = firstLives.in(from, state);
    if (old == 0 || old == state[from]) {
      fire(move, Math.min(1, old), Chances.ONE, state, watched, sink);
    } else {
      fire(move, 1, share(old, state[from]), state, watched, sink);
      fire(move, 0, share(state[from] - old, state[from]), state, watched, sink);
    }
  }

  private static Expression share(int some, int all) {
    return Expression.of(
        Operator.DIVIDE, new Expression.Literal(some), new Expression.Literal(all));
  }

  /**
   * @param old for a move, 1 if its unit is in its first life
   * @param share the chance that the move takes such a unit
   */
  private void fire(int rule, int old, Expression share, int[] state, int watched, Sink sink) {
    ToIntFunction<int[]> rateIn = rates.get(rule);
    boolean race = laws.race(watched);
    int rate = rateIn != null ? rateIn.applyAsInt(state) : race ? races : 0;
    if (rate == TermTable.ZERO) {
      return;
    }
    // A law restarts anyway when it fires, so only an exponential move can cancel a running law.
    int watching = rateIn == null ? ForcedMoves.UNWATCHED : watched;
    int[] next = watching(state, watching);
    int[] made = new int[forced.routes()];
    if (rule < moves.size()) {
      forced.take(moves.get(rule).route(), 1, old, next, made);
    } else {
      events
          .get(rule - moves.size())
          .routes()
          .forEach(
              route ->
                  forced.take(
                      route, state[route.from()], firstLives.in(route.from(), state), next, made));
    }
    boolean aged = rateIn == null && old > 0 && firstLives.age(moves.get(rule)).isPresent();
    int places = plant.layout().size();
    VanishingStates.Outcomes<IntBuffer> outcomes = settle(next, made);
    outcomes
        .ends()
        .forEach(
            (end, chance) -> {
              int[] target = end.array();
              if (race && rateIn != null && target[state.length] == watched) {
                // The race would carry on with its elapsed time, which no method follows.
                throw laws.meeting(state);
              }
              boolean restarts = target[state.length] != watching && target[watching] > 0;
              boolean changes = !Arrays.equals(state, 0, places, target, 0, places);
              sink.transition(
                  number(
                      new EdgeLabel(
                          rule,
                          rate,
                          aged,
                          share.equals(Chances.ONE)
                              ? chance
                              : Expression.of(Operator.MULTIPLY, share, chance),
                          restarts,
                          changes,
                          IntBuffer.wrap(made),
                          outcomes.counts())),
                  target);
            });
  }

  private static int[] watching(int[] counts, int place) {
    int[] state = Arrays.copyOf(counts, counts.length + 1);
    state[counts.length] = place;
    return state;
  }

  private VanishingStates.Outcomes<IntBuffer> settle(int[] state, int[] made) {
    return forced.advance(state, made).isEmpty()
        ? new VanishingStates.Outcomes<>(Map.of(IntBuffer.wrap(state), Chances.ONE), Map.of())
        : vanishing.from(IntBuffer.wrap(state));
  }

  private int number(EdgeLabel label) {
    return labels.computeIfAbsent(label, key -> labels.size());
  }

  private Clock clock(EdgeLabel label) {
    int rule = label.rule();
    if (rule == EdgeLabel.SKIPPED) {
      return new Clock.Stay("a state where it is skipped", label.rate(), List.of());
    }
    boolean isMove = rule < moves.size();
    String name = isMove ? moves.get(rule).name() : events.get(rule - moves.size()).name();
    if (isMove && label.rate() > 0 && moves.get(rule).timing() instanceof Timing.Duration time) {
      Timing.Duration law =
          label.aged() ? time.olderBy(firstLives.age(moves.get(rule)).orElseThrow()) : time;
      return new Clock.Timed(name, law.law(), law.arguments(), label.chance());
    }
    if (!rates.containsKey(rule)) {
      return new Clock.Firing(
          name,
          isMove ? laws.ofMove(rule, label.aged()) : laws.ofEvent(rule - moves.size()),
          label.chance(),
          false);
    }
    Expression rate = terms.expression(label.rate());
    return new Clock.Rate(
        name,
        label.chance().equals(Chances.ONE)
            ? rate
            : Expression.of(Operator.MULTIPLY, rate, label.chance()),
        label.restarts());
  }
}
