package sojourn.design;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Yaml;
import sojourn.model.Hazard;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.PlainExpressions;
import sojourn.model.RemainingLife;

/**
 * The distribution that one parameter is drawn from, by inverse transform sampling: a draw is Q(u),
 * for the quantile function Q and a coordinate u of a {@link UnitCube} (Devroye, "Non-Uniform
 * Random Variate Generation", chapter 2). With z(u) the standard normal quantile, Q(u) is:
 *
 * <ul>
 *   <li>uniform: low + u·(high − low); deterministic: its mean
 *   <li>loguniform: low·(high/low)^u
 *   <li>normal: mean + sd·z(u)
 *   <li>lognormal: mean·exp(sigma·z(u) − sigma²/2)
 *   <li>Weibull: scale·(−ln(1 − u))^(1/shape), with scale = mean/Γ(1 + 1/shape) if the mean is
 *       given; exponential: the same with shape 1
 *   <li>gamma and Erlang: G(u)·mean/shape, for the quantile G of the gamma law of scale 1
 *   <li>integer: low + ⌊u·(high − low + 1)⌋; a list of n values: the one at place ⌊u·n⌋ in
 *       ascending order
 * </ul>
 *
 * <p>Commons Statistics gives z, the triangular quantile, and G, which it finds by a root search.
 * The rest are closed forms, so their only error is rounding.
 *
 * @param text the distribution with its arguments evaluated, as it enters the fingerprint
 * @param defaultsUsed the parameters that its arguments name
 */
record Marginal(
    String name,
    String text,
    Set<String> defaultsUsed,
    Support support,
    DoubleUnaryOperator quantile) {
  /** Whether the draws are separate values, or fill a range on a linear or a log scale. */
  enum Support {
    DISCRETE,
    LINEAR,
    LOGARITHMIC
  }

  private static final String INTEGER = "integer";
  private static final String DEFAULT = "default";

  /** A coordinate has 52 random bits, enough to reach every whole number up to this size. */
  private static final double LARGEST_INTEGER = 1e15;

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** The arguments of each distribution that is not read as a {@link Law}. */
  private static final Map<String, List<String>> KEYWORDS =
      Map.of(
          INTEGER,
          List.of("low", "high"),
          "uniform",
          List.of("low", "high"),
          "loguniform",
          List.of("low", "high"),
          "triangular",
          List.of("low", "mode", "high"),
          "normal",
          List.of("mean", "sd"));

  /** The values of an axis, each equally likely. */
  static Marginal listed(Axis axis) {
    double[] values = LongStream.range(0, axis.size()).mapToDouble(axis::value).sorted().toArray();
    return new Marginal(
        axis.name,
        Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(", ", "[", "]")),
        Set.of(),
        Support.DISCRETE,
        u -> values[(int) place(u, values.length)]);
  }

  /**
   * Reads {@code name: distribution}, whose arguments may use the parameters' defaults.
   *
   * @param counts whether the parameter takes only whole numbers
   */
  static Marginal read(Yaml.Entry entry, Map<String, Double> defaults, boolean counts) {
    Location where = entry.location();
    if (entry.value() instanceof Yaml.Mapping
        || !(ExpressionParser.parse(entry.value(), entry.key())
            instanceof Expression.Call written)) {
      throw counts
          ? notWhole(entry)
          : where.error(
              "expected a distribution, such as uniform(low=0.1, high=0.3), or a list of values");
    }
    Expression.Call call = withOwnDefault(written, entry.key(), defaults);
    Map<String, Double> arguments = new TreeMap<>();
    for (int i = 0; i < call.keywords().size(); i++) {
      PlainExpressions.check(call.operands().get(i), "a distribution", where);
      arguments.put(
          call.keywords().get(i),
          call.operands().get(i).evaluate(name -> defaultOf(name, defaults, where)));
    }
    List<String> keywords = KEYWORDS.get(call.function());
    if (keywords == null && !Law.functions().contains(call.function())) {
      Set<String> known = new TreeSet<>(KEYWORDS.keySet());
      known.addAll(Law.functions());
      throw where.error(Names.unknown("distribution", call.function(), known));
    }
    Law law = keywords == null ? Law.of(call, where) : null;
    List<String> order =
        law == null ? requireNonNull(keywords) : law.call(law.arguments(call)).keywords();
    if (call.operands().size() != order.size() || !arguments.keySet().containsAll(order)) {
      throw where.error("write " + call.function() + "(" + String.join("=..., ", order) + "=...)");
    }
    double[] x =
        order.stream().mapToDouble(keyword -> requireNonNull(arguments.get(keyword))).toArray();
    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
      throw where.error("the arguments of " + call.function() + " must be finite");
    }
    String function = call.function();
    if (counts && !function.equals(INTEGER)) {
      if (!function.equals("uniform") || !Arrays.stream(x).allMatch(Marginal::isWhole)) {
        throw notWhole(entry);
      }
      function = INTEGER;
    }
    StringJoiner text = new StringJoiner(", ", function + "(", ")");
    arguments.forEach((keyword, value) -> text.add(keyword + "=" + Numbers.exact(value)));
    Marginal marginal =
        new Marginal(
            entry.key(),
            text.toString(),
            call.names(),
            function.equals(INTEGER)
                ? Support.DISCRETE
                : function.equals("loguniform") ? Support.LOGARITHMIC : Support.LINEAR,
            law == null ? plainQuantile(function, x, where) : lawQuantile(law, x, where));
    if (!Double.isFinite(marginal.low()) || !Double.isFinite(marginal.high())) {
      throw where.error("this distribution can draw values too large for a double");
    }
    return marginal;
  }

  /** Reads the word "default" as the name of the drawn parameter, unless a parameter has it. */
  private static Expression.Call withOwnDefault(
      Expression.Call call, String drawn, Map<String, Double> defaults) {
    return (Expression.Call)
        call.substitute(
            name ->
                name.name().equals(DEFAULT) && !defaults.containsKey(DEFAULT)
                    ? new Expression.Name(drawn)
                    : name);
  }

  /** The quantile at 2^−53, the least coordinate of a random or Sobol point. */
  double low() {
    return quantile.applyAsDouble(0x1p-53);
  }

  /** The quantile at 1 − 2^−53, the greatest coordinate of any point. */
  double high() {
    return quantile.applyAsDouble(1 - 0x1p-53);
  }

  private static InputException notWhole(Yaml.Entry entry) {
    return entry
        .location()
        .error(
            Names.quote(entry.key())
                + " takes whole numbers; draw it from a range such as integer(low=1, high=4), or a list such as [1, 2, 4]");
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= LARGEST_INTEGER;
  }

  /** The index, from 0, of the slice that holds u when (0, 1) is cut into equal slices. */
  private static double place(double u, double slices) {
    return Math.min(slices - 1, Math.floor(u * slices));
  }

  private static double defaultOf(String name, Map<String, Double> defaults, Location where) {
    Double value = defaults.get(name);
    if (value == null) {
      throw where.error(Names.unknown("parameter", name, defaults.keySet()));
    }
    return value;
  }

  private static DoubleUnaryOperator plainQuantile(String function, double[] x, Location where) {
    String needs =
        switch (function) {
          case INTEGER ->
              isWhole(x[0]) && isWhole(x[1]) && x[0] <= x[1]
                  ? null
                  : "whole numbers of at most 15 digits, with low <= high";
          case "uniform" -> x[0] < x[1] ? null : "low < high";
          case "loguniform" -> x[0] > 0 && x[0] < x[1] ? null : "0 < low < high";
          case "triangular" ->
              x[0] <= x[1] && x[1] <= x[2] && x[0] < x[2]
                  ? null
                  : "low <= mode <= high, and low < high";
          default -> x[1] > 0 ? null : "a positive sd";
        };
    if (needs != null) {
      throw where.error(function + " needs " + needs);
    }
    return switch (function) {
      case INTEGER -> u -> x[0] + place(u, x[1] - x[0] + 1);
      case "uniform" -> u -> x[0] + u * (x[1] - x[0]);
      case "loguniform" -> loguniform(x[0], x[1]);
      case "triangular" ->
          TriangularDistribution.of(x[0], x[1], x[2])::inverseCumulativeProbability;
      default -> u -> x[0] + x[1] * STANDARD.inverseCumulativeProbability(u);
    };
  }

  private static DoubleUnaryOperator loguniform(double low, double high) {
    // Across more than 308 decades the ratio of the ends overflows.
    return Double.isFinite(high / low)
        ? u -> Math.min(high, low * StrictMath.pow(high / low, u))
        : u -> Math.min(high, StrictMath.pow(low, 1 - u) * StrictMath.pow(high, u));
  }

  private static DoubleUnaryOperator lawQuantile(Law law, double[] x, Location where) {
    LawValues values = law.at(x);
    String need = values.unmetRequirement();
    if (need != null) {
      throw where.error(law.function() + " needs " + need);
    }
    Hazard hazard = values.hazard();
    if (values.age() > 0 && hazard != null) {
      RemainingLife life = new RemainingLife(hazard, values.age());
      return u -> life.timeTo(-StrictMath.log1p(-u));
    }
    if (values.age() > 0) {
      return u -> values.low() + u * (values.high() - values.low());
    }
    return switch (law) {
      case EXPONENTIAL -> weibull(1, x[0]);
      case ERLANG, GAMMA -> {
        GammaDistribution standard = GammaDistribution.of(x[0], 1);
        yield u -> standard.inverseCumulativeProbability(u) * x[1] / x[0];
      }
      case WEIBULL -> weibull(x[0], x[1] / StrictMath.exp(LogGamma.value(1 + 1 / x[0])));
      case WEIBULL_BY_SCALE -> weibull(x[0], x[1]);
      case LOGNORMAL ->
          u -> x[0] * StrictMath.exp(x[1] * (STANDARD.inverseCumulativeProbability(u) - x[1] / 2));
      case UNIFORM, DETERMINISTIC -> u -> x[0] + u * (values.second() - x[0]);
    };
  }

  private static DoubleUnaryOperator weibull(double shape, double scale) {
    return u -> scale * StrictMath.pow(-StrictMath.log1p(-u), 1 / shape);
  }
}
