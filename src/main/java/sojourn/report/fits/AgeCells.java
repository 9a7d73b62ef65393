package sojourn.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import sojourn.fit.Span;

/**
 * The ranges of age in which a non-parametric estimate can put failures, with the records counted
 * by cell. These are Turnbull's innermost intervals: each runs from an age at which a unit was last
 * seen working to the next at which one was found failed or came under watch.
 *
 * <p>With late entry, there can be a cell that no unit is known to have survived. The records then
 * cannot relate the ages on its two sides, so only the run of cells with most failures is kept.
 *
 * @param start the age at which the first unit of the run came under watch
 * @param ends the age at which each cell ends
 * @param joining the units that come under watch before each cell, less those that leave unfailed
 * @param exact the failures at exactly the cell's end
 * @param certain those and the other failures that can only lie in this cell
 * @param vague the failures that may lie in any of several cells
 * @param closed whether no unit is known to have survived the last cell
 * @param intervals whether any failure is known only to lie in an interval
 * @param omitted the failures of the other runs
 */
record AgeCells(
    double start,
    double[] ends,
    double[] joining,
    double[] exact,
    double[] certain,
    List<Failure> vague,
    boolean closed,
    boolean intervals,
    double omitted) {
  /** Failures somewhere in the cells from {@code first} to {@code last}, inclusive. */
  record Failure(int first, int last, double count) {}

  int size() {
    return ends.length;
  }

  static AgeCells of(List<Span> spans) {
    double[] ends = ends(spans);
    int[] entered = new int[spans.size()];
    int[] reached = new int[spans.size()];
    int[] survivors = new int[ends.length + 1];
    double[] failures = new double[ends.length + 1];
    for (int i = 0; i < entered.length; i++) {
      Span span = spans.get(i);
      reached[i] = upTo(ends, lastWorking(span));
      // A unit watched from new is at risk of a failure at age 0 too.
      entered[i] = span.entry() == 0 ? 0 : Math.min(reached[i], upTo(ends, span.entry()));
      survivors[entered[i]]++;
      survivors[reached[i]]--;
      failures[reached[i]] += Double.isFinite(span.by()) ? span.count() : 0;
    }
    Arrays.parallelPrefix(survivors, Integer::sum);
    int[] run = fullestRun(survivors, failures);
    int first = run[0];
    int size = run[1] - first;

    double[] joining = new double[size + 1];
    double[] exact = new double[size];
    double[] certain = new double[size];
    List<Failure> vague = new ArrayList<>();
    double start = Double.POSITIVE_INFINITY;
    double omitted = 0;
    boolean intervals = false;
    boolean closed = false;
    for (int i = 0; i < entered.length; i++) {
      Span span = spans.get(i);
      int cell = reached[i] - first;
      if (entered[i] < first || entered[i] >= first + size) {
        omitted += Double.isFinite(span.by()) ? span.count() : 0;
        continue;
      }
      start = Math.min(start, span.entry());
      joining[entered[i] - first] += span.count();
      if (Double.isInfinite(span.by())) {
        joining[cell] -= span.count();
        continue;
      }
      int last = Math.min(size, upTo(ends, span.by()) - first) - 1;
      closed |= survivors[first + last] == 0;
      intervals |= span.after() < span.by();
      exact[cell] += span.after() == span.by() ? span.count() : 0;
      if (last == cell) {
        certain[cell] += span.count();
      } else {
        vague.add(new Failure(cell, last, span.count()));
      }
    }
    // A last cell that holds no failure is only a gap in the watch.
    int kept = size > 0 && !closed && survivors[first + size - 1] == 0 ? size - 1 : size;
    return new AgeCells(
        start,
        Arrays.copyOfRange(ends, first, first + kept),
        joining,
        exact,
        certain,
        vague,
        closed,
        intervals,
        omitted);
  }

  private static double lastWorking(Span span) {
    return span.after() == span.by() ? Math.nextDown(span.by()) : span.after();
  }

  private static double[] ends(List<Span> spans) {
    double[] lefts = spans.stream().mapToDouble(AgeCells::lastWorking).sorted().toArray();
    double[] rights =
        DoubleStream.concat(
                spans.stream().mapToDouble(Span::entry), spans.stream().mapToDouble(Span::by))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    DoubleStream.Builder ends = DoubleStream.builder();
    int passed = 0;
    for (double right : rights) {
      int before = passed;
      while (passed < lefts.length && lefts[passed] < right) {
        passed++;
      }
      if (passed > before) {
        ends.add(right + 0.0);
      }
    }
    return ends.build().toArray();
  }

  /** The number of cells that end at or before an age. */
  private static int upTo(double[] ends, double age) {
    // Adding 0 turns −0 into 0, which the search would tell apart.
    int found = Arrays.binarySearch(ends, age + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The first cell of the run with most failures, and the cell after its last. */
  private static int[] fullestRun(int[] survivors, double[] failures) {
    int[] best = {0, 0};
    double most = 0;
    double sum = 0;
    int first = 0;
    int cells = survivors.length - 1;
    for (int j = 0; j < cells; j++) {
      sum += failures[j];
      if (survivors[j] == 0 || j == cells - 1) {
        if (sum > most) {
          best = new int[] {first, j + 1};
          most = sum;
        }
        first = j + 1;
        sum = 0;
      }
    }
    return best;
  }
}
