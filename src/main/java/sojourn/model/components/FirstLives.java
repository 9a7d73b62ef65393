package sojourn.model.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sojourn.expression.Expression;
import sojourn.model.Simulation;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;
import sojourn.model.explore.Range;
import sojourn.model.notes.Pace;
import sojourn.util.IntList;

/**
 * Tells the units that still have their starting age from those that have been renewed, which is
 * all that a chain needs while every repair is as good as new. For each component with an age, a
 * state has two entries after its counts: how many of the first kind stand by, and how many work.
 */
final class FirstLives {
  private final ComponentRules rules;

  /** For each component, the index of its first entry in a state; -1 if it has none. */
  private final int[] entry;

  private final List<Range> ranges;
  private final int[] initial;

  /** Refuses a model in which a unit's age can take more than those two values. */
  FirstLives(Plant plant, Map<String, Double> structure) {
    rules = plant.rules();
    entry = new int[rules.components().size()];
    ranges = new ArrayList<>(plant.layout().ranges());
    IntList start = new IntList();
    Arrays.stream(plant.initial()).forEach(start::add);
    for (int number = 0; number < entry.length; number++) {
      Component component = rules.components().get(number);
      Ageing ageing = component.ageing();
      int units = plant.units(number);
      entry[number] = -1;
      if (ageing == null || units == 0 || !rules.wears(component)) {
        continue;
      }
      check(component, ageing, structure);
      if (!ageing.age().equals(Chances.ZERO)) {
        entry[number] = ranges.size();
        ranges.addAll(List.of(new Range(0, units), new Range(0, units)));
        start.add(units);
        start.add(0);
      }
    }
    initial = start.toArray();
  }

  private void check(Component component, Ageing ageing, Map<String, Double> structure) {
    Share restoration = ageing.restoration();
    restoration.check(structure);
    if (Pace.of(restoration.value(), structure) != 1 && rules.repairs(component)) {
      throw restoration
          .location()
          .error(
              "%s is below 1, so a unit's age depends on its whole history, and the model has no exact method. %s"
                  .formatted(restoration.what(), Simulation.ADVICE));
    }
    for (Event event : rules.events()) {
      Share share = event.restores().get(component.name());
      if (share != null) {
        throw share
            .location()
            .error(
                "the event %s takes a share off the age of %s, so the model has no exact method. %s"
                    .formatted(event.name(), component.tag(), Simulation.ADVICE));
      }
    }
  }

  /** The ranges of the counts, and then of these entries. */
  List<Range> ranges() {
    return ranges;
  }

  /** The state at time 0, before any move is made at once. */
  int[] initial() {
    return initial.clone();
  }

  /** The index of the entry for a place; -1 if no unit there can be in its first life. */
  private int index(int place) {
    int component = rules.places().get(place).component();
    int offset = place - rules.components().get(component).first();
    return entry[component] < 0 || offset > ShortForm.WORKING ? -1 : entry[component] + offset;
  }

  /** How many units in a place are in their first life. */
  int in(int place, int[] state) {
    int index = index(place);
    return index < 0 ? 0 : state[index];
  }

  /** The starting age that applies to a move's law in a first life, if there is one. */
  Optional<Expression> age(Move move) {
    Component component = rules.owner(move.route());
    Ageing ageing = component.ageing();
    return ageing != null
            && index(move.route().from()) >= 0
            && move.route().from() == Ageing.working(component.first())
        ? Optional.of(ageing.age())
        : Optional.empty();
  }

  /** What a state's name adds to its counts, such as "; pump: 1 not yet renewed". */
  String describe(int[] state) {
    StringBuilder text = new StringBuilder();
    for (int number = 0; number < entry.length; number++) {
      int units = entry[number] < 0 ? 0 : state[entry[number]] + state[entry[number] + 1];
      if (units > 0) {
        text.append(
            "; %s: %s not yet renewed".formatted(rules.components().get(number).tag(), units));
      }
    }
    return text.toString();
  }

  /** Records that so many units in their first life take a route. */
  void take(Route route, int units, int[] state) {
    if (units > 0) {
      state[index(route.from())] -= units;
      if (Ageing.effect(route, List.of(), rules.owner(route).first()) == Ageing.Effect.KEEPS) {
        state[index(route.to())] += units;
      }
    }
  }
}
