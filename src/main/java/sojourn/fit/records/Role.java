package sojourn.fit.records;

import java.util.List;
import java.util.Set;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Names;

/** What a column of records can hold. */
enum Role {
  TIME(
      "time date datetime timestamp age hours days years when start started stopped began exposure"),
  UNIT(
      "unit asset id serial tag equipment machine item component device vehicle subject patient ptnum sn"),
  STATE("state status condition grade rating event code censored censoring suspended"),
  COUNT("count failures faults breakdowns quantity qty"),
  END("end ended finish finished restart restarted restored completed"),
  ENTRY("entry entered truncation"),
  AFTER("after last lower left"),
  PREVIOUS("previous before prior");

  /** Words which show that a header such as "Asset type" or "Order ID" does not name units. */
  private static final Set<String> NO_UNITS =
      Set.of(
          "type class kind model group cost price date age site location order wo ticket hours days years"
              .split(" ", -1));

  /** Common words in its headers. They never select a column, and only suggest one in a message. */
  private final String usual;

  Role(String usual) {
    this.usual = " " + usual + " ";
  }

  /** The columns that a layout can have. */
  static List<Role> of(Kind layout) {
    return switch (layout) {
      case EVENTS, TOTALS -> List.of(UNIT, TIME, STATE, COUNT);
      case INSPECTIONS -> List.of(UNIT, TIME, STATE, COUNT, PREVIOUS);
      case LIFETIMES -> List.of(UNIT, TIME, STATE, COUNT, ENTRY, AFTER);
      case OUTAGES -> List.of(UNIT, TIME, STATE, COUNT, END);
    };
  }

  /** The columns that a layout must have. */
  static List<Role> required(Kind layout) {
    return switch (layout) {
      case EVENTS, INSPECTIONS -> List.of(TIME, STATE);
      case LIFETIMES, OUTAGES -> List.of(TIME);
      case TOTALS -> List.of(TIME, COUNT);
    };
  }

  /** Its name in a header and in {@code --columns}. */
  String word() {
    return Names.fold(name());
  }

  /** Whether a column with this header may have this role. */
  boolean suits(String header) {
    List<String> words = Names.words(header);
    return words.stream().anyMatch(word -> usual.contains(" " + word + " "))
        && (this != UNIT || words.stream().noneMatch(NO_UNITS::contains));
  }
}
