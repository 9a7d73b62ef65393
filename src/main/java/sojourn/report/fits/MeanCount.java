package sojourn.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.fit.Recurrences;

/**
 * Nelson's mean cumulative count of failures for one unit: M(t) = Σ d/n over the times up to t at
 * which d failures came among n units under watch.
 *
 * <p>Its variance is Lawless and Nadeau's, which assumes no Poisson process: the sum over units of
 * (Σ (the unit's own failures − d/n)/n)², where the inner sum covers the unit's time under watch.
 *
 * @param rate the failures in a unit of running time, over all the records
 * @param laplace the statistic of the test for a trend, standard normal if there is none
 */
record MeanCount(double units, double failures, double rate, double laplace, List<Level> levels) {
  /** The mean count at a running time, and the units still under watch then. */
  record Level(double time, double units, Ranged mean) {}

  /** The variance comes from the differences between units, so a handful cannot give it. */
  private static final int FEWEST_FOR_BOUNDS = 5;

  static MeanCount of(Recurrences records, int most) {
    double[] times = distinct(records.times());
    double[] failed = new double[times.length];
    double[] watched = new double[times.length + 1];
    int[] place = Arrays.stream(records.times()).mapToInt(t -> upTo(times, t) - 1).toArray();
    int[] reach = Arrays.stream(records.length()).mapToInt(t -> upTo(times, t)).toArray();
    double exposure = 0;
    for (int u = 0; u < reach.length; u++) {
      double count = records.count()[u];
      exposure += count * records.length()[u];
      for (int k = records.first()[u]; k < records.first()[u + 1]; k++) {
        failed[place[k]] += count;
        reach[u] = Math.max(reach[u], place[k] + 1);
      }
      watched[0] += count;
      watched[reach[u]] -= count;
    }
    double units = Arrays.stream(records.count()).sum();
    double[] mean = new double[times.length + 1];
    double[] centre = new double[times.length + 1];
    for (int j = 0; j < times.length; j++) {
      watched[j + 1] += watched[j];
      mean[j + 1] = mean[j] + failed[j] / watched[j];
      centre[j + 1] = centre[j] + failed[j] / (watched[j] * watched[j]);
    }
    List<Level> levels = new ArrayList<>();
    int shown = Math.min(most, times.length);
    for (int i = 1; i <= shown; i++) {
      int j = (int) ((long) i * times.length / shown) - 1;
      double variance = 0;
      for (int u = 0; u < reach.length; u++) {
        double own = -centre[Math.min(j + 1, reach[u])];
        for (int k = records.first()[u]; k < records.first()[u + 1]; k++) {
          own += place[k] <= j ? 1 / watched[place[k]] : 0;
        }
        variance += records.count()[u] * own * own;
      }
      double error = units < FEWEST_FOR_BOUNDS ? Double.NaN : Math.sqrt(variance) / mean[j + 1];
      levels.add(new Level(Ranged.brief(times[j]), watched[j], Ranged.ofLog(mean[j + 1], error)));
    }
    double failures = Arrays.stream(failed).sum();
    return new MeanCount(units, failures, failures / exposure, records.laplace(), levels);
  }

  private static double[] distinct(double[] values) {
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  /** The number of the times that are at most {@code time}. */
  private static int upTo(double[] times, double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
