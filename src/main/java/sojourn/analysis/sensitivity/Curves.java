package sojourn.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import sojourn.analysis.scan.Mergeable;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;

/**
 * The sums behind one parameter's {@link Effect}s, with neighbouring bins merged into the steps of
 * a curve, since an axis may have millions of values. The sum of squares between bins is taken
 * before merging, so it loses nothing.
 */
final class Curves implements Mergeable<Curves> {
  /** The most steps in an axis's curve, which is about as many as a chart can show. */
  private static final int AXIS_STEPS = 200;

  /** The most steps for a sampled or tabulated parameter. With more, the means would be noise. */
  private static final int SCATTERED_STEPS = 25;

  /** The most bins that a task sums at once. A longer axis is read again, in ranges of values. */
  static final int MOST_BINS = 1 << 12;

  private static final int BINS_IN_A_RANGE = 1 << 16;
  private static final long serialVersionUID = 1;

  private final BinSums steps;
  private final List<Spread> spreads;

  /** For each measure, Σ count·mean² over the bins. */
  private final double[] between;

  Curves(Bins bins, List<Spread> spreads) {
    this.spreads = spreads;
    steps =
        new BinSums(
            bins,
            0,
            (int) Math.min(bins.count(), bins.exact() ? AXIS_STEPS : SCATTERED_STEPS),
            spreads);
    between = new double[spreads.size()];
  }

  /** The curves of an axis of more than {@link #MOST_BINS} values. */
  static Curves ofLongAxis(Scan scan, Bins bins, List<Spread> spreads) {
    Dimension axis = bins.dimension();
    boolean grid = axis.isCrossed();
    long stride = grid ? axis.stride() : 1;
    long repeats = grid ? scan.manifest().points() / (stride * axis.levels()) : 1;
    int range = (int) Math.max(1, Math.min(BINS_IN_A_RANGE, 16L * BINS_IN_A_RANGE / stride));
    return scan.summarise(
        new Curves(bins, spreads),
        (axis.levels() + range - 1) / range,
        (piece, reader, curves) -> {
          BinSums sums =
              new BinSums(
                  bins,
                  piece * range,
                  (int) Math.min(range, axis.levels() - piece * range),
                  spreads);
          for (long repeat = 0; repeat < repeats; repeat++) {
            Scan.read(
                reader,
                (grid ? repeat * axis.levels() * stride : axis.stride()) + sums.first * stride,
                sums.values.length * stride,
                sums);
          }
          curves.add(sums);
        });
  }

  /** Adds bins whose sums are complete. */
  Curves add(BinSums whole) {
    IntUnaryOperator place = bin -> steps.bins.coarse(whole.first + bin, steps.values.length);
    for (int bin = 0; bin < whole.values.length; bin++) {
      if (whole.values[bin].count() > 0) {
        int step = place.applyAsInt(bin);
        steps.values[step].add(
            Math.max(whole.low[bin], Math.min(whole.high[bin], whole.values[bin].value())), 1);
        steps.low[step] = Math.min(steps.low[step], whole.low[bin]);
        steps.high[step] = Math.max(steps.high[step], whole.high[bin]);
      }
    }
    for (int m = 0; m < between.length; m++) {
      BinSums.OfMeasure own = whole.measures.get(m);
      steps.measures.get(m).merge(own, place);
      for (int bin = 0; bin < own.count.length; bin++) {
        between[m] +=
            own.count[bin] == 0 ? 0 : own.sum[bin] * own.sum[bin] / (double) own.count[bin];
      }
    }
    return this;
  }

  @Override
  public void merge(Curves later) {
    steps.merge(later.steps);
    Arrays.setAll(between, m -> between[m] + later.between[m]);
  }

  Effect effect(int m) {
    BinSums.OfMeasure own = steps.measures.get(m);
    List<Effect.Step> curve = new ArrayList<>();
    for (int step = 0; step < own.count.length; step++) {
      if (own.count[step] > 0) {
        double mean = spreads.get(m).restored(own.sum[step] / (double) own.count[step]);
        curve.add(
            new Effect.Step(
                Math.max(steps.low[step], Math.min(steps.high[step], steps.values[step].value())),
                own.count[step],
                Math.max(own.least[step], Math.min(own.greatest[step], mean)),
                own.least[step],
                own.greatest[step]));
      }
    }
    curve.sort(Comparator.comparingDouble(Effect.Step::x));
    double count = (double) Arrays.stream(own.count).sum();
    double sum = Arrays.stream(own.sum).sum();
    double total = own.squares - sum * sum / count;
    double explained =
        total > 0 ? Math.max(0, Math.min(1, (between[m] - sum * sum / count) / total)) : 0;
    Bins bins = steps.bins;
    return new Effect(
        bins.dimension(),
        curve,
        bins.count(),
        bins.exact(),
        explained,
        1 - explained,
        total > 0 ? Math.sqrt(total / count) : 0,
        own.squares * own.squares / own.fourths);
  }
}
