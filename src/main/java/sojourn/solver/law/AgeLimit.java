package sojourn.solver.law;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.LawValues;

/**
 * The race of age replacement in closed form: a life X against a fixed age T, and nothing else. The
 * life wins with the chance F(T), and the mean sojourn is E[min(X, T)] = T·S(T) + E[X]·G, where
 *
 * <pre>
 * Weibull     G = P(1 + 1/shape, (T/scale)^shape)
 * gamma       G = P(1 + shape, T/scale)
 * lognormal   G = Φ((ln T − μ)/σ − σ)
 * </pre>
 *
 * with P the regularised incomplete gamma function. Nothing is subtracted.
 *
 * @param life the index of the life among the state's two clocks; the age has the other
 */
record AgeLimit(Law law, int life) {
  private static final double HUGE = 1e100;

  /** Null unless the clocks are such a life, when new, and a fixed time. */
  static @Nullable AgeLimit of(List<Clock.Timed> clocks) {
    if (clocks.size() != 2
        || clocks.stream().anyMatch(each -> each.law().isAged(each.arguments().size()))) {
      return null;
    }
    int life = clocks.get(0).law() == Law.DETERMINISTIC ? 1 : 0;
    Law law = clocks.get(life).law();
    return clocks.get(1 - life).law() == Law.DETERMINISTIC
            && law != Law.UNIFORM
            && law.keywords().size() == 2
        ? new AgeLimit(law, life)
        : null;
  }

  /**
   * Writes the two equivalent rates, given the inputs of a {@link RaceKernel}. It tells whether it
   * could: a rate in the race, an invalid argument or an extreme one is left to the general method.
   */
  boolean solve(double[] in, double[] rates) {
    LawValues values = law.at(in, 1 + life, 3 + life);
    double age = in[life == 0 ? 3 : 1];
    if (in[0] != 0 || !(age > 0 && age < Double.MAX_VALUE) || values.unmetRequirement() != null) {
      return false;
    }
    Lifetime time = Lifetime.of(values);
    double failed;
    double survived;
    double share;
    if (time instanceof Lifetime.Weibull weibull) {
      double hazard = weibull.cumulativeHazard(Math.log(age));
      failed = -Math.expm1(-hazard);
      survived = Math.exp(-hazard);
      share = RegularizedGamma.P.value(1 + 1 / weibull.shape(), Math.min(hazard, HUGE));
    } else if (time instanceof Lifetime.Gamma gamma) {
      double x = Math.min(age / gamma.scale(), HUGE);
      failed = RegularizedGamma.P.value(gamma.shape(), x);
      survived = failed < 0.5 ? 1 - failed : RegularizedGamma.Q.value(gamma.shape(), x);
      share = RegularizedGamma.P.value(1 + gamma.shape(), x);
    } else if (time instanceof Lifetime.Lognormal normal) {
      double z = (Math.log(age) - normal.mu()) / normal.sigma();
      failed = Erfc.value(-z / Math.sqrt(2)) / 2;
      survived = Erfc.value(z / Math.sqrt(2)) / 2;
      share = Erfc.value((normal.sigma() - z) / Math.sqrt(2)) / 2;
    } else {
      return false;
    }
    double mean = time.mean();
    double sojourn = age * survived + mean * share;
    // Within these limits, a share that underflows adds nothing to the sojourn.
    if (!(mean < HUGE * age && sojourn > 1 / HUGE && sojourn < HUGE && failed > 0)) {
      return false;
    }
    rates[life] = RaceKernel.equivalentRate(failed, sojourn);
    rates[1 - life] = RaceKernel.equivalentRate(survived, sojourn);
    return true;
  }
}
