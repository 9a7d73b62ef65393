package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.cli.Run;

/**
 * A unit fails at a time T of rate 1 and is never repaired, so its downtime by time 2 is max(0, 2 −
 * T), with P(downtime ≤ x) = exp(x − 2). Another changes state at rate 1, a Poisson process.
 */
class OutcomesReportTest extends InChromium {
  private static final String TITLE = "</script><img src=x onerror=alert(1)> {a|b} {{data}}";
  private static final int RUNS = 20_000;

  /** Four standard errors of a share, at its largest. */
  private static final double ERROR = 4 * 0.5 / Math.sqrt(RUNS);

  private static Path model() throws IOException {
    return Files.writeString(
        folder.resolve("unit.yaml"),
        """
        parameters: {rate: 1}
        components:
          unit: {states: [ok, broken], transitions: {ok -> broken: rate}}
          valve: {states: [open, shut], transitions: {open -> shut: 1, shut -> open: 1}}
        titles: {downtime: "%s"}
        measures:
          downtime: time_in(unit.broken, 2)
          missed: chance(downtime > 1.5)
          bad: percentile(downtime, 90)
          moves: transitions(valve.open, valve.shut, 2) + transitions(valve.shut, valve.open, 2)
          busy: chance(moves >= 3)
        """
            .formatted(TITLE));
  }

  /** The numbers that stand for each # of a sentence on the page. */
  private List<Double> read(String sentence) {
    Matcher found =
        Pattern.compile(Pattern.quote(sentence).replace("#", "\\E([\\d.]+)\\Q"))
            .matcher(page.textContent("section:has(.amount)"));
    assertThat(found.find()).as(sentence).isTrue();
    return IntStream.rangeClosed(1, found.groupCount())
        .mapToObj(group -> Double.valueOf(found.group(group)))
        .toList();
  }

  private void assertPercentages(String sentence, double... shares) {
    List<Double> shown = read(sentence);
    for (int i = 0; i < shares.length; i++) {
      assertThat(shown.get(i) / 100).isCloseTo(shares[i], within(ERROR + 0.005));
    }
  }

  @Test
  void eachAmountHasItsChartSentenceAndTable() throws IOException {
    open(model(), "--simulate", "" + RUNS);
    assertPercentages(
        TITLE + " is above the limit of 1.5 in #% of the histories and below it in #%.",
        1 - Math.exp(-0.5),
        Math.exp(-0.5));
    assertPercentages("It is exactly 0 in #%.", Math.exp(-2));
    List<Double> from = plotted("outcome:0", 3);
    List<Double> to = plotted("outcome:0", 4);
    List<Double> shares = plotted("outcome:0", 5);
    assertThat(to).startsWith(0.0).endsWith(2.0);
    for (int bar = 0; bar < to.size(); bar++) {
      double truth = Math.exp(to.get(bar) - 2) - (bar == 0 ? 0 : Math.exp(from.get(bar) - 2));
      assertThat(shares.get(bar)).isCloseTo(truth, within(0.001 + 4 * Math.sqrt(truth / RUNS)));
    }
    JsonArray marks =
        chart("outcome:0", "chart.getOption().series[1].data.map(mark => mark[2]).sort()")
            .getAsJsonArray();
    assertThat(marks.asList().stream().mapToDouble(JsonElement::getAsDouble).toArray())
        .containsExactly(new double[] {0, 1 + Math.exp(-2), 1.5, 2 + Math.log(0.9)}, within(0.02));

    double none = Math.exp(-2);
    assertThat(plotted("outcome:1", 4)).startsWith(0.0, 1.0, 2.0, 3.0);
    assertPercentages(
        "moves is above the limit of 3 in #% of the histories, exactly at it in #% and below it in #%.",
        1 - none * 19 / 3, none * 4 / 3, none * 5);
    page.locator(".amount summary").last().press("Enter");
    assertThat(page.locator(".amount details[open] td:first-child").allInnerTexts())
        .startsWith("0", "1", "2");
    String upToOne = page.locator(".amount details[open] td:last-child").nth(1).innerText();
    assertThat(Double.parseDouble(upToOne.replace("%", "")) / 100)
        .isCloseTo(3 * none, within(ERROR));
    page.evaluate("dispatchEvent(new Event('beforeprint'))");
    assertThat(page.locator(".amount th").first().innerText()).isEqualTo(TITLE);
    page.locator("[data-chart='outcome:0']")
        .hover(new Locator.HoverOptions().setPosition(800, 270));
    page.waitForSelector(".chart >> text=of the histories");
    assertThat(page.locator("img").count()).isZero();
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  @Test
  void withoutASimulationThePageSaysWhatIsMissing() throws IOException {
    open(model());
    assertThat(page.textContent(".answer"))
        .contains("1.1353", "missed, bad and busy cannot be computed", "add --simulate RUNS");
    assertThat(page.locator(".amount").count()).isZero();
  }

  @Test
  void aStudyShowsItsBestPointOrElseItsDefaults() throws IOException {
    Path study =
        Run.sweep(
            folder,
            "study",
            "model: %s\ngrid: {rate: [3, 0.2]}\nsimulate: {runs: %d}\n"
                .formatted(model().getFileName(), RUNS));
    open(study, "--minimize", "missed");
    assertThat(page.textContent("#study")).contains("at the best point for missed");
    assertPercentages("above the limit of 1.5 in #%", 1 - Math.exp(-0.1));
    page.close();
    open(study);
    assertPercentages("above the limit of 1.5 in #%", 1 - Math.exp(-0.5));
  }
}
