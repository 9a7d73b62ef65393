package sojourn.analysis.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.analysis.Answer;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.analysis.Search;
import sojourn.api.Sojourn;
import sojourn.cli.Run;
import sojourn.report.Question;
import sojourn.report.Report;

/** What the options of a search mean, in any session. The least loss is at x = 0.33. */
class SearchTest {
  private static final Search LEAST = Search.of(Goal.minimize("loss"));

  @TempDir static Path folder;
  private static String directory;
  private static Results results;

  @BeforeAll
  static void sweep() throws IOException {
    Files.writeString(
        folder.resolve("m.yaml"),
        """
        parameters: {x: 0, u: 0, base: 0}
        states: [a]
        transitions: {}
        measures: {loss: (x - 0.33)^2 + base + u}
        """);
    Files.writeString(folder.resolve("t.csv"), "asset name,base\nnorth,0\nsouth,1\n");
    String grid =
        """
        model: m.yaml
        table: t.csv
        labels: [asset name]
        measures: {part: 'if(x < 0.4, log(-1), x)'}
        grid: {x: {from: 0, to: 1, step: 0.25}}
        sample: {points: 8, parameters: {u: 'uniform(low=0, high=1)'}}
        """;
    directory = Run.sweep(folder, "study", grid).toString();
    results = Sojourn.on(Run.spark()).open(directory);
  }

  private static double x(Search search) {
    return results.optimize(search).rows().first().<Double>getAs("x");
  }

  @Test
  void whereReplacesAndAndAdds() {
    assertThat(x(LEAST.where("x > 0.6").where("x < 0.9"))).isEqualTo(0.25);
    assertThat(x(LEAST.and("x > 0.6 or x > 0.7 -- costly").and("x < 0.9"))).isEqualTo(0.75);
  }

  @Test
  void anOptionThatCannotApplyGetsANote() {
    Search front = Search.of(Goal.minimize("loss"), Goal.maximize("x"));
    assertThat(String.join(" ", results.pareto(front.top(1).refine()).notes()))
        .contains("top does not apply", "refine does not apply");
  }

  @Test
  void messagesNameMethodsInJavaAndFlagsInCommands() {
    assertThatThrownBy(() -> LEAST.top(0)).hasMessage("Search.top: must be at least 1");
    assertThat(Run.refused("optimize", directory, "--minimize", "loss", "--top", 0))
        .contains("sojourn: --top: must be at least 1");
    // What the user wrote stays as it is, though it looks like an option.
    assertThatThrownBy(() -> LEAST.statistic("--top"))
        .hasMessageStartingWith("Search.statistic: ")
        .hasMessageContaining("--top");
    assertThatThrownBy(() -> x(LEAST.where("y > 0"))).hasMessageStartingWith("Search.where:1: ");

    Search byX = Search.of(Goal.minimize("x")).statistic("p05");
    assertThat(results.optimize(byX).notes())
        .contains("Search.statistic does not apply, since no goal is a measure.");
    assertThat(Run.ok("optimize", directory, "--minimize", "x", "--statistic", "p05").err())
        .contains("--statistic does not apply, since no goal is a measure.");
  }

  @Test
  void theRefinementReadsAConditionAsSparkDoes() {
    assertThat(x(LEAST.where("x <= 0.3 -- 0.1").refine())).isCloseTo(0.3, within(1e-6));
    assertThat(x(LEAST.where("part > 0.9 /* NULL here */ or x < 0.3").refine()))
        .isCloseTo(0.3, within(1e-6));
    // A remainder of SQL can be negative, so this holds up to 0.5, and the model's mod never would.
    Answer held = results.optimize(LEAST.where("mod(x - 0.5, 1) < 0").refine());
    assertThat(held.rows().first().<Double>getAs("x")).isEqualTo(0.25);
    assertThat(String.join(" ", held.notes())).contains("Not refined over x");
  }

  @Test
  void aSessionsSettingsChangeNothing() throws IOException {
    SparkSession other = Run.spark().newSession();
    Map.of(
            "spark.sql.caseSensitive", true,
            "spark.sql.parser.quotedRegexColumnNames", true,
            "spark.sql.ansi.enabled", true,
            "spark.sql.ansi.doubleQuotedIdentifiers", true,
            "spark.sql.ansi.enforceReservedKeywords", true,
            "spark.sql.retainGroupColumns", false)
        .forEach((key, value) -> other.conf().set(key, value));
    Results strict = Sojourn.on(other).open(directory);
    Search search = LEAST.where("`Asset Name` = \"south\" and 1/X < 3").by("asset name");
    Answer answer = strict.optimize(search);
    Row best = answer.rows().first();
    assertThat(best.<String>getAs("asset name")).isEqualTo("south");
    assertThat(best.<Double>getAs("x")).isEqualTo(0.5);
    assertThat(String.join(" ", answer.notes())).contains("divides by zero");
    List<Goal> goals = List.of(Goal.minimize("loss"), Goal.maximize("part"));
    Question question = new Question(null, goals, List.of(), List.of(), null, null);
    assertThat(Report.html(strict, question).equals(Report.html(results, question))).isTrue();

    other.conf().set("spark.sql.ansi.enabled", false);
    Answer lenient = strict.optimize(search);
    assertThat(lenient.rows().first()).isEqualTo(best);
    assertThat(lenient.notes()).isEqualTo(answer.notes());
    assertThat(other.conf().get("spark.sql.caseSensitive")).isEqualTo("true");
  }
}
