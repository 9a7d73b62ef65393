package sojourn.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The estimate of one query.
 *
 * @param withoutGroup the estimate from all runs but those of each group; empty if it has no error
 * @param cause the reason why the value is NaN, or null
 * @param doubt a warning, with {@code %s} for the measures that use the value
 * @param rareMoves the names of the {@link RareMoves} that can affect it
 * @param lacksAmounts whether some run has no value; if not, a spread may succeed where a mean
 *     fails
 */
record QueryEstimate(
    double value,
    double[] withoutGroup,
    @Nullable String cause,
    @Nullable String doubt,
    List<String> rareMoves,
    boolean lacksAmounts) {
  static QueryEstimate of(double value, double[] withoutGroup) {
    return new QueryEstimate(value, withoutGroup, null, null, List.of(), false);
  }

  static QueryEstimate exact(double value) {
    return of(value, new double[0]);
  }

  static QueryEstimate failure(String cause) {
    return new QueryEstimate(Double.NaN, new double[0], cause, null, List.of(), true);
  }

  /** The failure of a mean whose runs are nearly all alike. {@code remedy} ends its cause. */
  static QueryEstimate fewEvents(String remedy) {
    String cause =
        "too few events to estimate it (fewer than %d runs differ from the rest); simulate more runs%s"
            .formatted(RunTotals.FEWEST_EVENTS, remedy);
    return new QueryEstimate(Double.NaN, new double[0], cause, null, List.of(), false);
  }

  /** The mean of all runs, with the leave-one-group-out means that the jackknife needs. */
  static QueryEstimate mean(RunTotals all, RunTotals[] groups) {
    double[] without = new double[groups.length];
    for (int g = 0; g < groups.length; g++) {
      without[g] = (all.sum - groups[g].sum) / (all.runs - groups[g].runs);
    }
    return of(all.sum / all.runs, without);
  }

  boolean isExact() {
    return cause == null && withoutGroup.length == 0;
  }

  QueryEstimate doubted(String warning) {
    return new QueryEstimate(value, withoutGroup, cause, warning, rareMoves, lacksAmounts);
  }

  QueryEstimate withRareMoves(List<String> moves) {
    return new QueryEstimate(value, withoutGroup, cause, doubt, moves, lacksAmounts);
  }

  /** The jackknife covariance of two estimates, treating the groups as equal in size. */
  double covariance(QueryEstimate other) {
    int groups = Math.min(withoutGroup.length, other.withoutGroup.length);
    double sum = 0;
    for (int g = 0; g < groups; g++) {
      sum += (withoutGroup[g] - value) * (other.withoutGroup[g] - other.value);
    }
    return groups == 0 ? 0 : sum * (groups - 1) / groups;
  }

  double without(int group) {
    return withoutGroup.length == 0 ? value : withoutGroup[group];
  }
}
