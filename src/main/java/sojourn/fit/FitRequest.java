package sojourn.fit;

import java.util.List;

/**
 * What to estimate, and what the records mean.
 *
 * @param fromNew whether every unit was in the initial state at time 0
 * @param ages whether times are ages, with each unit watched from its first row on
 * @param exact for inspections, the states or sets whose times of entry are recorded exactly
 */
public record FitRequest(
    Kind kind, List<String> parameters, boolean fromNew, boolean ages, List<String> exact) {
  /** The kinds of records. */
  public enum Kind {
    /** Each row is a change of state. */
    EVENTS,
    /** Each row is the state at some time, and anything may have happened between rows. */
    INSPECTIONS,
    /** Each row is one life, from age 0. */
    LIFETIMES,
    /** Each row is one stop, and between stops the unit is in the initial state. */
    OUTAGES,
    /** Each row is a time at risk, with the number of failures in it. */
    TOTALS
  }
}
