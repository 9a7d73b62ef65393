package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code query} with the catalog, against μ/(λ + μ) and against sweeps. */
class CatalogQueryTest {
  private static final String ASSETS = "asset,failure\nA,1\nB,3\n";

  @TempDir private static Path folder;
  private static Path study;

  @BeforeAll
  static void sweep() throws IOException {
    Files.writeString(
        folder.resolve("unit.yaml"),
        """
        parameters: {failure: 1, repair: 1}
        states: [up, down]
        transitions: {up -> down: failure, down -> up: repair}
        measures: {availability: steady(up)}
        """);
    Files.writeString(folder.resolve("assets.csv"), ASSETS);
    study = Run.sweep(folder, "fleet", "{model: unit.yaml, table: assets.csv, labels: [asset]}");
  }

  private static String here(String sql) {
    return sql.replace("@", folder + "/");
  }

  @Test
  void aDirectoryIsOptional() {
    String grid = "select availability a from sojourn.`@fleet.yaml` where asset = 'B'";
    String model =
        "select sojourn.`@unit.yaml`(struct(failure)).availability a from results where asset = 'B'";
    assertThat(Run.ok("query", here(grid), "--format", "csv"))
        .isEqualTo(Run.ok("query", study, here(model), "--format", "csv"))
        .isEqualTo(new Run(0, "a\n0.25\n", ""));
  }

  @Test
  void aLoneArgumentThatIsNotSqlIsADirectory() {
    assertThat(Run.refused("query", folder.resolve("no study"))).doesNotContain("Syntax");
    assertThat(Run.refused("query", "select 1", "--file", "a.sql")).contains("either SQL or");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "select sojourn.`@unit.yaml`(struct(1 as falure)) | did you mean 'failure'",
        "select * from sojourn.`@absent.yaml` | absent.yaml: no such file"
      })
  void aMistakeInTheCatalogIsOneLine(String sql, String cause) {
    assertThat(Run.refused("query", here(sql))).contains(cause).hasLineCount(1);
  }

  @Test
  void theCatalogsNotesAreTheCommands() throws IOException {
    Path runs =
        Run.sweep(
            folder,
            "runs",
            "{model: unit.yaml, simulate: {runs: 50, horizon: 100}, grid: {failure: [1]}}");
    String usual = Run.ok("query", runs, "select 1").err();
    assertThat(usual).startsWith("Note: ");
    assertThat(Run.ok("query", here("select point from sojourn.`@runs`")).err())
        .isEqualTo(usual.replace("Note: ", "Note: " + runs + ": "));
  }

  @ParameterizedTest
  @CsvSource({
    "with a as (select * from sojourn.`@fleet.yaml`) select * from a, assets.csv",
    "select (select count(*) from sojourn.`@fleet`) n, assets.csv",
    "select * from csv.`@assets.csv`, assets.csv",
    "select sojourn.`@unit.yaml`().availability, unit.yaml"
  })
  void outNeverReplacesWhatTheQueryReads(String sql, String input) throws IOException {
    Path file = folder.resolve(input);
    String before = Files.readString(file);
    assertThat(Run.refused("query", here(sql), "--format", "csv", "--out", file, "--overwrite"))
        .contains("is an input");
    assertThat(file).hasContent(before);
  }

  @Test
  void outReplacesAnyOtherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("old.csv"), "old");
    String sql = "with a as (select * from sojourn.`@fleet.yaml`) select count(*) n from a";
    Run.ok("query", here(sql), "--out", file, "--overwrite");
    assertThat(Files.readString(file)).endsWith("n\n2\n");
  }

  @Test
  void theSavedQueryFindsThePoliciesThatOptimizeDoes() throws IOException {
    Path policies =
        Run.sweep(
            folder,
            "policies",
            """
            model: %1$s/compressor.yaml
            table: %1$s/fleet.csv
            labels: [asset]
            grid: {inspections: {from: 6, to: 90, step: 6}, repair_hours: [12, 24, 48, 96]}
            """
                .formatted(Path.of("sample-grids/plant").toAbsolutePath()));
    assertThat(Run.rows("query", "--file", "jobs/sql/best-policy.sql"))
        .hasSize(4)
        .map(CatalogQueryTest::policy)
        .containsExactlyInAnyOrderElementsOf(
            Run.rows("optimize", policies, "--minimize", "cost", "--by", "asset").stream()
                .map(CatalogQueryTest::policy)
                .toList());
  }

  private static List<Object> policy(JsonObject row) {
    return List.of(
        row.get("asset").getAsString(),
        Run.number(row, "inspections"),
        Run.number(row, "repair_hours"),
        Run.number(row, "cost"));
  }

  @Test
  void theSavedQueryStoresTheRowsOfASweep() {
    Path swept = folder.resolve("swept");
    Run.ok("sweep", "sample-grids/plant/policies.yaml", "--out", swept);
    try {
      assertThat(Run.ok("query", "--file", "jobs/sql/save-grid.sql").out()).isEmpty();
      assertThat(Run.ok("query", "select * from policies order by point", "--format", "csv").out())
          .isEqualTo(Run.content(swept));
    } finally {
      Run.spark().sql("drop table if exists policies");
    }
  }
}
