package sojourn.simulation;

/** Gathers the values that one outcome has in the runs. Only one thread at a time has a group. */
interface OutcomeTally {
  /** The outcome's slot in {@link MeasureArithmetic}. */
  int slot();

  void add(int group, long run, double value);

  /** The values of the first runs, as many as the array holds. */
  record FirstRuns(int slot, double[] values) implements OutcomeTally {
    @Override
    public void add(int group, long run, double value) {
      if (run < values.length) {
        values[(int) run] = value;
      }
    }
  }

  /** The totals of each group, for a mean. */
  record Sums(int slot, RunTotals[] groups) implements OutcomeTally {
    @Override
    public void add(int group, long run, double value) {
      groups[group].add(value);
    }
  }
}
