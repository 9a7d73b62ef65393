package sojourn.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import sojourn.model.components.ComponentRules;
import sojourn.model.components.ComponentRules.Place;
import sojourn.model.components.Timing;

/** Describes the {@link Way}s of a model with components. */
final class ComponentWays {
  private final ComponentDynamics model;
  private final ComponentRules rules;
  private final List<Timing> timings;

  ComponentWays(ComponentDynamics model) {
    this.model = model;
    rules = model.plant.rules();
    timings = rules.timings().toList();
  }

  /** The ways of the components whose numbers pass the test. */
  List<Way> of(IntPredicate components) {
    List<Way> ways = new ArrayList<>();
    int[] initial = model.plant.initial();
    rules.components().stream()
        .filter(each -> initial[each.first()] > 0)
        .forEach(
            each ->
                ways.add(
                    new Way(Way.CERTAIN, each.name(), Way.START, each.first(), Way.Times.ANY)));
    for (Rule rule : model.rules) {
      for (int i = 0; i < rule.from().length; i++) {
        int from = rule.from()[i];
        int to = rule.to()[i];
        if (components.test(model.component(from))) {
          String name =
              rule.isMove()
                  ? rule.name()
                  : "%s -> %s by %s".formatted(place(from).name(), place(to).state(), rule.name());
          ways.add(new Way(rule.firstWay() + i, name, from, to, times(rule)));
        }
      }
    }
    return ways;
  }

  private Place place(int number) {
    return rules.places().get(number);
  }

  private Way.Times times(Rule rule) {
    double when = model.constant(model.when(rule));
    Sampler law = rule.law();
    Calendar calendar = rule.calendar();
    if (when == 0) {
      return Way.Times.NEVER;
    }
    if (calendar != null) {
      return Way.Times.notBefore(calendar.first());
    }
    if (law == null) {
      Timing timing = timings.get(rule.number());
      double intensity =
          model.constant(
              timing instanceof Timing.AtOnce move ? move.weight() : timing.expression());
      return intensity == 0 ? Way.Times.NEVER : Way.Times.ANY;
    }
    if (model.wear.ages(rule)) {
      return law.ends() ? Way.Times.ANY : Way.Times.NEVER;
    }
    return rule.isMove()
        ? Way.Times.after(law, when != 1 || place(rule.to()[0]).crew() != ComponentRules.NO_CREW)
        : Way.Times.notBefore(law.low());
  }
}
