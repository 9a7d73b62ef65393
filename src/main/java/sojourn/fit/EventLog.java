package sojourn.fit;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import sojourn.fit.FittedChain.Move;
import sojourn.fit.MoveSpans.Start;

/** Reads a log of every change of state as stays. */
final class EventLog {
  private final Exposure exposure;
  private final FittedChain chain;
  private final Histories histories;
  private final FitRequest request;

  /** A bare law says nothing of repairs, so its records may make any move. */
  private final boolean anyMove;

  // What the notes count.
  private long takenForNew;
  private long watchedFromNew;
  private long unknownAges;
  private long repeats;
  private long unclosed;

  // The stay of the unit that is being read.
  private int state;
  private double entered;
  private double counted;
  private int pattern;
  private Start start = Start.NEW;

  private EventLog(Exposure exposure, FitRequest request, boolean anyMove) {
    this.exposure = exposure;
    this.request = request;
    this.anyMove = anyMove;
    chain = exposure.chain;
    histories = exposure.histories;
  }

  /** Refuses a model with a transition that a log cannot show. */
  static void check(FittedChain chain) {
    for (Move move : chain.moves()) {
      if (move.from() == move.to()
          && chain.movesFrom(move.from()).stream().anyMatch(other -> other.law() != null)) {
        throw chain.error(
            ("%s starts that state's laws again, which a log cannot show, since a row that repeats a state"
                    + " says that nothing changed; let it pass through another state")
                .formatted(chain.name(move)));
      }
    }
  }

  static void read(Exposure exposure, FitRequest request, boolean anyMove, List<String> notes) {
    EventLog log = new EventLog(exposure, request, anyMove);
    int initial =
        request.fromNew() ? log.chain.onlyStart("a log of events") : SameTimeRows.NO_STATE;
    Set<Integer> starts = log.chain.initial().keySet();
    for (int unit = 0; unit < log.histories.units(); unit++) {
      log.read(unit, initial, starts);
    }
    log.note(notes);
  }

  private void read(int unit, int initial, Set<Integer> starts) {
    int first = histories.firstRow()[unit];
    int end = histories.firstRow()[unit + 1];
    state = initial;
    entered = 0;
    counted = 0;
    pattern = histories.pattern(first);
    start = Start.NEW;
    boolean changed = false;
    for (int row = first; row < end; ) {
      int[] rows =
          SameTimeRows.ordered(
              histories, unit, row, state, each -> state(unit, each), this::allows);
      for (int each : rows) {
        if (state == SameTimeRows.NO_STATE) {
          begin(state(unit, each), histories.time()[each], starts, end - first > 1);
        } else {
          changed = take(unit, each, each == end - 1 && starts.contains(state));
        }
        pattern = histories.pattern(each);
      }
      row += rows.length;
    }
    close(unit, end - 1, histories.time()[end - 1], Exposure.STAYED);
    unclosed += changed && exposure.canLeave(state) ? 1 : 0;
    boolean seenLate =
        end - first > 1 && histories.time()[first] > 0 && state(unit, first) == initial;
    watchedFromNew += seenLate && exposure.needsAge(initial) ? 1 : 0;
  }

  private boolean allows(int from, int to) {
    return anyMove || exposure.leads(from, to);
  }

  private void begin(int first, double time, Set<Integer> starts, boolean followed) {
    state = first;
    entered = request.ages() ? 0 : time;
    counted = time;
    boolean matters = followed && exposure.needsAge(state);
    if (!request.ages()) {
      takenForNew += matters ? 1 : 0;
    } else if (!starts.contains(state)) {
      start = Start.UNKNOWN;
      unknownAges += matters ? 1 : 0;
    }
    restartIfRenewed();
  }

  /** Takes a row after the first, and tells whether it changed the state. */
  private boolean take(int unit, int row, boolean closing) {
    int next = state(unit, row);
    double time = histories.time()[row];
    if (next == state) {
      if (histories.pattern(row) != pattern) {
        close(unit, row, time, Exposure.STAYED);
      } else if (time > entered && (!closing || exposure.leads(state, state))) {
        repeats++;
      }
      return false;
    }
    if (!allows(state, next)) {
      throw histories.error(
          unit,
          row,
          "moves from '%s' to '%s', and the model has no such transition. If changes of state may have gone unrecorded, use --as inspections"
              .formatted(chain.name(state), chain.name(next)));
    }
    close(unit, row, time, next);
    state = next;
    entered = time;
    start = Start.NEW;
    restartIfRenewed();
    return true;
  }

  /** Under a bare law, a renewed unit is working again at once. */
  private void restartIfRenewed() {
    if (anyMove && chain.name(state).equals(Histories.RENEWED)) {
      state = chain.onlyStart("a law");
      entered = counted;
      start = Start.NEW;
    }
  }

  private void close(int unit, int row, double time, int next) {
    double age = time - entered;
    double by = next == Exposure.STAYED ? Double.POSITIVE_INFINITY : age;
    exposure.add(
        unit,
        row,
        state,
        new Span(counted - entered, age, by, histories.count()[unit], pattern),
        next,
        start);
    counted = time;
  }

  private int state(int unit, int row) {
    BitSet states = histories.observation(row).states();
    if (states.cardinality() != 1) {
      throw histories.error(
          unit,
          row,
          "has the set '%s', and an event must name one state; sets go with --as inspections"
              .formatted(histories.observation(row).name()));
    }
    return states.nextSetBit(0);
  }

  private void note(List<String> notes) {
    CountedNotes.add(notes, takenForNew, "unit", SingleLifetime.TAKEN_FOR_NEW);
    CountedNotes.add(notes, watchedFromNew, "unit", SingleLifetime.WATCHED_FROM_NEW);
    CountedNotes.add(
        notes,
        unknownAges,
        "unit",
        "The first row of %s is not in the initial state, so --ages does not tell when that stay began. It counts only for constant rates.");
    CountedNotes.add(
        notes,
        repeats,
        "row",
        "In %s the state is the same as before, which is read as no change. If each such row is another failure, use --as outages.");
    CountedNotes.add(
        notes,
        unclosed,
        "unit",
        "The record of %s ends with a change of state, so the time since then is left out. If it is known, add a row for the last time that the unit was unchanged.");
  }
}
