package sojourn.model.components;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sojourn.expression.Expression;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;

/** The parts of a model with components as they enter a study's fingerprint. */
final class RulesText {
  private RulesText() {}

  static Map<String, String> of(ComponentSpace space, Map<String, Expression> definitions) {
    ComponentRules rules = space.rules();
    Map<String, String> definition = new LinkedHashMap<>();
    rules.crews().forEach(crew -> definition.put("crew " + crew.name(), crew.size().toString()));
    rules
        .components()
        .forEach(each -> definition.put("count " + each.name(), each.count().toString()));
    // The order of places is the priority of moves made at once, and that of events breaks ties.
    definition.put(
        "states",
        rules.places().stream()
            .map(
                place ->
                    place.name()
                        + (place.crew() == ComponentRules.NO_CREW
                            ? ""
                            : " needs " + rules.crews().get(place.crew()).name()))
            .collect(Collectors.joining(", ")));
    definition.put("events", String.join(", ", space.clockNames()));
    definitions.forEach((name, value) -> definition.put("set " + name, value.toString()));
    for (Move move : rules.moves()) {
      definition.put(
          "transition " + move.name(), move.timing().expression() + " when " + move.when());
    }
    for (Event event : rules.events()) {
      String routes =
          event.routes().stream()
              .map(
                  route ->
                      rules.places().get(route.from()).name()
                          + " -> "
                          + rules.places().get(route.to()).state())
              .collect(Collectors.joining(", "));
      definition.put(
          "event " + event.name(),
          event.timing().expression() + " when " + event.when() + " moves " + routes);
    }
    addFailures(space, definition);
    addAges(rules, definition);
    space.blocks().forEach(block -> addBlock(block, rules, definition));
    return definition;
  }

  /**
   * Only a list that differs from the default, so that a file without one keeps its fingerprint.
   */
  private static void addFailures(ComponentSpace space, Map<String, String> definition) {
    for (Component component : space.rules().components()) {
      List<String> failed =
          component.failed().stream()
              .map(place -> space.rules().places().get(place).state())
              .toList();
      if (space.shortForm(component).isEmpty() && !failed.isEmpty() && !failed.contains("failed")) {
        definition.put("failed " + component.name(), String.join(", ", failed));
      }
    }
  }

  /** Likewise, only the components that do not start and stay as new. */
  private static void addAges(ComponentRules rules, Map<String, String> definition) {
    for (Component component : rules.components()) {
      Ageing ageing = component.ageing();
      if (ageing != null && !ageing.isAsNew()) {
        definition.put(
            "age " + component.name(),
            ageing.age() + " restored by " + ageing.restoration().value());
      }
    }
    for (Event event : rules.events()) {
      event
          .restores()
          .forEach(
              (component, share) ->
                  definition.put(
                      "event " + event.name() + " restores " + component,
                      share.value().toString()));
    }
  }

  /** Likewise, a component that is a block by itself with the default capacity adds nothing. */
  private static void addBlock(Block block, ComponentRules rules, Map<String, String> definition) {
    String text =
        block.members().stream()
                .map(
                    member ->
                        rules.components().get(member.component()).name()
                            + " gives "
                            + member.capacity())
                .collect(Collectors.joining(", "))
            + " needing "
            + block.needed();
    if (!text.equals(block.name() + " gives 1 needing 1")) {
      definition.put("block " + block.name(), text);
    }
  }
}
