package sojourn.model;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * A law with numbers for its arguments.
 *
 * @param second the same as {@code first} in a law of one argument
 * @param age the time that has already passed when the duration begins; 0 for a new unit
 */
public record LawValues(Law law, double first, double second, double age) {
  /** The cause of a failed point, after "needs", when the chance of reaching an age is 0. */
  public static final String REACHABLE_AGE = "an age that it can reach";

  /**
   * The requirement that these values violate, such as "a positive mean"; null if they are valid.
   * An infinite mean or scale is allowed.
   */
  public @Nullable String unmetRequirement() {
    String need = unmetByArguments(law);
    if (need != null || age == 0) {
      return need;
    }
    if (!(age > 0 && Double.isFinite(age))) {
      return "an age that is finite and not negative";
    }
    Hazard hazard = hazard();
    if (hazard != null) {
      return Double.isFinite(hazard.cumulative(hazard.position(age))) ? null : REACHABLE_AGE;
    }
    return high() > 0 ? null : REACHABLE_AGE + ", below its longest time";
  }

  private @Nullable String unmetByArguments(Law family) {
    return switch (family) {
      case EXPONENTIAL, DETERMINISTIC ->
          first > 0 ? null : "a positive mean" + (first == 0 ? Law.INSTEAD_OF_ZERO : "");
      case ERLANG ->
          first >= 1 && first == Math.rint(first)
              ? unmetByArguments(Law.GAMMA)
              : "a whole, positive number of stages";
      case GAMMA, WEIBULL, WEIBULL_BY_SCALE -> {
        if (!(first > 0 && Double.isFinite(first))) {
          yield "a positive, finite shape";
        }
        yield second > 0
            ? null
            : "a positive " + law.keywords().get(1) + (second == 0 ? Law.INSTEAD_OF_ZERO : "");
      }
      case LOGNORMAL ->
          second >= 0 && Double.isFinite(second)
              ? unmetByArguments(Law.EXPONENTIAL)
              : "a finite sigma that is not negative";
      case UNIFORM ->
          first >= 0 && second >= first && second > 0 && Double.isFinite(second)
              ? null
              : "0 <= low <= high, with high positive and finite"
                  + (first == 0 && second == 0 ? Law.INSTEAD_OF_ZERO : "");
    };
  }

  /** Whether the duration is finite. Of valid arguments, only a mean or a scale can be infinite. */
  public boolean ends() {
    return Double.isFinite(first) && Double.isFinite(second);
  }

  /** The hazard of a new unit; null if the law is uniform or a fixed time, or never ends. */
  public @Nullable Hazard hazard() {
    if (!ends()) {
      return null;
    }
    return switch (law) {
      case EXPONENTIAL -> new Hazard.Weibull(1, FastMath.log(first));
      case ERLANG, GAMMA -> new Hazard.Gamma(first, FastMath.log(second));
      case WEIBULL ->
          new Hazard.Weibull(first, FastMath.log(second) - LogGamma.value(1 + 1 / first));
      case WEIBULL_BY_SCALE -> new Hazard.Weibull(first, FastMath.log(second));
      case LOGNORMAL ->
          second == 0
              ? null
              : new Hazard.Lognormal(second, FastMath.log(first) - second * second / 2);
      case UNIFORM, DETERMINISTIC -> null;
    };
  }

  /** The shortest time that is left, for a law that has no {@link #hazard}. */
  public double low() {
    return ends() ? Math.max(0, first - age) : Double.POSITIVE_INFINITY;
  }

  /** The longest, likewise. The time is uniform between the two. */
  public double high() {
    return law == Law.UNIFORM ? second - age : low();
  }
}
