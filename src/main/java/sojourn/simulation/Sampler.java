package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.model.Hazard;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.RemainingLife;

/**
 * Samples the durations of a law. Each duration uses one draw of its stream. All laws but the gamma
 * use inverse-transform sampling, so a duration is continuous in the law's arguments.
 *
 * @param low the shortest possible duration
 * @param high the longest; equal to {@code low} for a fixed time, which may be infinite
 * @param hazard that of a new unit; null if the duration is bounded or never ends
 * @param age the law's own {@code age}
 */
record Sampler(
    Shape shape,
    double location,
    double spread,
    double low,
    double high,
    @Nullable Hazard hazard,
    double age) {
  private static final double EXP_STEP = StrictMath.log(2) / 256;

  /** 2^(j/256). */
  private static final double[] POWERS =
      IntStream.range(0, 256).mapToDouble(j -> StrictMath.pow(2, j / 256.0)).toArray();

  /** How a duration follows from the location m and the spread s. */
  enum Shape {
    /** low + (high − low)·U. */
    UNIFORM,
    /** m·E, with E exponential. */
    EXPONENTIAL,
    /** e^m·E^s. */
    WEIBULL,
    /** e^(m + s·Z), with Z normal. */
    LOGNORMAL,
    /** m·G, with G gamma of shape s. */
    GAMMA,
    /** The time in which the hazard beyond the age adds up to E. */
    AGED
  }

  /**
   * @param owner the law's name in an error, such as "the clock repair"
   * @throws PointFailure if the arguments do not suit the law
   */
  static Sampler of(
      Law law, List<Expression> arguments, ToDoubleFunction<Expression> values, String owner) {
    LawValues at = law.at(arguments.stream().mapToDouble(values).toArray());
    String need = at.unmetRequirement();
    if (need != null) {
      throw new PointFailure(owner + " needs " + need);
    }
    Hazard hazard = at.hazard();
    if (hazard == null) {
      return new Sampler(Shape.UNIFORM, 0, 0, at.low(), at.high(), null, at.age());
    }
    double first = at.first();
    return switch (law) {
      case EXPONENTIAL -> unbounded(Shape.EXPONENTIAL, first, 0, hazard, 0);
      case ERLANG, GAMMA -> unbounded(Shape.GAMMA, at.second() / first, first, hazard, at.age());
      case LOGNORMAL ->
          unbounded(Shape.LOGNORMAL, hazard.logScale(), at.second(), hazard, at.age());
      case WEIBULL, WEIBULL_BY_SCALE ->
          unbounded(Shape.WEIBULL, hazard.logScale(), 1 / first, hazard, at.age());
      case UNIFORM, DETERMINISTIC -> throw new IllegalStateException(law + " has no hazard");
    };
  }

  private static Sampler unbounded(
      Shape shape, double location, double spread, Hazard hazard, double age) {
    return new Sampler(
        age > 0 ? Shape.AGED : shape, location, spread, 0, Double.POSITIVE_INFINITY, hazard, age);
  }

  boolean isFixed() {
    return low == high;
  }

  /** Whether the duration is finite, so that the law fires at all. */
  boolean ends() {
    return low < Double.POSITIVE_INFINITY;
  }

  /** Whether the duration has a finite upper bound. */
  boolean isBounded() {
    return high < Double.POSITIVE_INFINITY;
  }

  double draw(long bits) {
    return switch (shape) {
      case UNIFORM -> isFixed() ? low : low + (high - low) * RandomStreams.uniform(bits);
      case EXPONENTIAL -> location * RandomStreams.exponential(bits);
      case WEIBULL -> exp(location + spread * QuantileTable.LOG_OF_EXPONENTIAL.at(bits));
      case LOGNORMAL -> exp(location + spread * QuantileTable.NORMAL.at(bits));
      case GAMMA -> location * gamma(spread, bits);
      case AGED -> remaining(requireNonNull(hazard), age, bits);
    };
  }

  /**
   * The duration that is left to a unit that has run for some time; NaN if none can run so long.
   */
  double draw(long bits, double run) {
    if (run == 0 || !ends()) {
      return draw(bits);
    }
    if (hazard != null) {
      return remaining(hazard, age + run, bits);
    }
    double shortest = Math.max(0, low - run);
    return high - run > SamplePath.SAME_INSTANT * high
        ? shortest + (high - run - shortest) * RandomStreams.uniform(bits)
        : Double.NaN;
  }

  /** The bits are turned to agree with a new unit's, so that a life is continuous in the age. */
  private static double remaining(Hazard hazard, double age, long bits) {
    return new RemainingLife(hazard, age)
        .timeTo(RandomStreams.exponential(hazard instanceof Hazard.Weibull ? bits : ~bits));
  }

  /**
   * e^x to 1e-12 relative, at a third of the library's cost: with x = n·log(2)/256 + r, it is
   * 2^(n/256) times four terms of the series of e^r.
   */
  static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return FastMath.exp(x);
    }
    double steps = Math.rint(x * (1 / EXP_STEP));
    double r = x - steps * EXP_STEP;
    int n = (int) steps;
    double power = POWERS[n & 255] * Double.longBitsToDouble((long) ((n >> 8) + 1023) << 52);
    return power * (1 + r + r * r * (0.5 + r * (1.0 / 6)));
  }

  /**
   * Marsaglia and Tsang, "A simple method for generating gamma variables". The trials come from a
   * stream of their own, so that a rejection does not shift later durations.
   */
  private static double gamma(double shape, long key) {
    if (shape < 1) {
      return gamma(shape + 1, key)
          * FastMath.exp(-RandomStreams.exponential(RandomStreams.draw(key, -2)) / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    for (long trial = 0; ; trial += 2) {
      double z = QuantileTable.NORMAL.at(RandomStreams.draw(key, trial));
      double root = 1 + c * z;
      double v = root * root * root;
      double u = RandomStreams.uniform(RandomStreams.draw(key, trial + 1));
      if (v > 0
          && (u < 1 - 0.0331 * z * z * z * z
              || FastMath.log(u) < z * z / 2 + d * (1 - v + FastMath.log(v)))) {
        return d * v;
      }
    }
  }
}
