package sojourn.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.simulation.OutcomeSpread.AmountMark;
import sojourn.simulation.OutcomeSpread.AmountSpread;
import sojourn.simulation.OutcomeSpread.MarkKind;

/**
 * The distribution of one amount over the simulated histories.
 *
 * @param text its measure's name, or else its expression
 * @param unit the gap between its possible values if they are whole, and otherwise 0
 * @param measures those that use it
 */
record AmountChart(
    String text,
    int runs,
    double mean,
    double unit,
    List<AmountBars.Bar> bars,
    List<Limit> limits,
    List<Percentile> percentiles,
    List<String> measures) {
  private static final int MOST_MARKS = 5;
  private static final int MOST_MEASURES = 20;
  private static final int LONGEST_TEXT = 200;

  /** A value that is this close to a limit differs from it only by rounding. */
  private static final double TIE = 1e-10;

  /** A value that a measure compares the amount with, and the shares of the runs around it. */
  record Limit(double at, double below, double equal, double above) {}

  /** A percentile that a measure asks for. Its level is out of 100. */
  record Percentile(double level, double at) {}

  static AmountChart of(AmountSpread amount) {
    AmountBars bars = new AmountBars(amount);
    return new AmountChart(
        Asset.shortened(amount.text(), LONGEST_TEXT),
        amount.runs(),
        marks(amount, MarkKind.MEAN).map(AmountMark::at).findFirst().orElse(amount.mean()),
        amount.whole() ? bars.unit() : 0,
        bars.bars(),
        marks(amount, MarkKind.LIMIT)
            .map(mark -> limit(mark.at() + 0.0, amount.values(), bars))
            .distinct()
            .limit(MOST_MARKS)
            .toList(),
        marks(amount, MarkKind.PERCENTILE)
            .map(mark -> new Percentile(mark.level(), mark.at()))
            .distinct()
            .limit(MOST_MARKS)
            .sorted(Comparator.comparingDouble(Percentile::level))
            .toList(),
        amount.marks().stream().map(AmountMark::measure).distinct().limit(MOST_MEASURES).toList());
  }

  private static Stream<AmountMark> marks(AmountSpread amount, MarkKind kind) {
    return amount.marks().stream().filter(mark -> mark.kind() == kind);
  }

  private static Limit limit(double at, double[] values, AmountBars bars) {
    double rounding = TIE * Math.abs(at);
    double equal =
        IntStream.range(0, values.length)
            .filter(step -> Math.abs(values[step] - at) <= rounding && bars.isAtom(step))
            .mapToDouble(bars::share)
            .sum();
    double atMost = bars.interpolated(at + rounding);
    return new Limit(at, atMost - equal, equal, 1 - atMost);
  }
}
