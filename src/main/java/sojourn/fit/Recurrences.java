package sojourn.fit;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfc;
import sojourn.input.Numbers;

/**
 * The failures of repaired units, in running time since the record of each began.
 *
 * @param length for each unit, how long it was watched. If that is the time of its last failure,
 *     the failure ended the record.
 * @param count for each unit, how many units have that history
 * @param first for each unit, the index of its first failure in {@code times}; then their number
 */
public record Recurrences(double[] length, double[] count, int[] first, double[] times) {
  /**
   * Laplace's statistic of a trend, which is standard normal at a constant rate of failure and
   * positive if failures become more frequent; NaN without failures. With nⱼ failures at the times
   * tᵢⱼ in (0, Tⱼ), it is ΣΣ(tᵢⱼ − Tⱼ/2) / √(Σ nⱼ·Tⱼ²/12). A failure that ends a record only gives
   * its Tⱼ.
   */
  public double laplace() {
    double excess = 0;
    double variance = 0;
    for (int unit = 0; unit < length.length; unit++) {
      int end = first[unit + 1];
      end -= end > first[unit] && times[end - 1] == length[unit] ? 1 : 0;
      for (int failure = first[unit]; failure < end; failure++) {
        excess += count[unit] * (times[failure] - length[unit] / 2);
        variance += count[unit] * length[unit] * length[unit] / 12;
      }
    }
    return excess / Math.sqrt(variance);
  }

  /** The test in a sentence; empty if there is no statistic. */
  Optional<String> note() {
    double statistic = laplace();
    if (!Double.isFinite(statistic)) {
      return Optional.empty();
    }
    double p = Erfc.value(Math.abs(statistic) / Math.sqrt(2));
    return Optional.of(
        "Laplace's test of a trend gives %s (%s): %s."
            .formatted(
                Numbers.readable(statistic, 5),
                p < 1e-4 ? "p < 0.0001" : "p = " + Numbers.readable(p, 2),
                p >= 0.05
                    ? "there is no clear change in how often units fail"
                    : "units fail %s often as time goes on"
                        .formatted(statistic > 0 ? "more" : "less")));
  }
}
