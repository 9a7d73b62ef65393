package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.api.Model;
import sojourn.api.ReportOptions;
import sojourn.api.Solution;
import sojourn.api.SolveOptions;
import sojourn.cli.Run;

class ModelReportTest extends InChromium {
  private static final String TAG = "</script><img src=x onerror=alert(1)> {a|b} {{data}}";
  private static final String BLOCK = "<svg onload=alert(2)>";

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Path plant() throws IOException {
    write(
        "items.csv",
        "Tag,Block,MTBF,MTTR\n%s,,90,10\nP-1A,%s,80,20\nP-1B,%s,70,30\n"
            .formatted(TAG, BLOCK, BLOCK));
    return write(
        "plant.yaml",
        """
        equipment: {table: items.csv, name: Tag}
        measures:
          availability: steady(output > 0)
          lost: average(1 - output)
        """);
  }

  /** By hand: the items are down 0.1, 0.2 and 0.3 of the time, and the last two are a pair. */
  @Test
  void aPlantShowsItsDiagramActorsAndCutsAndTagsStayText() throws IOException {
    open(plant(), "--measure", "lost");
    double lost = 1 - 0.9 * (1 - 0.06);
    assertThat(page.textContent(".figures")).contains("availability0.846", "lost0.154");
    assertThat(page.textContent(".lead"))
        .isEqualTo(
            TAG + " matters most. If it never failed, lost would fall from 0.154 to 0.06, by 61%.");
    assertThat(page.locator(".blocks .item title").allTextContents())
        .containsExactly(TAG, "P-1A", "P-1B");
    assertThat(page.textContent(".blocks")).contains(BLOCK + ": 1 of 2");
    assertThat(plotted("actors", 2).get(0)).isCloseTo((lost - 0.06) / lost, within(1e-12));
    assertThat(plotted("actors:blocks", 2).get(1)).isCloseTo((lost - 0.1) / lost, within(1e-12));
    assertThat(page.locator("section:has(h2:text('cut sets')) td").allTextContents())
        .containsExactly(TAG, "1", "0.1", "P-1A + P-1B", "2", "0.06");
    page.locator("[data-chart=actors]").hover();
    assertThat(page.locator("img, svg svg").count()).isZero();
    assertThat(page.waitForDownload(() -> page.click("figure button")).path())
        .content()
        .contains("&lt;svg onload");
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  /** Between tests, the unavailability is 1 − exp(−λ·(time since the last test)). */
  @Test
  void theSawtoothHasItsFullHeight() throws IOException {
    Path model =
        write(
            "tested.yaml",
            """
            parameters: {interval: 500}
            components:
              valve:
                states: [ok, failed]
                transitions: {ok -> failed: 1e-4}
            events:
              test: {time: every(period=interval), moves: [valve.failed -> ok]}
            measures:
              pfd: time_in(valve.failed, 3000)/3000
            """);
    open(model, "--set", "interval=1000");
    List<Double> times = plotted("unavailability", 2);
    List<Double> down = plotted("unavailability", 3);
    for (int i = 0; i < times.size(); i++) {
      assertThat(down.get(i)).isCloseTo(-Math.expm1(-1e-4 * (times.get(i) % 1000)), within(1e-10));
    }
    assertThat(Collections.max(times)).isCloseTo(3000, within(0.01));
    assertThat(down.stream().filter(value -> value > -Math.expm1(-0.1) - 1e-6)).hasSize(3);
    assertThat(page.textContent("#panel")).contains("interval is 1000", "Each tooth marks a test");
  }

  private static Path ageing() throws IOException {
    return write(
        "ageing.yaml",
        """
        crews: {fitter: 1}
        components:
          a: {failure: "weibull(shape=2, scale=90)", repair: 0.1, crew: fitter}
          b: {failure: "weibull(shape=2, scale=90)", repair: 0.1, crew: fitter}
          rare: {failure: 1e-9, repair: 1}
        measures:
          both: steady((a.failed and b.failed) or rare.failed)
          early: reached(a.failed and b.failed, 30)
        """);
  }

  @Test
  void aSectionThatCannotBeComputedSaysWhy() throws IOException {
    Path file = folder.resolve("exact.html");
    String advice = "add --simulate RUNS to report";
    assertThat(Run.ok("report", ageing(), "--out", file).err())
        .contains("no value for both", advice);
    show(file);
    assertThat(page.locator(".blocks .item").count()).isEqualTo(3);
    assertThat(page.textContent("#panel"))
        .contains(
            "both and early cannot be computed", "cannot be ranked", "The curve cannot be computed")
        .contains(advice);
  }

  @Test
  void aSimulatedPageHasTheValuesAndWarningsOfSolve() throws IOException {
    long seed = (1L << 53) + 1;
    Solution solved =
        Model.load(ageing().toString())
            .solve(SolveOptions.defaults().simulate(20).horizon(500).seed(seed));
    open(ageing(), "--simulate", "20", "--horizon", "500", "--seed", "" + seed);
    String[] shown = page.textContent(".figures td:last-child").split(" ± ", -1);
    double error = solved.standardErrors().get("both");
    assertThat(Double.parseDouble(shown[0]))
        .isCloseTo(solved.values().get("both"), within(error / 20));
    assertThat(Double.parseDouble(shown[1])).isCloseTo(error, within(error / 20));
    assertThat(solved.warnings()).isNotEmpty();
    assertThat(page.textContent("#panel"))
        .contains(solved.warnings())
        .contains("No value: early: too few events")
        .contains("--simulate 20 --horizon 500 --seed " + seed);
    Path file = folder.resolve("refused.html");
    assertThat(Run.refused("report", ageing(), "--out", file, "--simulate", 20))
        .contains("needs a horizon");
    assertThat(Run.refused("report", ageing(), "--out", file, "--seed", 2))
        .contains("add --simulate RUNS");
  }

  @Test
  void aListedModelShowsItsStatesAndRefusesTheOptionsOfAStudy() throws IOException {
    Path file = folder.resolve("listed.html");
    Model.load("three-stage").report(file.toString(), ReportOptions.defaults());
    show(file);
    assertThat(page.locator("h2").allTextContents())
        .contains("Unavailability over time", "The model")
        .doesNotContain("Bad actors");
    assertThat(Run.refused("report", "three-stage", "--out", file, "--maximize", "availability"))
        .contains("is one model");
    assertThat(Run.refused("report", "three-stage", "--out", file, "--measure", "availabilty"))
        .contains("availability");
    assertThat(Run.refused("report", folder, "--out", file, "--set", "a=1"))
        .contains("go with a model");
  }

  @Test
  void aStudyOfAPlantShowsItsDiagramAndActors() throws IOException {
    Path study =
        Run.sweep(
            folder, "study", "model: " + plant().getFileName() + "\ngrid: {P_1A_mttr: [10, 20]}\n");
    assertThat(Run.refused("report", study, "--out", study + ".html", "--simulate", 20))
        .contains("--simulate goes with a model");
    open(study);
    assertThat(page.locator(".blocks .item").count()).isEqualTo(3);
    assertThat(page.textContent("#study")).contains("availability would rise from 0.846 to 0.94.");
  }
}
