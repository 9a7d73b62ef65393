package sojourn.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.api.Sojourn;

/** Every sample grid as a table has the bits of its sweep, whatever is selected. */
class SampleGridsIT {
  /** Rows are compared on the driver, so of a larger study only about this many are. */
  private static final long MOST_ROWS = 20_000;

  static List<Path> grids() throws IOException {
    List<Path> grids = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("sample-grids"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).sorted().toList()) {
        if (Files.readAllLines(file).stream().anyMatch(line -> line.startsWith("model:"))) {
          grids.add(file);
        }
      }
    }
    return grids;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("grids")
  void hasTheBitsOfItsSweep(Path grid, @TempDir Path folder) throws IOException {
    SparkSession spark = RandomQueries.session();
    Sojourn sojourn = Sojourn.on(spark);
    String results = folder.resolve("results").toString();
    sojourn.sweep(sojourn.load(grid.toString()), results);
    Dataset<Row> swept = sojourn.open(results).rows();
    swept.createOrReplaceTempView("swept");
    long step = 1 + sojourn.open(results).points() / MOST_ROWS;
    String thinned = step == 1 ? "" : " and point % " + step + " = 0";
    RandomQueries.assertSameRows(spark, "select * from TABLE where true" + thinned, grid, results);
    RandomQueries queries =
        new RandomQueries(
            grid.toString().hashCode(), swept.where("true" + thinned).collectAsList());
    Stream.generate(queries::next)
        .limit(3)
        .forEach(
            query ->
                RandomQueries.assertSameRows(
                    spark, query + (query.contains(" where ") ? thinned : ""), grid));
  }
}
