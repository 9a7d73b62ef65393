package sojourn.model.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import sojourn.expression.Expression;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Crew;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;
import sojourn.model.notes.GroupedNotes;
import sojourn.model.notes.Pace;

/**
 * Notes the keys and entries of a model with components that can have no effect. A parameter that
 * is set or varied has no value here, since to try a plant without spares is no slip.
 */
final class IdleKeys {
  /** A condition is tried on every combination of its counts, if there are no more than this. */
  private static final int MOST_COMBINATIONS = 256;

  private final ComponentSpace space;
  private final ComponentRules rules;
  private final Predicate<Component> isShort;
  private final Problem problem;
  private final Map<String, Double> values;
  private final Map<String, Place> places = new HashMap<>();
  private final GroupedNotes notes = new GroupedNotes();

  /** The places that every unit leaves at once, and those in which a law runs. */
  private final BitSet fleeting = new BitSet();

  private final BitSet ageing = new BitSet();

  /** Whether the problem keeps every measure of the model. Only then is anything unused. */
  private final boolean asksAll;

  private IdleKeys(ComponentSpace space, Predicate<Component> isShort, Problem problem) {
    this.space = space;
    this.isShort = isShort;
    this.problem = problem;
    rules = space.rules();
    values = problem.valuesAsWritten();
    asksAll =
        !problem.queries().isEmpty()
            && problem.measures().size() == problem.model().measures().size();
    rules.places().forEach(place -> places.put(place.name(), place));
    for (Move move : rules.moves()) {
      if (move.timing() instanceof Timing.Duration) {
        ageing.set(move.route().from());
      } else if (move.timing() instanceof Timing.AtOnce
          && move.when().equals(ComponentRules.ALWAYS)
          && rules.places().get(move.route().to()).crew() == ComponentRules.NO_CREW) {
        fleeting.set(move.route().from());
      }
    }
  }

  static List<String> of(ComponentSpace space, Predicate<Component> isShort, Problem problem) {
    IdleKeys keys = new IdleKeys(space, isShort, problem);
    space.rules().components().forEach(keys::checkRunning);
    keys.checkMoves();
    keys.checkEvents();
    keys.checkCrews();
    keys.checkComponents();
    return keys.notes.list();
  }

  private void checkRunning(Component component) {
    Expression running = component.running();
    if (running == null) {
      return;
    }
    if (running.equals(component.count())
        || Pace.of(running, values) >= Pace.of(component.count(), values)) {
      notes.add(
          component.location(),
          "no unit of %s stands by, since 'running' is no less than 'count'; so neither 'running' nor a 'standby_failure' has any effect. 'count' includes the spares.",
          component.tag());
    } else if (running.equals(Chances.ZERO)) {
      notes.add(
          component.location(),
          "'running' is 0, so no unit of %s ever works, and its 'failure' has no effect.",
          component.tag());
    }
  }

  private void checkMoves() {
    Set<Route> counted = new HashSet<>();
    for (Query query : problem.queries()) {
      if (query.quantity() instanceof Query.Moves moves) {
        space.unitMoves(moves).ifPresent(counted::addAll);
      }
    }
    for (Move move : rules.moves()) {
      Place from = rules.places().get(move.route().from());
      Component component = rules.components().get(from.component());
      boolean timed = !(move.timing() instanceof Timing.AtOnce);
      if (timed && fleeting.get(move.route().from())) {
        if (isShort.test(component)) {
          notes.add(
              move.location(),
              "the 'standby_failure' of %s has no effect, since all its units run. Say with 'running' how many run at once; the rest stand by.",
              component.tag());
        } else {
          notes.add(
              move.location(),
              "%s never happens, since units leave '%s' at once.",
              move.name(),
              from.name());
        }
      } else if (timed
          && asksAll
          && restartsNothing(move.route())
          && !counted.contains(move.route())) {
        notes.add(
            move.location(),
            "%s has no effect: it restarts no law, and no measure counts it.",
            move.name());
      } else if (timed || !isShort.test(component) || move.route().from() != component.first()) {
        checkWhen(move.when(), List.of(from), move.name(), move.location());
      }
    }
  }

  private boolean restartsNothing(Route route) {
    return route.from() == route.to() && !ageing.get(route.from());
  }

  private void checkEvents() {
    BitSet lasting = ComponentNotes.reached(rules);
    lasting.andNot(fleeting);
    List<ShortForm> forms =
        rules.components().stream().flatMap(each -> space.shortForm(each).stream()).toList();
    // The keys that name a test or make a common cause have notes of their own.
    Set<String> tests = new HashSet<>();
    Set<Event> commonCauses = new HashSet<>();
    for (ShortForm form : forms) {
      tests.addAll(form.coverage().tests().keySet());
      commonCauses.addAll(form.commonCauses());
    }
    for (Event event :
        rules.events().stream().filter(each -> !commonCauses.contains(each)).toList()) {
      Query.Firings firings = new Query.Firings(event.name());
      if (asksAll
          && !tests.contains(event.name())
          && event.routes().isEmpty()
          && event.restores().isEmpty()
          && problem.queries().stream().noneMatch(query -> query.quantity().equals(firings))) {
        notes.add(
            event.location(),
            "the event '%s' has no effect: it has no moves, and no measure counts it.",
            event.name());
      }
      // One unused route is no mistake if the component has others, since 'failed' gives two.
      Map<Integer, List<Route>> byComponent = new TreeMap<>();
      for (Route route : event.routes()) {
        byComponent
            .computeIfAbsent(rules.places().get(route.from()).component(), key -> new ArrayList<>())
            .add(route);
      }
      for (List<Route> routes : byComponent.values()) {
        List<Route> taken = routes.stream().filter(route -> lasting.get(route.from())).toList();
        if (taken.isEmpty()) {
          notes.add(
              event.location(),
              "the event '%s' finds nothing to move in '%s', since no unit spends any time there.",
              event.name(),
              rules.places().get(routes.get(0).from()).name());
        } else if (taken.stream().allMatch(this::restartsNothing)) {
          notes.add(
              event.location(),
              "the event '%s' has no effect on '%s': it restarts the laws there, but a unit with constant rates does not age.",
              event.name(),
              rules.places().get(taken.get(0).from()).name());
        }
      }
      checkWhen(event.when(), List.of(), "the event '" + event.name() + "'", event.location());
    }
  }

  /** A condition that names a parameter may be a switch, so only conditions on counts are tried. */
  private void checkWhen(Expression when, List<Place> occupied, String what, Location where) {
    if (when.equals(ComponentRules.ALWAYS) || !places.keySet().containsAll(when.names())) {
      return;
    }
    List<Place> named = new ArrayList<>(occupied);
    when.names().stream()
        .map(places::get)
        .filter(place -> !occupied.contains(place))
        .forEach(named::add);
    if (!(named.stream().mapToDouble(place -> units(place) + 1).reduce(1, (a, b) -> a * b)
            <= MOST_COMBINATIONS)
        || named.stream().anyMatch(place -> units(place) < 1)) {
      return;
    }
    Set<Boolean> outcomes = new HashSet<>();
    tryCounts(when, named, occupied.size(), new HashMap<>(), outcomes);
    if (outcomes.size() == 1) {
      notes.add(
          where,
          outcomes.contains(true)
              ? "the 'when' of %s has no effect, since it holds for all possible counts."
              : "%s never happens, since its 'when' holds for no possible counts.",
          what);
    }
  }

  /**
   * Gives the next place each count that its component has left. The first {@code occupied} have a
   * unit.
   */
  private void tryCounts(
      Expression when,
      List<Place> named,
      int occupied,
      Map<String, Double> counts,
      Set<Boolean> outcomes) {
    int next = counts.size();
    if (next == named.size()) {
      outcomes.add(Pace.of(when, counts) != 0);
      return;
    }
    Place place = named.get(next);
    double left = units(place);
    for (Place earlier : named.subList(0, next)) {
      left -=
          earlier.component() == place.component() ? counts.getOrDefault(earlier.name(), 0.0) : 0;
    }
    for (int count = next < occupied ? 1 : 0; count <= left; count++) {
      counts.put(place.name(), (double) count);
      tryCounts(when, named, occupied, counts, outcomes);
    }
    counts.remove(place.name());
  }

  private double units(Place place) {
    return Math.rint(Pace.of(rules.components().get(place.component()).count(), values));
  }

  /** A crew of just one member for each unit is a plain fact about a plant, and gets no note. */
  private void checkCrews() {
    double[] users = new double[rules.crews().size()];
    Set<List<Integer>> seen = new HashSet<>();
    for (Place place : rules.places()) {
      if (place.crew() != ComponentRules.NO_CREW
          && seen.add(List.of(place.crew(), place.component()))) {
        users[place.crew()] += units(place);
      }
    }
    for (int number = 0; number < users.length; number++) {
      Crew crew = rules.crews().get(number);
      if (users[number] > 0 && Pace.of(crew.size(), values) > users[number]) {
        notes.add(
            crew.location(),
            "the crew '%s' limits nothing, since it has more members than the %s that can need it.",
            crew.name(),
            Numbers.count((long) users[number], "unit"));
      }
    }
  }

  private void checkComponents() {
    if (!asksAll) {
      return;
    }
    Influences influences = new Influences(space, place -> true);
    BitSet used = new BitSet();
    problem.queries().forEach(query -> used.or(influences.on(query.quantity(), query.sets())));
    for (int number = 0; number < rules.components().size(); number++) {
      Component component = rules.components().get(number);
      if (!used.get(number)) {
        notes.add(
            component.location(),
            "the component '%s' has no effect, since no measure depends on it.",
            component.tag());
      }
    }
  }
}
