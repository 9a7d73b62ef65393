package sojourn.cli;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Results;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.sql.SqlSyntax;
import sojourn.api.ModelInputs;
import sojourn.design.StudyFiles;
import sojourn.input.Source;
import sojourn.results.HadoopStorage;
import sojourn.sql.Catalog;

/** What the SQL of {@code query} can name: the catalog, and the views of a study if it has one. */
final class QueryScope implements AutoCloseable {
  private static final String CATALOG = "sojourn";

  /** Prints or saves the rows of a statement. */
  interface Delivery {
    void accept(Dataset<Row> rows) throws IOException;
  }

  private final Cli cli;
  private final @Nullable Results results;
  private final SparkSession spark;
  private final CatalogNotes notes;

  QueryScope(Cli cli, @Nullable Results results) {
    this.cli = cli;
    this.results = results;
    cli.cluster.watchJobs();
    spark = cli.cluster.session();
    String setting = "spark.sql.catalog." + CATALOG;
    spark.conf().set(setting, spark.conf().get(setting, Catalog.class.getName()));
    // Spark may configure the log as it starts, so this comes after.
    notes = CatalogNotes.printedBy(cli);
  }

  /** Runs a statement, and reports a mistake in it as bad input, even one that shows in a row. */
  void run(Source sql, Delivery delivery) {
    Sql.checked(
        sql.at(0),
        results != null ? results.describeColumns() : "",
        () -> {
          delivery.accept(results != null ? results.query(sql) : spark.sql(Sql.plain(sql.text())));
          return 0;
        });
  }

  /** Refuses to save over a file that a statement names, or that such a file refers to. */
  void protectSources(Source sql, Destination destination) throws IOException {
    // Finding them reads each grid's table once more.
    if (!destination.replaces()) {
      return;
    }
    SqlSyntax.Sources sources = SqlSyntax.sources(Sql.plain(sql.text()));
    for (List<String> name : sources.tables()) {
      // Spark's own readers take a path too, as in csv.`assets.csv`.
      for (String input :
          isInCatalog(name) ? Destination.inputs(files(path(name))) : List.of(path(name))) {
        destination.protect(input);
      }
    }
    for (List<String> name : sources.functions()) {
      if (isInCatalog(name)) {
        for (String input : ModelInputs.of(cli.sojourn().model(path(name)))) {
          destination.protect(input);
        }
      }
    }
  }

  private StudyFiles files(String path) throws IOException {
    return new HadoopStorage(cli.cluster::hadoop, cli.cluster.shippedFiles()).isDirectory(path)
        ? cli.sojourn().open(path).manifest().files()
        : cli.sojourn().load(path).files();
  }

  private static boolean isInCatalog(List<String> name) {
    return name.size() > 1 && name.get(0).equalsIgnoreCase(CATALOG);
  }

  private static String path(List<String> name) {
    return String.join(".", name.subList(1, name.size()));
  }

  @Override
  public void close() {
    notes.close();
  }
}
