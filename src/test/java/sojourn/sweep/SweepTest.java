package sojourn.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static sojourn.cli.Run.number;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.Models;
import sojourn.api.Sojourn;
import sojourn.cli.Run;
import sojourn.design.Study;
import sojourn.design.TableRows;
import sojourn.solver.Batch;
import sojourn.solver.Solver;

/** Sweeps, end to end. */
class SweepTest {
  @TempDir Path folder;

  @Test
  void reproducesHaggagsPrintedTables() throws IOException {
    Run.ok("sweep", "sample-grids/papers/haggag-wear.yaml", "--out", folder.resolve("wear"));
    Run.ok("sweep", "sample-grids/papers/haggag-time.yaml", "--out", folder.resolve("time"));
    Map<String, Double> computed = new HashMap<>();
    for (JsonObject row :
        Run.rows("query", folder.resolve("wear"), "--file", "jobs/sql/haggag-tables.sql")) {
      String cell = row.get("varied").getAsString() + "," + number(row, "value");
      computed.put("4," + cell, number(row, "availability"));
      computed.put("8," + cell, number(row, "busy_repair"));
    }
    Run.rows("query", folder.resolve("time"), "select * from results")
        .forEach(
            row -> computed.put("1,t," + (int) number(row, "t"), number(row, "availability_t")));
    List<String> printed = Files.readAllLines(Path.of("src/test/resources/reference/haggag.csv"));
    assertThat(computed).hasSize(printed.size() - 1);
    for (String line : printed.subList(1, printed.size())) {
      int last = line.lastIndexOf(',');
      Models.assertClose(
          computed.get(line.substring(0, last)),
          Double.parseDouble(line.substring(last + 1)),
          1e-4);
    }
  }

  @Test
  void sparkAndDuckDbReadWhatTheSolverComputed() throws IOException, SQLException {
    // Several parts, with long and short runs, plain and dictionary pages, nulls and infinities.
    Path results =
        Run.sweep(
            folder,
            "mixed",
            """
            model: three-stage
            measures: {odd: log(alpha31 - 0.5), never: log(0.5 - alpha21), endless: 1/alpha21, zero: -0*alpha31}
            keep: [availability, mttf, odd, never, endless, zero]
            grid:
              alpha21: {from: -0.2, to: 1.6, step: 0.2}
              alpha31: {from: 0, to: 1, points: 1499}
              alpha41: [0.1, 0.2, 0.3]
              alpha51: {from: 0.1, to: 1.7, step: 0.1}
            """);
    Study study = Sojourn.on(Run.spark()).load(results + ".yaml");
    int points = (int) study.design().points();
    Batch batch = Batch.of(study.problem(), points);
    study.design().fill(0, points, batch.parameters(), new String[0][], TableRows.NONE);
    new Solver(study.problem()).solve(batch, points);
    IntFunction<List<Object>> expected =
        point -> {
          List<Object> row = new ArrayList<>(List.of((long) point));
          Stream.concat(Arrays.stream(batch.parameters()), Arrays.stream(batch.measures()))
              .forEach(column -> row.add(Double.isNaN(column[point]) ? null : column[point]));
          row.add(batch.errors()[point]);
          return row;
        };
    int point = 0;
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet rows =
            duck.createStatement()
                .executeQuery(
                    "select * from read_parquet('" + results + "/*.parquet') order by point")) {
      for (Iterator<Row> spark =
              Run.spark().read().parquet(results.toString()).orderBy("point").toLocalIterator();
          spark.hasNext();
          point++) {
        Row row = spark.next();
        List<Object> wanted = expected.apply(point);
        boolean same = rows.next();
        for (int i = 0; i < wanted.size(); i++) {
          same &=
              Objects.equals(row.get(i), wanted.get(i))
                  && Objects.equals(rows.getObject(i + 1), wanted.get(i));
        }
        assertThat(same).as(() -> row + " or DuckDB's row is not " + wanted).isTrue();
      }
      assertThat(rows.next()).isFalse();
    }
    assertThat(point).isEqualTo(points);
    assertThat(
            Run.ok(
                    "query",
                    results,
                    "select count(*) n from results where alpha21 = 1.6 and alpha51 = 0.3 and zero = 0",
                    "--format",
                    "csv")
                .out())
        .isEqualTo("n\n4497\n");
  }

  @Test
  void summarisesFailuresByCauseAndRefusesATotalOne() throws IOException {
    Path grid =
        Files.writeString(
            folder.resolve("g.yaml"),
            "model: two-stage\nkeep: [availability]\ngrid: {mu_r: [-2, -1, 0, 1]}");
    Run run = Run.ok("sweep", grid, "--out", folder.resolve("some"));
    assertThat(run.out())
        .contains("4 points", "2 failed", "2: the rate of s4 -> s1 is negative", "0.6858782331");
    assertThat(run.err()).contains("query " + folder.resolve("some"));
    assertThat(Run.ok("sweep", grid, "--out", folder.resolve("some")).out())
        .contains("were already in", "2: the rate of", "0.6858782331");
    assertThat(
            Run.rows("query", folder.resolve("some"), "--file", "jobs/sql/failures.sql")
                .get(0)
                .get("points")
                .getAsInt())
        .isEqualTo(2);
    Files.writeString(grid, "model: two-stage\ngrid: {mu_r: [-2, -1]}");
    assertThat(Run.refused("sweep", grid, "--out", folder.resolve("all")))
        .contains("every point failed");
  }

  @Test
  void aTableGivesTheSameStudyFromCsvAndParquetUnderAnyName() throws IOException, SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute(
          "create table t as select lpad(i::text, 6, '0') asset, (i % 977 + 1) * 0.001 mu_r, i c0 from range(40000) r(i) order by i");
      sql.execute(
          "copy t to '"
              + folder
              + "/a.csv'; copy t to '"
              + folder
              + "/b.parquet' (row_group_size 9000)");
    }
    String grid =
        "model: two-stage\nkeep: [availability]\ntable: %s\nlabels: [asset]\ngrid: {mu21: [0.5, 1, 2]}";
    Path results = Run.sweep(folder, "csv", grid.formatted("a.csv"));
    assertThat(Run.content(Run.sweep(folder, "parquet", grid.formatted("b.parquet"))))
        .isEqualTo(Run.content(results));
    assertThat(Run.ok("sweep", folder.resolve("parquet.yaml"), "--out", results).out())
        .contains("were already in");
    String misplaced =
        "select count(*) n from results where c0 != point div 3 or asset != lpad(string(point div 3), 6, '0')";
    assertThat(number(Run.rows("query", results, misplaced).get(0), "n")).isZero();
    assertThat(results.toFile().list())
        .allMatch(name -> name.matches("part-.*\\.parquet|_SUCCESS|_study\\.json"));
  }

  @Test
  void everySampleGridIsValid() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("sample-grids"))) {
      List<Path> grids = new ArrayList<>();
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
        if (Files.readAllLines(file).stream().anyMatch(line -> line.startsWith("model:"))) {
          grids.add(file);
        }
      }
      assertThat(grids)
          .hasSizeGreaterThan(12)
          .allSatisfy(grid -> assertThat(Run.ok("check", grid).out()).contains("Points:"));
    }
  }

  @Test
  void formatVersionOneStillOpens() {
    String stored = "src/test/resources/format-1";
    List<JsonObject> rows = Run.rows("query", stored, "select * from results order by point");
    assertThat(rows).hasSize(12);
    assertThat(rows.get(0).keySet())
        .containsExactly("point", "asset", "mu21", "mu_r", "c1", "availability", "mttf", "error");
    assertThat(rows.get(0).get("asset").getAsString()).isEqualTo("007");
    assertThat(rows.get(0).get("error").getAsString())
        .isEqualTo("the rate of s4 -> s1 is negative");
    // The reference values of two-stage at its defaults.
    Models.assertClose(number(rows.get(2), "availability"), 0.52192897981906371, 1e-14);
    Models.assertClose(number(rows.get(2), "mttf"), 2.1834788463920211, 1e-14);
    assertThat(
            number(
                Run.rows("query", stored, "select value from parameters where name = 'c0'").get(0),
                "value"))
        .isEqualTo(1000);
    assertThat(
            Run.rows("optimize", stored, "--maximize", "availability", "--by", "asset", "--refine"))
        .hasSize(2);
    Run.ok("report", stored, "--out", folder.resolve("old.html"));
  }
}
