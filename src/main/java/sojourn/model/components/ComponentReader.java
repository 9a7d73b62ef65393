package sojourn.model.components;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Yaml;
import sojourn.model.Law;
import sojourn.model.TransitionSyntax;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Crew;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;

/**
 * Reads the {@code crews}, {@code components}, {@code define}, {@code sets} and {@code events} of a
 * model file.
 */
public final class ComponentReader {
  /** The keys of a model file that only go with {@code components}. */
  public static final List<String> KEYS = List.of("components", "crews", "define", "events");

  private static final List<String> LONG_KEYS =
      List.of("count", "states", "failed", "needs", "transitions", "block", "capacity", "needed");

  private final List<Crew> crews = new ArrayList<>();
  private final List<Component> components = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private final Map<String, Coverage> coverages = new HashMap<>();
  private final Map<String, ShortForm> shortForms = new LinkedHashMap<>();
  private final CountNames names;
  private final TimingReader timings;
  private final BlockReader blocks;
  private final EventReader events;

  /** The tag of each component, by its name. */
  private final Map<String, String> tags = new HashMap<>();

  private ComponentReader(Set<String> parameters, BiConsumer<Expression, Location> written) {
    names = new CountNames(parameters, places);
    timings = new TimingReader(names, written);
    blocks = new BlockReader(names);
    events = new EventReader(components, places, names, timings);
  }

  /**
   * The state space of a file that has {@code components}.
   *
   * @param written is told each rate and law as the file has it
   */
  public static ComponentSpace read(
      Yaml.Mapping file, Set<String> parameters, BiConsumer<Expression, Location> written) {
    return new ComponentReader(parameters, written).space(file);
  }

  private ComponentSpace space(Yaml.Mapping file) {
    file.section("crews").forEach(this::readCrew);
    List<Yaml.Entry> entries = List.copyOf(file.section("components"));
    if (entries.isEmpty()) {
      throw file.require("components").location().error("a model needs at least one component");
    }
    // Every name comes first, since a transition may use the counts of a later component.
    entries.forEach(this::readStates);
    for (int crew = 0; crew < crews.size(); crew++) {
      int number = crew;
      names.addCrew(
          crews.get(crew).name() + ".busy",
          IntStream.range(0, places.size())
              .filter(place -> places.get(place).crew() == number)
              .boxed()
              .toList());
    }
    names.addOutputs(blocks.outputs(components, places));
    file.section("define").forEach(entry -> names.define(entry, false));
    file.section("sets").forEach(entry -> names.define(entry, true));
    Map<String, Expression> definitions = names.definitions();
    for (int component = 0; component < entries.size(); component++) {
      readMoves(components.get(component), keys(entries.get(component)));
    }
    // Sorted, so that results do not depend on the order of the lines in the file.
    moves.sort(
        Comparator.comparingInt((Move move) -> move.route().from())
            .thenComparingInt(move -> move.route().to()));
    ComponentRules rules =
        new ComponentRules(
            List.copyOf(crews),
            List.copyOf(components),
            List.copyOf(places),
            List.copyOf(moves),
            events.read(file, shortForms.values()));
    return new ComponentSpace(
        rules,
        names,
        definitions,
        blocks.areUsed(file) ? blocks.blocks() : List.of(),
        shortForms,
        Location.of(file.location().file()),
        "");
  }

  private void readCrew(Yaml.Entry entry) {
    ExpressionParser.checkName(entry.key(), "crew", entry.location());
    crews.add(
        new Crew(
            entry.key(),
            names.count(entry.value(), "the size of the crew " + entry.key()),
            entry.location()));
  }

  private static Yaml.Mapping keys(Yaml.Entry component) {
    return component.value().mapping("the component " + component.key());
  }

  private static boolean isLong(Yaml.Mapping keys) {
    return keys.find("states").isPresent() || keys.find("transitions").isPresent();
  }

  private void readStates(Yaml.Entry entry) {
    String tag = entry.key();
    String name = componentName(entry);
    Yaml.Mapping keys = keys(entry);
    checkKeys(keys);
    int first = places.size();
    List<Integer> failed;
    List<Integer> working;
    if (isLong(keys)) {
      failed = readLongStates(name, keys);
      working =
          IntStream.range(first, places.size())
              .filter(
                  place -> !failed.contains(place) && !places.get(place).state().equals("standby"))
              .boxed()
              .toList();
    } else {
      int crew = keys.find("crew").map(this::crew).orElse(ComponentRules.NO_CREW);
      for (String state : ShortForm.STATES) {
        addPlace(
            name,
            state,
            places.size() == first + ShortForm.REPAIRING ? crew : ComponentRules.NO_CREW);
      }
      addHiddenPlaces(name, Coverage.read(tag, keys, names));
      failed = IntStream.range(first + ShortForm.WAITING, places.size()).boxed().toList();
      working = List.of(first + ShortForm.WORKING);
      names.addUnits(name + ".failed", failed);
    }
    Component component =
        new Component(
            name,
            tag,
            keys.find("count")
                .map(node -> names.count(node, "the count of " + tag))
                .orElse(new Expression.Literal(1)),
            keys.find("running")
                .map(node -> names.count(node, "the number of " + tag + " running"))
                .orElse(null),
            isLong(keys) ? null : ShortForm.readAgeing(tag, keys, names, entry.location()),
            first,
            failed,
            keys.find("count").map(Yaml::location).orElse(entry.location()));
    blocks.add(components.size(), component, keys, working);
    components.add(component);
  }

  private void addHiddenPlaces(String component, Coverage coverage) {
    coverages.put(component, coverage);
    int first = places.size();
    coverage.kinds().forEach(kind -> addPlace(component, kind.state(), ComponentRules.NO_CREW));
    if (first < places.size()) {
      names.addUnits(component + ".hidden", IntStream.range(first, places.size()).boxed().toList());
    }
  }

  private String componentName(Yaml.Entry entry) {
    Location where = entry.location();
    String name = ExpressionParser.nameOfTag(entry.key());
    ExpressionParser.checkName(name, "component", where);
    if (crews.stream().anyMatch(crew -> crew.name().equals(name))) {
      throw where.error(
          "'" + name + "' names both a component and a crew; each needs its own name");
    }
    String other = tags.put(name, entry.key());
    if (other != null) {
      throw where.error(
          "the components %s and %s would both be '%s' in expressions; rename one"
              .formatted(Names.quote(other), Names.quote(entry.key()), name));
    }
    return name;
  }

  private static void checkKeys(Yaml.Mapping keys) {
    keys.only(
        Stream.concat(ShortForm.KEYS.stream(), LONG_KEYS.stream())
            .distinct()
            .toArray(String[]::new));
    for (Yaml.Entry entry : keys.entries()) {
      if (!(isLong(keys) ? LONG_KEYS : ShortForm.KEYS).contains(entry.key())) {
        throw entry
            .location()
            .error(
                isLong(keys)
                    ? "'%s' belongs to the short form; a component with 'states' has 'count', 'needs' and 'transitions'"
                            .formatted(entry.key())
                        + (entry.key().equals(Law.AGE)
                            ? ". Give the age in the law of a first state, as in weibull(shape=3, scale=12, age=7)"
                            : "")
                    : entry.key().equals("needs")
                        ? "'needs' goes with 'states'; in the short form, write 'crew' for a crew, or 'needed' for the units that a block needs"
                        : "'failed' goes with 'states'; in the short form, write 'failure'");
      }
    }
  }

  /** Gives the places that are failures. */
  private List<Integer> readLongStates(String component, Yaml.Mapping keys) {
    List<String> states = new ArrayList<>();
    for (Yaml item : keys.require("states").items("states")) {
      String state = item.text("a state");
      ExpressionParser.checkName(state, "component's state", item.location());
      if (states.contains(state)) {
        throw item.location().error("the state " + Names.quote(state) + " is repeated");
      }
      states.add(state);
    }
    if (states.isEmpty()) {
      throw keys.require("states").location().error("a component needs at least one state");
    }
    Map<String, Integer> needs = new HashMap<>();
    for (Yaml.Entry need : keys.section("needs")) {
      if (!states.contains(need.key())) {
        throw need.location().error(Names.unknown(component + " state", need.key(), states));
      }
      needs.put(need.key(), crew(need.value()));
    }
    int first = places.size();
    states.forEach(
        state -> addPlace(component, state, needs.getOrDefault(state, ComponentRules.NO_CREW)));
    List<Integer> failed =
        failedStates(component, keys, states).stream().map(state -> first + state).toList();
    if (!failed.isEmpty() && !states.contains("failed")) {
      names.addUnits(component + ".failed", failed);
    }
    return failed;
  }

  private static List<Integer> failedStates(
      String component, Yaml.Mapping keys, List<String> states) {
    int named = states.indexOf("failed");
    List<Integer> byDefault = named < 0 ? List.of() : List.of(named);
    Yaml list = keys.find("failed").orElse(null);
    if (list == null) {
      return byDefault;
    }
    Set<Integer> failed = new TreeSet<>();
    for (Yaml item : list.items("failed")) {
      String state = item.text("a state");
      if (!states.contains(state)) {
        throw item.location().error(Names.unknown(component + " state", state, states));
      }
      failed.add(states.indexOf(state));
    }
    if (named >= 0 && !List.copyOf(failed).equals(byDefault)) {
      throw list.location()
          .error(
              "'%s.failed' would mean both the state 'failed' and the states of this list; rename the state"
                  .formatted(component));
    }
    return List.copyOf(failed);
  }

  private void addPlace(String component, String state, int crew) {
    names.addUnits(component + "." + state, List.of(places.size()));
    places.add(new Place(component + "." + state, components.size(), crew));
  }

  private int crew(Yaml node) {
    String name = node.text("a crew");
    List<String> known = crews.stream().map(Crew::name).toList();
    if (!known.contains(name)) {
      throw node.location()
          .error(
              Names.unknown("crew", name, known)
                  + (known.isEmpty()
                      ? ". Give its size at the top of the file, as in 'crews: {mechanics: 1}'"
                      : ""));
    }
    return known.indexOf(name);
  }

  private void readMoves(Component component, Yaml.Mapping keys) {
    Coverage coverage = coverages.get(component.name());
    if (coverage != null) {
      ShortForm form = ShortForm.read(component, coverage, keys, names, timings);
      shortForms.put(component.name(), form);
      moves.addAll(form.moves());
      return;
    }
    Set<Route> seen = new HashSet<>();
    for (Yaml.Entry entry : keys.section("transitions")) {
      Location where = entry.location();
      List<String> ends =
          TransitionSyntax.ends(entry.key(), "a transition as 'from -> to: rate'", where);
      Route route =
          new Route(
              events.place(component.name(), ends.get(0), where),
              events.place(component.name(), ends.get(1), where));
      String name = places.get(route.from()).name() + " -> " + places.get(route.to()).state();
      if (!seen.add(route)) {
        throw where.error("the transition " + name + " is repeated");
      }
      if (entry.value() instanceof Yaml.Mapping map) {
        map.only("rate", "time", "when");
      }
      Timing timing = timings.read(entry.value(), "the transition " + name);
      if (timing instanceof Timing.Calendar) {
        throw where.error(
            "a calendar moves all units together, so it goes under 'events', as in 'test: {time: every(period=...), moves: [%s]}'"
                .formatted(name));
      }
      moves.add(new Move(name, route, timing, timings.when(entry.value()), where));
    }
  }
}
