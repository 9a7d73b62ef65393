package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import sojourn.cli.Run;

/**
 * The page of a plan within a budget, in Chromium. A unit that fails at rate 1 and is repaired at
 * rate m has the risk price/(1 + m), and spends m. The expected plans are the best of the 27 that
 * these risks give, found by enumeration:
 *
 * <pre>
 * m         1       3      7   today
 * markup  8000    4000   2000    1
 * big    32000   16000   8000    1
 * small    400     200    100    7
 * </pre>
 */
class BudgetReportTest extends InChromium {
  private static final String SPEND = "</script><b>{b}</b> {c|x}";
  private static final String MARKUP = "<img src=x onerror=alert('1')> {a|b}";

  private static Path results;

  private static Path sweep(String name, String table) throws IOException {
    Files.writeString(folder.resolve(name + ".csv"), "asset,site,price,now,failure\n" + table);
    return Run.sweep(
        folder,
        name,
        "model: unit.yaml\ntable: %s.csv\nlabels: [asset, site]\ngrid: {m: [1, 3, 7]}"
            .formatted(name));
  }

  @BeforeAll
  static void sweepTheFleet() throws IOException {
    Files.writeString(
        folder.resolve("unit.yaml"),
        """
        parameters: {failure: 1, price: 0, now: 1, m: now}
        states: [up, down]
        transitions: {up -> down: failure, down -> up: m}
        measures: {risk: price*steady(down), spend: m, uptime: steady(up), worth: -risk, cash: -m}
        titles: {spend: 'SPEND'}
        """
            .replace("SPEND", SPEND));
    results =
        sweep(
            "fleet",
            MARKUP
                + ",north,16000,1,1\nbig,north,64000,1,1\nsmall,south,800,7,1\nbroken,south,1,1,-1");
  }

  private List<String> cells(String selector) {
    return page.locator(selector).allTextContents();
  }

  @Test
  void leadsWithThePlanAndDrawsWhatEachBudgetBuys() throws IOException {
    open(results, "--minimize=risk", "--budget=SPEND <= 11", "--by=site");
    assertThat(cells("#total > p"))
        .startsWith(
            "With a budget of 11 for "
                + SPEND
                + ", the plan lowers risk by 27,700 (69.1%) in total over 3 of the 4 assets, from 40,100 to 12,400.",
            "Under the plan, " + SPEND + " totals 11. That is 2 more than today's 9.",
            "Raising the budget by a tenth, to 12.1, would leave risk as it is. Lowering the budget by a tenth, to 9.9, would raise risk by 4,000, to 16,400.",
            "No other choice among the policies tried that meets the budget does better.",
            "Compared with today, risk is better for 2 assets and worse for 1 asset.",
            "That one gives something up, for the sake of the whole fleet: small · south (risk up 300).")
        .anyMatch(text -> text.matches("The plan leaves out 1 asset, .*: broken · south\\..*"))
        .noneMatch(text -> text.contains("--"));
    assertThat(cells("#assets tbody tr:nth-child(2) td"))
        .containsExactly(
            MARKUP + " · north",
            "4,000",
            "50%",
            "8,000",
            "4,000",
            "1 → 3",
            "1",
            "3",
            "0.75",
            "-4,000",
            "-3",
            "");
    assertThat(cells("#assets tbody td:last-child"))
        .containsExactly("At an edge", "", "Gives something up; At an edge", "Failed");
    assertThat(cells("#groups tr:nth-child(2) td"))
        .containsExactly("north", "2", "28,000", "40,000", "12,000", "2", "10");

    assertThat(plotted("budget", 2)).containsExactly(3.0, 5.0, 11.0, 15.0, 17.0, 21.0);
    String marks = "[1, 2].map(i => chart.getOption().series[i].data[0].slice(2).map(Math.round))";
    assertThat(chart("budget", marks)).hasToString("[[11,12400],[9,40100]]");
    assertThat(cells("#budget details td:last-child"))
        .containsExactly("40,400", "24,400", "12,400", "10,400", "10,200", "10,100");
    assertThat(page.locator("img, b, body script:not(body > script)").count()).isZero();
    page.setViewportSize(360, 700);
    page.waitForFunction("document.documentElement.scrollWidth <= 360");
  }

  @Test
  void readsRightlyForANegativeFloorAndAGoalToMaximise() throws IOException {
    open(results, "--maximize=cash", "--budget=worth >= -11000");
    assertThat(cells("#total > p"))
        .startsWith(
            "With a floor of -11,000 for worth, the plan lowers cash by 6 in total over 3 of the 4 assets, from -9 to -15.",
            "Under the plan, worth totals -10,400. That is 29,700 more than today's -40,100, which is below the floor.",
            "Raising the floor by a tenth, to -9,900, would leave no plan that meets it. Lowering the floor by a tenth, to -12,100, would leave cash as it is.");
  }

  private static String refused(Object source, String... options) {
    return Run.refused(
        Stream.concat(
                Stream.of("report", source, "--out", folder.resolve("x.html")), Stream.of(options))
            .toArray());
  }

  @Test
  void refusesABudgetThatItCannotShareOut() throws IOException {
    String budget = "--budget=spend <= 11";
    assertThat(refused(results, budget)).contains("--budget needs a goal");
    assertThat(refused(results, budget, "--minimize=risk", "--by=m"))
        .contains("each asset once for every value of m");
    assertThat(refused("pump-station", budget)).contains("--budget choose among the points");
    Path twins = sweep("twins", "a,north,8,1,1\nb,north,8,1,1\na,north,8,1,1");
    assertThat(refused(twins, budget, "--minimize=risk")).contains("rows 1 and 3 are the same");
  }
}
