package sojourn.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sojourn.cli.Run.number;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.Models;
import sojourn.cli.Run;

/** The manual's commands, its Java example and the saved SQL do what they say. */
class ManualTest {
  @TempDir static Path folder;

  /** Runs each command of a page. Where the page shows its output, that must be what it prints. */
  private static void follow(String page) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```console\n(.*?)```").matcher(Files.readString(Path.of(page)));
    int commands = 0;
    while (block.find()) {
      for (String step : block.group(1).replace("\\\n", " ").split("(?m)^\\$ jobs/sojourn ")) {
        if (!step.isEmpty()) {
          String[] parts = step.split("\n", 2);
          Object[] words =
              Pattern.compile("'([^']*)'|(\\S+)")
                  .matcher(parts[0])
                  .results()
                  .map(
                      word ->
                          word.group(1) != null
                              ? word.group(1)
                              : word.group(2).replaceFirst("^results/", folder + "/"))
                  .toArray();
          assertThat(Run.ok(words).out()).as(parts[0]).contains(parts[1]);
          commands++;
        }
      }
    }
    assertThat(commands).isPositive();
  }

  @BeforeAll
  static void followTheReadmeAndTheTutorial() throws IOException {
    Run.ok("sweep", "sample-grids/million.yaml", "--out", folder.resolve("million"));
    follow("README.md");
    follow("docs/tutorial.md");
    follow("docs/formulas.md");
    follow("docs/sql.md");
  }

  private static List<JsonObject> sql(String study, String file) {
    return Run.rows("query", folder.resolve(study), "--file", "jobs/sql/" + file + ".sql");
  }

  private static List<List<Double>> columns(List<JsonObject> rows, String... names) {
    return rows.stream()
        .map(row -> Arrays.stream(names).map(name -> number(row, name)).toList())
        .toList();
  }

  @Test
  void theJavaExampleIsCompiledAndLeavesTheSessionRunning() throws IOException {
    String source = Files.readString(Path.of("src/test/java/sojourn/api/Example.java"));
    assertThat(Files.readString(Path.of("docs/java.md")))
        .contains(
            source
                .substring(source.indexOf("    Sojourn sojourn"), source.indexOf("  }\n"))
                .stripIndent()
                .replaceAll("(?m)^ {4}", ""));
    Row best = Example.bestPolicy(Run.spark(), folder.resolve("java").toString());
    assertThat(best.<Double>getAs("budget")).isBetween(49_999.99, 50_000.0);
    assertThat(Run.spark().sparkContext().isStopped()).isFalse();
  }

  @Test
  void theReadmeQuotesItsModel() throws IOException {
    Matcher model =
        Pattern.compile("(?s)```yaml\n(.*?)```").matcher(Files.readString(Path.of("README.md")));
    assertThat(model.find()).isTrue();
    assertThat(Path.of("sample-grids/components/truck-fleet.yaml"))
        .content(UTF_8)
        .contains(model.group(1));
  }

  @Test
  void theExampleOfSolvingRowsIsCompiled() throws IOException {
    String source = Files.readString(Path.of("src/test/java/sojourn/api/Example.java"));
    assertThat(Files.readString(Path.of("docs/java.md")))
        .contains(
            source
                .substring(source.indexOf("    Model model"), source.indexOf("    return List"))
                .replaceAll("(?m)^ {4}", ""));
    double cost =
        Models.value(Models.load("sample-grids/plant/compressor.yaml"), "cost", "inspections=18");
    assertThat(Example.solved(Run.spark().sql("select 18 inspections")))
        .containsExactly(cost, cost);
  }

  /** The first model under a heading of the page on model files, and the text after it. */
  private record Sample(String model, String text) {
    static Sample under(String heading) throws IOException {
      Matcher section =
          Pattern.compile("(?s)\n## " + heading + "\n.*?```yaml\n(.*?)```(.*?)\n## ")
              .matcher(Files.readString(Path.of("docs/models.md")));
      assertThat(section.find()).isTrue();
      return new Sample(section.group(1), section.group(2));
    }

    /** The model gives the value, and the text has it to as many decimals as it shows. */
    void gives(String measure, double expected, String decimals) {
      Models.assertClose(Models.value(Models.yaml(model), measure), expected, 1e-12);
      assertThat(text).contains(String.format(Locale.ROOT, decimals, expected));
    }

    Sample withLawFor(String clock, String law) {
      return new Sample(
          model.replaceFirst("clocks:\n.*\n", "").replace(": " + clock, ": " + law), text);
    }
  }

  @Test
  void theStandbyPairShowsARepairThatCarriesOn() throws IOException {
    Sample pair = Sample.under("Named clocks");
    // Gaver's 1/(g + λ·m), where g is the chance of no failure during a repair.
    double g = Math.exp(-0.5);
    pair.gives("availability", 1 / (g + 0.5), "%.3f");
    // Started again, a repair adds 50 hours down, with chance 1 − g, to each 100 up.
    pair.withLawFor("repair", "deterministic(mean=50)")
        .gives("availability", 100 / (100 + 50 * (1 - g)), "%.3f");
  }

  @Test
  void theProofTestShowsACalendar() throws IOException {
    Sample channel = Sample.under("Calendars");
    // The mean of 1 − exp(−λ·u) over a year; and a year down for each 1/λ up.
    double x = 2e-6 * 8760;
    channel.gives("pfd", 1 + Math.expm1(-x) / x, "%.4f");
    channel.withLawFor("test", "deterministic(mean=8760)").gives("pfd", x / (1 + x), "%.4f");
  }

  @Test
  void theTutorialShowsWhatItsWorkbookHolds() throws IOException {
    try (ReadableWorkbook plan = new ReadableWorkbook(folder.resolve("plan.xlsx").toFile())) {
      List<List<String>> rows =
          plan.getFirstSheet().read().stream()
              .map(row -> row.stream().map(cell -> cell == null ? "" : cell.getRawValue()).toList())
              .toList();
      StringBuilder table = new StringBuilder();
      for (List<String> row : rows.subList(1, rows.size())) {
        table.append("| ").append(row.get(rows.get(0).indexOf("asset")));
        for (String column : List.of("inspections", "repair_hours", "cost", "current", "gain")) {
          table
              .append(" | ")
              .append(Math.round(Double.parseDouble(row.get(rows.get(0).indexOf(column)))));
        }
        table.append(" |\n");
      }
      assertThat(rows).hasSize(5);
      assertThat(
              Files.readString(Path.of("docs/tutorial.md"))
                  .replaceAll("( repair_hours)? \\|\n", "\n"))
          .contains(table);
    }
  }

  @Test
  void theSavedEstimatesAreThoseOfTheTutorialsFit() throws IOException {
    assertThat(numbers(Path.of("sample-grids/plant/fitted.yaml")))
        .hasSize(12)
        .zipSatisfy(
            numbers(folder.resolve("fitted.yaml")),
            (saved, fitted) -> Models.assertClose(saved, fitted, 1e-5));
  }

  private static List<Double> numbers(Path file) throws IOException {
    return Pattern.compile(": (-?\\d[\\d.eE-]*)")
        .matcher(Files.readString(file))
        .results()
        .map(number -> Double.valueOf(number.group(1)))
        .toList();
  }

  @Test
  void theMillionPointOptimumIsInsideTheGrid() {
    List<JsonObject> best =
        Run.rows("optimize", folder.resolve("million"), "--maximize", "net", "--top", 5);
    assertThat(best.get(0).get("at_bound").isJsonNull()).isTrue();
    assertThat(columns(sql("million", "best-rates"), "alpha21", "alpha51", "net"))
        .isEqualTo(columns(best, "alpha21", "alpha51", "net"));
    assertThat(columns(sql("million", "within-budget").subList(1, 2), "availability"))
        .isEqualTo(
            columns(
                Run.rows(
                    "optimize",
                    folder.resolve("million"),
                    "--maximize",
                    "availability",
                    "--where",
                    "upkeep <= 20"),
                "availability"));
  }

  @Test
  void savedSqlAgreesWithTheCommands() {
    List<JsonObject> indices =
        Run.rows("sensitivity", folder.resolve("million"), "--measure", "net");
    List<JsonObject> effects = sql("million", "main-effects");
    for (int i = 0; i < 4; i++) {
      assertThat(number(effects.get(i), "first_order"))
          .isCloseTo(number(indices.get(i), "first_order"), within(1e-10));
    }
    assertThat(columns(sql("policies", "pareto"), "budget", "availability"))
        .isEqualTo(
            columns(
                Run.rows(
                    "pareto",
                    folder.resolve("policies"),
                    "--minimize",
                    "budget",
                    "--maximize",
                    "availability"),
                "budget",
                "availability"));
    assertThat(columns(sql("fleet", "robust-policy"), "inspections", "repair_hours"))
        .isEqualTo(
            columns(
                Run.rows(
                    "optimize",
                    folder.resolve("fleet"),
                    "--minimize",
                    "cost",
                    "--by",
                    "asset",
                    "--statistic",
                    "p95"),
                "inspections",
                "repair_hours"));
  }
}
