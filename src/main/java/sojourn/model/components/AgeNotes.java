package sojourn.model.components;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.notes.GroupedNotes;

/**
 * Notes an {@code age}, a {@code restoration} or {@code restores} that may not do what was meant.
 */
final class AgeNotes {
  private AgeNotes() {}

  static List<String> of(ComponentRules rules) {
    GroupedNotes notes = new GroupedNotes();
    Set<String> serviced = new HashSet<>();
    for (Event event : rules.events()) {
      serviced.addAll(event.restores().keySet());
    }
    for (Component component : rules.components()) {
      Ageing ageing = component.ageing();
      if (ageing != null && (!ageing.isAsNew() || serviced.contains(component.name()))) {
        check(rules, component, ageing, notes);
      }
    }
    return notes.list();
  }

  private static void check(
      ComponentRules rules, Component component, Ageing ageing, GroupedNotes notes) {
    if (!rules.wears(component)) {
      notes.add(
          ageing.location(),
          "the age of %s has no effect, nor has restoring it, since it fails at a constant rate. For wear, give its 'failure' a law such as weibull(shape=3, scale=12).",
          component.tag());
      return;
    }
    int working = Ageing.working(component.first());
    if (!ageing.restoration().is(1) && !rules.repairs(component)) {
      notes.add(
          ageing.restoration().location(),
          "the 'restoration' of %s has no effect, since it is never repaired. For a repair that takes no time, write 'repair: at_once'.",
          component.tag());
    }
    for (Event event : rules.events()) {
      if (event.routes().contains(new Route(working, component.first()))) {
        notes.add(
            event.location(),
            "the event '%s' puts the working units of %s on standby, and such a move makes them as good as new.",
            event.name(),
            component.tag());
      }
    }
  }
}
