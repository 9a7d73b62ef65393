package sojourn.report.fits;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.FittedLife;
import sojourn.fit.LifeCurve;
import sojourn.fit.NudgedLives;
import sojourn.fit.Span;
import sojourn.model.Fitted;
import sojourn.model.Law;

/**
 * What the page shows of one move's fitted life.
 *
 * @param fromNew whether the move leaves an initial state, as a failure does and a repair does not
 * @param oldest the greatest age on record
 * @param figures one set; or with covariates two, for the shortest B10 life and the longest; or
 *     none, if the records do not determine the law
 */
record LifeView(
    String from,
    String to,
    String law,
    boolean fromNew,
    boolean virtualAges,
    double failures,
    double oldest,
    List<LifeFigures> figures,
    @Nullable ProbabilityPlot plot) {
  /** A plot of {@code points} points, or none if that is 0. */
  static LifeView of(FittedLife life, Fitted fitted, NudgedLives nudged, int points) {
    List<Span> spans = life.spans();
    double failures = spans.stream().filter(Span::hasEnded).mapToDouble(Span::count).sum();
    boolean known = failures > 0 && nudged.isDetermined(life, fitted);
    Law law = life.law();
    return new LifeView(
        life.from(),
        life.to(),
        (law == null ? Law.EXPONENTIAL : law).function(),
        nudged.isFromNew(life),
        life.virtualAges(),
        failures,
        spans.stream()
            .mapToDouble(span -> span.hasEnded() ? span.by() : span.after())
            .max()
            .orElse(0),
        (known ? extremes(life) : IntStream.empty())
            .mapToObj(
                pattern ->
                    LifeFigures.of(life.curves().apply(pattern), nudged.of(life, fitted, pattern)))
            .toList(),
        known && points > 0 ? ProbabilityPlot.of(life, points) : null);
  }

  /** The covariate patterns with the shortest and the longest B10 life. */
  private static IntStream extremes(FittedLife life) {
    if (!life.byCovariates()) {
      return IntStream.of(life.spans().get(0).pattern());
    }
    int[] patterns = life.spans().stream().mapToInt(Span::pattern).distinct().toArray();
    int shortest = patterns[0];
    int longest = patterns[0];
    double least = LifeFigures.b10(life.curves().apply(shortest));
    double most = least;
    for (int pattern : patterns) {
      LifeCurve curve = life.curves().apply(pattern);
      // There may be a million patterns, so only a new extreme is solved for its B10.
      if (curve.cumulative(least) > LifeFigures.AT_B10) {
        shortest = pattern;
        least = LifeFigures.b10(curve);
      } else if (curve.cumulative(most) < LifeFigures.AT_B10) {
        longest = pattern;
        most = LifeFigures.b10(curve);
      }
    }
    return IntStream.of(shortest, longest).distinct();
  }
}
