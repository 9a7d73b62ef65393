package sojourn.model.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sojourn.model.Problem;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Crew;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;
import sojourn.model.notes.GroupedNotes;
import sojourn.model.notes.MagnitudeNotes;
import sojourn.model.notes.MagnitudeNotes.Step;

/** Notes what is legal in a model with components, but probably not what was meant. */
final class ComponentNotes {
  private ComponentNotes() {}

  /** The notes that hold whatever the parameters are. */
  static List<String> of(ComponentSpace space) {
    ComponentRules rules = space.rules();
    GroupedNotes notes = new GroupedNotes();
    Set<Integer> needed = rules.places().stream().map(Place::crew).collect(Collectors.toSet());
    for (int crew = 0; crew < rules.crews().size(); crew++) {
      if (!needed.contains(crew)) {
        Crew unused = rules.crews().get(crew);
        notes.add(
            unused.location(),
            "no component needs the crew '%s', so it limits nothing.",
            unused.name());
      }
    }
    int[] choices = new int[rules.places().size()];
    rules.moves().stream()
        .filter(move -> move.timing() instanceof Timing.AtOnce)
        .forEach(move -> choices[move.route().from()]++);
    for (Move move : rules.moves()) {
      if (choices[move.route().from()] == 1
          && move.timing() instanceof Timing.AtOnce atOnce
          && !atOnce.weight().equals(Chances.ONE)) {
        notes.add(
            move.location(),
            "%s is the only at_once out of its state, so it is always made, whatever its weight; add a move for the other outcome.",
            move.name());
      }
    }
    BitSet reached = reached(rules);
    for (int place = reached.nextClearBit(0);
        place < rules.places().size();
        place = reached.nextClearBit(place + 1)) {
      Place missed = rules.places().get(place);
      Component component = rules.components().get(missed.component());
      // The short form has its states whether or not it needs them.
      if (space.shortForm(component).isEmpty()
          && !missed.state().equals(ShortForm.STATES.get(ShortForm.REPAIRING))) {
        notes.add(
            component.location(),
            "no unit ever reaches '%s' from '%s', where they start.",
            missed.name(),
            rules.places().get(component.first()).state());
      }
    }
    return Stream.concat(notes.list().stream(), AgeNotes.of(rules).stream()).toList();
  }

  /** The notes that depend on a problem's values and measures. */
  static List<String> of(ComponentSpace space, CountNames names, Problem problem) {
    ComponentRules rules = space.rules();
    Predicate<Component> isShort = component -> space.shortForm(component).isPresent();
    Map<Integer, List<Step>> steps = new TreeMap<>();
    for (Move move : rules.moves()) {
      if (!(move.timing() instanceof Timing.AtOnce)) {
        Place from = rules.places().get(move.route().from());
        String to = rules.places().get(move.route().to()).state();
        steps
            .computeIfAbsent(from.component(), key -> new ArrayList<>())
            .add(new Step(from.state(), to, move.timing().expression(), move.location()));
      }
    }
    MagnitudeNotes magnitudes = new MagnitudeNotes(problem);
    steps.forEach(
        (number, own) -> {
          Component component = rules.components().get(number);
          if (!isShort.test(component)) {
            // Units may pass through their first states at once.
            magnitudes.checkGraph(component.name() + ".", own.get(0).from(), own);
          }
        });
    List<String> ofKeys = ShortFormNotes.of(space, names, problem, magnitudes);
    return Stream.of(magnitudes.notes(), ofKeys, IdleKeys.of(space, isShort, problem))
        .flatMap(List::stream)
        .toList();
  }

  /** The places that some route leads to from the start. */
  static BitSet reached(ComponentRules rules) {
    BitSet reached = new BitSet();
    rules.components().forEach(component -> reached.set(component.first()));
    List<Route> routes = rules.routes();
    for (int before = 0; before < reached.cardinality(); ) {
      before = reached.cardinality();
      routes.stream()
          .filter(route -> reached.get(route.from()))
          .forEach(route -> reached.set(route.to()));
    }
    return reached;
  }
}
