package sojourn.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Crew;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;

/** Cuts the rules of one group out of those of a whole model, with its places numbered from 0. */
final class GroupRules {
  private final ComponentRules rules;

  /** The moves of each component, and for each event its routes by component. */
  private final Map<Integer, List<Move>> moves;

  private final List<Map<Integer, List<Route>>> routes;

  GroupRules(ComponentRules rules) {
    this.rules = rules;
    moves = rules.moves().stream().collect(Collectors.groupingBy(move -> component(move.route())));
    routes =
        rules.events().stream()
            .map(event -> event.routes().stream().collect(Collectors.groupingBy(this::component)))
            .toList();
  }

  private int component(Route route) {
    return rules.places().get(route.from()).component();
  }

  /** {@code oneUnit} asks for a single unit of the group's only component. */
  ComponentRules of(Group group, boolean oneUnit) {
    List<Crew> crews = new ArrayList<>();
    List<Component> components = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int number : group.components()) {
      Component component = rules.components().get(number);
      components.add(component.with(oneUnit ? Chances.ONE : component.count(), places.size()));
      for (int old = component.first();
          old < rules.places().size() && rules.places().get(old).component() == number;
          old++) {
        Place place = rules.places().get(old);
        Crew crew = place.crew() == ComponentRules.NO_CREW ? null : rules.crews().get(place.crew());
        if (crew != null && !crews.contains(crew)) {
          crews.add(crew);
        }
        numbers.put(old, places.size());
        places.add(
            new Place(
                place.name(),
                components.size() - 1,
                crew == null ? ComponentRules.NO_CREW : crews.indexOf(crew)));
      }
    }
    UnaryOperator<Route> renumbered =
        route ->
            new Route(
                requireNonNull(numbers.get(route.from())), requireNonNull(numbers.get(route.to())));
    List<Move> ownMoves = new ArrayList<>();
    for (int number : group.components()) {
      for (Move move : moves.getOrDefault(number, List.of())) {
        ownMoves.add(
            new Move(
                move.name(),
                renumbered.apply(move.route()),
                move.timing(),
                move.when(),
                move.location()));
      }
    }
    List<Event> events = new ArrayList<>();
    for (int number : group.events()) {
      Event event = rules.events().get(number);
      List<Route> own =
          group.components().stream()
              .flatMap(each -> routes.get(number).getOrDefault(each, List.of()).stream())
              .map(renumbered)
              .toList();
      events.add(event.withRoutes(own));
    }
    return new ComponentRules(crews, components, places, ownMoves, events);
  }
}
