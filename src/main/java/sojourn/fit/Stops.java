package sojourn.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Merges the work orders of one unit into stops. */
final class Stops {
  /**
   * A time in which a unit did not run; or a reading of one that did, which takes no time.
   *
   * @param row the order that began it, or the reading
   * @param state the state that the order names; {@link Exposure#STAYED} if the model has none
   * @param renews whether any of its orders made the unit as good as new
   */
  record Stop(int row, double time, double end, int state, boolean renews, boolean reading) {
    /**
     * At one time, a reading comes before a failure, and a failure before the renewal that cures
     * it.
     */
    private int rank() {
      return reading ? 0 : renews ? 2 : 1;
    }

    /** Orders that only touch are one stop too, unless neither takes any time. */
    private boolean overlaps(Stop later) {
      return later.time <= end && (end > time || later.end > later.time);
    }
  }

  private final Exposure exposure;
  private final Histories histories;
  private final int running;

  /**
   * The state for each observation, once it has been looked up; the first is for a bare failure.
   */
  private final Map<Integer, Integer> states = new HashMap<>();

  // What the notes count.
  long overlapping;
  long withoutEnd;

  Stops(Exposure exposure, int running) {
    this.exposure = exposure;
    this.running = running;
    histories = exposure.histories;
  }

  /** The stops and readings of a unit, in order of time. */
  List<Stop> of(int unit) {
    List<Stop> orders = new ArrayList<>();
    for (int row = histories.firstRow()[unit]; row < histories.firstRow()[unit + 1]; row++) {
      if (histories.observed()[row] != Histories.OTHER_CODE) {
        orders.add(order(unit, row));
      }
    }
    orders.sort(Comparator.comparingDouble(Stop::time).thenComparingInt(Stop::rank));
    List<Stop> stops = new ArrayList<>();
    for (Stop order : orders) {
      Stop last = stops.isEmpty() ? null : stops.get(stops.size() - 1);
      if (last == null
          || last.reading
          || (order.reading ? order.time >= last.end : !last.overlaps(order))) {
        stops.add(order);
      } else {
        overlapping++;
        stops.set(
            stops.size() - 1,
            new Stop(
                last.row,
                last.time,
                Math.max(last.end, order.end),
                last.state,
                last.renews || order.renews,
                false));
      }
    }
    return stops;
  }

  private Stop order(int unit, int row) {
    int observed = histories.observed()[row];
    int state =
        states.computeIfAbsent(observed, key -> LifeRows.next(exposure, unit, row, running));
    boolean renews = histories.isRenewal(row);
    double time = histories.time()[row];
    if (state == Exposure.STAYED && !renews) {
      return new Stop(row, time, time, state, false, true);
    }
    double[] ends = histories.details().end();
    boolean open = ends.length > 0 && Double.isNaN(ends[row]);
    withoutEnd += open ? 1 : 0;
    return new Stop(row, time, ends.length == 0 || open ? time : ends[row], state, renews, false);
  }
}
