package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.report.AmountBars.Bar;
import sojourn.report.AmountBars.Holds;
import sojourn.simulation.OutcomeSpread.AmountSpread;

/** The expected bars are counted by hand from the runs given. */
class AmountBarsTest {
  private static List<Bar> bars(DoubleStream given) {
    double[] runs = given.sorted().toArray();
    double[] values = Arrays.stream(runs).distinct().toArray();
    double[] atMost =
        Arrays.stream(values)
            .map(
                value ->
                    (double) Arrays.stream(runs).filter(run -> run <= value).count() / runs.length)
            .toArray();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    List<Bar> bars =
        new AmountBars(new AmountSpread("x", whole, runs.length, 0, values, atMost, List.of()))
            .bars();
    assertThat(bars.stream().mapToDouble(Bar::share).sum()).isCloseTo(1, within(1e-12));
    assertThat(bars.stream().map(Bar::atMost).toList()).isSorted().endsWith(1.0);
    return bars;
  }

  @Test
  void aRareZeroStandsApartAndAnOutlierSetsNoScale() {
    List<Bar> bars =
        bars(IntStream.range(0, 1000).mapToDouble(run -> run == 999 ? 1e9 : run / 1000.0));
    assertThat(bars.get(0)).isEqualTo(new Bar(Holds.VALUE, 0, 0, 0.001, 0.001));
    assertThat(bars.get(6).to()).isEqualTo(0.3);
    assertThat(bars.subList(1, 20))
        .allSatisfy(bar -> assertThat(bar.share()).isCloseTo(0.05, within(1e-12)));
    assertThat(bars).hasSize(22).last().extracting(Bar::holds).isEqualTo(Holds.HIGH_OUTLIERS);
  }

  @Test
  void anAtomAtTheTopIsNoPartOfItsBar() {
    List<Bar> bars =
        bars(IntStream.range(0, 200).mapToDouble(run -> Math.min(1, (run + 0.5) / 100)));
    assertThat(bars.get(bars.size() - 1)).isEqualTo(new Bar(Holds.VALUE, 1, 1, 0.5, 1));
    assertThat(bars.get(bars.size() - 2).share()).isCloseTo(0.025, within(1e-12));
    assertThat(bars.get(bars.size() - 2).atMost()).isEqualTo(0.5);
  }

  @Test
  void eachBarOfACostHoldsAsManyOfItsPossibleValues() {
    assertThat(bars(IntStream.rangeClosed(1, 100).mapToDouble(failures -> 700.0 * failures)))
        .hasSize(20)
        .allSatisfy(
            bar -> {
              assertThat(bar.to() - bar.from()).isEqualTo(4 * 700);
              assertThat(bar.share()).isCloseTo(0.05, within(1e-12));
            });
  }

  @Test
  void aFewLossesAmongManyZerosMakeAHistogram() {
    List<Bar> bars = bars(IntStream.range(0, 1000).mapToDouble(run -> Math.max(0, run - 989.5)));
    assertThat(bars.get(0)).isEqualTo(new Bar(Holds.VALUE, 0, 0, 0.99, 0.99));
    assertThat(bars.subList(1, bars.size())).extracting(Bar::holds).containsOnly(Holds.RANGE);
  }

  @Test
  void fewValuesGetABarEach() {
    assertThat(bars(DoubleStream.of(-0.5, -0.5, 2.25, 2.25)))
        .containsExactly(
            new Bar(Holds.VALUE, -0.5, -0.5, 0.5, 0.5), new Bar(Holds.VALUE, 2.25, 2.25, 0.5, 1));
    assertThat(bars(DoubleStream.of(0, 0))).containsExactly(new Bar(Holds.VALUE, 0, 0, 1, 1));
  }
}
