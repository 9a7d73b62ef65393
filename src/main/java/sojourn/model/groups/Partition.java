package sojourn.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.input.Numbers;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.components.Plant;
import sojourn.model.components.Timing;
import sojourn.model.explore.Folding;
import sojourn.model.explore.TermTable;
import sojourn.util.DisjointSets;

/**
 * The independent groups of a model at some values of its structural parameters. Two components are
 * linked if they share a crew that can run short, if one's rate, weight or condition uses the
 * other's counts, or if one event moves or reads both. A calendar without a condition links
 * nothing, since it fires whatever the state is.
 */
final class Partition {
  private final ComponentRules rules;
  private final Plant plant;
  private final Map<String, Integer> components = new HashMap<>();
  private final DisjointSets linked;

  /** The components whose units are linked to one another. */
  private final BitSet selfLinked = new BitSet();

  private final List<Group> groups = new ArrayList<>();
  private final Group[] groupOf;
  private final Map<String, Group> byEvent = new HashMap<>();

  /** The rules as they are at these values: one that is switched off names no count. */
  private final ComponentRules live;

  Partition(ComponentRules written, Map<String, Double> structure) {
    plant = new Plant(written, structure);
    rules = written;
    live = written.withoutRules(new TermTable(plant.layout(), structure, Folding.ROUNDED)::isZero);
    rules.places().forEach(place -> components.put(place.name(), place.component()));
    linked = new DisjointSets(rules.components().size());
    linkByCrews();
    for (Move move : live.moves()) {
      int own = component(move.route());
      List<Integer> read =
          named(
              move.timing().expression(),
              isIdleStandbyRule(move, structure) ? ComponentRules.ALWAYS : move.when());
      if (!read.isEmpty()) {
        link(Stream.concat(Stream.of(own), read.stream()).toList());
      }
    }
    List<List<Integer>> touched = live.events().stream().map(this::linkByEvent).toList();
    groupOf = new Group[rules.components().size()];
    gather(touched);
  }

  private void linkByCrews() {
    Map<Integer, Set<Integer>> users = new HashMap<>();
    for (Place place : rules.places()) {
      if (place.crew() != ComponentRules.NO_CREW) {
        users.computeIfAbsent(place.crew(), crew -> new TreeSet<>()).add(place.component());
      }
    }
    users.forEach(
        (crew, sharing) -> {
          // A crew of no one is never there for anybody, so it links nothing either.
          if (plant.crewSize(crew) > 0
              && plant.crewSize(crew) < sharing.stream().mapToLong(plant::units).sum()) {
            link(List.copyOf(sharing));
          }
        });
  }

  /** Whether a move starts a spare, in a component that has none since all its units run. */
  private boolean isIdleStandbyRule(Move move, Map<String, Double> structure) {
    Component component = rules.components().get(component(move.route()));
    Expression running = component.running();
    return running != null
        && move.timing() instanceof Timing.AtOnce
        && move.route().from() == component.first()
        && Math.rint(running.evaluate(name -> requireNonNull(structure.get(name))))
            >= plant.units(component(move.route()));
  }

  /** Gives the components that the event moves or reads. */
  private List<Integer> linkByEvent(Event event) {
    List<Integer> read = named(event.timing().expression(), event.when());
    List<Integer> touched =
        Stream.concat(rules.affectedBy(event), read.stream()).distinct().toList();
    if (!(event.timing() instanceof Timing.Calendar && read.isEmpty())) {
      link(touched);
    }
    return touched;
  }

  private void link(List<Integer> members) {
    for (int member : members) {
      linked.join(members.get(0), member);
      selfLinked.set(member);
    }
  }

  private void gather(List<List<Integer>> touchedByEvent) {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    Map<Integer, Set<Integer>> events = new HashMap<>();
    for (int component = 0; component < groupOf.length; component++) {
      members.computeIfAbsent(linked.find(component), root -> new ArrayList<>()).add(component);
    }
    for (int event = 0; event < touchedByEvent.size(); event++) {
      for (int component : touchedByEvent.get(event)) {
        events.computeIfAbsent(linked.find(component), root -> new TreeSet<>()).add(event);
      }
    }
    members.forEach(
        (root, own) -> {
          Group group =
              new Group(
                  List.copyOf(own),
                  List.copyOf(events.getOrDefault(root, Set.of())),
                  selfLinked.get(own.get(0)) ? 1 : Math.max(1, plant.units(own.get(0))));
          groups.add(group);
          own.forEach(component -> groupOf[component] = group);
        });
    for (int event = 0; event < touchedByEvent.size(); event++) {
      List<Integer> touched = touchedByEvent.get(event);
      // A calendar that is only counted needs no units, so any chain will do for one that has some.
      byEvent.put(
          rules.events().get(event).name(),
          touched.isEmpty() ? new Group(List.of(), List.of(event), 1) : groupOf[touched.get(0)]);
    }
  }

  private int component(Route route) {
    return rules.places().get(route.from()).component();
  }

  private List<Integer> named(Expression timing, Expression when) {
    Set<String> names = timing.names();
    when.collectNames(names);
    return names.stream().map(this::componentOf).filter(component -> component >= 0).toList();
  }

  /** In the order of their first components. */
  List<Group> groups() {
    return groups;
  }

  Group ofComponent(int component) {
    return groupOf[component];
  }

  /** A group in whose chain an event fires. */
  Group ofEvent(String name) {
    return requireNonNull(byEvent.get(name));
  }

  /** The component of a place; -1 for any other name. */
  int componentOf(String name) {
    return components.getOrDefault(name, -1);
  }

  Plant plant() {
    return plant;
  }

  ComponentRules liveRules() {
    return live;
  }

  /** The names of the moves and events, in the order in which their clocks fire at one instant. */
  Stream<String> clockNames() {
    return Stream.concat(
        rules.moves().stream().map(Move::name), rules.events().stream().map(Event::name));
  }

  /** A group as messages name it: "pump", or "pump, valve, motor and 4 more". */
  String name(Group group) {
    List<String> names =
        group.components().stream().map(number -> rules.components().get(number).tag()).toList();
    return String.join(", ", names.subList(0, Math.min(3, names.size())))
        + (names.size() > 3 ? " and " + Numbers.count(names.size() - 3) + " more" : "");
  }
}
