package sojourn.model.components;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.NamedClock;
import sojourn.model.Simulation;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.explore.Folding;
import sojourn.model.explore.TermTable;

/**
 * The named clocks of a model with components, one for each law and calendar. Refuses a state that
 * has no exact method: one in which a law is paused, or meets a calendar or another unit's law.
 */
final class RunningLaws {
  /** The clock of a move or event that has a rate. */
  static final int NO_CLOCK = -1;

  private final Plant plant;
  private final List<Move> moves;
  private final List<Event> events;
  private final List<NamedClock> named = new ArrayList<>();
  private final int[] clockOfMove;
  private final int[] clockOfEvent;

  /** For each move, the clock of a unit that has its starting age. */
  private final int[] agedClockOfMove;

  /** For each place, how many laws a unit starts on entering it. */
  private final int[] lawsIn;

  /** {@code structure} has the values of the structural parameters. */
  RunningLaws(Plant plant, Map<String, Double> structure, FirstLives firstLives) {
    this.plant = plant;
    moves = plant.rules().moves();
    events = plant.rules().events();
    clockOfMove =
        moves.stream()
            .mapToInt(
                move -> add(move.name(), move.timing(), move.when(), move.location(), structure))
            .toArray();
    clockOfEvent =
        events.stream()
            .mapToInt(
                event ->
                    add(event.name(), event.timing(), event.when(), event.location(), structure))
            .toArray();
    agedClockOfMove = new int[moves.size()];
    for (int number = 0; number < moves.size(); number++) {
      Move move = moves.get(number);
      Expression age = firstLives.age(move).orElse(null);
      agedClockOfMove[number] =
          age != null && move.timing() instanceof Timing.Duration time
              ? add(move.name(), time.olderBy(age), move.when(), move.location(), structure)
              : NO_CLOCK;
    }
    lawsIn = new int[plant.rules().places().size()];
    for (int move = 0; move < moves.size(); move++) {
      lawsIn[moves.get(move).route().from()] += clockOfMove[move] == NO_CLOCK ? 0 : 1;
    }
  }

  private int add(
      String name, Timing timing, Expression when, Location where, Map<String, Double> structure) {
    // A condition on parameters alone switches a part of the model off; it pauses nothing.
    if (new TermTable(plant.layout(), structure, Folding.ROUNDED).isZero(when)) {
      return NO_CLOCK;
    }
    if (timing instanceof Timing.Duration time) {
      named.add(new NamedClock(name, time.law(), time.arguments(), where));
    } else if (timing instanceof Timing.Calendar calendar) {
      named.add(new NamedClock(name, null, List.of(calendar.period(), calendar.first()), where));
    } else {
      return NO_CLOCK;
    }
    return named.size() - 1;
  }

  List<NamedClock> named() {
    return List.copyOf(named);
  }

  int ofMove(int move, boolean aged) {
    return aged ? agedClockOfMove[move] : clockOfMove[move];
  }

  int ofEvent(int event) {
    return clockOfEvent[event];
  }

  /** Whether several laws race in a place that {@link #check} gave. They all start on entry. */
  boolean race(int place) {
    return place != ForcedMoves.UNWATCHED && lawsIn[place] > 1;
  }

  /**
   * Checks a state, and gives the place whose unit has a law under way, or {@link
   * ForcedMoves#UNWATCHED}.
   */
  int check(int[] state) {
    int watched = ForcedMoves.UNWATCHED;
    int laws = 0;
    boolean calendar = false;
    for (int move = 0; move < moves.size() && !named.isEmpty(); move++) {
      int from = moves.get(move).route().from();
      if (clockOfMove[move] != NO_CLOCK && state[from] > 0) {
        if (!plant.canMove(move, state)) {
          throw paused(moves.get(move), state);
        }
        laws += watched == from ? 0 : state[from];
        watched = from;
      }
    }
    for (int event = 0; event < events.size(); event++) {
      if (events.get(event).timing() instanceof Timing.Calendar) {
        calendar |= clockOfEvent[event] != NO_CLOCK;
      } else if (clockOfEvent[event] != NO_CLOCK && plant.canFire(event, state)) {
        laws++;
      }
    }
    if (laws > (calendar ? 0 : 1)) {
      throw meeting(state);
    }
    return watched;
  }

  private InputException paused(Move move, int[] state) {
    String otherwise =
        move.when().equals(ComponentRules.ALWAYS)
            ? ""
            : "A timer that resets, as when a battery recharges, is an event, which may be exact: under 'events', write {time: %s, when: ..., moves: [%s]}. As written, the law keeps its elapsed time while paused, as wear does. "
                .formatted(move.timing().expression(), move.name());
    return refusal(move.location(), state, "the law of " + move.name() + " is paused", otherwise);
  }

  InputException meeting(int[] state) {
    Map<String, Location> running = new LinkedHashMap<>();
    for (int move = 0; move < moves.size(); move++) {
      int units = state[moves.get(move).route().from()];
      if (clockOfMove[move] != NO_CLOCK && units > 0) {
        running.put(
            (units == 1 ? "the law of " : units + " laws of ") + moves.get(move).name(),
            moves.get(move).location());
      }
    }
    for (int event = 0; event < events.size(); event++) {
      boolean calendar = events.get(event).timing() instanceof Timing.Calendar;
      if (clockOfEvent[event] != NO_CLOCK && (calendar || plant.canFire(event, state))) {
        running.put(
            (calendar ? "the calendar of " : "the law of ") + events.get(event).name(),
            events.get(event).location());
      }
    }
    return refusal(
        running.values().iterator().next(),
        state,
        String.join(" and ", running.keySet()) + " run at once",
        "");
  }

  private InputException refusal(Location where, int[] state, String cause, String advice) {
    return where.error(
        "in the state [%s], %s, so the model has no exact method. %s%s"
            .formatted(plant.rules().describe(state), cause, advice, Simulation.ADVICE));
  }
}
