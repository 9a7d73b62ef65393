package sojourn.model.components;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Yaml;
import sojourn.model.TransitionSyntax;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;

/** Reads the {@code events} of a model file, and the places that a move names. */
record EventReader(
    List<Component> components, List<Place> places, CountNames names, TimingReader timings) {
  /** The file's events, each with what it finds as a test, and then the common causes. */
  List<Event> read(Yaml.Mapping file, Collection<ShortForm> forms) {
    Map<String, List<ShortForm>> tested = new LinkedHashMap<>();
    file.section("events").forEach(entry -> tested.put(entry.key(), new ArrayList<>()));
    for (ShortForm form : forms) {
      for (Map.Entry<String, Share> test : form.coverage().tests().entrySet()) {
        List<ShortForm> others = tested.get(test.getKey());
        if (others == null) {
          throw test.getValue()
              .location()
              .error(
                  Names.unknown("event", test.getKey(), tested.keySet())
                      + (tested.isEmpty()
                          ? ". Say when the test is made, as in 'events: {proof_test: {time: every(period=8760)}}'"
                          : ""));
        }
        others.add(form);
      }
    }
    List<Event> events = new ArrayList<>();
    file.section("events")
        .forEach(entry -> events.add(read(entry, tested.getOrDefault(entry.key(), List.of()))));
    forms.forEach(form -> events.addAll(form.commonCauses()));
    return List.copyOf(events);
  }

  /** The place of a state of one component, whose name may be left out. */
  int place(String component, String state, Location where) {
    String name = state.contains(".") ? state : component + "." + state;
    if (!name.startsWith(component + ".")) {
      throw where.error(
          "a unit of %s cannot move to or from '%s', which is not one of its states"
              .formatted(component, name));
    }
    List<Integer> found = places(name, where);
    if (found.size() > 1 && name.endsWith(".hidden")) {
      throw where.error(
          "'%s' is a state for each kind of hidden failure, so a move cannot lead to it; use 'hidden_common_cause', or the long form"
              .formatted(name));
    }
    if (found.size() > 1) {
      throw where.error(
          "'%s' is %s states; name the one to move to, which is probably '%s'"
              .formatted(
                  name, found.size() == 2 ? "two" : "several", places.get(found.get(0)).state()));
    }
    return found.get(0);
  }

  private List<Integer> places(String name, Location where) {
    List<Integer> found = names.units(new Expression.Name(name));
    if (found.isEmpty()) {
      throw where.error(
          name.contains(".")
              ? names.unknown(name)
              : "write a move with its component, as in '%s -> ...'"
                  .formatted(
                      places.stream()
                          .filter(place -> place.state().equals(name))
                          .findFirst()
                          .orElse(places.get(0))
                          .name()));
    }
    return found;
  }

  private Event read(Yaml.Entry entry, List<ShortForm> tested) {
    Location where = entry.location();
    ExpressionParser.checkName(entry.key(), "event", where);
    names.checkUnused(entry.key(), "event", where);
    if (places.stream().anyMatch(place -> place.state().equals(entry.key()))) {
      throw where.error(
          "the event '" + entry.key() + "' has the name of a state; each needs its own");
    }
    String what = "the event " + entry.key();
    Yaml.Mapping keys =
        entry.value().mapping(what).only("rate", "time", "when", "moves", "restores");
    Timing timing = timings.read(keys, what);
    if (timing instanceof Timing.AtOnce) {
      throw where.error(
          "an event takes a rate, a law or a calendar; at_once goes on a component's transition");
    }
    Map<Integer, Route> routes = new TreeMap<>();
    tested.forEach(
        form -> form.foundBy(entry.key()).forEach(route -> routes.put(route.from(), route)));
    Map<String, Share> restores = restores(keys, entry.key());
    if (tested.isEmpty() && restores.isEmpty() && keys.find("moves").isEmpty()) {
      throw keys.location()
          .error(
              "the key 'moves' is missing; only an event with 'restores', or a test that some 'found_by' names, needs none");
    }
    keys.find("moves")
        .ifPresent(list -> list.items("moves").forEach(item -> readRoutes(item, routes)));
    return new Event(
        entry.key(), List.copyOf(routes.values()), restores, timing, timings.when(keys), where);
  }

  private Map<String, Share> restores(Yaml.Mapping keys, String event) {
    Yaml node = keys.find("restores").orElse(null);
    if (node == null) {
      return Map.of();
    }
    if (!(node instanceof Yaml.Mapping shares)) {
      throw node.location()
          .error(
              "'restores' gives the share of the age that the event takes off each component, as in 'restores: {%s: 0.4}'"
                  .formatted(components.get(0).tag()));
    }
    Map<String, Component> known = new LinkedHashMap<>();
    components.forEach(component -> known.put(component.name(), component));
    Map<String, Share> restores = new TreeMap<>();
    for (Yaml.Entry entry : shares.entries()) {
      Component component = known.get(ExpressionParser.nameOfTag(entry.key()));
      if (component == null) {
        throw entry
            .location()
            .error(
                Names.unknown(
                    "component", entry.key(), components.stream().map(Component::tag).toList()));
      }
      if (component.ageing() == null) {
        throw entry
            .location()
            .error(
                "%s is in the long form, whose units keep no age; use the short form, or give the event 'moves'"
                    .formatted(component.tag()));
      }
      String what = "the share that %s restores to %s".formatted(event, component.tag());
      if (restores.put(component.name(), Share.read(entry.value(), what, names)) != null) {
        throw entry.location().error("this event already restores " + component.tag());
      }
    }
    return Collections.unmodifiableMap(restores);
  }

  private void readRoutes(Yaml item, Map<Integer, Route> routes) {
    Location where = item.location();
    List<String> ends =
        TransitionSyntax.ends(item.text("a move"), "a move as 'component.from -> to'", where);
    List<Integer> sources = places(ends.get(0), where);
    int to =
        place(components.get(places.get(sources.get(0)).component()).name(), ends.get(1), where);
    if (places.get(to).crew() != ComponentRules.NO_CREW) {
      throw where.error(
          "an event cannot move units into '%s', which needs a crew; move them to a state where they wait for it"
              .formatted(places.get(to).name()));
    }
    for (int from : sources) {
      if (routes.put(from, new Route(from, to)) != null) {
        throw where.error(
            "this event already moves the units in '" + places.get(from).name() + "'");
      }
    }
  }
}
