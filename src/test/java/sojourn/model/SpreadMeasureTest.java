package sojourn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.Models;
import sojourn.api.Check;
import sojourn.api.Model;
import sojourn.cli.Run;
import sojourn.input.InputException;

/** What each part of the product says of chance, expected and percentile, short of simulating. */
class SpreadMeasureTest {
  private static final String MODEL =
      """
      parameters: {limit: 2, mttr: 1}
      components: {pump: {mtbf: 9, repair: 1/mttr}}
      measures:
        available: steady(pump.working)
        downtime: time_in(pump.failed, 20)
        excess: max(0, downtime - limit)
        penalty: expected(excess)
        cost: 10*penalty
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          chance(available < 0.9) | 'available' cannot be inside chance, since steady(pump.working) is a long-run measure
          expected(downtime*average(pump.failed)) | average(pump.failed) cannot be inside expected, since it is a long-run
          percentile(mean_time_to(pump.failed), 10) | is taken over all histories
          chance(downtime > cost) | 'cost' cannot be inside chance, since expected(excess) is taken over all histories
          expected(derivative(downtime, mttr)) | derivative(downtime, mttr) cannot be inside expected
          derivative(cost, mttr) | 'cost' uses expected, which is only simulated, so it has no derivative
          chance(downtime - limit) | chance takes a condition
          chance(downtime = 0) | as in chance(failures == 0)
          percentile(downtime) | write percentile(x, level)
          percentile(downtime, 100) | above 0 and below 100
          percentile(downtime, downtime) | unknown parameter 'downtime'
          quantile(downtime, 0.9) | write percentile(x, 90)
          """)
  void aMisuseIsRefusedAtItsLine(String expression, String message) {
    assertThatThrownBy(() -> Models.yaml(MODEL + "  m: " + expression))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.yaml:9: ")
        .hasMessageContaining(message);
  }

  @Test
  void withoutSimulationOnlyThoseKeptAreRefused() throws IOException {
    String file = file("m.yaml", MODEL);
    String refusal = "m.yaml:7: 'penalty', 'cost' depend on the spread of outcomes";
    Model model = Model.load(file);
    assertThatThrownBy(model::solve).hasMessageContaining(refusal);
    assertThatThrownBy(() -> model.solve(Map.of("limit", 1))).hasMessageContaining(refusal);
    String grid = file("g.yaml", "model: m.yaml\ngrid: {limit: [1, 2]}\n");
    assertThatThrownBy(() -> Check.of(grid)).hasMessageContaining(refusal);
    assertThat(Run.refused("importance", file, "--measure", "cost")).contains("'cost' depends on");
    Models.assertClose(model.keep("available").solve().values().get("available"), 0.9, 1e-12);
    assertThat(Check.of(file).explanation()).startsWith("partly exact").contains(refusal);
    assertThat(Run.ok("formula", file).err()).contains("penalty, cost: each depends on the spread");
  }

  @Test
  void aFunctionOfAMeanIsNotedOnlyWhereTheMeanIsUsed() throws IOException {
    Model model = Model.load(file("m.yaml", MODEL));
    assertThat(model.notes())
        .singleElement()
        .asString()
        .contains("max in 'excess'", "inside chance(...), expected(...) or percentile(...)");
    assertThat(model.keep("cost").notes()).isEmpty();
  }

  @Test
  void aLevelThatLooksLikeAShareIsNoted() throws IOException {
    Model model = Model.load(file("m.yaml", MODEL + "  m: percentile(downtime, 90%)"));
    assertThat(model.keep("m").notes()).singleElement().asString().contains("only 0.9% of");
  }

  @Test
  void aFileMayUseTheNamesForItsOwn() {
    ModelDefinition model =
        Models.yaml(
            """
            parameters: {chance: 0.25}
            states: [expected, percentile]
            transitions: {expected -> percentile: chance, percentile -> expected: 1 - chance}
            measures: {expected: steady(expected), percentile: 100*expected*chance}
            """);
    Models.assertClose(Models.value(model, "percentile"), 18.75, 1e-12);
  }
}
