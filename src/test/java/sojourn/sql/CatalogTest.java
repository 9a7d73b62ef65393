package sojourn.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sojourn.Models.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.api.Sojourn;
import sojourn.cli.Run;

/** The catalog, against a sweep that Spark's own Parquet reader reads, and against μ/(λ + μ). */
class CatalogTest {
  private static final String MODEL =
      """
      parameters: {wear: 1, repair_hours: 2, load: 1, price: 3}
      states: [up, down]
      transitions: {up -> down: wear*load, down -> up: 1/repair_hours}
      measures:
        availability: steady(up)
        cost: sqrt(price - 2)*frequency(up, down)
      """;

  @TempDir private static Path folder;
  private static SparkSession spark;
  private static Path study;
  private static String function;

  @BeforeAll
  static void sweep() throws IOException {
    spark = RandomQueries.session();
    function = "sojourn.`" + write("m.yaml", MODEL) + "`";
    write("t.csv", "asset,wear\nA1,0.5\nB1,-1\nB2,2\nÜ1,0\n");
    study =
        Run.sweep(
            folder,
            "g",
            """
            model: m.yaml
            table: t.csv
            labels: [asset]
            grid:
              repair_hours: {from: 5, to: 1, points: 9}
              price: [3, 1, 7]
            sample: {points: 4, parameters: {load: "uniform(low=1, high=2)"}}
            """);
    Sojourn.on(spark).open(study.toString()).rows().createOrReplaceTempView("swept");
  }

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Dataset<Row> sql(String query, Object... arguments) {
    return spark.sql(query.formatted(arguments));
  }

  @Test
  void aGridAndAStoredStudyHaveTheRowsOfTheSweep() {
    RandomQueries.assertSameRows(
        spark, "select * from TABLE", study + ".yaml", study, study.toUri());
    assertThat(sql("select * from sojourn.`%s.yaml`", study).schema())
        .isEqualTo(spark.table("swept").schema());
    RandomQueries queries = new RandomQueries(1, spark.table("swept").collectAsList());
    Stream.generate(queries::next)
        .limit(20)
        .forEach(query -> RandomQueries.assertSameRows(spark, query, study + ".yaml", study));
  }

  @Test
  void anErrorCoversTheMeasuresThatAreUsedOrElseAll() {
    // B1 fails both measures, and a price of 1 the cost.
    assertThat(sql("select point from sojourn.`%s.yaml` where error is not null", study).count())
        .isEqualTo(108 + 3 * 36);
    assertThat(
            sql("select availability from sojourn.`%s.yaml` where error is not null", study)
                .collectAsList())
        .hasSize(108);
  }

  @Test
  void aThousandPointsArePickedFromAMillionMillion() throws IOException {
    Path grid =
        write(
            "vast.yaml",
            "model: m.yaml\ngrid:\n  wear: {from: 1e-3, to: 1000, step: 1e-3}\n  repair_hours: {from: 1, to: 1000, points: 1000000, scale: log}");
    // Otherwise Spark asks only for the size in bytes.
    spark.conf().set("spark.sql.cbo.planStats.enabled", true);
    String query =
        "select wear, availability from sojourn.`%s` where repair_hours = 1000 and wear > 999"
            .formatted(grid);
    assertThat(spark.sql("explain cost " + query).first().getString(0))
        .contains("rowCount=1.00E+3");
    assertThat(spark.sql(query).collectAsList())
        .hasSize(1000)
        .allSatisfy(row -> assertClose(row.getDouble(1), 1 / (1 + 1000 * row.getDouble(0)), 1e-14));
    assertThat(
            sql(
                    "select wear, availability from sojourn.`%s` where point in (0, 999999999999, 1000000000000)",
                    grid)
                .collectAsList())
        .extracting(row -> row.getDouble(0))
        .containsExactly(1e-3, 1000.0);
  }

  @Test
  void aSimulatedGridHasTheBitsOfItsSweep() throws IOException {
    Path simulated =
        Run.sweep(
            folder, "s", "model: m.yaml\nsimulate: {runs: 50, horizon: 100}\ngrid: {wear: [1, 2]}");
    String query = "select point, cost_se from sojourn.`%s`";
    assertThat(sql(query, simulated + ".yaml").collectAsList())
        .containsExactlyInAnyOrderElementsOf(sql(query, simulated).collectAsList());
  }

  @Test
  void aBadValueFailsItsRowAlone() {
    List<Row> rows =
        sql(
                "select f.* from (select n, %s(struct(w as Wear, 0.5 as repair_hours)) f from values (1, '3'), (2, null), (3, 'x'), (4, '-1') t(n, w) order by n)",
                function)
            .collectAsList();
    assertClose(rows.get(0).getAs("availability"), 0.4, 1e-15);
    assertThat(rows)
        .extracting(row -> row.<String>getAs("error"))
        .containsExactly(
            null,
            "wear is NULL",
            "wear is 'x', which is not clearly a finite number",
            "the rate of up -> down is negative");
    assertClose(sql("select %s().availability", function).first().getDouble(0), 1.0 / 3, 1e-15);
  }

  @Test
  void theFunctionHasTheBitsOfTheSweep() {
    assertThat(
            sql(
                    "select * from swept where not (%s(struct(wear, repair_hours, load, price)) <=> struct(availability, cost, error))",
                    function)
                .collectAsList())
        .isEmpty();
  }

  @Test
  void anEditedFileIsReadAfresh() throws IOException {
    for (int hours : new int[] {1, 3}) {
      Path model = write("edited.yaml", MODEL.replace("repair_hours: 2", "repair_hours: " + hours));
      Path grid = write("edited-grid.yaml", "model: edited.yaml\ngrid: {wear: [1]}");
      Row row =
          sql(
                  "select availability, sojourn.`%s`(struct(wear)).availability from sojourn.`%s`",
                  model, grid)
              .cache()
              .first();
      assertThat(List.of(row.getDouble(0), row.getDouble(1))).containsOnly(1.0 / (1 + hours));
    }
  }

  @Test
  void anUnfinishedStudyIsRefused() throws IOException {
    Path cut = Run.sweep(folder, "cut", "model: m.yaml\ngrid: {wear: [1, 2]}");
    try (Stream<Path> files = Files.list(cut)) {
      Files.delete(
          files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow());
    }
    assertThatThrownBy(() -> sql("select * from sojourn.`%s`", cut))
        .hasMessageContaining("points are missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "select F(struct(1 as waer)) | did you mean 'wear'",
        "select F(struct(24)) | as in: 24 as wear",
        "select F(24) | takes one struct of parameters",
        "select F(struct(interval 1 day as repair_hours)) | in the model's unit of time",
        "select * from sojourn.`absent.yaml` | absent.yaml: no such file",
        "select * from F | is a model",
        "drop table F | read-only",
        "create table sojourn.`new` as select 1 | read-only"
      })
  void aMistakeIsRefusedWhenTheQueryIsAnalysed(String query, String message) {
    assertThatThrownBy(() -> spark.sql(query.replace("F", function))).hasMessageContaining(message);
    assertThat(folder.resolve("m.yaml")).exists();
  }
}
