package sojourn.model.components;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.input.Yaml;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;
import sojourn.model.notes.Pace;

/**
 * A component in the short form, and the moves and events that it stands for. It has four states,
 * and then one for each kind of hidden failure.
 *
 * @param beta the share of failures that have a common cause
 * @param hiddenBeta the same for hidden failures
 */
record ShortForm(
    Component component,
    Coverage coverage,
    @Nullable Timed failure,
    @Nullable Timed hiddenFailure,
    @Nullable Timed standbyFailure,
    @Nullable Timed repair,
    Share beta,
    Share hiddenBeta,
    List<Move> moves,
    List<Event> commonCauses) {
  static final List<String> KEYS =
      List.of(
          "count",
          "running",
          "failure",
          "standby_failure",
          "repair",
          "crew",
          "mtbf",
          "mttr",
          "block",
          "capacity",
          "needed",
          "common_cause",
          "hidden_failure",
          "found_by",
          "hidden_common_cause",
          "age",
          "restoration");
  static final List<String> STATES = List.of("standby", "working", "waiting", "repairing");

  // Places, counted from the component's first.
  static final int STANDBY = 0;
  static final int WORKING = 1;
  static final int WAITING = 2;
  static final int REPAIRING = 3;
  static final int HIDDEN = 4;

  private static final Timing AT_ONCE = new Timing.AtOnce(Chances.ONE);

  /** What one key, such as {@code failure} or {@code mtbf}, says of a move. */
  record Timed(String key, Timing timing, Expression when, Location location) {}

  static ShortForm read(
      Component component,
      Coverage coverage,
      Yaml.Mapping keys,
      CountNames names,
      TimingReader timings) {
    return new Expander(component, coverage, keys, names, timings).expand();
  }

  /** The {@code age} and {@code restoration} of a component. */
  static Ageing readAgeing(String tag, Yaml.Mapping keys, CountNames names, Location where) {
    String what = "the restoration of " + tag;
    Share restoration =
        keys.find("restoration")
            .map(node -> Share.read(node, what, names))
            .orElse(new Share(Chances.ONE, what, where));
    Yaml node = keys.find("age").orElse(null);
    if (node == null) {
      return new Ageing(Chances.ZERO, restoration, where);
    }
    Expression age = names.plain(node, "the age of " + tag);
    if (age.names().isEmpty() && !(Pace.of(age, Map.of()) >= 0)) {
      throw node.location().error("the age of " + tag + " is a time, so it cannot be " + age);
    }
    return new Ageing(age, restoration, node.location());
  }

  /** Its common causes, coverages and restoration. */
  Stream<Share> shares() {
    return Stream.concat(
        Stream.of(beta, hiddenBeta, requireNonNull(component.ageing()).restoration()),
        coverage.tests().values().stream());
  }

  /** The moves by which a test sends the hidden failures that it finds for repair. */
  List<Route> foundBy(String test) {
    List<Route> routes = new ArrayList<>();
    for (int kind = 0; kind < coverage.kinds().size(); kind++) {
      if (coverage.kinds().get(kind).foundBy().contains(test)) {
        routes.add(new Route(component.first() + HIDDEN + kind, component.first() + WAITING));
      }
    }
    return routes;
  }

  private static final class Expander {
    private final Component component;
    private final Coverage coverage;
    private final Yaml.Mapping keys;
    private final CountNames names;
    private final TimingReader timings;
    private final List<Move> moves = new ArrayList<>();
    private final List<Event> commonCauses = new ArrayList<>();

    Expander(
        Component component,
        Coverage coverage,
        Yaml.Mapping keys,
        CountNames names,
        TimingReader timings) {
      this.component = component;
      this.coverage = coverage;
      this.keys = keys;
      this.names = names;
      this.timings = timings;
    }

    ShortForm expand() {
      add(STANDBY, WORKING, AT_ONCE, needsASpare(), component.location());
      Timed standby = timed("standby_failure");
      Timed failure = either("failure", "mtbf");
      Timed hidden = timed("hidden_failure");
      Timed repair = either("repair", "mttr");
      if (failure == null && hidden == null) {
        throw keys.location()
            .error(
                "the key 'failure' is missing; %s needs it, or 'mtbf' or 'hidden_failure'"
                    .formatted(component.tag()));
      }
      if (standby != null) {
        add(STANDBY, WAITING, standby.timing(), standby.when(), standby.location());
      }
      Share beta = share("common_cause").orElse(new Share(Chances.ZERO, "", component.location()));
      Share hiddenBeta = share("hidden_common_cause").orElse(beta);
      if (failure != null) {
        addFailure(failure, WAITING, Chances.ONE, beta);
      }
      for (int kind = 0; hidden != null && kind < coverage.kinds().size(); kind++) {
        addFailure(hidden, HIDDEN + kind, coverage.kinds().get(kind).share(), hiddenBeta);
      }
      if (repair != null) {
        addRepair(repair);
      } else if (keys.find("crew").isPresent()) {
        throw keys.require("crew")
            .location()
            .error(component.tag() + " has a crew but no 'repair'");
      }
      return new ShortForm(
          component,
          coverage,
          failure,
          hidden,
          standby,
          repair,
          beta,
          hiddenBeta,
          List.copyOf(moves),
          List.copyOf(commonCauses));
    }

    /** A unit with a hidden failure is thought to be running, so no spare takes over from it. */
    private Expression needsASpare() {
      Expression running = component.running();
      if (running == null) {
        return ComponentRules.ALWAYS;
      }
      Expression started = units(WORKING);
      for (int kind = 0; kind < coverage.kinds().size(); kind++) {
        started = Expression.of(Operator.ADD, started, units(HIDDEN + kind));
      }
      // Half a unit less, so that rounding in the expression cannot start one unit too many.
      return Expression.of(
          Operator.LESS,
          started,
          Expression.of(Operator.SUBTRACT, running, new Expression.Literal(0.5)));
    }

    /** The beta-factor model: a share β of the rate strikes all working units together. */
    private void addFailure(Timed failure, int to, Expression share, Share beta) {
      Location where = failure.location();
      if (!(failure.timing() instanceof Timing.Rate whole)) {
        String what = "the " + failure.key() + " of " + component.tag();
        if (!beta.is(0)) {
          throw beta.location()
              .error("a common cause needs a constant rate, but " + what + " is a law");
        }
        if (!share.equals(Chances.ONE)) {
          throw where.error(
              what + " must be a constant rate, since a test finds only a share of it");
        }
        add(WORKING, to, failure.timing(), failure.when(), where);
        return;
      }
      Expression rate = times(share, whole.expression());
      // One unit fails at the whole rate whatever β is, and an event would only slow its solution.
      if (beta.is(0) || component.count().equals(Chances.ONE)) {
        add(WORKING, to, new Timing.Rate(rate), failure.when(), where);
        return;
      }
      Expression alone = Expression.of(Operator.SUBTRACT, Chances.ONE, beta.value());
      add(WORKING, to, new Timing.Rate(times(alone, rate)), failure.when(), where);
      Expression anyWorks = Expression.of(Operator.LESS, Chances.ZERO, units(WORKING));
      commonCauses.add(
          new Event(
              "common cause of " + name(WORKING, to),
              List.of(route(WORKING, to)),
              Map.of(),
              new Timing.Rate(times(beta.value(), rate)),
              failure.when().equals(ComponentRules.ALWAYS)
                  ? anyWorks
                  : Expression.of(Operator.AND, anyWorks, failure.when()),
              beta.location()));
    }

    private static Expression times(Expression share, Expression rate) {
      return share.equals(Chances.ONE) ? rate : Expression.of(Operator.MULTIPLY, share, rate);
    }

    private void addRepair(Timed repair) {
      Location where = repair.location();
      add(WAITING, REPAIRING, AT_ONCE, ComponentRules.ALWAYS, where);
      add(REPAIRING, STANDBY, repair.timing(), repair.when(), where);
      if (repair.key().equals("mttr") && repair.timing() instanceof Timing.Rate rate) {
        // Where the mean is 0, no unit stays for the infinite rate to apply.
        names
            .whereZero(rate.expression().operands().get(1), where)
            .ifPresent(
                isZero ->
                    moves.add(
                        new Move(
                            name(REPAIRING, STANDBY) + " at once",
                            route(REPAIRING, STANDBY),
                            AT_ONCE,
                            isZero,
                            where)));
      }
    }

    private Optional<Share> share(String key) {
      return keys.find(key)
          .map(node -> Share.read(node, "the " + key + " of " + component.tag(), names));
    }

    private @Nullable Timed either(String key, String keyOfMean) {
      Yaml mean = keys.find(keyOfMean).orElse(null);
      if (mean == null) {
        return timed(key);
      }
      if (keys.find(key).isPresent()) {
        throw mean.location()
            .error(
                "%s has both '%s' and '%s'; give one of them"
                    .formatted(component.tag(), key, keyOfMean));
      }
      String what = "the " + keyOfMean + " of " + component.tag();
      Timing timing = timings.ofMean(mean, what);
      if (timing instanceof Timing.AtOnce && key.equals("failure")) {
        throw mean.location().error(what + " must be above 0");
      }
      return new Timed(keyOfMean, timing, ComponentRules.ALWAYS, mean.location());
    }

    private @Nullable Timed timed(String key) {
      Yaml node = keys.find(key).orElse(null);
      if (node == null) {
        return null;
      }
      String what = "the " + key + " of " + component.tag();
      if (node instanceof Yaml.Mapping map) {
        map.only("rate", "time", "when");
      }
      Timing timing = timings.read(node, what);
      boolean isRepair = key.equals("repair");
      if (timing instanceof Timing.Calendar
          || (timing instanceof Timing.AtOnce && !(isRepair && timing.equals(AT_ONCE)))) {
        throw node.location()
            .error(what + " must be a rate or a law" + (isRepair ? ", or at_once alone" : ""));
      }
      return new Timed(key, timing, timings.when(node), node.location());
    }

    private void add(int from, int to, Timing timing, Expression when, Location where) {
      moves.add(new Move(name(from, to), route(from, to), timing, when, where));
    }

    private Route route(int from, int to) {
      return new Route(component.first() + from, component.first() + to);
    }

    private String name(int from, int to) {
      return units(from) + " -> " + state(to);
    }

    private Expression units(int place) {
      return new Expression.Name(component.name() + "." + state(place));
    }

    private String state(int place) {
      return place < HIDDEN ? STATES.get(place) : coverage.kinds().get(place - HIDDEN).state();
    }
  }
}
