package sojourn.fit;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.fit.Lifetimes.CensoredTime;
import sojourn.model.Law;

/**
 * The log-likelihood of the censored times until one transition. With density f and survival S, an
 * exact time t adds ln f(t), a time right-censored at a adds ln S(a), and one interval-censored in
 * (a, b] adds ln(S(a) − S(b)) (Meeker and Escobar, "Statistical Methods for Reliability Data").
 * Competing transitions are independent, so each censors the others, and has a likelihood of its
 * own.
 */
record LawLikelihood(
    String from, String to, Law law, List<Expression> inputs, List<CensoredTime> entries)
    implements Likelihood {
  /** The relative step of the central differences, whose error is then near 1e-10. */
  private static final double STEP = 1e-5;

  LawLikelihood {
    entries = Lifetimes.merged(entries);
  }

  @Override
  public double at(double[] in, double @Nullable [] gradient) {
    double value = at(in);
    for (int i = 0; gradient != null && i < in.length && Double.isFinite(value); i++) {
      double[] above = in.clone();
      double[] below = in.clone();
      above[i] *= 1 + STEP;
      below[i] *= 1 - STEP;
      gradient[i] = in[i] == 0 ? 0 : (at(above) - at(below)) / (above[i] - below[i]);
    }
    return value;
  }

  private double at(double[] in) {
    ContinuousDistribution time = distribution(in);
    if (time == null) {
      return Double.NEGATIVE_INFINITY;
    }
    // DoubleStream.sum is compensated, which finite differences over a million records need.
    return entries.stream().mapToDouble(entry -> entry.count() * logChance(time, entry)).sum();
  }

  private static double logChance(ContinuousDistribution time, CensoredTime entry) {
    if (entry.isExact()) {
      return time.logDensity(entry.after());
    }
    return entry.hasEnded()
        ? Math.log(time.probability(entry.after(), entry.by()))
        : -HazardBands.cumulative(time, entry.after());
  }

  /**
   * The distribution; null for invalid arguments. An Erlang law is treated as a gamma law, so that
   * a finite difference can perturb its shape.
   */
  private @Nullable ContinuousDistribution distribution(double[] in) {
    double first = in[0];
    double second = in[in.length - 1];
    if ((law == Law.ERLANG ? Law.GAMMA : law).at(in).unmetRequirement() != null
        || !Double.isFinite(first + second)) {
      return null;
    }
    try {
      return switch (law) {
        case EXPONENTIAL -> ExponentialDistribution.of(first);
        case ERLANG, GAMMA -> GammaDistribution.of(first, second / first);
        case WEIBULL ->
            WeibullDistribution.of(first, second / Math.exp(LogGamma.value(1 + 1 / first)));
        case WEIBULL_BY_SCALE -> WeibullDistribution.of(first, second);
        case LOGNORMAL -> LogNormalDistribution.of(Math.log(first) - second * second / 2, second);
        case UNIFORM -> UniformContinuousDistribution.of(first, second);
        case DETERMINISTIC -> null;
      };
    } catch (IllegalArgumentException outOfRange) {
      // A scale has underflowed to 0, or the law has no spread.
      return null;
    }
  }

  @Override
  public double[] guesses() {
    double mean = Lifetimes.exposure(entries) / Math.max(0.5, Lifetimes.moves(entries));
    return switch (law) {
      case EXPONENTIAL, DETERMINISTIC -> new double[] {mean};
      case ERLANG, GAMMA, WEIBULL, WEIBULL_BY_SCALE -> new double[] {1, mean};
      case LOGNORMAL -> new double[] {mean, 1};
      case UNIFORM ->
          new double[] {
            entries.stream().mapToDouble(CensoredTime::by).min().orElseThrow() / 100,
            2 * entries.stream().mapToDouble(CensoredTime::middle).max().orElseThrow()
          };
    };
  }

  @Override
  public long work() {
    return entries.size();
  }

  @Override
  public List<TransitionCounts> agreement(double[] in) {
    ContinuousDistribution time = distribution(in);
    return time == null ? List.of() : HazardBands.byStay(from, to, time, entries);
  }
}
