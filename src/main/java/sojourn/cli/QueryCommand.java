package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import sojourn.analysis.Results;
import sojourn.analysis.sql.Sql;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Source;

/** {@code sojourn query}. */
@Command(
    description = "Run Spark SQL over studies, grid files and models.",
    footer = {
      "%nWith any other ending, --out saves a Parquet directory.",
      "%nsojourn.`PATH` is a table for a grid file or a study, and a function for a model.",
      "%nExamples:",
      "  sojourn query results/million 'select max(net) from results'",
      "  sojourn query 'select max(net) from sojourn.`sample-grids/million.yaml`'",
      "  sojourn query 'select sojourn.`two-stage`(struct(2 as mu_r)).availability'"
    })
final class QueryCommand implements Callable<Integer> {
  /** How a statement begins: with a comment, a bracket, or a keyword and more. */
  private static final Pattern STATEMENT =
      Pattern.compile("[\\s\\h]*(--|/\\*|\\(|[A-Za-z]+[\\s\\h*(])");

  @ParentCommand private Cli cli;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "DIR",
      description = "A results directory, for the views results and parameters.")
  private @Nullable String directory;

  @Option(names = "--partial", description = "Read an unfinished study as far as it goes.")
  private boolean partial;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "The query. Without it: a prompt, or statements from standard input.")
  private @Nullable String text;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the query from a file.")
  private @Nullable String file;

  @Option(names = "--table", paramLabel = "NAME=DIR", description = "Add another study as a view.")
  private Map<String, String> tables = new LinkedHashMap<>();

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    if (text == null && directory != null && isStatement(directory)) {
      text = directory;
      directory = null;
    }
    if (text != null && file != null) {
      throw new InputException("query takes either SQL or --file");
    }
    Source sql =
        file != null
            ? Source.read(file, cli.sojourn().storage())
            : text != null ? new Source("query", text) : null;
    if (sql == null && output.isSaved()) {
      throw Location.of("--out").error("saves the result of one query; give SQL or --file");
    }

    Destination destination = output.destination(cli, TableFile.Kind.PARQUET);
    if (file != null) {
      destination.protect(file);
    }
    List<String> names = new ArrayList<>();
    Results results = directory == null ? null : ResultsOptions.open(cli, directory, partial);
    if (results != null) {
      destination.comesFrom(results);
      cli.note(results.notes());
      names.addAll(List.of(results.rows().columns()));
    }
    addTables(destination, names);
    try (QueryScope scope = new QueryScope(cli, results)) {
      if (sql == null) {
        return converse(new QuerySession(cli, scope, destination), names);
      }
      if (file != null) {
        destination.describe("Query: " + sql.text().strip());
      }
      scope.run(
          sql,
          rows -> {
            scope.protectSources(sql, destination);
            // A command such as create table has nothing to print.
            if (rows.columns().length > 0 || output.isSaved()) {
              destination.deliver(rows);
            }
          });
      return 0;
    }
  }

  /** Whether a lone argument is SQL. A directory whose name looks like SQL is still a directory. */
  private boolean isStatement(String argument) {
    try {
      return STATEMENT.matcher(argument).lookingAt() && !cli.sojourn().storage().exists(argument);
    } catch (InputException noPath) {
      return true;
    }
  }

  private int converse(QuerySession session, List<String> names) throws IOException {
    if (!Boolean.getBoolean("sojourn.keyboard") || !Boolean.getBoolean("sojourn.screen")) {
      return session.readFrom(System.in);
    }
    Prompt.run(cli, session, names);
    return 0;
  }

  /** Makes the views of {@code --table}, and adds their names and columns to {@code names}. */
  private void addTables(Destination destination, List<String> names) throws IOException {
    for (Map.Entry<String, String> table : tables.entrySet()) {
      if (!table.getKey().matches("(?i)(?!(results|parameters)$)[a-z_]\\w*")) {
        throw Location.of("--table")
            .error(
                Names.quote(table.getKey())
                    + " cannot name a view: use letters, digits and _, and not results or parameters");
      }
      Results other = ResultsOptions.open(cli, table.getValue(), partial);
      other.rows().createOrReplaceTempView(Sql.quoted(table.getKey()));
      names.add(table.getKey());
      names.addAll(List.of(other.rows().columns()));
      destination.comesFrom(other);
      cli.note(other.notes().stream().map(note -> table.getKey() + ": " + note).toList());
    }
  }
}
