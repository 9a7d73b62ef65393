package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sojourn.simulation.VisitedStates.Transition;
import sojourn.simulation.VisitedStates.Visited;
import sojourn.util.IntList;

/**
 * A sample path of a model with components. Each {@link Rule} is a clock, and rates fire as in
 * {@link ListedPath}. Ties between fixed times go first to units, in the order of their moves and
 * then of their arrival; next to the laws of events; and last to calendars.
 */
final class ComponentPath extends SamplePath {
  private final ComponentDynamics model;
  private final AtOnceMoves atOnce;
  private final VisitedStates visited;
  private final UnitPlaces units;

  private final int[] withRates;
  private final UnitTimes[] movesWithLaws;
  private final Rule[] eventsWithLaws;
  private final Rule[] withCalendars;

  // For each rule: the stream of its times, and that of its choices of a unit or a move.
  private final long[] timeStreams;
  private final long[] choiceStreams;

  /** For each rate, the hazard left; for each event's law, the time left, or NaN if it is off. */
  private final double[] left;

  /** For each calendar, the number of its firing times that have passed. */
  private final long[] instants;

  private Visited state = new Visited(new int[0], new boolean[0], new double[0], new Transition[0]);

  ComponentPath(ComponentDynamics model) {
    this.model = model;
    atOnce = new AtOnceMoves(model);
    visited = new VisitedStates(model);
    withRates =
        Arrays.stream(rules(rule -> rule.intensity() != null && !rule.atOnce()))
            .mapToInt(Rule::number)
            .toArray();
    Rule[] timed = rules(rule -> rule.law() != null && rule.isMove());
    units = new UnitPlaces(model, timed);
    movesWithLaws = Arrays.stream(timed).map(units::times).toArray(UnitTimes[]::new);
    eventsWithLaws = rules(rule -> rule.law() != null && !rule.isMove());
    withCalendars = rules(rule -> rule.calendar() != null);
    int size = model.rules.length;
    timeStreams = new long[size];
    choiceStreams = new long[size];
    left = new double[size];
    instants = new long[size];
  }

  /** The rules of one kind, except those whose condition the parameters alone make false. */
  private Rule[] rules(Predicate<Rule> kind) {
    return Arrays.stream(model.rules)
        .filter(kind)
        .filter(rule -> model.constant(model.when(rule)) != 0)
        .toArray(Rule[]::new);
  }

  @Override
  Step reset(long key) {
    for (int rule = 0; rule < timeStreams.length; rule++) {
      timeStreams[rule] = RandomStreams.draw(key, 2L * rule);
      choiceStreams[rule] = RandomStreams.draw(key, 2L * rule + 1);
      left[rule] = Double.NaN;
      instants[rule] = 0;
    }
    for (int rule : withRates) {
      drawHazard(rule);
    }
    units.reset(timeStreams);
    Transition known = visited.start;
    Transition first = known != null ? known : discover(null);
    settle(first);
    work = 0;
    return first.step();
  }

  private void drawHazard(int rule) {
    left[rule] = RandomStreams.exponential(RandomStreams.next(timeStreams, rule));
  }

  @Override
  void offerClocks() {
    for (int rule : withRates) {
      double rate = state.rates()[rule];
      if (rate > 0) {
        noteRandomTime(0);
        offer(rule, left[rule] / rate, 0);
      }
    }
    for (UnitTimes times : movesWithLaws) {
      if (state.canHappen()[times.rule]) {
        double due = times.due();
        offerLaw(times.rule, times.law, times.shortest, due - times.elapsed, due);
      }
    }
    for (Rule event : eventsWithLaws) {
      int clock = event.number();
      if (state.canHappen()[clock]) {
        Sampler law = requireNonNull(event.law());
        if (Double.isNaN(left[clock])) {
          left[clock] = law.draw(RandomStreams.next(timeStreams, clock));
        }
        offerLaw(clock, law, law.low(), left[clock], law.low());
      } else {
        left[clock] = Double.NaN;
      }
    }
    for (Rule event : withCalendars) {
      int clock = event.number();
      offerInstant(clock, requireNonNull(event.calendar()).instant(instants[clock]));
    }
  }

  private void offerLaw(int clock, Sampler law, double shortest, double time, double size) {
    if (law.isFixed()) {
      offer(clock, time, size);
    } else {
      // A time is first offered at the instant that it starts to run.
      noteRandomTime(shortest);
      offer(clock, time, 0);
    }
  }

  @Override
  Step fire() {
    passTime();
    Rule rule = model.rules[winner];
    long bits = 0;
    if (rule.intensity() != null) {
      drawHazard(winner);
      bits = RandomStreams.next(choiceStreams, winner);
    } else {
      instants[winner]++;
      left[winner] = Double.NaN;
    }
    Transition known = state.transitions()[winner];
    Transition taken = known != null ? known : discover(rule);
    if (rule.isMove()) {
      units.moveDue(rule, taken.landing(), bits);
    } else if (state.canHappen()[winner]) {
      work += units.shift(rule, state.counts());
    }
    settle(taken);
    return taken.step();
  }

  private void passTime() {
    for (int rule : withRates) {
      left[rule] -= wait * state.rates()[rule];
    }
    for (UnitTimes times : movesWithLaws) {
      if (state.canHappen()[times.rule]) {
        times.elapsed += wait;
      }
    }
    for (Rule event : eventsWithLaws) {
      left[event.number()] -= wait;
    }
  }

  private void settle(Transition transition) {
    int[] places = transition.atOnce();
    for (int i = 0; i < places.length; i += 2) {
      units.moveFirst(places[i], places[i + 1], 1);
    }
    work += transition.work();
    state = transition.target();
  }

  /** Computes the transition of a firing, or of the start if it is null, without moving units. */
  private Transition discover(@Nullable Rule fired) {
    int[] before = fired == null ? model.plant.initial() : state.counts();
    int[] counts = before.clone();
    int[] transfers = new int[model.routes.size()];
    // Only a calendar can be due while its condition fails, and it is then skipped.
    int event = -1;
    IntList ways = new IntList();
    if (fired != null && state.canHappen()[fired.number()]) {
      fired.apply(before, counts, transfers);
      fired.addWays(before, ways);
      event = fired.event();
    }
    IntList places = new IntList();
    boolean chose = false;
    int landing = fired != null && fired.isMove() ? fired.to()[0] : -1;
    int made = 0;
    for (int count = atOnce.find(counts); count > 0; count = atOnce.find(counts)) {
      if (++made > atOnce.mostInARow) {
        throw atOnce.overrun(counts);
      }
      chose |= count > 1;
      Rule move = model.rules[atOnce.moves[count > 1 ? choose(count) : 0]];
      ways.add(move.firstWay());
      move.apply(counts, counts, transfers);
      if (places.size() == 0 && move.from()[0] == landing && counts[landing] == 0) {
        landing = move.to()[0];
      } else {
        places.add(move.from()[0]);
        places.add(move.to()[0]);
      }
    }
    Transition found =
        new Transition(
            landing,
            places.toArray(),
            made,
            Step.of(before, counts, transfers, ways.toArray(), event),
            visited.at(counts));
    if (!chose && fired == null) {
      visited.start = visited.keep(found);
    } else if (!chose) {
      state.transitions()[winner] = visited.keep(found);
    }
    return found;
  }

  private int choose(int count) {
    noteRandomChoice();
    return RandomStreams.choose(
        RandomStreams.next(choiceStreams, atOnce.moves[0]), atOnce.weights, count);
  }
}
