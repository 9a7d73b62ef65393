package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sojourn.cli.Run;

class FitReportTest extends InChromium {
  private static final String TAG = "</script><img src=x onerror=alert(1)> {a|b} {{data}}";

  private final Random random = new Random(7);

  private void fit(String model, String name, CharSequence records, String options)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".csv"), records);
    Path report = folder.resolve(name + ".html");
    Run.ok(
        Stream.concat(
                Stream.of("fit", model, file, "--report", report), Stream.of(options.split(" ")))
            .toArray());
    assertThat(Files.size(report)).isLessThan(5_000_000);
    assertThat(Files.readString(report).contains(folder.toString())).as("a path").isFalse();
    show(report);
  }

  /** The age at which a Weibull unit fails, given that it has reached {@code age}. */
  private double life(double shape, double scale, double age) {
    return scale
        * Math.pow(Math.pow(age / scale, shape) - Math.log(random.nextDouble()), 1 / shape);
  }

  /** The largest gap between the share failed of a plot's points, and that of its residuals. */
  private double gapOfResiduals(String id) {
    List<Double> residuals = plotted(id, 2);
    List<Double> seen = plotted(id, 3);
    assertThat(seen).hasSizeGreaterThan(20);
    double gap = 0;
    for (int i = 0; i < seen.size(); i++) {
      gap = Math.max(gap, Math.abs(Math.exp(-seen.get(i)) - Math.exp(-residuals.get(i))));
    }
    return gap;
  }

  /**
   * SciPy 1.17: the maximum of weibull_min's censored likelihood, its ppf(0.1) and mean(), and the
   * delta method on their logarithms with a Hessian by central differences.
   */
  @Test
  void theAnswerComesFirstAndEachLawHasItsPaper() throws IOException {
    fit(
        "weibull,lognormal,exponential",
        "lives",
        "time,state\n31,failed\n52,failed\n58,failed\n66,failed\n71,failed\n80,failed\n93,failed\n75,working\n",
        "--as lifetimes");
    assertThat(page.textContent(".lead")).isEqualTo("Wears out.");
    assertThat(page.textContent(".answer"))
        .contains(
            "shape is 4.09 (2.22 to 7.53)",
            "42.8 (28.4 to 64.5)",
            "67.4 (55.5 to 81.7)",
            "7 failures, which is few")
        .contains("weibull fits best, but the records cannot tell it from lognormal.");
    assertThat(page.locator("figcaption span").allTextContents())
        .containsExactly(
            "The Weibull law, on Weibull paper",
            "The lognormal law, on lognormal paper",
            "The exponential law, on Weibull paper");
    assertThat(
            chart(
                    "life:0:0:0",
                    "chart.getZr().storage.getDisplayList().map(shape => shape.style.text)")
                .toString())
        .contains("\"10%\"", "\"90%\"", "\"50\"");
    // The first step rises from 0 to 1/8, and its middle has the normal score −1.5341.
    assertThat(plotted("life:0:0:0", 1).get(0))
        .isCloseTo(Math.log(-Math.log(15 / 16.0)), within(1e-4));
    assertThat(plotted("life:0:1:0", 1).get(0)).isCloseTo(-1.5341, within(1e-3));
    assertThat(page.locator("figure td").allTextContents()).startsWith("31", "12.5%");
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  @Test
  void residualsFollowTheLineOnlyIfTheLawIsRight() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("loaded.yaml"),
            """
            parameters: {shape: 1, scale: 100, b: 0, load: 0}
            states: [working, failed]
            transitions:
              working -> failed: weibull(shape=shape, scale=scale*exp(b*load))
            """);
    StringBuilder records = new StringBuilder("time,entry,load\n");
    for (int i = 0; i < 600; i++) {
      double scale = 100 * Math.exp(i % 3);
      double entry = i % 2 * random.nextDouble() * scale;
      records.append(life(3, scale, entry) + "," + entry + "," + i % 3 + "\n");
    }
    fit(model.toString(), "right", records, "--as lifetimes --estimate shape,scale,b");
    assertThat(page.textContent("main")).contains("Cox–Snell", "Depending on the covariates");
    assertThat(gapOfResiduals("life:0:0:0")).isLessThan(0.05);
    assertThat(page.locator(".warning").count()).isZero();
    page.close();
    fit(model.toString(), "wrong", records, "--as lifetimes --estimate scale,b");
    assertThat(gapOfResiduals("life:0:0:0")).isGreaterThan(0.15);
    assertThat(page.textContent(".warning")).contains("outside the records' band");
  }

  /** Repairs that renew nothing, with H = (t/100)², give a unit 9 failures by the age of 300. */
  @Test
  void outagesShowTheirMeanCountAndTrend() throws IOException {
    StringBuilder records = new StringBuilder("unit,time,state\n");
    for (int unit = 0; unit < 60; unit++) {
      for (double age = life(2, 100, 0); age < 300; age = life(2, 100, age)) {
        records.append(unit + "," + age + ",failed\n");
      }
      records.append(unit + ",300,working\n");
    }
    fit("weibull", "stops", records, "--as outages --from-new --set restoration=0");
    List<Double> counts = plotted("count:0", 3);
    double failures = records.toString().lines().count() - 61.0;
    assertThat(counts.get(counts.size() - 1)).isCloseTo(failures / 60, within(1e-4));
    assertThat(page.textContent(".answer")).contains("Failures are coming more often");
    assertThat(page.textContent("main")).contains("what their repairs have left");
    assertThat(gapOfResiduals("life:0:0:0")).isLessThan(0.05);
  }

  @Test
  void manyGroupsGetAMenuAndTheirNamesStayText() throws IOException {
    StringBuilder records = new StringBuilder("type,time\n");
    for (int i = 0; i < 6 * 60; i++) {
      records.append(TAG + i % 6 + "," + life(i % 6 == 5 ? 0.5 : 3, 100, 0) + "\n");
    }
    fit("weibull", "types", records, "--as lifetimes --by type");
    assertThat(page.textContent(".answer .lead"))
        .isEqualTo("Wears out: 5 groups. Fails early, and does not wear out: 1 group.");
    page.locator(".answer button").last().click();
    assertThat(page.textContent("#panel .lead")).startsWith(TAG + "5: Fails early");
    assertThat(plotted("life:5:0:0", 2)).hasSize(60);
    assertThat(page.locator("img").count()).isZero();
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  @Test
  void inspectionsOfRatesShowTheirMoves() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("grades.yaml"),
            """
            parameters: {wear: 0.1, failure: 0.1}
            states: [good, worn, failed]
            transitions: {good -> worn: wear, worn -> failed: failure}
            """);
    fit(
        model.toString(),
        "grades",
        "time,state,count\n1,good,50\n1,worn,30\n1,failed,20\n",
        "--as inspections --from-new --estimate wear,failure");
    // Two rates reproduce three counts exactly, and exp(−wear) is the half that stayed good.
    assertThat(page.textContent(".answer")).contains("wear is 0.693 (");
    assertThat(plotted("moves:0:0", 0)).contains(30.0, 20.0);
    JsonArray expected =
        chart("moves:0:0", "chart.getOption().series[1].data.map(bar => Math.round(bar[0]))")
            .getAsJsonArray();
    assertThat(expected.asList()).map(JsonElement::getAsDouble).isEqualTo(plotted("moves:0:0", 0));
  }
}
