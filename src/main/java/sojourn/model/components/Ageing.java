package sojourn.model.components;

import java.util.List;
import sojourn.expression.Expression;
import sojourn.input.Location;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;

/**
 * The virtual age of the units of a component in the short form (Kijima, "Some results for
 * repairable systems with general repair", model II). The laws of a working unit continue from its
 * age, running adds to it, and a repair multiplies it by 1 − restoration.
 *
 * @param age that of each unit at time 0
 * @param location where the age is written, or else the component
 */
public record Ageing(Expression age, Share restoration, Location location) {
  /** What a move does to the age of its unit. */
  public enum Effect {
    KEEPS,
    /** The unit goes for repair. Its age is reduced at once, since it does not change meanwhile. */
    REPAIRS,
    RENEWS
  }

  /** Whether every unit starts new, and is as good as new after each repair. */
  public boolean isAsNew() {
    return age.equals(Chances.ZERO) && restoration.is(1);
  }

  /** The place in which the units of a component age, given its first. */
  public static int working(int first) {
    return first + ShortForm.WORKING;
  }

  /**
   * The effect of one route of a move or an event. An event that puts working units back into
   * service replaces them, together with the failed units that it puts back.
   *
   * @param together all the routes of that move or event
   * @param first the first place of the route's component
   */
  public static Effect effect(Route route, List<Route> together, int first) {
    int working = working(first);
    boolean toService = route.to() <= working;
    if (route.from() <= working) {
      boolean starts = route.from() == first && route.to() == working;
      return !toService ? Effect.REPAIRS : starts ? Effect.KEEPS : Effect.RENEWS;
    }
    boolean replaces =
        together.stream().anyMatch(each -> each.from() == working && each.to() <= working);
    return toService && replaces ? Effect.RENEWS : Effect.KEEPS;
  }
}
