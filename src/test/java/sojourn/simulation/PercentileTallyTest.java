package sojourn.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.model.Simulation;

class PercentileTallyTest {
  /** A step above 0 makes many values tie. */
  @ParameterizedTest
  @CsvSource({"0.01, 0", "50, 0", "99.99, 0", "50, 1", "63.2, 1", "90, 0.01"})
  void aBracketGivesWhatAFullSortDoes(double level, double step) {
    int runs = 150_000;
    LongToDoubleFunction values =
        run -> step == 0 ? exponential(run) : step * Math.floor(exponential(run) / step);
    QueryEstimate bracketed = tally(runs, level, values, true).estimate();
    QueryEstimate whole = tally(runs, level, values, false).estimate();
    assertThat(bracketed.value())
        .isEqualTo(sorted(runs, values)[(int) Math.round(runs * level / 100) - 1]);
    assertThat(bracketed.withoutGroup()).isEqualTo(whole.withoutGroup());
  }

  @Test
  void tenMillionRunsKeepFewValues() {
    assertThat(tally(10_000_000, 50, PercentileTallyTest::exponential, true).kept())
        .isBetween(1L, 200_000L);
  }

  @Test
  void aMisleadingPilotGivesNoValue() {
    assertThat(tally(150_000, 50, run -> (double) run, true).estimate().cause())
        .contains("another seed");
  }

  private static double exponential(long run) {
    return RandomStreams.exponential(RandomStreams.draw(1, run));
  }

  private static double[] sorted(int runs, LongToDoubleFunction values) {
    return LongStream.range(0, runs).mapToDouble(values).sorted().toArray();
  }

  private static PercentileTally tally(
      int runs, double level, LongToDoubleFunction values, boolean withPilot) {
    Simulation settings = new Simulation(runs, Double.NaN, 1);
    PercentileTally tally = new PercentileTally(0, level, settings);
    if (withPilot) {
      tally.bracket(sorted(PercentileTally.pilotRuns(runs), values));
    }
    for (int group = 0; group < Runs.groups(settings); group++) {
      long end = Runs.firstRun(settings, group + 1);
      for (long run = Runs.firstRun(settings, group); run < end; run++) {
        tally.add(group, run, values.applyAsDouble(run));
      }
    }
    return tally;
  }
}
