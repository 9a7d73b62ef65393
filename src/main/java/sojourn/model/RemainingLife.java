package sojourn.model;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/**
 * The residual life of a unit that has lasted to a positive age a. Its survival is S(a + t)/S(a) =
 * e^−Λ(t), with Λ(t) = H(a + t) − H(a). Everything here is computed from the step d = log(1 + t/a),
 * since a + t would round a short t away.
 */
public final class RemainingLife {
  /** Λ is taken as a difference only if it is at least this share of H(a + t). */
  private static final double CANCELS = 1.0 / 32;

  /** Otherwise the hazard changes so little that this rule integrates it to rounding. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

  /** Newton's method squares the error, so a step this small leaves only rounding. */
  private static final double SETTLED = 1e-8;

  private static final int MOST_STEPS = 200;

  private final Hazard hazard;
  private final double age;
  private final double start;

  /** H(a). */
  private final double spent;

  public RemainingLife(Hazard hazard, double age) {
    this.hazard = hazard;
    this.age = age;
    start = hazard.position(age);
    spent = hazard.cumulative(start);
  }

  /** Λ(t). */
  public double cumulativeHazard(double time) {
    return overStep(step(time));
  }

  /** t times the hazard rate at a + t, which is the derivative of Λ by log t. */
  public double slope(double time) {
    return hazard.slope(start + step(time)) / (1 + age / time);
  }

  /** The time t at which Λ(t) has this value. For an exponential variate, it is a random life. */
  public double timeTo(double cumulativeHazard) {
    double step =
        hazard instanceof Hazard.Weibull weibull && spent > 1e-200
            ? FastMath.log1p(cumulativeHazard / spent) / weibull.shape()
            : stepTo(cumulativeHazard);
    return step < 700 ? age * FastMath.expm1(step) : FastMath.exp(FastMath.log(age) + step);
  }

  private double step(double time) {
    double ratio = time / age;
    return Double.isFinite(ratio) ? FastMath.log1p(ratio) : FastMath.log(time) - FastMath.log(age);
  }

  private double overStep(double step) {
    double total = hazard.cumulative(start + step);
    if (hazard instanceof Hazard.Weibull weibull) {
      return total * -FastMath.expm1(-weibull.shape() * step);
    }
    if (total - spent >= CANCELS * total) {
      return total - spent;
    }
    double sum = 0;
    for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
      sum += RULE.getWeight(node) * hazard.slope(start + step * (1 + RULE.getPoint(node)) / 2);
    }
    return sum * step / 2;
  }

  /**
   * Newton's method on log H, which is nearly linear in the step, kept in a bracket by bisection.
   */
  private double stepTo(double target) {
    double low = 0;
    // H is convex, so its tangent at the age reaches the target later than H does.
    double high = target / hazard.slope(start);
    double step = Math.min(high, Math.max(0, -start) + hazard.width());
    for (int trial = 0; trial < MOST_STEPS && step > 0; trial++) {
      double reached = overStep(step);
      if (reached < target) {
        low = step;
      } else {
        high = step;
      }
      double change =
          FastMath.log1p((target - reached) / (spent + reached))
              * (spent + reached)
              / hazard.slope(start + step);
      if (Math.abs(change) <= SETTLED * Math.min(step, hazard.width())) {
        return step + change;
      }
      boolean inside = step + change > low && step + change < high;
      step = inside ? step + change : Math.min((low + high) / 2, 2 * low + hazard.width() + step);
    }
    return step;
  }
}
