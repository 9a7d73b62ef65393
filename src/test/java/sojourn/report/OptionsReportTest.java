package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.cli.Run;

/**
 * Named options on the page, in Chromium. A unit that fails at rate 1 and is repaired at rate m
 * costs price/(1 + m) + 1000·m; each expected value follows from that by hand.
 */
class OptionsReportTest extends InChromium {
  private static final String FAST = "<img src=x>{a|b}";
  private static final String TEXTS =
      "chart.getZr().storage.getDisplayList(true).map(shape => shape.style.text)";

  private static Path sweep(String name, String rest) throws IOException {
    Files.writeString(
        folder.resolve("unit.yaml"),
        """
        parameters: {price: 64000, now: 1, m: now}
        states: [up, down]
        transitions: {up -> down: 1, down -> up: m}
        measures: {cost: price*steady(down) + 1000*m, uptime: steady(up)}
        """);
    return Run.sweep(
        folder,
        name,
        """
        model: unit.yaml
        options:
          crew: {'FAST': {m: 7}, __proto__: {m: 1}, shared: {m: 3}}
        """
                .replace("FAST", FAST)
            + rest);
  }

  private List<Long> bars(String id) {
    return plotted(id, 2).stream().map(Math::round).toList();
  }

  private void assertOnlyTextAndFitsAPhone() {
    assertThat(page.locator("img, body script:not(body > script)").count()).isZero();
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  @Test
  void namesTheBestOptionAndTodays() throws IOException {
    open(
        sweep("one", "grid: {price: [64000, 80000, 96000]}"),
        "--minimize=cost",
        "--maximize=uptime");
    assertThat(page.textContent(".lead"))
        .startsWith(
            "The lowest cost is 15,000, with crew “" + FAST + "”. That is 18,000 (54.5%) below")
        .endsWith("Today's policy has crew “__proto__”.");
    assertThat(page.locator(".answer tr:nth-child(2) td").allTextContents())
        .containsExactly("crew", FAST, "__proto__");
    assertThat(page.locator(".answer .warning").allTextContents())
        .containsExactly(
            "It lies at the edge of the range of price, so a better point may lie beyond.");
    assertThat(bars("effect:crew")).containsExactly(17_000L, 41_000L, 23_000L);
    assertThat(page.locator("[data-chart='effect:m']").count()).isZero();
    for (String id : List.of("effect:crew", "heat")) {
      assertThat(chart(id, TEXTS).toString()).as(id).contains(FAST, "__proto__", "shared");
    }
    assertThat(
            chart("front", "chart.getOption().tooltip[0].formatter({dataIndex: 0}).textContent")
                .getAsString())
        .contains("crew: " + FAST);
    assertOnlyTextAndFitsAPhone();
  }

  @Test
  void namesEachAssetsActionAndGivesItsOtherMeasures() throws IOException {
    // Today and at best: 33000 and 15000; 7333 at a rate that no option has, and 7000; 1400 twice.
    Files.writeString(
        folder.resolve("fleet.csv"), "asset,price,now\na,64000,1\nb,16000,2\nc,800,1");
    open(sweep("fleet", "table: fleet.csv\nlabels: [asset]"), "--minimize=cost");
    assertThat(page.textContent("#total"))
        .contains(
            "crew is “" + FAST + "” for 1 asset, “__proto__” for 1 asset and “shared” for 1 asset.")
        .contains("Today it is “__proto__” for 2 assets and none of the options for 1 asset.");
    assertThat(page.locator("#assets td:nth-child(6)").allTextContents())
        .containsExactly("__proto__ → " + FAST, "none of the options → shared", "__proto__");
    assertThat(page.locator("#assets td:nth-child(7)").allTextContents())
        .containsExactly("0.875", "0.75", "0.5");
    assertThat(page.textContent("#asset"))
        .contains(
            "With crew “" + FAST + "”, cost is 15,000. Today, with crew “__proto__”, it is 33,000.")
        .contains("uptime: 0.875");
    assertThat(bars("policy:crew")).containsExactly(15_000L, 33_000L, 19_000L);
    assertThat(page.textContent("main")).doesNotContain("edge");
    assertOnlyTextAndFitsAPhone();
  }
}
