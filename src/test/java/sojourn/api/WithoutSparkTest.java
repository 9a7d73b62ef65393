package sojourn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.cli.Run;
import sojourn.input.InputException;

/** Check, solve, fit and formula from Java. Expected values are a two-state unit's closed forms. */
class WithoutSparkTest {
  private static final String UNIT =
      """
      parameters: {failure: 1, repair: 3}
      states: [up, down]
      transitions:
        up -> down: failure
        down -> up: repair
      measures:
        availability: steady(up)
        undefined: sqrt(-availability)
      """;

  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void theManualsExampleRuns() throws IOException {
    Check check = Check.of("sample-grids/plant/policies.yaml");

    FitOptions options = FitOptions.as("inspections").exact("failed").timeUnit("hours");
    Fit fit =
        Fit.of(
            "sample-grids/plant/wear.yaml",
            "sample-grids/plant/records.csv",
            options.estimate("hours_to_wear", "hours_to_fail"));
    double hours = fit.estimates().get(0).estimate();

    Model model = Model.load("three-of-four").keep("mttf");
    String formula = model.formulas().text();
    Solution exact = model.set("beta1", 0.5).solve();
    Solution simulated = model.set("beta1", 0.5).solve(SolveOptions.defaults().simulate(2_000));

    assertThat(check.method()).isEqualTo("exact");
    // As printed in the tutorial.
    assertThat(hours).isCloseTo(5733.029021, within(1e-4));
    assertThat(formula).startsWith("mttf = (beta1 + beta2 + alpha1)/(beta1*beta2)");
    assertThat(simulated.values().get("mttf"))
        .isCloseTo(exact.values().get("mttf"), within(4 * simulated.standardErrors().get("mttf")));
    String source = Files.readString(Path.of("src/test/java/sojourn/api/WithoutSparkTest.java"));
    String example =
        source.substring(source.indexOf("    Check check"), source.indexOf("\n    assertThat("));
    assertThat(Files.readString(Path.of("docs/java.md")))
        .contains(example.replaceAll("(?m)^ {4}", ""));
  }

  @Test
  void aCheckCountsAModelOrAStudy() throws IOException {
    Check model = Check.of(write("unit.yaml", UNIT));
    assertThat(model.states()).hasValue(2);
    assertThat(model.transitions()).hasValue(2);
    assertThat(model.points()).isEmpty();
    Check study =
        Check.of(
            write("g.yaml", "model: unit.yaml\nkeep: [availability]\ngrid: {failure: [-1, 1, 2]}"));
    assertThat(study.points()).hasValue(3);
    assertThat(study.columns()).containsExactly("point", "failure", "availability", "error");
    assertThat(study.method()).isEqualTo("partly exact");
    assertThat(study.explanation()).contains("1 of the 3 points", "is negative");
  }

  @Test
  void settingsChangeACopyAndAFailedMeasureLeavesTheOthers() throws IOException {
    Model model = Model.load(write("unit.yaml", UNIT));
    Model changed = model.set("repair", "9*failure");
    Solution solution = changed.solve();
    assertThat(solution.values().get("availability")).isCloseTo(0.9, within(1e-15));
    assertThat(solution.values().get("undefined")).isNaN();
    assertThat(solution.error()).isPresent();
    assertThat(solution.standardErrors()).isEmpty();
    assertThat(model.solve().values().get("availability")).isCloseTo(0.75, within(1e-15));
    assertThat(changed.keep("availability").solve(Map.of("failure", 5)).get("availability"))
        .isCloseTo(0.9, within(1e-15));
    assertThatThrownBy(() -> model.solve(SolveOptions.defaults().seed(2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only to a simulation");
  }

  @Test
  void aDataFrameIsSolvedWithTheSettings() throws IOException {
    Model model = Model.load(write("unit.yaml", UNIT)).set("repair", 9);
    assertThat(
            model.solve(Run.spark().sql("select 1 failure")).first().<Double>getAs("availability"))
        .isCloseTo(0.9, within(1e-15));
  }

  @Test
  void formulasStandAloneOnRequest() throws IOException {
    Model model = Model.load(write("unit.yaml", UNIT)).keep("availability");
    assertThat(model.formulas(FormulaOptions.defaults().in("failure").standalone()).byMeasure())
        .containsExactly(entry("availability", "3/(failure + 3)"));
    assertThatThrownBy(model.formulas()::byMeasure).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> FormulaOptions.defaults().as("latx")).hasMessageContaining("latex");
  }

  @Test
  void eachGroupsRateIsItsFailuresOverItsRunningTime() throws IOException {
    String model = write("unit.yaml", UNIT);
    String records = write("r.csv", "site,hours,state\nN,10,down\nN,30,down\nS,5,down\nS,3,up\n");
    FitOptions pooled =
        FitOptions.as("events").estimate("failure").column("time", "hours").fromNew();
    Fit fit = Fit.of(model, records, pooled.by("site"));
    assertThat(fit.by()).containsExactly("site");
    assertThat(fit.estimates())
        .extracting(ParameterEstimate::group)
        .containsExactly(List.of("N"), List.of("S"));
    assertThat(fit.estimates().get(0).estimate()).isCloseTo(2.0 / 40, within(1e-8));
    assertThat(fit.estimates().get(1).estimate()).isCloseTo(1.0 / 8, within(1e-8));
    assertThat(fit.moves()).extracting(MoveCount::observed).containsExactly(2.0, 1.0);
    assertThatThrownBy(() -> fit.estimatesFile("")).isInstanceOf(IllegalStateException.class);
    Fit all = Fit.of(model, records, pooled);
    assertThat(all.estimates().get(0).estimate()).isCloseTo(3.0 / 48, within(1e-8));
    assertThat(all.estimatesFile("Both sites")).startsWith("# Both sites\n").contains("failure:");
  }

  @Test
  void aRefusalKeepsTheNotesThatCameBeforeIt() throws IOException {
    String model = write("unit.yaml", UNIT);
    String records = write("r.csv", "unit,time,state,count\nA,0,up,\nA,0,down,\n");
    assertThat(Run.refused("fit", model, records, "--as", "events", "--estimate", "failure"))
        .containsSubsequence("Note:", "counted once", "at one time");
  }
}
