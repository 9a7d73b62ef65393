package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.FittedChain.Move;
import sojourn.input.InputException;
import sojourn.input.Numbers;

/**
 * Inspections, checked against the model's transitions and cut into runs. By the Markov property, a
 * new run can begin wherever an inspection reports a single state. Identical runs are merged.
 */
final class Visits {
  /** The start of a run that begins with a new unit. */
  static final int NEW = -1;

  /** The most rows at one time whose every order is tried. */
  private static final int MOST_TIED = 6;

  /**
   * One inspection.
   *
   * @param gap the time since the one before
   * @param observed its place in {@link Histories#observations}
   * @param entry whether the state was entered at this very time
   * @param pattern the covariate pattern during the gap
   */
  record Visit(double gap, int observed, boolean entry, int pattern) {}

  /** Successive inspections. {@code start} is the observation before them, or {@link #NEW}. */
  record Run(int start, List<Visit> visits) {}

  private final FittedChain chain;
  private final Histories histories;
  private final BitSet exact;

  /** For each state, the states that it can reach without entering an exactly timed state. */
  private final BitSet[] reach;

  /** For each state, the exactly timed states that one transition leads to. */
  private final BitSet[] enters;

  private final BitSet absorbing = new BitSet();
  private final BitSet initial = new BitSet();
  private final Map<Run, Double> runs = new LinkedHashMap<>();

  /** Whether any rate or initial probability depends on a covariate. */
  private final boolean varies;

  private long setsFirst;
  private long repeatedEntries;

  private Visits(FittedChain chain, Histories histories, BitSet exact) {
    this.chain = chain;
    this.histories = histories;
    this.exact = exact;
    varies = chain.quantities().stream().anyMatch(chain::usesCovariates);
    reach = new BitSet[chain.size()];
    enters = new BitSet[chain.size()];
    absorbing.set(0, chain.size());
    chain.initial().keySet().forEach(initial::set);
    for (int state = 0; state < chain.size(); state++) {
      reach[state] = new BitSet();
      reach[state].set(state);
      enters[state] = new BitSet();
    }
    for (Move move : chain.moves()) {
      if (move.from() != move.to()) {
        (exact.get(move.to()) ? enters : reach)[move.from()].set(move.to());
        absorbing.clear(move.from());
      }
    }
    // Warshall's transitive closure.
    for (int via = 0; via < reach.length; via++) {
      for (BitSet row : reach) {
        if (row.get(via)) {
          row.or(reach[via]);
        }
      }
    }
  }

  /** Each distinct run, with the number of units that made it. */
  static Map<Run, Double> of(
      FittedChain chain, Histories histories, boolean fromNew, BitSet exact, List<String> notes) {
    Visits visits = new Visits(chain, histories, exact);
    for (int unit = 0; unit < histories.units(); unit++) {
      visits.read(unit, fromNew);
    }
    if (visits.setsFirst > 0) {
      notes.add(
          "The first row is a set for %s; its states count there as equally likely."
              .formatted(Numbers.count(visits.setsFirst, "unit")));
    }
    if (visits.repeatedEntries > 0) {
      notes.add(
          "In %s an exact state follows itself. The model can leave that state, so each counts as a new entry; leave out any that only saw it still there."
              .formatted(Numbers.count(visits.repeatedEntries, "row")));
    }
    return visits.runs;
  }

  /**
   * What is known of a unit after a row.
   *
   * @param row that row; {@link #NEW} before the first
   * @param possible the states that it may be in; empty if the model does not allow the row
   * @param entry whether the row is an entry to an exactly timed state
   */
  private record Known(int row, BitSet possible, boolean entry) {}

  private void read(int unit, boolean fromNew) {
    int first = histories.firstRow()[unit];
    int start = NEW;
    Known before = fromNew ? new Known(NEW, initial, false) : null;
    List<Visit> visits = new ArrayList<>();
    for (int row = first, end = first; row < histories.firstRow()[unit + 1]; row = end) {
      while (end < histories.firstRow()[unit + 1]
          && histories.time()[end] == histories.time()[row]) {
        end++;
      }
      for (Known now : ordered(unit, before, row, end)) {
        int observed = histories.observed()[now.row];
        BitSet seen = histories.observation(now.row).states();
        if (before == null) {
          setsFirst += seen.cardinality() > 1 ? 1 : 0;
        } else {
          double gap = gap(before, now.row);
          repeatedEntries += now.entry && isWithin(before.possible, seen) ? 1 : 0;
          boolean certain =
              now.possible.equals(before.possible)
                  && (gap == 0 || isWithin(before.possible, absorbing));
          if (!certain) {
            // The values in a unit's first row also stand for the time since it was new.
            int pattern = varies ? histories.pattern(before.row == NEW ? now.row : before.row) : 0;
            visits.add(new Visit(gap, observed, now.entry, pattern));
          }
        }
        if (before == null || seen.cardinality() == 1) {
          add(start, visits, unit);
          start = observed;
        }
        before = now;
      }
    }
    add(start, visits, unit);
  }

  private double gap(Known before, int row) {
    return histories.time()[row] - (before.row == NEW ? 0 : histories.time()[before.row]);
  }

  /** What a row adds to what was known; {@code before} is null if nothing was. */
  private Known after(@Nullable Known before, int row) {
    BitSet seen = histories.observation(row).states();
    if (before == null) {
      return new Known(row, seen, false);
    }
    boolean atOnce = gap(before, row) == 0;
    BitSet reached = atOnce ? (BitSet) before.possible.clone() : following(before.possible, reach);
    boolean entry =
        isWithin(seen, exact)
            && !isWithin(before.possible, absorbing)
            && !(atOnce && reached.intersects(seen));
    BitSet next = entry ? following(reached, enters) : reached;
    next.and(seen);
    return new Known(row, next, entry);
  }

  /**
   * The rows from {@code first} up to {@code end}, which have one time, in the order that the model
   * allows. Only an entry to an exactly timed state can change the state in no time.
   */
  private List<Known> ordered(int unit, @Nullable Known before, int first, int end) {
    List<Known> written = new ArrayList<>(end - first);
    Known last = before;
    boolean changes = false;
    for (int row = first; row < end && (last == null || !last.possible.isEmpty()); row++) {
      last = after(last, row);
      written.add(last);
      changes |= last.entry && row > first;
    }
    int wrong = written.size() - 1;
    boolean allowed = !written.get(wrong).possible.isEmpty();
    if (allowed && !changes) {
      return written;
    }
    Map<List<BitSet>, List<Known>> orders = new HashMap<>();
    if (end - first <= MOST_TIED) {
      addOrders(before, List.of(), IntStream.range(first, end).boxed().toList(), orders);
    }
    if (orders.size() == 1) {
      return orders.values().iterator().next();
    }
    if (allowed || orders.size() > 1) {
      int other =
          IntStream.range(first, end)
              .filter(row -> histories.observed()[row] != histories.observed()[first])
              .findFirst()
              .orElse(first);
      throw histories.error(unit, other, ConflictMessages.twoStates(name(first), name(other)));
    }
    throw conflict(
        unit, wrong == 0 ? requireNonNull(before) : written.get(wrong - 1), first + wrong);
  }

  /**
   * Adds each order of the rows {@code left} that the model allows. Two orders count as one if they
   * agree on the states before each entry and at the end.
   */
  private void addOrders(
      @Nullable Known before,
      List<Known> taken,
      List<Integer> left,
      Map<List<BitSet>, List<Known>> orders) {
    if (left.isEmpty()) {
      List<BitSet> course = new ArrayList<>();
      for (int i = 0; i < taken.size(); i++) {
        if (i + 1 == taken.size() || taken.get(i + 1).entry) {
          course.add(taken.get(i).possible);
        }
      }
      orders.putIfAbsent(course, taken);
    }
    for (int row : left) {
      Known now = after(before, row);
      if (!now.possible.isEmpty()) {
        addOrders(
            now,
            Stream.concat(taken.stream(), Stream.of(now)).toList(),
            left.stream().filter(other -> other != row).toList(),
            orders);
      }
    }
  }

  private InputException conflict(int unit, Known before, int row) {
    boolean atOnce = gap(before, row) == 0;
    String cause;
    if (atOnce && before.row == NEW) {
      cause = ConflictMessages.notNew(name(row));
    } else if (atOnce) {
      cause = ConflictMessages.twoStates(name(before.row), name(row));
    } else {
      cause = ConflictMessages.noPath(name(before.row), name(row), !exact.isEmpty());
    }
    return histories.error(unit, row, cause);
  }

  private String name(int row) {
    return row == NEW ? chain.name(initial.nextSetBit(0)) : histories.observation(row).name();
  }

  private void add(int start, List<Visit> visits, int unit) {
    if (!visits.isEmpty()) {
      runs.merge(new Run(start, List.copyOf(visits)), histories.count()[unit], Double::sum);
      visits.clear();
    }
  }

  private static BitSet following(BitSet states, BitSet[] next) {
    BitSet all = new BitSet();
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      all.or(next[state]);
    }
    return all;
  }

  private static boolean isWithin(BitSet states, BitSet others) {
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      if (!others.get(state)) {
        return false;
      }
    }
    return true;
  }
}
