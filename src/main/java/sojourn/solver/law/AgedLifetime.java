package sojourn.solver.law;

import sojourn.model.RemainingLife;

/** The {@link RemainingLife} of a smooth law, as a duration that the methods can integrate. */
final class AgedLifetime implements Lifetime.Smooth {
  /** With this many nodes to the width of the peak, the trapezoidal rule is exact to rounding. */
  private static final double NODES_PER_WIDTH = 8;

  private static final double NEGLIGIBLE = 1e-19;

  private final RemainingLife life;
  private final double centre;
  private final double width;

  // Computed together, when one is first asked for.
  private double mean = Double.NaN;
  private double deviation;

  AgedLifetime(RemainingLife life) {
    this.life = life;
    double typical = life.timeTo(1);
    centre = Math.log(typical);
    width = Math.min(1, 1 / life.slope(typical));
  }

  @Override
  public double survival(double u) {
    return Math.exp(-cumulativeHazard(u));
  }

  @Override
  public double cumulativeHazard(double u) {
    return life.cumulativeHazard(Math.exp(u));
  }

  @Override
  public double density(double u) {
    double survival = survival(u);
    return survival == 0 ? 0 : survival * life.slope(Math.exp(u));
  }

  @Override
  public double mean() {
    if (Double.isNaN(mean)) {
      integrateMoments();
    }
    return mean;
  }

  @Override
  public double deviation() {
    return Double.isFinite(mean()) ? deviation : Double.POSITIVE_INFINITY;
  }

  /**
   * The trapezoidal rule in log t, outwards from the centre. The closed forms of the mean residual
   * life subtract the age, and so lose digits in the tail.
   */
  private void integrateMoments() {
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int direction : new int[] {1, -1}) {
      for (int node = direction > 0 ? 0 : -1; ; node += direction) {
        double offset = node * width / NODES_PER_WIDTH;
        double weight = density(centre + offset);
        double ratio = Math.exp(offset);
        double spread = weight * Math.expm1(offset) * Math.expm1(offset);
        mass += weight;
        first += weight * ratio;
        second += spread;
        if (!(weight > NEGLIGIBLE * mass
            || spread > NEGLIGIBLE * second
            || weight * ratio > NEGLIGIBLE * first)) {
          break;
        }
      }
    }
    double shift = first / mass - 1;
    mean = Math.exp(centre) * first / mass;
    deviation = Math.exp(centre) * Math.sqrt(Math.max(0, second / mass - shift * shift));
  }

  @Override
  public double centre() {
    return centre;
  }

  @Override
  public double width() {
    return width;
  }
}
