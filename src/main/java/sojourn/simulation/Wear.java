package sojourn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sojourn.expression.Expression;
import sojourn.model.components.Ageing;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.components.Share;
import sojourn.model.components.Timing;
import sojourn.model.notes.Pace;

/**
 * The {@link Ageing} of a model's components at one point: which laws continue from an age, and
 * what each move and event does to it.
 */
final class Wear {
  /** For each rule, the age at which its law starts at time 0; NaN if it always starts afresh. */
  private final double[] initial;

  /** For each rule and each of its routes, the share of its age that a unit keeps. */
  private final double[][] kept;

  /** For each rule, the laws whose units it restores. */
  private final List<List<Restored>> restored = new ArrayList<>();

  /** The move with a law, and the share of its age that each of its running units keeps. */
  record Restored(int move, double kept) {}

  /**
   * @throws PointFailure if an age is not valid for its law
   */
  Wear(ComponentRules rules, Map<String, Double> values) {
    Set<String> serviced = new HashSet<>();
    rules.events().forEach(event -> serviced.addAll(event.restores().keySet()));
    List<Move> moves = rules.moves();
    initial = new double[moves.size() + rules.events().size()];
    kept = new double[initial.length][];
    Arrays.fill(initial, Double.NaN);
    Map<String, List<Integer>> laws = new HashMap<>();
    for (int number = 0; number < moves.size(); number++) {
      Move move = moves.get(number);
      Component component = rules.owner(move.route());
      Ageing ageing = component.ageing();
      if (ageing != null
          && (!ageing.isAsNew() || serviced.contains(component.name()))
          && move.route().from() == Ageing.working(component.first())
          && move.timing() instanceof Timing.Duration time) {
        initial[number] = Pace.of(ageing.age(), values);
        List<Expression> first = time.law().olderBy(ageing.age(), time.arguments());
        // Only to check the age.
        Sampler.of(time.law(), first, each -> Pace.of(each, values), "the clock " + move.name());
        laws.computeIfAbsent(component.name(), name -> new ArrayList<>()).add(number);
      }
      kept[number] = kept(rules, List.of(move.route()), values);
      restored.add(List.of());
    }
    for (Event event : rules.events()) {
      kept[restored.size()] = kept(rules, event.routes(), values);
      List<Restored> own = new ArrayList<>();
      event
          .restores()
          .forEach(
              (name, share) ->
                  laws.getOrDefault(name, List.of())
                      .forEach(move -> own.add(new Restored(move, rest(share, values)))));
      restored.add(own);
    }
  }

  private static double[] kept(
      ComponentRules rules, List<Route> routes, Map<String, Double> values) {
    double[] shares = new double[routes.size()];
    for (int i = 0; i < shares.length; i++) {
      Component component = rules.owner(routes.get(i));
      Ageing ageing = component.ageing();
      shares[i] =
          ageing == null
              ? 1
              : switch (Ageing.effect(routes.get(i), routes, component.first())) {
                case KEEPS -> 1;
                case REPAIRS -> rest(ageing.restoration(), values);
                case RENEWS -> 0;
              };
    }
    return shares;
  }

  private static double rest(Share share, Map<String, Double> values) {
    share.check(values);
    return 1 - Pace.of(share.value(), values);
  }

  /** Whether a rule's law continues from a unit's age, and so has no bounds of its own. */
  boolean ages(Rule rule) {
    return !Double.isNaN(initial[rule.number()]);
  }

  double initialAge(Rule rule) {
    return initial[rule.number()];
  }

  double kept(Rule rule, int route) {
    return kept[rule.number()][route];
  }

  List<Restored> restoredBy(Rule event) {
    return restored.get(event.number());
  }
}
