package sojourn.solver.law;

import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import sojourn.model.Hazard;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.RemainingLife;

/**
 * The distribution of a duration: a law with values for its arguments. It is evaluated at u = log
 * t, where every law here is smooth, even one whose density is infinite at t = 0.
 */
public sealed interface Lifetime {
  /** The values must be valid for their law. */
  static Lifetime of(LawValues values) {
    if (!values.ends()) {
      return new Fixed(Double.POSITIVE_INFINITY);
    }
    if (values.age() > 0 && values.law() != Law.EXPONENTIAL) {
      Hazard hazard = values.hazard();
      return hazard == null
          ? between(values.low(), values.high())
          : new AgedLifetime(new RemainingLife(hazard, values.age()));
    }
    double first = values.first();
    double second = values.second();
    return switch (values.law()) {
      case EXPONENTIAL -> new Gamma(1, first);
      case ERLANG, GAMMA -> new Gamma(first, second / first);
      case WEIBULL -> new Weibull(first, Math.log(second) - LogGamma.value(1 + 1 / first));
      case WEIBULL_BY_SCALE -> new Weibull(first, Math.log(second));
      case LOGNORMAL ->
          second == 0
              ? new Fixed(first)
              : new Lognormal(Math.log(first) - second * second / 2, second);
      case UNIFORM, DETERMINISTIC -> between(first, second);
    };
  }

  private static Lifetime between(double low, double high) {
    return low == high ? new Fixed(low) : new Uniform(low, high);
  }

  /** The survival function at time e^u. */
  double survival(double u);

  /** −log of the survival, which unlike 1 − survival keeps its digits at short times. */
  default double cumulativeHazard(double u) {
    double failed = 1 - survival(u);
    if (this instanceof Weibull weibull) {
      return Math.exp(weibull.shape * (u - weibull.logScale));
    } else if (failed < 0.5 && this instanceof Gamma gamma) {
      failed = RegularizedGamma.P.value(gamma.shape, Math.exp(u) / gamma.scale);
    } else if (this instanceof Lognormal normal) {
      failed = Erfc.value((normal.mu - u) / (normal.sigma * Math.sqrt(2))) / 2;
    } else if (this instanceof Uniform uniform) {
      failed = Math.max(0, (Math.exp(u) - uniform.low) / (uniform.high - uniform.low));
    }
    return failed < 0.5 ? -Math.log1p(-failed) : -Math.log(survival(u));
  }

  /** The density of the logarithm of the duration. */
  double density(double u);

  double mean();

  /** The standard deviation. */
  double deviation();

  /** Values of u that split the range into the first panels of a quadrature. */
  double[] breakpoints();

  /** The shortest possible duration. */
  default double low() {
    return 0;
  }

  /** The longest possible duration. */
  default double high() {
    return Double.POSITIVE_INFINITY;
  }

  /** A law whose logarithm has a smooth density with one peak. */
  sealed interface Smooth extends Lifetime permits Gamma, Weibull, Lognormal, AgedLifetime {
    /** A value of u near the peak. */
    double centre();

    /** About the width of the peak in u, but at most 1. */
    double width();

    /** The density can have a long left tail, so the breakpoints extend further to the left. */
    @Override
    default double[] breakpoints() {
      return DoubleStream.of(-40, -16, -6, -2, 0, 2, 5, 10)
          .map(k -> centre() + k * width())
          .toArray();
    }
  }

  /**
   * Density x^(shape − 1)·e^−x / (scale·Γ(shape)) with x = t/scale, for a positive shape and scale.
   */
  record Gamma(double shape, double scale) implements Smooth {
    @Override
    public double survival(double u) {
      double x = Math.exp(u) / scale;
      if (x < 1e-100) {
        // Only the first term of the series counts here, and x itself may have underflowed.
        return 1 - density(u) / shape;
      }
      return Double.isInfinite(x) ? 0 : RegularizedGamma.Q.value(shape, x);
    }

    @Override
    public double density(double u) {
      double x = Math.exp(u) / scale;
      if (x < 1e-100) {
        return Math.exp(shape * (u - Math.log(scale)) - LogGamma.value(shape));
      }
      return Double.isInfinite(x) ? 0 : x * RegularizedGamma.P.derivative(shape, x);
    }

    @Override
    public double mean() {
      return shape * scale;
    }

    @Override
    public double deviation() {
      return Math.sqrt(shape) * scale;
    }

    @Override
    public double centre() {
      return Math.log(mean());
    }

    @Override
    public double width() {
      return Math.min(1, 1 / Math.sqrt(shape));
    }
  }

  /**
   * Survival exp(−(t/scale)^shape), for a positive shape. The scale is kept as its logarithm, since
   * it underflows for a small shape.
   */
  record Weibull(double shape, double logScale) implements Smooth {
    @Override
    public double survival(double u) {
      return Math.exp(-Math.exp(shape * (u - logScale)));
    }

    @Override
    public double density(double u) {
      double z = shape * (u - logScale);
      return shape * Math.exp(z - Math.exp(z));
    }

    @Override
    public double mean() {
      return Math.exp(logScale + LogGamma.value(1 + 1 / shape));
    }

    @Override
    public double deviation() {
      return mean()
          * Math.sqrt(
              Math.expm1(LogGamma.value(1 + 2 / shape) - 2 * LogGamma.value(1 + 1 / shape)));
    }

    @Override
    public double centre() {
      return logScale;
    }

    @Override
    public double width() {
      return Math.min(1, 1 / shape);
    }
  }

  /** log t is normal with mean mu and standard deviation sigma, which is positive. */
  record Lognormal(double mu, double sigma) implements Smooth {
    @Override
    public double survival(double u) {
      return Erfc.value((u - mu) / (sigma * Math.sqrt(2))) / 2;
    }

    @Override
    public double density(double u) {
      double z = (u - mu) / sigma;
      return Math.exp(-z * z / 2) / (sigma * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double mean() {
      return Math.exp(mu + sigma * sigma / 2);
    }

    @Override
    public double deviation() {
      return mean() * Math.sqrt(Math.expm1(sigma * sigma));
    }

    @Override
    public double centre() {
      return mu;
    }

    @Override
    public double width() {
      return Math.min(1, sigma);
    }
  }

  /** Density 1/(high − low) between its limits, with 0 ≤ low &lt; high. */
  record Uniform(double low, double high) implements Lifetime {
    @Override
    public double survival(double u) {
      return Math.max(0, Math.min(1, (high - Math.exp(u)) / (high - low)));
    }

    @Override
    public double density(double u) {
      double t = Math.exp(u);
      return t < low || t > high ? 0 : t / (high - low);
    }

    @Override
    public double mean() {
      return (low + high) / 2;
    }

    @Override
    public double deviation() {
      return (high - low) / Math.sqrt(12);
    }

    @Override
    public double[] breakpoints() {
      return DoubleStream.of(low, high).filter(t -> t > 0).map(Math::log).toArray();
    }
  }

  /** A duration known in advance; an infinite one never ends. It has no density. */
  record Fixed(double mean) implements Lifetime {
    @Override
    public double survival(double u) {
      return u <= Math.log(mean) ? 1 : 0;
    }

    @Override
    public double density(double u) {
      return 0;
    }

    @Override
    public double deviation() {
      return 0;
    }

    @Override
    public double[] breakpoints() {
      return new double[0];
    }

    @Override
    public double low() {
      return mean;
    }

    @Override
    public double high() {
      return mean;
    }
  }
}
