package sojourn.analysis.budget;

/**
 * A choice for each asset.
 *
 * @param points those of the chosen rows, in ascending order
 * @param fits whether it keeps to the budget. If not, no plan does, and this is the cheapest.
 * @param gap no plan within the budget loses less than this one by more than the gap
 */
public record FleetPlan(long[] points, double spend, double loss, boolean fits, double gap) {
  /** A search stops once it has proven its plan within this share of the best. */
  public static final double TOLERANCE = 1e-6;

  /** Whether the search reached its tolerance before its limits. */
  public boolean isProven() {
    return gap <= TOLERANCE * Math.abs(loss);
  }
}
