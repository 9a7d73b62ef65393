package sojourn.fit;

/** Messages for records that contradict themselves or the model. Each follows a unit's name. */
final class ConflictMessages {
  private ConflictMessages() {}

  static String twoStates(String one, String other) {
    return "is in '%s' and in '%s' at one time; correct one of the rows, or give times that tell their order"
        .formatted(one, other);
  }

  static String notNew(String state) {
    return "is in '%s' at time 0, where no new unit can be; if it entered that state at once, name the state in --exact"
        .formatted(state);
  }

  static String noPath(String from, String to, boolean anyExact) {
    return "goes from '%s' to '%s', which the model cannot do%s; correct the row, or add the transition"
        .formatted(from, to, anyExact ? " without a row for each entry to an exact state" : "");
  }
}
