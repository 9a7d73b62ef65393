package sojourn.model.components;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.input.Location;
import sojourn.model.explore.Chances;
import sojourn.model.explore.StateFunction;
import sojourn.model.explore.StateLayout;

/**
 * The components, crews and events of a model, in the long form. Expressions name only parameters
 * and places: sets, definitions and sums such as {@code pump.failed} have been written out.
 *
 * @param places the states of the first component, then those of the second, and so on
 * @param moves ordered by the place that they leave, which is the priority of those made at once
 * @param events in the order of the file
 */
public record ComponentRules(
    List<Crew> crews,
    List<Component> components,
    List<Place> places,
    List<Move> moves,
    List<Event> events) {
  /** The crew of a place that needs none. */
  public static final int NO_CREW = -1;

  /** The condition of a move or event that has no {@code when}. */
  public static final Expression ALWAYS = new Expression.Literal(1);

  /** People or tools, of which a unit holds one while it is in a place that needs them. */
  public record Crew(String name, Expression size, Location location) {}

  /**
   * Some like units.
   *
   * @param name as expressions have it
   * @param tag as the file has it, for output
   * @param failed the places that are failures
   * @param first the place in which they start; its other places follow
   * @param running how many run at once, if the short form says so; the moves already obey it
   * @param ageing null in the long form
   */
  public record Component(
      String name,
      String tag,
      Expression count,
      @Nullable Expression running,
      @Nullable Ageing ageing,
      int first,
      List<Integer> failed,
      Location location) {
    /** The same component with another count, and with its places numbered from {@code start}. */
    public Component with(Expression units, int start) {
      return new Component(
          name,
          tag,
          units,
          running,
          ageing,
          start,
          failed.stream().map(place -> place - first + start).toList(),
          location);
    }
  }

  /**
   * One state of one component.
   *
   * @param name such as {@code pump.working}
   * @param crew the crew that it needs, or {@link #NO_CREW}
   */
  public record Place(String name, int component, int crew) {
    /** The name without that of the component. */
    public String state() {
      return name.substring(name.indexOf('.') + 1);
    }
  }

  /** A unit's change of place. The two places may be the same. */
  public record Route(int from, int to) {}

  /**
   * A transition of one unit.
   *
   * @param name such as {@code pump.working -> waiting}
   */
  public record Move(String name, Route route, Timing timing, Expression when, Location location) {
    StateFunction condition(StateLayout layout, Map<String, Double> values) {
      return layout.condition(when, values, "the condition of " + name, location);
    }
  }

  /**
   * Moves every unit that is in the source of a route. No two routes have the same source.
   *
   * @param restores by the name of a component, the share that it takes off each working unit's age
   */
  public record Event(
      String name,
      List<Route> routes,
      Map<String, Share> restores,
      Timing timing,
      Expression when,
      Location location) {
    public Event withRoutes(List<Route> others) {
      return new Event(name, others, restores, timing, when, location);
    }

    StateFunction condition(StateLayout layout, Map<String, Double> values) {
      return layout.condition(when, values, "the condition of " + name, location);
    }
  }

  /** The component whose units take this route. */
  public Component owner(Route route) {
    return components.get(places.get(route.from()).component());
  }

  /** The timings of the moves, then those of the events. */
  public Stream<Timing> timings() {
    return Stream.concat(moves.stream().map(Move::timing), events.stream().map(Event::timing));
  }

  /** Whether a component in the short form fails by a law, so that its age matters. */
  public boolean wears(Component component) {
    return component.ageing() != null
        && movesFrom(Ageing.working(component.first()))
            .anyMatch(move -> move.timing() instanceof Timing.Duration);
  }

  /** A binary search, since a plant may have tens of thousands of moves. */
  private Stream<Move> movesFrom(int place) {
    int low = 0;
    for (int high = moves.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (moves.get(middle).route().from() < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return moves.subList(low, moves.size()).stream()
        .takeWhile(move -> move.route().from() == place);
  }

  /** Whether a move or an event puts the failed units of a short form back into service. */
  public boolean repairs(Component component) {
    return Stream.concat(
            movesFrom(component.first() + ShortForm.REPAIRING).map(Move::route),
            events.stream().flatMap(event -> event.routes().stream()))
        .anyMatch(
            route ->
                route.to() >= component.first()
                    && route.to() <= Ageing.working(component.first())
                    && component.failed().contains(route.from()));
  }

  /** The numbers of the components whose units an event moves or restores. */
  public Stream<Integer> affectedBy(Event event) {
    Stream<Integer> moved =
        event.routes().stream().map(route -> places.get(route.from()).component());
    return event.restores().isEmpty()
        ? moved
        : Stream.concat(
            moved,
            IntStream.range(0, components.size())
                .filter(number -> event.restores().containsKey(components.get(number).name()))
                .boxed());
  }

  /** Each route that a move or an event takes, once. */
  public List<Route> routes() {
    return Stream.concat(
            moves.stream().map(Move::route),
            events.stream().flatMap(event -> event.routes().stream()))
        .distinct()
        .toList();
  }

  /** The same rules, in which each move or event whose condition can never hold uses no count. */
  public ComponentRules withoutRules(Predicate<Expression> neverHolds) {
    Predicate<Expression> isOff = when -> !when.equals(ALWAYS) && neverHolds.test(when);
    Timing never = new Timing.Rate(Chances.ZERO);
    return new ComponentRules(
        crews,
        components,
        places,
        moves.stream()
            .map(
                move ->
                    isOff.test(move.when())
                        ? new Move(move.name(), move.route(), never, Chances.ZERO, move.location())
                        : move)
            .toList(),
        events.stream()
            .map(
                event ->
                    isOff.test(event.when())
                        ? new Event(
                            event.name(),
                            List.of(),
                            Map.of(),
                            never,
                            Chances.ZERO,
                            event.location())
                        : event)
            .toList());
  }

  /** The places that hold units, as in "pump: 2 working, 1 waiting; valve: 1 open". */
  public String describe(int[] counts) {
    StringJoiner all = new StringJoiner("; ");
    for (int component = 0; component < components.size(); component++) {
      StringJoiner states = new StringJoiner(", ", components.get(component).tag() + ": ", "");
      states.setEmptyValue(components.get(component).tag() + ": none");
      for (int place = 0; place < places.size(); place++) {
        if (places.get(place).component() == component && counts[place] > 0) {
          states.add(counts[place] + " " + places.get(place).state());
        }
      }
      all.add(states.toString());
    }
    return all.toString();
  }
}
