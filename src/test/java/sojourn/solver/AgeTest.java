package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sojourn.Models.assertClose;
import static sojourn.Models.value;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.model.ModelDefinition;
import sojourn.model.components.ComponentSpace;

/** Laws and units that are not new, against reference/README.md and models written the long way. */
class AgeTest {
  private static ModelDefinition life(String law, String more) {
    return Models.yaml(
        "parameters: {a: 0}\nstates: [up, down, other]\ntransitions:\n  up -> down: %s\n%s"
            .formatted(law, more));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/reference/ages.csv", numLinesToSkip = 1)
  void aRemainingLifeMatchesMpmath(
      String law, double c, double toAge, double early, double survival, double mean, double wins) {
    ModelDefinition alone = life(law, "");
    // A listed model takes the Laplace inversion, and independent units their hazard itself.
    assertClose(value(alone, "survival(up, " + c + ")"), survival, 1e-8);
    ModelDefinition two = Models.yaml("components: {u: {count: 2, failure: '" + law + "'}}");
    assertClose(value(two, "probability(u.failed == 2, 1e-9*" + c + ")"), early * early, 1e-11);
    assertClose(value(two, "probability(u.failed == 0, " + c + ")"), survival * survival, 1e-11);
    assertClose(value(alone, "mean_time_to(down)"), mean, 1e-11);
    ModelDefinition race = life(law, "  up -> other: 1/" + c);
    assertClose(value(race, "steady(down)"), wins, 1e-11);
    // The same race, by a clock that runs on through a change of state.
    ModelDefinition named =
        Models.yaml(
            """
            states: [up, other, down, late]
            clocks: {life: "%s"}
            transitions: {up -> down: life, up -> other: 1/%s, other -> late: life}
            """
                .formatted(law, c));
    assertClose(value(named, "steady(down)"), wins, 1e-11);
    assertClose(value(named, "probability(down or late, " + c + ")"), 1 - survival, 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "deterministic(mean=10, age=a) | 4 | 6",
        "uniform(low=6, high=10, age=a) | 4 | 4",
        "uniform(low=6, high=10, age=a) | 8 | 1",
        "lognormal(mean=10, sigma=0, age=a) | 4 | 6",
        "exponential(mean=10, age=a) | 4 | 10",
        "weibull(age=a, mean=10, shape=3) | 0 | 10"
      })
  void simpleLawsHaveTheirMeanLeft(String law, double age, double left) {
    assertClose(value(life(law, ""), "mean_time_to(down)", "a=" + age), left, 1e-14);
    ModelDefinition named =
        Models.yaml(
            """
            parameters: {a: 0}
            states: [up, other, down]
            clocks: {life: "%s"}
            transitions: {up -> down: life, up -> other: 1, other -> down: life}
            """
                .formatted(law));
    assertClose(value(named, "mean_time_to(down)", "a=" + age), left, 1e-13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deterministic(mean=10, age=a)", "uniform(low=1, high=10, age=a)"})
  void anAgeThatTheLawCannotReachFailsThePoint(String law) {
    assertThat(Models.failure(life(law, ""), "mean_time_to(down)", "a=10"))
        .contains("needs an age that it can reach");
    assertThat(Models.failure(life(law, ""), "mean_time_to(down)", "a=-1"))
        .contains("an age that is finite and not negative");
  }

  /** The mean residual life m has m' = h·m − 1, and here h(a) = 3a²/12³. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 7, 30})
  void theMeanLeftHasADerivativeByAge(double age) {
    ModelDefinition model =
        Models.yaml(
            """
            parameters: {a: %s}
            components:
              unit: {failure: "weibull(shape=3, scale=12)", age: a}
            measures: {left: mean_time_to(unit.failed)}
            """
                .formatted(age));
    double hazard = 3 * age * age / 1728;
    assertClose(value(model, "derivative(left, a)"), hazard * value(model, "left") - 1, 1e-7);
  }

  @Test
  void onlyTheFirstLifeOfAUnitHasItsAge() {
    ModelDefinition unit =
        Models.yaml(
            """
            components:
              unit: {failure: "weibull(shape=3, scale=12)", age: 7, repair: 2}
            sets: {up: unit.working}
            """);
    ModelDefinition longWay =
        Models.yaml(
            """
            states: [old, fresh, down]
            sets: {up: [old, fresh]}
            transitions:
              old -> down: weibull(shape=3, scale=12, age=7)
              down -> fresh: 2
              fresh -> down: weibull(shape=3, scale=12)
            """);
    for (String measure :
        List.of("steady(up)", "time_in(not up, 20)", "transitions(up, not up, 20)")) {
      assertClose(value(unit, measure), value(longWay, measure), 1e-9);
    }
  }

  /** Spares keep their age, and those that have waited longest start first. */
  @Test
  void coldSparesAreUsedUpInTurn() {
    ModelDefinition spares =
        Models.yaml(
            """
            components:
              unit: {count: 3, running: 1, failure: "weibull(shape=3, scale=12)", age: 7}
            """);
    // The mean at age 7 is in ages.csv.
    assertClose(value(spares, "mean_time_to(unit.working == 0)"), 3 * 4.932291731700779, 1e-12);
  }

  /** a is down in (8 − age, 10 − age) of every ten hours, and b in the last of every five. */
  @ParameterizedTest
  @CsvSource({"0, 0.1", "3, 0", "4.5, 0.1", "6.5, 0", "5.5, 0.05"})
  void anAgeShiftsARegularCycle(double age, double both) {
    ModelDefinition model =
        Models.yaml(
            """
            parameters: {x: 0}
            components:
              a: {failure: deterministic(mean=8), repair: deterministic(mean=2), age: x}
              b: {failure: deterministic(mean=4), repair: deterministic(mean=1)}
            """);
    assertClose(value(model, "steady(a.failed and b.failed)", "x=" + age), both, 1e-12);
    assertClose(value(model, "time_in(a.failed and b.failed, 30)", "x=" + age), 30 * both, 1e-12);
  }

  @Test
  void imperfectRepairIsRefusedOnlyWhereItIsImperfect() {
    ModelDefinition model =
        Models.yaml(
            """
            parameters: {r: 1}
            components:
              unit: {failure: "weibull(shape=3, mean=12)", mttr: 1, age: 7, restoration: r}
            """);
    assertClose(value(model, "steady(unit.failed)"), 1.0 / 13, 1e-13);
    assertThatThrownBy(() -> value(model, "steady(unit.failed)", "r=0.5"))
        .hasMessageContainingAll("m.yaml:3", "the restoration of unit is below 1", "--simulate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "age: -1 | {u: 1} | the age of u is a time, so it cannot be -1",
        "age: u.working | {u: 1} | the age of u may use only parameters",
        "restoration: 40 | {u: 1} | the restoration of u is 40, but must be a share from 0 to 1",
        "age: 1 | {u: 2} | the share that service restores to u is 2",
        "age: 1 | {v: 1} | unknown component 'v'",
        "age: 1 | 0.4 | as in 'restores: {u: 0.4}'"
      })
  void badKeysAreRefused(String key, String restores, String message) {
    assertThatThrownBy(
            () ->
                Models.yaml(
                    """
                    components:
                      u: {failure: "weibull(shape=3, mean=12)", %s}
                    events:
                      service: {rate: 1, restores: %s}
                    """
                        .formatted(key, restores)))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mtbf: 9, age: 3 | the age of u has no effect",
        "failure: \"weibull(shape=3, mean=9)\", restoration: 0 | it is never repaired"
      })
  void aKeyWithoutEffectIsNoted(String keys, String note) {
    ComponentSpace space = (ComponentSpace) Models.yaml("components:\n  u: {" + keys + "}").space();
    assertThat(space.notes()).singleElement().asString().contains(note);
  }
}
