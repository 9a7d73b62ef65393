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

/**
 * Named options in the analyses. The cost is load/units + price + (x - units)², so every expected
 * value is worked out by hand.
 */
class NamedOptionsTest {
  private static final String OPTIONS =
      "model: m.yaml\noptions: {design: {single: {units: 1}, duplicated: {units: 2, price: 3}}}\n";

  @TempDir private static Path folder;
  private static Path fleet;

  @BeforeAll
  static void sweep() throws IOException {
    Files.writeString(
        folder.resolve("m.yaml"),
        """
        parameters: {load: 4, now: 1, units: now, price: 3*(now - 1), x: 1}
        states: [up, down]
        transitions: {up -> down: 1, down -> up: 1}
        measures: {cost: load/units + price + (x - units)^2}
        """);
    Files.writeString(folder.resolve("t.csv"), "asset,load,now\nA,20,1\nB,4,1\nC,30,2\nD,6,3\n");
    fleet =
        Run.sweep(
            folder,
            "fleet",
            OPTIONS + "table: t.csv\nlabels: [asset]\ngrid: {x: {from: 0, to: 3, points: 3}}");
  }

  private static Run optimize(Path study, Object... options) {
    return Run.ok(
        Stream.concat(
                Stream.of("optimize", study, "--minimize", "cost", "--format", "json"),
                Stream.of(options))
            .toArray());
  }

  /** Some cells of each row, with numbers to three decimals and NULL as "-". */
  private static List<String> cells(List<JsonObject> rows, String... columns) {
    return rows.stream()
        .map(row -> String.join(" ", Stream.of(columns).map(each -> cell(row, each)).toList()))
        .toList();
  }

  private static String cell(JsonObject row, String column) {
    if (row.get(column).isJsonNull()) {
      return "-";
    }
    return row.getAsJsonPrimitive(column).isString()
        ? row.get(column).getAsString()
        : Double.toString(Math.rint(1000 * number(row, column)) / 1000);
  }

  @Test
  void eachAssetIsComparedWithItsOwnOption() {
    Run run = optimize(fleet, "--by", "asset", "--compare");
    // Today's x of 1 is the best for B, and D's three units match no option.
    assertThat(cells(run.rows(), "asset", "design", "current_design", "cost", "gain", "at_bound"))
        .containsExactly(
            "A duplicated single 13.25 6.75 -",
            "D duplicated - 6.25 5.75 -",
            "C duplicated duplicated 18.25 0.75 -",
            "B single single 4.0 0.0 -");
    assertThat(run.err()).contains("match no option of design in 1 of 4 groups");
  }

  @Test
  void aConditionAppliesToTodaysOptionToo() {
    Run run = optimize(fleet, "--by", "asset", "--compare", "--where", "design = 'duplicated'");
    assertThat(cells(run.rows(), "asset", "design", "gain")).endsWith("B duplicated -1.25");
    assertThat(run.err()).contains("does not meet --where in 3 of 4 groups");
  }

  @Test
  void aChoiceThatGroupsIsAScenarioAndTheAxisIsRefinedUnderEachOption() {
    List<JsonObject> rows =
        optimize(fleet, "--by", "design", "--where", "asset = 'A'", "--refine", "--compare").rows();
    assertThat(cells(rows, "design", "units", "x", "cost", "current"))
        .containsExactly("duplicated 2.0 2.0 13.0 14.0", "single 1.0 1.0 20.0 20.0");
    assertThat(rows.get(0).keySet()).doesNotContain("current_design", "current_units");
  }

  @Test
  void aChoiceIsOneFactorOfAGridAndHasNoDirection() throws IOException {
    // The costs are 4 and 8 for single, and 6 and 6 for duplicated, with a variance of 2.
    Path grid = Run.sweep(folder, "grid", OPTIONS + "grid: {x: [1, 3]}");
    assertThat(
            cells(
                Run.rows("sensitivity", grid, "--measure", "cost"),
                "parameter",
                "first_order",
                "total_order",
                "direction"))
        .containsExactly("x 0.5 1.0 increases", "design 0.0 0.5 by option");
  }

  @Test
  void aColumnThatActsOnlyThroughAnOptionIsRanked() {
    List<JsonObject> rows = Run.rows("sensitivity", fleet, "--measure", "cost");
    assertThat(cells(rows, "parameter")).containsExactlyInAnyOrder("load", "now", "design", "x");
    assertThat(cells(rows, "parameter", "rank_correlation", "direction"))
        .contains("design - by option");
    assertThat(cells(rows, "direction")).doesNotContain("none");
  }

  @Test
  void everyOptionMeetsTheSameDraws() throws IOException {
    Path drawn =
        Run.sweep(folder, "drawn", OPTIONS + "sample: {points: 16, parameters: {load: [2, 12]}}");
    assertThat(cells(optimize(drawn, "--top", 2).rows(), "design", "cost"))
        .containsExactly("single 7.0", "duplicated 7.5");
    assertThat(
            cells(
                optimize(drawn, "--statistic", "p95", "--compare").rows(),
                "design",
                "cost",
                "current_design",
                "gain"))
        .containsExactly("duplicated 10.0 single 2.0");
  }

  @Test
  void checkCountsTheStatesOfARealOption() throws IOException {
    Files.writeString(
        folder.resolve("two.yaml"),
        """
        parameters: {n: 1, m: 1}
        crews: {fitter: 1}
        components:
          big: {count: n, failure: 1, repair: 3, crew: fitter}
          small: {count: m, failure: 2, repair: 3, crew: fitter}
        measures: {cost: steady(big.working + small.working == 0)}
        """);
    String options = "model: two.yaml\noptions: {design: {a: {n: 4, m: 1}%s}}";
    Path one = Files.writeString(folder.resolve("one.yaml"), options.formatted(""));
    Path both = Files.writeString(folder.resolve("both.yaml"), options.formatted(", b: {m: 2}"));
    assertThat(cells(Run.rows("check", both), "states"))
        .isEqualTo(cells(Run.rows("check", one), "states"));
  }

  @Test
  void anOptionMayChangeACountInAnExactOrASimulatedStudy() throws IOException {
    Files.writeString(
        folder.resolve("plant.yaml"),
        """
        parameters: {n: 1}
        components:
          pump: {count: n, failure: 1, repair: 3}
        measures: {cost: steady(pump.working == 0)}
        """);
    String grid = "model: plant.yaml\noptions: {design: {single: {}, duplicated: {n: 2}}}\n";
    // Each pump is down a quarter of the time, independently.
    JsonObject exact = optimize(Run.sweep(folder, "exact", grid), "--compare").rows().get(0);
    assertClose(number(exact, "gain"), 1.0 / 4 - 1.0 / 16, 1e-12);
    Path simulated = Run.sweep(folder, "simulated", grid + "simulate: {runs: 200, horizon: 100}");
    JsonObject noisy = optimize(simulated, "--compare").rows().get(0);
    assertThat(cells(List.of(exact, noisy), "design", "current_design", "at_bound"))
        .containsOnly("duplicated single -");
    assertThat(Math.abs(number(noisy, "gain") - 3.0 / 16)).isLessThan(4 * number(noisy, "gain_se"));
  }
}
