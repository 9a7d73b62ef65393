package sojourn.model.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.model.Query;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Place;
import sojourn.util.Graph;

/**
 * Which components a quantity depends on: those that it names, and those that bear on them through
 * a rate, a condition, an event or a crew.
 */
public final class Influences {
  private final ComponentSpace space;
  private final Map<String, Integer> componentOf = new HashMap<>();
  private final Map<String, Integer> events = new HashMap<>();

  /** Its nodes are the components, crews and events. Each has an edge to whatever affects it. */
  private final Graph graph;

  /** {@code competes} tells whether a unit in a place can keep the crew's other users waiting. */
  public Influences(ComponentSpace space, Predicate<Place> competes) {
    this.space = space;
    ComponentRules rules = space.rules();
    int crews = rules.components().size();
    List<List<Integer>> sources = new ArrayList<>();
    IntStream.range(0, crews + rules.crews().size())
        .forEach(node -> sources.add(new ArrayList<>()));
    for (Place place : rules.places()) {
      componentOf.put(place.name(), place.component());
      if (place.crew() != ComponentRules.NO_CREW) {
        sources.get(place.component()).add(crews + place.crew());
        if (competes.test(place)) {
          sources.get(crews + place.crew()).add(place.component());
        }
      }
    }
    for (Move move : rules.moves()) {
      sources
          .get(rules.places().get(move.route().from()).component())
          .addAll(named(Stream.of(move.timing().expression(), move.when())));
    }
    for (Event event : rules.events()) {
      int node = sources.size();
      events.put(event.name(), node);
      sources.add(named(Stream.of(event.timing().expression(), event.when())));
      rules.affectedBy(event).forEach(component -> sources.get(component).add(node));
    }
    graph = Graph.of(sources);
  }

  /** The numbers of the components that a quantity, or one of some sets, depends on. */
  public BitSet on(Query.Quantity quantity, List<Expression> sets) {
    List<Expression> asked = new ArrayList<>(sets);
    List<Integer> seeds = new ArrayList<>();
    if (quantity instanceof Query.Presence presence) {
      asked.add(presence.set());
    } else if (quantity instanceof Query.Amount amount) {
      asked.add(amount.expression());
    } else if (quantity instanceof Query.Moves moves) {
      asked.addAll(List.of(moves.from(), moves.to()));
    } else if (quantity instanceof Query.Firings firings) {
      seeds.add(Objects.requireNonNull(events.get(firings.clock())));
    }
    seeds.addAll(named(asked.stream().map(space::shared)));
    BitSet found = new BitSet();
    graph.spread(seeds.stream().mapToInt(Integer::intValue).toArray(), node -> true, found);
    return found.get(0, space.rules().components().size());
  }

  private List<Integer> named(Stream<Expression> expressions) {
    return Expression.namesInShared(expressions.toList()).stream()
        .flatMap(name -> Stream.ofNullable(componentOf.get(name)))
        .toList();
  }
}
