package sojourn.model;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The cumulative hazard H = −log S of a smooth law, with its relative accuracy in both tails, also
 * where the survival S underflows. It is a function of the position v = log(age) − logScale, and is
 * convex in v for every law here.
 */
public sealed interface Hazard {
  /** The logarithm of a typical duration. */
  double logScale();

  double cumulative(double v);

  /** dH/dv, which is the age times the hazard rate. */
  double slope(double v);

  /** The logarithm of the density of v. */
  double logDensity(double v);

  /** About the spread of v. */
  double width();

  default double position(double age) {
    return FastMath.log(age) - logScale();
  }

  /** H = e^(shape·v). */
  record Weibull(double shape, double logScale) implements Hazard {
    @Override
    public double cumulative(double v) {
      return FastMath.exp(shape * v);
    }

    @Override
    public double slope(double v) {
      return shape * cumulative(v);
    }

    @Override
    public double logDensity(double v) {
      return FastMath.log(shape) + shape * v - cumulative(v);
    }

    @Override
    public double width() {
      return 1 / shape;
    }
  }

  /** v is normal. The upper tail uses erfcx(x) = e^(x²)·erfc(x), which does not underflow. */
  record Lognormal(double sigma, double logScale) implements Hazard {
    @Override
    public double cumulative(double v) {
      double x = v / (sigma * Math.sqrt(2));
      return x < 0
          ? -FastMath.log1p(-Erfc.value(-x) / 2)
          : x * x - FastMath.log(Erfcx.value(x) / 2);
    }

    @Override
    public double slope(double v) {
      return Math.sqrt(2 / Math.PI) / (sigma * Erfcx.value(v / (sigma * Math.sqrt(2))));
    }

    @Override
    public double logDensity(double v) {
      return -(v / sigma) * (v / sigma) / 2 - FastMath.log(sigma * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double width() {
      return sigma;
    }
  }

  /**
   * S = Γ(shape, x)/Γ(shape) at x = shape·e^v, so the scale here is the mean. Near underflow it
   * uses the asymptotic series Γ(k, x) = x^(k−1)·e^−x·(1 + (k−1)/x + (k−1)(k−2)/x² + …).
   */
  record Gamma(double shape, double logScale) implements Hazard {
    /** Below this survival x is above 500, so the terms of the series fall far below rounding. */
    private static final double FAR = 1e-250;

    @Override
    public double cumulative(double v) {
      double x = shape * FastMath.exp(v);
      if (x < FAR) {
        return -FastMath.log1p(-earlyChance(v));
      }
      double survival = Double.isFinite(x) ? RegularizedGamma.Q.value(shape, x) : 0;
      if (survival > FAR) {
        return survival > 0.5
            ? -FastMath.log1p(-RegularizedGamma.P.value(shape, x))
            : -FastMath.log(survival);
      }
      return Double.isFinite(x)
          ? x - (shape - 1) * FastMath.log(x) + LogGamma.value(shape) - FastMath.log(series(x))
          : x;
    }

    @Override
    public double slope(double v) {
      double x = shape * FastMath.exp(v);
      if (x < FAR) {
        return shape * earlyChance(v) / (1 - earlyChance(v));
      }
      double survival = Double.isFinite(x) ? RegularizedGamma.Q.value(shape, x) : 0;
      return survival > FAR
          ? x * RegularizedGamma.P.derivative(shape, x) / survival
          : x / series(x);
    }

    /** 1 − S at an x so small that only the first term of its power series counts. */
    private double earlyChance(double v) {
      return FastMath.exp(shape * (v + FastMath.log(shape)) - LogGamma.value(shape + 1));
    }

    private double series(double x) {
      double sum = 1;
      double term = 1;
      for (int n = 1; Math.abs(term) > 1e-17 * sum; n++) {
        term *= (shape - n) / x;
        sum += term;
      }
      return sum;
    }

    @Override
    public double logDensity(double v) {
      return shape * (v + FastMath.log(shape) - FastMath.exp(v)) - LogGamma.value(shape);
    }

    @Override
    public double width() {
      return 1 / Math.sqrt(shape);
    }
  }
}
