package sojourn.analysis.sensitivity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.ColumnSample;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * Finds whether a measure increases or decreases with each parameter. It uses the strongest
 * evidence that the study has:
 *
 * <ol>
 *   <li>on an axis with no point lost, the means at each value, which have no sampling error;
 *   <li>otherwise {@link MatchedPairs} of points that differ in that parameter alone, if there are
 *       enough;
 *   <li>otherwise, for a sample or a table, two-sided t tests at the level {@link #SIGNIFICANCE}:
 *       between the means of groups of bins, or else on a {@link Trend} of ranks. Where parameters
 *       are correlated, the trend must also hold with the others controlled for.
 * </ol>
 *
 * <p>A difference counts only if it exceeds the measure's {@link Spread#resolution}. Without such
 * evidence the direction is {@link #UNCLEAR}.
 */
final class Directions {
  static final String UNCLEAR = "unclear";

  /** Said of a choice that has an effect. Its options have no order, so nothing rises or falls. */
  private static final String BY_OPTION = "by option";

  /** The probability that a test finds a direction where there is none. */
  private static final double SIGNIFICANCE = 1e-3;

  /** With fewer degrees of freedom, ranks too often fit perfectly by chance. */
  private static final int LEAST_FREEDOM = 5;

  /** Enough groups to show a peak or a trough, and few enough for each to have many rows. */
  private static final int GROUPS = 6;

  /** The most confounders to control for. Each adds up to three terms to the regression. */
  private static final int MOST_CONFOUNDERS = 8;

  /** This many pairs decide a grid's axis, even if they are a small share of the sampled points. */
  private static final int ENOUGH_PAIRS = 200;

  /** The rounding of a mean of many points, relative to the scale of the whole measure. */
  private static final double SUM_ROUNDING = 1e-12;

  /** Beyond this many degrees of freedom, Student's t is practically normal. */
  private static final double MOST_FREEDOM = 1e4;

  private final Manifest manifest;
  private final ColumnSample sample;
  private final Spread spread;
  private final List<String> used;
  private final boolean heavyTailed;
  private final Map<String, MatchedPairs> pairs;
  private final Map<Dimension.Kind, IndependentRows> draws = new EnumMap<>(Dimension.Kind.class);
  private final Map<String, double[]> ranks = new HashMap<>();

  Directions(
      Manifest manifest,
      ColumnSample sample,
      Spread spread,
      List<String> used,
      boolean heavyTailed) {
    this.manifest = manifest;
    this.sample = sample;
    this.spread = spread;
    this.used = used;
    this.heavyTailed = heavyTailed;
    pairs = MatchedPairs.of(sample, spread, used);
  }

  static String name(boolean rises, boolean falls, String neither) {
    return rises ? (falls ? "mixed" : "increases") : falls ? "decreases" : neither;
  }

  /** The direction of a parameter that the measure uses. */
  String of(Effect effect) {
    String direction = shown(effect);
    // A simulation's noise could hide a change, so "none" cannot be claimed.
    return direction.equals("none") && spread.noise() > 0
        ? UNCLEAR
        : unordered(effect.dimension(), direction);
  }

  /** A direction as it is said of a factor: for a choice, only that there is an effect. */
  static String unordered(Dimension factor, String direction) {
    boolean effect = !direction.equals("none") && !direction.equals(UNCLEAR);
    return effect && factor.kind() == Dimension.Kind.OPTION ? BY_OPTION : direction;
  }

  private String shown(Effect effect) {
    Dimension dimension = effect.dimension();
    boolean scattered = Bins.isScattered(dimension);
    boolean balanced = spread.finite() == manifest.points();
    if (dimension.kind() == Dimension.Kind.ONE_AT_A_TIME) {
      String direction = ofMeans(effect);
      return direction.equals("none") && points(effect.curve()) < dimension.levels()
          ? UNCLEAR
          : direction;
    }
    MatchedPairs paired = requireNonNull(pairs.get(dimension.name()));
    if (!scattered && balanced) {
      String direction = ofMeans(effect);
      // Equal means can hide an effect whose sign depends on the other parameters; pairs show it.
      return direction.equals("none") ? paired.direction() : direction;
    }
    // Scattered values, or lost points, make the means differ in the other parameters too.
    if (paired.share() >= 0.5 || (!scattered && paired.count() >= ENOUGH_PAIRS)) {
      boolean seenAll = sample.whole() && paired.share() == 1;
      return paired.direction().equals("none") && !seenAll ? UNCLEAR : paired.direction();
    }
    return scattered ? bySignificance(effect, balanced) : UNCLEAR;
  }

  /** The direction of the exact means along an axis, ignoring changes within rounding error. */
  private String ofMeans(Effect effect) {
    List<Effect.Step> curve = effect.curve();
    // A mean of several points has the rounding error of the sum, which was of centred values.
    double summed =
        points(curve) > curve.size() ? SUM_ROUNDING * effect.deviation() * spread.unit() : 0;
    boolean rises = false;
    boolean falls = false;
    for (int to = 1; to < curve.size(); to++) {
      for (int from = 0; from < to; from++) {
        double change = curve.get(to).mean() - curve.get(from).mean();
        double least = Math.max(summed, Math.max(noise(curve.get(from)), noise(curve.get(to))));
        rises |= change > least;
        falls |= change < -least;
      }
    }
    return name(rises, falls, "none");
  }

  private double noise(Effect.Step step) {
    return Math.max(spread.resolution().at(step.least()), spread.resolution().at(step.greatest()));
  }

  private static long points(List<Effect.Step> steps) {
    return steps.stream().mapToLong(Effect.Step::count).sum();
  }

  /** The direction of a scattered parameter, by t tests on the rows of its sample or table. */
  private String bySignificance(Effect effect, boolean balanced) {
    Dimension dimension = effect.dimension();
    boolean crossed = dimension.levels() < manifest.points();
    IndependentRows rows =
        draws.computeIfAbsent(
            dimension.kind(),
            kind -> IndependentRows.of(sample, dimension, spread.measure()).thinned());
    if (rows.size() <= LEAST_FREEDOM) {
      return UNCLEAR;
    }
    double[] x = ranks(rows, dimension.name());
    double[] y = rows.ranks(spread.measure());
    String direction = heavyTailed || (crossed && !balanced) ? UNCLEAR : ofGroups(effect);
    if (direction.equals(UNCLEAR)) {
      Trend trend = Trend.of(x, y, List.of());
      boolean straight = !isCurved(trend) || trend.curvature() < Math.abs(trend.slope()) / 2;
      direction = straight ? ofSlope(trend) : UNCLEAR;
    }
    // A sample's parameters are independent, unless failed points have been left out.
    if (direction.equals(UNCLEAR) || (dimension.kind() == Dimension.Kind.SAMPLE && balanced)) {
      return direction;
    }
    List<double[]> confounders = confounders(rows, dimension, x);
    if (confounders.isEmpty()) {
      return direction;
    }
    Trend controlled = Trend.of(x, y, confounders);
    boolean confirmed =
        direction.equals("mixed") ? isCurved(controlled) : direction.equals(ofSlope(controlled));
    return confirmed && controlled.unshared() >= 0.5 ? direction : UNCLEAR;
  }

  private double[] ranks(IndependentRows rows, String parameter) {
    return ranks.computeIfAbsent(parameter, rows::ranks);
  }

  /**
   * The ranks of the confounders: parameters correlated enough with this one to mimic its effect.
   */
  private List<double[]> confounders(IndependentRows rows, Dimension dimension, double[] x) {
    record Confounder(double[] ranks, double strength) {}
    List<Confounder> confounders = new ArrayList<>();
    for (Dimension other : manifest.varied()) {
      if (other.kind() == dimension.kind()
          && !other.equals(dimension)
          && used.contains(other.name())) {
        double[] z = ranks(rows, other.name());
        double strength =
            Math.max(Trend.of(x, z, List.of()).explained(), Trend.of(z, x, List.of()).explained());
        // By chance a cubic has R² near 3/n. To make a false trend significant, a confounder needs
        // about 11/n, the square of the critical t over n. The threshold of 5/n lies between.
        if (strength * (double) dimension.levels() > 5) {
          confounders.add(new Confounder(z, strength));
        }
      }
    }
    return confounders.stream()
        .sorted(Comparator.comparingDouble(each -> -each.strength()))
        .limit(MOST_CONFOUNDERS)
        .map(Confounder::ranks)
        .toList();
  }

  /** Compares the means of a few groups of bins, each pair by a t test with Bonferroni's bound. */
  private String ofGroups(Effect effect) {
    List<Effect.Step> curve = effect.curve();
    int groups = Math.min(GROUPS, curve.size());
    double rowsPerPoint = (double) effect.dimension().levels() / (double) manifest.points();
    double[] means = new double[groups];
    double[] rows = new double[groups];
    for (int group = 0; group < groups; group++) {
      List<Effect.Step> steps =
          curve.subList(group * curve.size() / groups, (group + 1) * curve.size() / groups);
      double count = (double) points(steps);
      means[group] =
          steps.stream()
                  .mapToDouble(step -> spread.centred(step.mean()) * (double) step.count())
                  .sum()
              / count;
      rows[group] = count * rowsPerPoint;
    }
    double all = (double) points(curve) * rowsPerPoint;
    double freedom = all - (double) effect.bins();
    double least =
        critical(freedom, groups * (groups - 1) / 2)
            * effect.deviation()
            * Math.sqrt(effect.residual() * all / freedom);
    double rounding = curve.stream().mapToDouble(this::noise).max().orElse(0) / spread.unit();
    boolean rises = false;
    boolean falls = false;
    for (int to = 1; to < groups; to++) {
      for (int from = 0; from < to; from++) {
        double margin =
            Math.max(
                least * Math.sqrt(1 / rows[from] + 1 / rows[to]), Math.max(rounding, SUM_ROUNDING));
        rises |= means[to] - means[from] > margin;
        falls |= means[from] - means[to] > margin;
      }
    }
    return name(rises, falls, UNCLEAR);
  }

  private static String ofSlope(Trend trend) {
    double least = critical(trend.freedom(), 1) * trend.error();
    return name(trend.slope() > least, trend.slope() < -least, UNCLEAR);
  }

  private static boolean isCurved(Trend trend) {
    return trend.curvature() > critical(trend.freedom(), 4) * trend.error();
  }

  /** The two-sided critical value of t, with Bonferroni's correction for the number of tests. */
  private static double critical(double freedom, int tests) {
    return freedom < LEAST_FREEDOM || tests < 1
        ? Double.POSITIVE_INFINITY
        : new TDistribution(Math.min(freedom, MOST_FREEDOM))
            .inverseCumulativeProbability(1 - SIGNIFICANCE / 2 / tests);
  }
}
