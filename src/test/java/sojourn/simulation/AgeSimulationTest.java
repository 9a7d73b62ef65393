package sojourn.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static sojourn.simulation.Simulated.assertCertain;
import static sojourn.simulation.Simulated.assertCovers;
import static sojourn.simulation.Simulated.estimates;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.model.ModelDefinition;

/** Units that are not new, against closed forms, reference/ages.csv and the exact solver. */
class AgeSimulationTest {
  private static final String FAILURES = "transitions(u.working, u.failed, 19)";

  private static ModelDefinition unit(String keys, String event) {
    return Models.yaml(
        "components:\n  u: {%s}\n%s"
            .formatted(keys, event.isEmpty() ? "" : "events:\n  e: {" + event + "}"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/reference/ages.csv", numLinesToSkip = 1)
  void aRemainingLifeIsDrawnFromItsLaw(
      String law, double c, double toAge, double early, double survival, double mean, double wins) {
    assertCovers(
        estimates(
            unit("failure: '" + law + "'", ""),
            4000,
            1,
            "survival(u.working, " + c + ")",
            "transitions(u.working, u.failed, 1e4*%s, discount=1/%1$s)".formatted(c)),
        survival,
        wins);
  }

  /**
   * Minimal repair is a Poisson process, whose mean is the hazard (age/12)³ gained between
   * services.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void aServiceTakesAShareOffTheAge(double share) {
    double hazard = 0;
    double age = 7;
    for (int year = 0; year < 19; year += 2) {
      double end = age + Math.min(2, 19 - year);
      hazard += Math.pow(end / 12, 3) - Math.pow(age / 12, 3);
      age = end * (1 - share);
    }
    ModelDefinition model =
        unit(
            "count: 3, failure: 'weibull(shape=3, scale=12)', repair: at_once, age: 7, restoration: 0",
            "time: every(period=2), restores: {u: " + share + "}");
    assertCovers(estimates(model, 20_000, 1, FAILURES), 3 * hazard);
  }

  /** With a life of 8, each repair leaves the age 6, so failures come at 1, 3, 5, … */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "repair: at_once | | 9",
        // Time in repair adds no age: 1, 4, 7, …
        "repair: deterministic(mean=1) | | 6",
        // Nor does time on standby: the second unit fails at 2, and they then take turns.
        "repair: at_once, count: 2, running: 1 | | 10",
        // A replacement at 4.5 is followed by failures at 12.5, 14.5, 16.5 and 18.5.
        "repair: at_once | time: 'every(period=99, first=4.5)', moves: [u.working -> working] | 6",
        // An event that mends failed units is a repair: 1, 6.5, 11, 15.5.
        "count: 1 | time: every(period=4.5), moves: [u.waiting -> standby] | 4",
        // With the working ones, it is a replacement, and no later life is long enough to fail.
        "count: 1 | time: every(period=4.5), moves: [u.waiting -> standby, u.working -> working] | 1"
      })
  void fixedLivesFollowTheVirtualAge(String keys, @Nullable String event, int failures) {
    ModelDefinition model =
        unit(
            "failure: deterministic(mean=8), age: 7, restoration: 0.25, " + keys,
            event == null ? "" : event);
    assertCertain(estimates(model, 20, 1, "transitions(u.working, u.failed, 18.9)"), failures);
  }

  @Test
  void anAgeThatTheLawCannotReachFailsThePoint() {
    String life = "failure: deterministic(mean=8), repair: at_once, ";
    for (String key : List.of("age: 8", "restoration: 0")) {
      assertThat(estimates(unit(life + key, ""), 20, 1, FAILURES).error())
          .contains("needs an age that it can reach");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "count: 4, running: 1, standby_failure: 0.1, repair: 0.2 |",
        "count: 2, running: 1, repair: 0.2 | rate: 0.2, moves: [u.working -> standby]",
        "count: 3, repair: 'lognormal(mean=2, sigma=1)' |",
        "hidden_failure: 'weibull(shape=2, scale=20)', repair: 1 |"
      })
  void theExactSolverAgrees(String keys, @Nullable String event) {
    ModelDefinition model =
        unit("failure: 'gamma(shape=4, mean=8)', age: 7, " + keys, event == null ? "" : event);
    String[] measures = {FAILURES, "accumulated(u.failed, 9)", "mean_time_to(u.working == 0)"};
    // Three units with laws have no exact mean time until all are down together.
    String[] asked = Arrays.copyOf(measures, keys.contains("lognormal") ? 2 : 3);
    assertCovers(
        estimates(model, 20_000, 1, asked),
        Arrays.stream(asked).mapToDouble(measure -> Models.value(model, measure)).toArray());
  }
}
