package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import sojourn.expression.Expression;
import sojourn.fit.FittedChain.Move;
import sojourn.fit.MoveSpans.Start;

/** Reads the layouts in which each row stands alone: lifetimes, and totals. */
final class LifeRows {
  private LifeRows() {}

  /**
   * The state in which a life begins. New units may start in several if only one of those can be
   * left, as when a share of them has a flaw. The records must then not tell the kinds apart.
   */
  static int start(Exposure exposure) {
    FittedChain chain = exposure.chain;
    Histories histories = exposure.histories;
    Map<Integer, Expression> initial = chain.initial();
    if (initial.size() == 1) {
      return initial.keySet().iterator().next();
    }
    Move move = chain.moves().get(0);
    if (chain.moves().size() > 1
        || !initial.containsKey(move.from())
        || initial.containsKey(move.to())) {
      throw chain.error(
          "new units may start in several states, which a fit of lives allows only if the model has one transition, from one of those states to a state outside them");
    }
    for (int unit = 0; unit < histories.units(); unit++) {
      for (int row = histories.firstRow()[unit]; row < histories.firstRow()[unit + 1]; row++) {
        BitSet seen =
            histories.observed()[row] < 0 ? new BitSet() : histories.observation(row).states();
        long kinds = initial.keySet().stream().filter(seen::get).count();
        if (kinds > 0 && kinds < initial.size()) {
          throw histories.error(
              unit,
              row,
              "is in '%s', which tells it from other kinds of new unit. Give every unit that has not failed one set of all those kinds, or fit each kind alone"
                  .formatted(histories.observation(row).name()));
        }
      }
    }
    exposure.limitTo(requireNonNull(initial.get(move.from())));
    return move.from();
  }

  static void readLifetimes(Exposure exposure, List<String> notes) {
    Histories histories = exposure.histories;
    Histories.Details details = histories.details();
    int state = start(exposure);
    long survivors = 0;
    for (int unit = 0; unit < histories.units(); unit++) {
      int row = histories.firstRow()[unit];
      double entry = orElse(details.entry(), row, 0);
      double time = histories.time()[row];
      double after = orElse(details.after(), row, time);
      int next = Double.isNaN(time) ? Exposure.STAYED : next(exposure, unit, row, state);
      if (next == Exposure.STAYED) {
        after = Double.isNaN(time) ? after : time;
        survivors += Double.isNaN(time) ? 1 : 0;
      } else if (after < time && exposure.chain.movesFrom(state).size() > 1) {
        throw histories.error(
            unit,
            row,
            "failed at an unknown age, which needs a model with one move out of its first state");
      }
      double by = next == Exposure.STAYED ? Double.POSITIVE_INFINITY : time;
      exposure.add(
          unit,
          row,
          state,
          new Span(entry, after, by, histories.count()[unit], histories.pattern(row)),
          next,
          Start.NEW);
    }
    CountedNotes.add(
        notes,
        survivors,
        "row",
        "In %s the time is empty, so the unit counts as still working at the age in 'after'.");
    if (histories.units() > 0 && histories.observed()[0] == Histories.FAILURE && survivors == 0) {
      CountedNotes.add(
          notes,
          histories.units(),
          "row",
          "There is no column of states, so each of %s is a failure. If some units were still working, name the column with --columns state=HEADER.");
    }
    if (details.entry().length == 0) {
      CountedNotes.add(
          notes,
          exposure.needsAge(state) ? histories.units() : 0,
          "row",
          "In each of %s, the unit counts as watched from age 0. If some were installed before the records began, give their age at that time with --columns entry=HEADER.");
    }
  }

  static void readTotals(Exposure exposure) {
    FittedChain chain = exposure.chain;
    Histories histories = exposure.histories;
    int state = chain.onlyStart("a table of totals");
    for (int unit = 0; unit < histories.units(); unit++) {
      int row = histories.firstRow()[unit];
      int next = next(exposure, unit, row, state);
      if (next == Exposure.STAYED) {
        throw histories.error(
            unit,
            row,
            "has the state '%s', but a row of totals counts the moves to a failure"
                .formatted(histories.observation(row).name()));
      }
      exposure.addTotal(
          state, next, histories.time()[row], histories.count()[unit], histories.pattern(row));
    }
  }

  /** Refuses a model whose failures are not at a constant rate. */
  static void checkTotals(FittedChain chain) {
    for (Move move : chain.movesFrom(chain.onlyStart("a table of totals"))) {
      if (Exposure.ages(chain, move)) {
        throw chain.error(
            "totals hold no ages, so they give only a constant rate, and %s has a law; fit exponential, or use --as lifetimes or --as outages"
                .formatted(chain.name(move)));
      }
    }
  }

  /**
   * The state that a row's unit moved to from its first; {@link Exposure#STAYED} if it did not
   * fail.
   */
  static int next(Exposure exposure, int unit, int row, int state) {
    Histories histories = exposure.histories;
    if (histories.observed()[row] == Histories.FAILURE) {
      return exposure.failure(state);
    }
    Histories.Observation seen = histories.observation(row);
    int[] targets = seen.states().stream().filter(each -> exposure.leads(state, each)).toArray();
    if (seen.states().get(state)
        || (targets.length == 0 && seen.name().equals(Histories.RENEWED))) {
      return Exposure.STAYED;
    }
    if (targets.length != 1) {
      throw histories.error(
          unit,
          row,
          "has '%s', and the model has %s from '%s' to it"
              .formatted(
                  seen.name(),
                  targets.length == 0 ? "no transition" : "several transitions",
                  exposure.chain.name(state)));
    }
    return targets[0];
  }

  private static double orElse(double[] column, int row, double otherwise) {
    return column.length == 0 || Double.isNaN(column[row]) ? otherwise : column[row];
  }
}
