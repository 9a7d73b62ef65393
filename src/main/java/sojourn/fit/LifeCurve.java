package sojourn.fit;

import org.jspecify.annotations.Nullable;
import sojourn.model.Hazard;
import sojourn.model.Law;
import sojourn.model.LawValues;

/** The distribution of the age at which a unit makes a move. */
public interface LifeCurve {
  /** The cumulative hazard H = −ln S. */
  double cumulative(double age);

  double logDensity(double age);

  default double logHazard(double age) {
    return logDensity(age) + cumulative(age);
  }

  /**
   * The curve of a law, or of a rate if that is null, with the arguments from {@code from} up to
   * {@code to}. Null if they are invalid, or give a fixed time.
   */
  static @Nullable LifeCurve of(@Nullable Law law, double[] arguments, int from, int to) {
    if (law == null) {
      return arguments[from] >= 0 ? new Constant(arguments[from]) : null;
    }
    // An Erlang law is taken as a gamma law, so that a finite difference can change its shape.
    LawValues values = (law == Law.ERLANG ? Law.GAMMA : law).at(arguments, from, to);
    if (values.unmetRequirement() != null || !values.ends()) {
      return null;
    }
    Hazard hazard = values.hazard();
    if (hazard != null) {
      return new Smooth(hazard, values.age(), hazard.cumulative(hazard.position(values.age())));
    }
    return values.low() < values.high() ? new Even(values.low(), values.high()) : null;
  }

  /** An exponential time. */
  record Constant(double rate) implements LifeCurve {
    @Override
    public double cumulative(double age) {
      return rate * age;
    }

    @Override
    public double logDensity(double age) {
      return Math.log(rate) - rate * age;
    }
  }

  /**
   * A smooth law that begins at the age {@code start}, where its cumulative hazard is {@code
   * spent}.
   */
  record Smooth(Hazard hazard, double start, double spent) implements LifeCurve {
    /** Stands for an age of 0, which only a law with a shape of 1 is asked about. */
    private static final double INSTANT = 1e-200;

    @Override
    public double cumulative(double age) {
      return age == 0 ? 0 : hazard.cumulative(hazard.position(start + age)) - spent;
    }

    @Override
    public double logDensity(double age) {
      double v = hazard.position(Math.max(INSTANT, start + age));
      return hazard.logDensity(v) - (v + hazard.logScale()) + spent;
    }
  }

  /** A uniform time. */
  record Even(double low, double high) implements LifeCurve {
    @Override
    public double cumulative(double age) {
      return -Math.log1p(-Math.min(1, Math.max(0, (age - low) / (high - low))));
    }

    @Override
    public double logDensity(double age) {
      return age < low || age > high ? Double.NEGATIVE_INFINITY : -Math.log(high - low);
    }
  }

  /** Only a share p of the units can make the move at all, so S = 1 − p + p·S₀. */
  record Limited(LifeCurve susceptible, double share) implements LifeCurve {
    @Override
    public double cumulative(double age) {
      double own = susceptible.cumulative(age);
      return own < 1
          ? -Math.log1p(share * Math.expm1(-own))
          : -Math.log(Math.max(0, 1 - share) + share * Math.exp(-own));
    }

    @Override
    public double logDensity(double age) {
      return Math.log(share) + susceptible.logDensity(age);
    }
  }
}
