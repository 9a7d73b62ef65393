package sojourn.simulation;

/** Running totals of one query's values over a group of runs, in constant memory. */
final class RunTotals {
  /** A standard error is trusted only if this many runs differ from the most common value. */
  static final int FEWEST_EVENTS = 10;

  /** Values that agree to this, relative to their size, differ only by rounding. */
  static final double ROUNDING = 1e-9;

  long runs;
  double sum;
  double driftSum;

  /** Whether anything random happened in some run before its value was known. */
  boolean random;

  // The first few distinct values, and their counts. A full array proves enough events.
  private final double[] values = new double[FEWEST_EVENTS + 1];
  private final long[] counts = new long[values.length];
  private int distinct;

  void add(PathObserver observer, double firstChance) {
    add(observer.value);
    driftSum += observer.drift;
    random |= firstChance < observer.end;
  }

  void add(double value) {
    runs++;
    sum += value;
    count(value, 1);
  }

  void add(RunTotals other) {
    runs += other.runs;
    sum += other.sum;
    driftSum += other.driftSum;
    random |= other.random;
    for (int i = 0; i < other.distinct; i++) {
      count(other.values[i], other.counts[i]);
    }
  }

  private void count(double value, long times) {
    if (distinct == values.length) {
      return;
    }
    int i = 0;
    while (i < distinct && Math.abs(values[i] - value) > ROUNDING * Math.abs(value)) {
      i++;
    }
    if (i == distinct) {
      values[distinct++] = value;
    }
    counts[i] += times;
  }

  /** Whether every run gave the {@link #first} value. */
  boolean isConstant() {
    return distinct == 1;
  }

  double first() {
    return values[0];
  }

  boolean hasEnoughEvents() {
    long commonest = 0;
    for (long count : counts) {
      commonest = Math.max(commonest, count);
    }
    return distinct == values.length || runs - commonest >= FEWEST_EVENTS;
  }
}
