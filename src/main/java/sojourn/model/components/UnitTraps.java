package sojourn.model.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sojourn.expression.Expression;
import sojourn.model.Query;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.notes.Fate;
import sojourn.model.notes.Pace;
import sojourn.util.Graph;

/**
 * The places in which units end for good, from each component's own graph of moves and events. A
 * condition on counts is taken to hold at times, so the work is linear in the rules.
 */
final class UnitTraps {
  private final ComponentRules rules;
  private final Map<String, Double> values;
  private final List<List<Integer>> targets = new ArrayList<>();

  /** The places that are left after some time, and not at once. */
  private final BitSet timed = new BitSet();

  private final List<Place> traps = new ArrayList<>();

  private final Influences influences;

  /** {@code values} are those of the parameters that are not varied. */
  UnitTraps(ComponentSpace space, Map<String, Double> values) {
    rules = space.rules();
    this.values = values;
    rules.places().forEach(place -> targets.add(new ArrayList<>()));
    rules.moves().forEach(move -> add(move.route(), move.timing(), move.when()));
    rules
        .events()
        .forEach(
            event -> event.routes().forEach(route -> add(route, event.timing(), event.when())));
    for (int number = 0; number < rules.components().size(); number++) {
      if (Pace.of(rules.components().get(number).count(), values) != 0) {
        search(number);
      }
    }
    Set<Place> held = new HashSet<>(traps);
    influences = new Influences(space, held::contains);
  }

  private void add(Route route, Timing timing, Expression when) {
    int crew = rules.places().get(route.to()).crew();
    Expression speed =
        timing instanceof Timing.AtOnce atOnce ? atOnce.weight() : timing.expression();
    if (Pace.of(speed, values) != 0
        && Pace.of(when, values) != 0
        && (crew == ComponentRules.NO_CREW
            || Pace.of(rules.crews().get(crew).size(), values) != 0)) {
      int first = rules.owner(route).first();
      targets.get(route.from()).add(route.to() - first);
      if (!(timing instanceof Timing.AtOnce)) {
        timed.set(route.from());
      }
    }
  }

  private void search(int number) {
    int first = rules.components().get(number).first();
    int end =
        number + 1 < rules.components().size()
            ? rules.components().get(number + 1).first()
            : targets.size();
    Fate fate = Fate.of(Graph.of(targets.subList(first, end)), edge -> true, new int[] {0});
    // A running-in that leads to a cycle of failure and repair is no trap.
    boolean stops = fate.ends().stream().allMatch(states -> states.cardinality() == 1);
    if (fate.transients().intersects(timed.get(first, end))
        && (stops || !fate.cyclic().isEmpty())) {
      fate.endStates().stream().forEach(state -> traps.add(rules.places().get(first + state)));
    }
  }

  /** The names of the traps of the components that a quantity depends on. */
  List<String> of(Query.Quantity quantity) {
    if (traps.isEmpty()) {
      return List.of();
    }
    BitSet relevant = influences.on(quantity, List.of());
    return traps.stream()
        .filter(place -> relevant.get(place.component()))
        .map(Place::name)
        .toList();
  }
}
