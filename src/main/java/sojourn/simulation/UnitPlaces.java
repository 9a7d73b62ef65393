package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The place and remaining times of each unit in one run, for the components that have laws. */
final class UnitPlaces {
  private final int[] initial;

  /** The units in each place; null if its component has no law. */
  private final @Nullable Occupants[] occupants;

  /** The units' times under each rule; null unless the rule is a move with a law. */
  private final @Nullable UnitTimes[] times;

  private final Wear wear;

  /** For each place, the ages that the units of its component have, one for each law that ages. */
  private final UnitAges[][] ages;

  UnitPlaces(ComponentDynamics model, Rule[] movesWithLaws) {
    wear = model.wear;
    initial = model.plant.initial();
    times = new UnitTimes[model.rules.length];
    Map<Integer, List<UnitAges>> byComponent = new HashMap<>();
    for (Rule move : movesWithLaws) {
      int units = model.tracked(move.from()[0]);
      UnitAges own = null;
      if (wear.ages(move)) {
        own = new UnitAges("the clock " + move.name(), wear.initialAge(move), units);
        byComponent
            .computeIfAbsent(model.component(move.from()[0]), key -> new ArrayList<>())
            .add(own);
      }
      times[move.number()] = new UnitTimes(move.number(), requireNonNull(move.law()), units, own);
    }
    ages = new UnitAges[initial.length][];
    Arrays.setAll(
        ages,
        place ->
            byComponent.getOrDefault(model.component(place), List.of()).toArray(UnitAges[]::new));
    occupants =
        IntStream.range(0, initial.length)
            .mapToObj(place -> occupants(model, place))
            .toArray(Occupants[]::new);
  }

  private @Nullable Occupants occupants(ComponentDynamics model, int place) {
    int units = model.tracked(place);
    List<Rule> exits =
        Arrays.stream(model.rules)
            .filter(rule -> Arrays.stream(rule.from()).anyMatch(from -> from == place))
            .toList();
    return units == 0
        ? null
        : new Occupants(
            units,
            exits.stream()
                .filter(rule -> times[rule.number()] != null)
                .map(this::times)
                .toArray(UnitTimes[]::new),
            exits.stream().anyMatch(rule -> rule.atOnce() || !rule.isMove()),
            exits.stream().anyMatch(rule -> rule.isMove() && !rule.atOnce() && rule.law() == null));
  }

  UnitTimes times(Rule move) {
    return requireNonNull(times[move.number()]);
  }

  /** Puts every unit in its first place, given the key of each rule's times. */
  void reset(long[] keys) {
    for (UnitTimes each : times) {
      if (each != null) {
        each.reset(keys[each.rule]);
      }
    }
    for (int place = 0; place < initial.length; place++) {
      Occupants units = occupants[place];
      if (units != null) {
        units.clear();
        for (int unit = 0; unit < initial[place]; unit++) {
          units.add(unit);
        }
      }
    }
  }

  /** Moves the unit whose law has ended; or for a rate, one picked by these random bits. */
  void moveDue(Rule move, int landing, long bits) {
    Occupants source = occupants[move.from()[0]];
    if (source != null) {
      int unit = move.law() == null ? source.pick(bits) : times(move).first();
      source.remove(unit);
      for (UnitAges each : ages[landing]) {
        each.keep(unit, wear.kept(move, 0));
      }
      requireNonNull(occupants[landing]).add(unit);
    }
  }

  /** Moves the unit that came first, which keeps a share of its age. */
  void moveFirst(int from, int to, double kept) {
    Occupants source = occupants[from];
    if (source != null) {
      int unit = source.first();
      source.remove(unit);
      for (UnitAges each : ages[to]) {
        each.keep(unit, kept);
      }
      requireNonNull(occupants[to]).add(unit);
    }
  }

  /**
   * Restores and moves the units of an event, and gives their number. Each place is a queue, so the
   * units that leave it are those that were there before the event.
   */
  int shift(Rule event, int[] before) {
    int moved = 0;
    for (Wear.Restored each : wear.restoredBy(event)) {
      UnitTimes running = times[each.move()];
      moved += running == null ? 0 : running.restore(each.kept());
    }
    for (int i = 0; i < event.routes().length; i++) {
      int from = event.from()[i];
      for (int unit = 0; occupants[from] != null && unit < before[from]; unit++) {
        moveFirst(from, event.to()[i], wear.kept(event, i));
        moved++;
      }
    }
    return moved;
  }
}
