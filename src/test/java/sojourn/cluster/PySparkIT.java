package sojourn.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.Child;
import sojourn.cli.Run;

/**
 * The packaged jar's catalog in the Spark that comes with PySpark: from Python, through Spark
 * Connect, and in spark-sql. SOJOURN_PYTHON names a Python that has PySpark and Connect's client.
 * The expected values are μ/(λ + μ).
 */
class PySparkIT {
  private static final Path NOTEBOOK = Path.of("src/test/python/notebook.py").toAbsolutePath();
  private static final String EXPECTED =
      """
      grid: 3.0 0.5
      study: 4 2.0
      function: A 0.25 None
      function: B None failure is NULL
      suggestion: True
      """;
  private static final List<Object> OPTIONS =
      List.of(
          "--master",
          "local[2]",
          "--driver-java-options",
          SparkHome.SHORT_RUN,
          "--jars",
          Path.of("target/sojourn.jar").toAbsolutePath(),
          "--conf",
          "spark.driver.host=127.0.0.1",
          "--conf",
          "spark.ui.enabled=false");

  @TempDir private static Path folder;
  private static String python;
  private static Path home;
  private static Map<String, String> environment;

  @BeforeAll
  static void findPySpark() throws IOException {
    python = System.getenv("SOJOURN_PYTHON");
    assumeTrue(python != null, "SOJOURN_PYTHON names no Python with PySpark");
    String find = "import pyspark; print(pyspark.__path__[0])";
    home = Path.of(Child.ok(folder, Map.of(), python, "-c", find).out().strip());
    environment = Map.of("SPARK_HOME", home.toString(), "PYSPARK_PYTHON", python);
    Files.writeString(
        folder.resolve("unit.yaml"),
        """
        parameters: {failure: 1, repair: 1}
        states: [up, down]
        transitions: {up -> down: failure, down -> up: repair}
        measures: {availability: steady(up)}
        """);
    Files.move(
        Run.sweep(folder, "grid", "{model: unit.yaml, grid: {failure: [1, 3], repair: [1, 3]}}"),
        folder.resolve("study"));
  }

  @Test
  void inPySpark() throws IOException {
    assertThat(
            Child.ok(folder, environment, home.resolve("bin/spark-submit"), OPTIONS, NOTEBOOK)
                .out())
        .contains("connect: False\n" + EXPECTED);
  }

  @Test
  void throughSparkConnect(@TempDir Path elsewhere) throws IOException {
    int port = Child.freePort();
    try (Child server =
        new Child(
            folder,
            environment,
            home.resolve("bin/spark-submit"),
            OPTIONS,
            List.of("--conf", "spark.connect.grpc.binding.address=127.0.0.1"),
            List.of("--conf", "spark.connect.grpc.binding.port=" + port),
            List.of("--class", "org.apache.spark.sql.connect.service.SparkConnectServer"),
            "spark-internal")) {
      server.await(() -> server.err().contains("Spark Connect server started"));
      // The client has neither the jar nor the files.
      assertThat(Child.ok(elsewhere, Map.of(), python, NOTEBOOK, "sc://127.0.0.1:" + port).out())
          .isEqualTo("connect: True\n" + EXPECTED);
    }
  }

  @Test
  void inTheSqlShell() throws IOException {
    Run run =
        Child.ok(
            folder,
            environment,
            home.resolve("bin/spark-sql"),
            OPTIONS,
            List.of("--conf", "spark.sql.catalog.sojourn=sojourn.sql.Catalog"),
            "-e",
            """
            create table saved using parquet as select * from sojourn.`grid.yaml`;
            select availability, sojourn.`unit.yaml`(struct(failure, 3 as repair)).availability
            from saved where failure = 3 and repair = 1
            """);
    assertThat(run.out()).contains("0.25\t0.5\n");
  }
}
