package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The time that each unit in one place has left under one law, in a binary heap. The times are kept
 * on a clock that runs only while the move can happen, so pausing them all costs nothing. Ties go
 * to the unit that arrived first.
 */
final class UnitTimes {
  final int rule;
  final Sampler law;

  /** The reading of the clock, which starts again from 0 whenever the place is empty. */
  double elapsed;

  /** The shortest time that a unit can have left when it arrives. */
  final double shortest;

  /** Null if every unit arrives as good as new. */
  private final @Nullable UnitAges ages;

  private final int[] heap;
  private int size;
  private long arrivals;

  // For each unit.
  private final long[] streams;
  private final double[] due;
  private final long[] arrival;
  private final int[] position;

  UnitTimes(int rule, Sampler law, int units, @Nullable UnitAges ages) {
    this.ages = ages;
    shortest = ages == null ? law.low() : 0;
    this.rule = rule;
    this.law = law;
    heap = new int[units];
    streams = new long[units];
    due = new double[units];
    arrival = new long[units];
    position = new int[units];
  }

  /** Empties the heap, and gives each unit a stream that is independent of the number of units. */
  void reset(long key) {
    size = 0;
    elapsed = 0;
    if (ages != null) {
      ages.reset();
    }
    for (int unit = 0; unit < streams.length; unit++) {
      streams[unit] = RandomStreams.draw(key, unit);
    }
  }

  /** The unit that is due first. There must be one. */
  int first() {
    return heap[0];
  }

  /** The clock's reading when that unit is due. */
  double due() {
    return due[heap[0]];
  }

  void add(int unit) {
    long bits = RandomStreams.next(streams, unit);
    due[unit] = elapsed + (ages == null ? law.draw(bits) : ages.start(unit, elapsed, law, bits));
    arrival[unit] = arrivals++;
    settle(unit, size++);
  }

  /** Leaves each unit here a share of its age, and draws its time anew. Gives their number. */
  int restore(double kept) {
    UnitAges all = requireNonNull(ages);
    int units = size;
    // The heap is rebuilt in place, since the first k units only ever fill its first k slots.
    size = 0;
    for (int slot = 0; slot < units; slot++) {
      int unit = heap[slot];
      all.stop(unit, elapsed);
      all.keep(unit, kept);
      due[unit] = elapsed + all.start(unit, elapsed, law, RandomStreams.next(streams, unit));
      settle(unit, size++);
    }
    return units;
  }

  void remove(int unit) {
    if (ages != null) {
      ages.stop(unit, elapsed);
    }
    int last = heap[--size];
    if (last != unit) {
      settle(last, position[unit]);
    } else if (size == 0) {
      elapsed = 0;
    }
  }

  /** Puts a unit into a gap in the heap, and sifts it up or down. */
  private void settle(int unit, int gap) {
    int at = gap;
    while (at > 0 && precedes(unit, heap[(at - 1) / 2])) {
      put(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], unit)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(unit, at);
  }

  private void put(int unit, int at) {
    heap[at] = unit;
    position[unit] = at;
  }

  private boolean precedes(int a, int b) {
    return due[a] < due[b] || (due[a] == due[b] && arrival[a] < arrival[b]);
  }
}
