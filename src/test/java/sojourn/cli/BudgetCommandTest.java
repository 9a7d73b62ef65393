package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sojourn.Models.assertClose;
import static sojourn.cli.Run.number;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** One budget for a fleet, against reference/README.md and a fleet small enough to do by hand. */
class BudgetCommandTest {
  @TempDir private static Path folder;
  private static Path transformers;
  private static Path small;

  @BeforeAll
  static void sweep() throws IOException {
    transformers = folder.resolve("transformers");
    Run.ok("sweep", "src/test/resources/reference/plants/transformers.yaml", "--out", transformers);
    Files.writeString(
        folder.resolve("m.yaml"),
        """
        parameters: {size: 1, price: 1, level: 1}
        states: [up, down]
        transitions: {up -> down: size, down -> up: 1}
        measures:
          risk: size/(1 + level) + 0*steady(up)
          spend: price*level
          saving: size - risk
        """);
    // A negative rate fails every point of D.
    Files.writeString(
        folder.resolve("t.csv"), "asset,size,price\nA,12,0.1\nB,6,0.1\nC,1.2,0.2\nD,-1,0.1\n");
    small =
        Run.sweep(
            folder,
            "small",
            "model: m.yaml\ntable: t.csv\nlabels: [asset]\ngrid: {level: [0, 1, 2]}");
  }

  private static Run optimize(Path study, Object... options) {
    return Run.ok(
        Stream.concat(
                Stream.of("optimize", study, "--by", "asset", "--format", "json"),
                Stream.of(options))
            .toArray());
  }

  private static double sum(List<JsonObject> rows, String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).sum();
  }

  private static List<Double> levels(Run run) {
    return run.rows().stream().map(row -> number(row, "level")).toList();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/plants/transformers-plans.csv", numLinesToSkip = 1)
  void thePlansOfTheTransformersAreThoseOfHighs(String budget, double risk, double spend) {
    boolean today = budget.equals("today");
    List<JsonObject> rows =
        (today
                ? optimize(
                    transformers, "--minimize", "risk", "--budget", "spend <= 900", "--compare")
                : optimize(transformers, "--minimize", "risk", "--budget", "spend <= " + budget))
            .rows();
    assertThat(rows).hasSize(300);
    assertClose(sum(rows, today ? "current" : "risk"), risk, 1e-9);
    assertClose(sum(rows, today ? "current_spend" : "spend"), spend, 1e-9);
  }

  @Test
  void threeTenthsFitABudgetOfThreeTenthsAndAnAssetWithoutARowIsNamed() {
    Run run = optimize(small, "--minimize", "risk", "--budget", "spend<=0.3");
    assertThat(levels(run)).containsExactly(2.0, 1.0, 0.0);
    assertThat(run.err())
        .contains(
            "risk = 8.2 and spend = 0.3", "It is the best plan", "1 group with no usable row: 'D'");
  }

  @Test
  void aGoalToMaximiseAFloorAndACondition() {
    assertThat(levels(optimize(small, "--maximize", "saving", "--budget", "level <= 2")))
        .containsExactly(1.0, 1.0, 0.0);
    assertThat(levels(optimize(small, "--minimize", "spend", "--budget", "saving >= 11.5")))
        .containsExactly(2.0, 2.0, 0.0);
    Run some =
        optimize(small, "--minimize", "risk", "--budget", "spend <= 0.3", "--where", "risk < 3.5");
    assertThat(levels(some)).containsExactly(2.0, 0.0);
    assertThat(some.err()).contains("2 groups with no usable row: 'A'; 'D'");
  }

  @Test
  void anAssetMayGiveSomethingUpForTheFleet() {
    Run run = optimize(small, "--minimize", "risk", "--budget", "spend <= 0.4", "--compare");
    assertThat(run.rows().stream().map(row -> Math.round(10 * number(row, "gain"))))
        .containsExactly(20L, 10L, -6L);
    assertThat(run.err())
        .contains(
            "Today's totals are risk = 9.6 and spend = 0.4, so the plan gains 2.4",
            "In 1 group, such as 'C', the gain is negative");
  }

  @Test
  void theTotalFrontTakesTheBestBuysFirst() {
    List<JsonObject> rows =
        Run.rows(
            "pareto",
            small,
            "--minimize",
            "risk",
            "--minimize",
            "spend",
            "--by",
            "asset",
            "--total");
    assertThat(rows.get(0).keySet()).containsExactly("risk", "spend");
    assertThat(
            rows.stream()
                .map(
                    row ->
                        Math.round(10 * number(row, "risk"))
                            + " for "
                            + Math.round(10 * number(row, "spend"))))
        .containsExactly(
            "64 for 8", "66 for 6", "72 for 4", "82 for 3", "102 for 2", "132 for 1", "192 for 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "spend <= -1 | --by=asset | the least budget that one can meet is 'spend <= 0'",
        "saving >= 13 | --by=asset | the highest floor that one can meet is 'saving >= 12.8'",
        "spend < 1 | --by=asset | as in 'spend <= 950'",
        "2*spend <= 1 | --by=asset | make it a measure",
        "spent <= 1 | --by=asset | did you mean 'spend'",
        "spend <= 1 | --refine | --budget does not work with --refine",
        "spend <= 1 | --top=2 | --budget does not work with --top",
        "spend <= 1 | --compare | name their column with --by"
      })
  void whatCannotBePlannedIsRefused(String budget, String option, String message) {
    assertThat(Run.refused("optimize", small, "--minimize", "risk", "--budget", budget, option))
        .contains(message);
  }
}
