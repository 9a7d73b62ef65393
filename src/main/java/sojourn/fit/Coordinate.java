package sojourn.fit;

import static sojourn.fit.Objective.isValid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sojourn.expression.Expression;
import sojourn.model.Scale;

/**
 * An estimated parameter, transformed to an unconstrained number z for the search. z is the value
 * on the parameter's {@link Scale} (log, logit or linear) divided by {@code unit}, which is chosen
 * so that a step of 1 in z is a moderate change.
 *
 * @param index its place among the estimated parameters
 */
record Coordinate(String name, int index, Scale scale, double unit) {
  /** The value of the other estimated parameters while the range of one is probed. */
  private static final double SMALL = 1e-9;

  private static final double LARGE = 0x1p50;

  double value(double z) {
    return scale.value(z * unit);
  }

  /** The z of a value; 0 if that is not inside the range. */
  double of(double value) {
    double z = scale.of(value) / unit;
    return Double.isFinite(z) ? z : 0;
  }

  /**
   * Finds a parameter's range from how the model uses it: the values at which no rate, chance or
   * argument is negative. So p is at most 1 if there is a (1 − p), and b may be negative in exp(b).
   */
  static Coordinate of(FittedChain chain, int index, double start) {
    String name = chain.estimated().get(index);
    List<Expression> quantities =
        chain.quantities().stream().filter(each -> chain.sources(each).contains(name)).toList();
    FitFormulas.Batch uses = chain.probe(quantities);
    DoubleFunction<double[]> at = value -> probe(chain, uses, index, value, SMALL);
    boolean even = Arrays.equals(at.apply(0.3), at.apply(-0.3));
    if (start < 0
        ? isValid(at.apply(start))
        : !even && DoubleStream.of(-LARGE, -1, -SMALL).allMatch(x -> isValid(at.apply(x)))) {
      return new Coordinate(name, index, Scale.LINEAR, unit(at));
    }
    if (quantities.stream().allMatch(chain::usesCovariates)
        && isCoefficient(at, quantities.size())
        && unit(at) == unit(value -> probe(chain, uses, index, value, SMALL / 10))) {
      return new Coordinate(name, index, Scale.LINEAR, unit(at));
    }
    double upper = upper(at);
    // A bound that depends on another estimate cannot be part of the scale. The search will find
    // a likelihood of zero beyond it.
    boolean limited =
        Double.isFinite(upper)
            && Math.abs(upper(value -> probe(chain, uses, index, value, SMALL / 10)) - upper)
                <= 1e-6 * upper;
    return new Coordinate(name, index, limited ? new Scale(Scale.Kind.LOGIT, upper) : Scale.LOG, 1);
  }

  private static double[] probe(
      FittedChain chain, FitFormulas.Batch uses, int index, double value, double others) {
    double[] point = new double[chain.estimated().size()];
    Arrays.fill(point, others);
    point[index] = value;
    return uses.at(point);
  }

  /**
   * Whether a parameter is like b in 1 + b*load: it can be a little below 0, and its effect differs
   * from one covariate pattern to the next.
   */
  private static boolean isCoefficient(DoubleFunction<double[]> at, int perPattern) {
    double[] base = at.apply(0);
    double[] lower = at.apply(-unit(at) / 16);
    return isValid(lower)
        && !Arrays.equals(lower, at.apply(unit(at) / 16))
        && IntStream.range(perPattern, base.length)
            .anyMatch(
                i ->
                    Math.abs(lower[i] / base[i] - lower[i % perPattern] / base[i % perPattern])
                        > 1e-6);
  }

  /** The greatest valid value, to seven digits; infinite if there is no limit. */
  private static double upper(DoubleFunction<double[]> at) {
    double valid = LARGE;
    while (!isValid(at.apply(valid)) && valid > 1 / LARGE) {
      valid /= 2;
    }
    if (valid == LARGE || valid <= 1 / LARGE) {
      return Double.POSITIVE_INFINITY;
    }
    for (double step = valid / 2; step > 1e-13 * valid; step /= 2) {
      valid += isValid(at.apply(valid + step)) ? step : 0;
    }
    return new BigDecimal(valid).round(new MathContext(7)).doubleValue();
  }

  /** The smallest power of two that changes some rate or argument by about a third. */
  private static double unit(DoubleFunction<double[]> at) {
    double[] base = at.apply(0);
    for (double step = 1 / LARGE; step < LARGE; step *= 2) {
      double[] moved = at.apply(step);
      if (IntStream.range(0, base.length)
          .anyMatch(i -> Math.abs(Math.log(moved[i] / base[i])) > 0.3)) {
        return step;
      }
    }
    return 1;
  }
}
