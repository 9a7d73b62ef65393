package sojourn.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import sojourn.expression.Expression;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.Timing;

/**
 * Finds the components whose behaviour is random: through a rate, a random law or a choice of their
 * own, or through a condition, crew or event that ties them to such a component. The others, such
 * as a rota of shifts, are deterministic and behave the same in every run.
 */
final class RandomParts {
  private final ComponentDynamics model;
  private final List<Place> places;
  private final List<Timing> timings;
  private final BitSet components = new BitSet();

  RandomParts(ComponentDynamics model) {
    this.model = model;
    places = model.plant.rules().places();
    timings = model.plant.rules().timings().toList();
    for (int known = -1; known < components.cardinality(); ) {
      known = components.cardinality();
      for (Rule rule : model.rules) {
        if (includes(rule)) {
          Arrays.stream(rule.from()).map(model::component).forEach(components::set);
          model
              .wear
              .restoredBy(rule)
              .forEach(law -> components.set(model.component(model.rules[law.move()].from()[0])));
        }
      }
      places.stream().filter(this::sharesCrew).forEach(place -> components.set(place.component()));
    }
  }

  /** The numbers of the random components. */
  BitSet components() {
    return components;
  }

  private boolean sharesCrew(Place place) {
    return place.crew() != ComponentRules.NO_CREW
        && places.stream()
            .anyMatch(other -> other.crew() == place.crew() && components.get(other.component()));
  }

  /** Whether the time of a move or an event can be random. */
  boolean includes(Rule rule) {
    Expression when = model.when(rule);
    return model.constant(when) != 0 && (isRandom(rule) || bearOn(when));
  }

  private boolean isRandom(Rule rule) {
    if (rule.atOnce()) {
      return Arrays.stream(model.rules)
              .filter(other -> other.atOnce() && other.from()[0] == rule.from()[0])
              .count()
          > 1;
    }
    Sampler law = rule.law();
    return law != null
        ? !law.isFixed()
        : timings.get(rule.number()) instanceof Timing.Rate rate
            && model.constant(rate.expression()) != 0;
  }

  /** Whether an expanded expression uses the count of a random component. */
  boolean bearOn(Expression expression) {
    return expression.names().stream()
        .mapToInt(model.plant.layout()::indexOf)
        .anyMatch(place -> place >= 0 && components.get(model.component(place)));
  }
}
