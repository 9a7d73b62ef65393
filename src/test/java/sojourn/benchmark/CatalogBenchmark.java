package sojourn.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import sojourn.api.Model;
import sojourn.api.Sojourn;

/**
 * Grid files and models in Spark SQL, in a running session, against the other ways to the same
 * numbers.
 */
final class CatalogBenchmark {
  private static final String HEAD =
      "model: three-stage\nkeep: [availability, mttf, busy_maintenance, busy_repair, profit]\ngrid:\n";

  private CatalogBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path work = Files.createDirectories(Path.of(arguments[0]));
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.catalog.sojourn", "sojourn.sql.Catalog")
            .getOrCreate()) {
      bestFive(spark, work);
      picked(spark, work);
      calls(
          spark,
          "three-stage",
          "profit",
          "0.1 + id*1e-7 as alpha21",
          "0.05 + id % 1000*1e-3 as alpha51");
      calls(
          spark,
          "sample-grids/plant/compressor.yaml",
          "cost",
          "2000 + id*1e-3 as hours_to_wear",
          "6d + id % 50 as inspections");
    }
  }

  /** The median seconds of some runs, after one that warms up. */
  private static double seconds(int runs, Callable<?> work) throws Exception {
    double[] seconds = new double[runs];
    work.call();
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      work.call();
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  private static void print(String what, double seconds, String against, double other, int limit) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.3f s, %.2f times %s (%.3f s; limit %s)%n",
        what,
        seconds,
        seconds / other,
        against,
        other,
        limit);
  }

  private static void bestFive(SparkSession spark, Path work) throws Exception {
    Path grid =
        Files.writeString(
            work.resolve("fifty.yaml"),
            HEAD
                + "  alpha21: {from: 0.1, to: 1, points: 500}\n  alpha51: {from: 0.05, to: 2, points: 1000}\n  beta15: {from: 0.001, to: 0.1, points: 100}");
    Sojourn sojourn = Sojourn.on(spark);
    Path results = work.resolve("fifty");
    double sweep =
        seconds(
            1,
            () -> {
              Timing.remove(results);
              return sojourn.sweep(sojourn.load(grid.toString()), results.toString());
            });
    Timing.remove(results);
    String query = "select * from sojourn.`" + grid + "` order by profit desc limit 5";
    print(
        "The best five of 50 million points",
        seconds(1, () -> spark.sql(query).collectAsList()),
        "their sweep",
        sweep,
        1);
  }

  private static void picked(SparkSession spark, Path work) throws Exception {
    String axes =
        "  alpha21: {from: %s, to: %s, step: 1e-4}\n  alpha51: {from: %s, to: %s, step: 1e-4}\n  beta15: {from: %s, to: %s, step: 1e-4}";
    Path vast =
        Files.writeString(
            work.resolve("vast.yaml"), HEAD + axes.formatted(1e-4, 1, 1e-4, 1, 1e-4, 1));
    Path few =
        Files.writeString(
            work.resolve("few.yaml"),
            HEAD + axes.formatted(0.2001, 0.201, 0.5001, 0.501, 0.0001, 0.001));
    String picking =
        "select * from sojourn.`%s` where alpha21 between 0.2001 and 0.201 and alpha51 between 0.5001 and 0.501 and beta15 <= 0.001"
            .formatted(vast);
    String all = "select * from sojourn.`" + few + "`";
    if (spark.sql(picking).count() != 1000 || spark.sql(all).count() != 1000) {
      throw new IllegalStateException("the two queries must have the same thousand points");
    }
    double alone = seconds(21, () -> spark.sql(all).collectAsList());
    print(
        "A thousand points picked from 10^12",
        seconds(21, () -> spark.sql(picking).collectAsList()),
        "a grid of just those",
        alone,
        2);
  }

  private static void calls(SparkSession spark, String name, String measure, String... parameters)
      throws Exception {
    Dataset<Row> rows = spark.range(10_000_000).selectExpr(parameters);
    rows.createOrReplaceTempView("points");
    Model model = Sojourn.on(spark).model(name);
    double solve = seconds(1, () -> model.solve(rows).agg(functions.sum(measure)).first());
    String query = "select sum(sojourn.`%s`(struct(*)).%s) from points".formatted(name, measure);
    print(
        "Ten million calls of " + name,
        seconds(1, () -> spark.sql(query).first()),
        "Model.solve",
        solve,
        5);
  }
}
