package sojourn.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import sojourn.input.Numbers;

/**
 * Observed and expected counts of a move, in three bands of age. A maximum likelihood fit matches
 * the total count, so only the split by age can show that the distribution has the wrong shape.
 *
 * <p>The expected count in a band is the hazard rate integrated over the units' time at risk in it.
 * An interval-censored time in (a, b] is divided among the bands by the fitted distribution, and
 * the unit is at risk at t with probability (S(t) − S(b))/(S(a) − S(b)).
 */
final class HazardBands {
  /** With fewer observed moves, three bands would be too sparse, so there is only one. */
  private static final int FEWEST_TO_SPLIT = 9;

  private HazardBands() {}

  static List<TransitionCounts> byAge(FittedLife life) {
    double[] edges = edges(life.spans());
    List<TransitionCounts> rows = new ArrayList<>();
    for (int band = 1; band < edges.length; band++) {
      double low = edges[band - 1];
      double high = edges[band];
      double observed = 0;
      double expected = 0;
      for (Span span : life.spans()) {
        LifeCurve curve = life.curves().apply(span.pattern());
        if (Math.min(high, span.after()) > Math.max(low, span.entry())) {
          expected +=
              span.count()
                  * (curve.cumulative(Math.min(high, span.after()))
                      - curve.cumulative(Math.max(low, span.entry())));
        }
        double start = Math.max(low, span.after());
        double end = Math.min(high, span.by());
        if (span.isExact()) {
          observed += (span.after() > low || band == 1) && span.after() <= high ? span.count() : 0;
        } else if (span.hasEnded() && start < end) {
          double lasted = curve.cumulative(span.after());
          double hazard = curve.cumulative(end) - curve.cumulative(start);
          double whole = curve.cumulative(span.by()) - lasted;
          double each = span.count() / -Math.expm1(-whole);
          double reached = Math.exp(lasted - curve.cumulative(start));
          double inside = reached == 0 ? 0 : reached * -Math.expm1(-hazard);
          observed += each * inside;
          expected += each * (inside - (Double.isInfinite(whole) ? 0 : Math.exp(-whole) * hazard));
        }
      }
      rows.add(
          new TransitionCounts(
              life.from(),
              life.to(),
              edges.length == 2 ? "" : words(low, high),
              observed,
              expected));
    }
    return rows;
  }

  private static String words(double low, double high) {
    if (low == 0 || Double.isInfinite(high)) {
      return low == 0 ? "up to " + Numbers.readable(high, 4) : "over " + Numbers.readable(low, 4);
    }
    return Numbers.readable(low, 4) + " to " + Numbers.readable(high, 4);
  }

  /** The edges of the bands: 0, the tertiles of the observed ages, and infinity. */
  private static double[] edges(List<Span> spans) {
    double moves = Span.moves(spans);
    List<Span> ended =
        spans.stream().filter(Span::hasEnded).sorted(Comparator.comparingDouble(Span::by)).toList();
    DoubleStream.Builder edges = DoubleStream.builder().add(0);
    double before = 0;
    for (int i = 0;
        moves >= FEWEST_TO_SPLIT && ended.get(i).by() < ended.get(ended.size() - 1).by();
        i++) {
      double after = before + ended.get(i).count();
      if (Math.floor(3 * after / moves) > Math.floor(3 * before / moves)) {
        edges.add(ended.get(i).by());
      }
      before = after;
    }
    return edges.add(Double.POSITIVE_INFINITY).build().distinct().toArray();
  }
}
