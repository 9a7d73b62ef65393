package sojourn.model.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;

/**
 * That the units of some components never fail, or that they are failed throughout.
 *
 * @param components their names; each has a place that is a failure
 */
public record Assumption(Set<String> components, boolean failed) {
  /**
   * The rules of a model or of a group under this assumption. A move that it rules out stays in the
   * list with a rate of 0, so that in a simulation the other moves keep their random numbers.
   */
  public ComponentRules applyTo(ComponentRules rules) {
    List<Place> places = new ArrayList<>(rules.places());
    BitSet closed = new BitSet();
    for (Component component : rules.components()) {
      if (components.contains(component.name())) {
        component.failed().forEach(closed::set);
        if (failed) {
          startFailed(component, places);
        }
      }
    }
    if (!failed) {
      addWaysIn(rules, closed);
    }
    Predicate<Route> ruledOut =
        route ->
            failed
                ? components.contains(rules.owner(route).name())
                : closed.get(route.to()) && !closed.get(route.from());
    return new ComponentRules(
        rules.crews(),
        rules.components(),
        List.copyOf(places),
        rules.moves().stream()
            .map(move -> ruledOut.test(move.route()) ? never(move) : move)
            .toList(),
        rules.events().stream().map(event -> without(event, ruledOut)).toList());
  }

  /**
   * Units start in the first place, so a failure changes places with it. No move is left to notice,
   * and expressions know a place by its name.
   */
  private static void startFailed(Component component, List<Place> places) {
    int chosen =
        component.failed().stream()
            .filter(place -> places.get(place).crew() == ComponentRules.NO_CREW)
            .findFirst()
            .orElse(component.failed().get(0));
    Place failure = places.get(chosen);
    places.set(chosen, places.get(component.first()));
    places.set(
        component.first(), new Place(failure.name(), failure.component(), ComponentRules.NO_CREW));
  }

  /** Adds the places that a unit only passes on its way to a failure, in no time. */
  private static void addWaysIn(ComponentRules rules, BitSet failures) {
    Map<Integer, List<Move>> instant =
        rules.moves().stream()
            .filter(move -> move.timing() instanceof Timing.AtOnce)
            .collect(Collectors.groupingBy(move -> move.route().from()));
    Predicate<List<Move>> leadToFailure =
        moves ->
            moves.stream().allMatch(move -> failures.get(move.route().to()))
                && moves.stream().anyMatch(move -> move.when().equals(ComponentRules.ALWAYS));
    for (int known = -1; known < failures.cardinality(); ) {
      known = failures.cardinality();
      IntStream.range(0, rules.places().size())
          .filter(place -> leadToFailure.test(instant.getOrDefault(place, List.of())))
          .forEach(failures::set);
    }
  }

  private static Move never(Move move) {
    return new Move(
        move.name(), move.route(), new Timing.Rate(Chances.ZERO), Chances.ZERO, move.location());
  }

  private static Event without(Event event, Predicate<Route> ruledOut) {
    return event.withRoutes(event.routes().stream().filter(ruledOut.negate()).toList());
  }
}
