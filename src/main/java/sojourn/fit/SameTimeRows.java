package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Orders the rows that a log has for one unit at one time. Of the orders that the model allows, it
 * takes the one that reads the fewest rows as mere repeats, the unit's next row included.
 */
final class SameTimeRows {
  /** The state of a unit before its first row. */
  static final int NO_STATE = -1;

  /** The search goes through at most this many partial orders, which real records never need. */
  private static final int MOST_TRIED = 20_000;

  /** Whether the model has a move between two states. */
  interface Moves {
    boolean allows(int from, int to);
  }

  private final int[] states;
  private final Moves moves;

  /** The state in the unit's next row, if that row has a time to itself; else NO_STATE. */
  private final int following;

  private final boolean followingIsLast;

  /** The best orders so far, by the states that they pass through. */
  private final Map<List<Integer>, int[]> best = new HashMap<>();

  private int fewest = Integer.MAX_VALUE;
  private int tried;

  private SameTimeRows(int[] states, Moves moves, int following, boolean followingIsLast) {
    this.states = states;
    this.moves = moves;
    this.following = following;
    this.followingIsLast = followingIsLast;
  }

  /**
   * The rows that have the time of {@code first}, for a unit that is in the state {@code before}.
   */
  static int[] ordered(
      Histories histories, int unit, int first, int before, IntUnaryOperator stateOf, Moves moves) {
    double[] time = histories.time();
    int end = histories.firstRow()[unit + 1];
    int next = first + 1;
    while (next < end && time[next] == time[first]) {
      next++;
    }
    int[] rows = IntStream.range(first, next).toArray();
    int[] states = rows.length == 1 ? rows : Arrays.stream(rows).map(stateOf).toArray();
    int other = 0;
    while (other < states.length && states[other] == states[0]) {
      other++;
    }
    if (other == states.length) {
      return rows;
    }
    boolean alone = next < end && (next + 1 == end || time[next + 1] > time[next]);
    SameTimeRows search =
        new SameTimeRows(
            states, moves, alone ? stateOf.applyAsInt(next) : NO_STATE, next + 1 == end);
    search.extend(new int[states.length], 0, new BitSet(), new ArrayList<>(List.of(before)));
    if (search.best.size() != 1 || search.tried > MOST_TRIED) {
      throw histories.error(
          unit,
          rows[other],
          ConflictMessages.twoStates(
              histories.observation(first).name(), histories.observation(rows[other]).name()));
    }
    return Arrays.stream(search.best.values().iterator().next()).map(i -> rows[i]).toArray();
  }

  private void extend(int[] order, int length, BitSet used, List<Integer> path) {
    int state = path.get(path.size() - 1);
    if (length == order.length) {
      keep(order, path, state);
      return;
    }
    BitSet seen = new BitSet();
    for (int i = used.nextClearBit(0);
        i < order.length && ++tried <= MOST_TRIED;
        i = used.nextClearBit(i + 1)) {
      boolean stays = states[i] == state;
      if (!seen.get(states[i]) && (stays || state == NO_STATE || moves.allows(state, states[i]))) {
        seen.set(states[i]);
        order[length] = i;
        used.set(i);
        List<Integer> longer = new ArrayList<>(path);
        if (!stays) {
          longer.add(states[i]);
        }
        extend(order, length + 1, used, longer);
        used.clear(i);
      }
    }
  }

  private void keep(int[] order, List<Integer> path, int last) {
    int repeats = order.length - (path.size() - 1);
    if (following == last) {
      // A unit's last row is expected to repeat its state.
      repeats += followingIsLast ? 0 : 1;
    } else if (following != NO_STATE && !moves.allows(last, following)) {
      repeats += order.length + 1;
    }
    if (repeats < fewest) {
      fewest = repeats;
      best.clear();
    }
    if (repeats == fewest) {
      best.putIfAbsent(path, order.clone());
    }
  }
}
