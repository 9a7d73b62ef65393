package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Results;
import sojourn.api.Model;
import sojourn.api.ModelInputs;
import sojourn.design.StudyFiles;
import sojourn.export.StandardErrorRounding;
import sojourn.export.TableFormat;
import sojourn.export.ValueText;
import sojourn.input.Numbers;

/** Where the result of a query or an analysis goes: to standard output, or to a file. */
final class Destination {
  private final Cli cli;
  private final TableFormat format;
  private final @Nullable TableFile file;

  /** The measures that have standard errors. */
  private final List<String> simulated = new ArrayList<>();

  Destination(Cli cli, TableFormat format, @Nullable TableFile file) {
    this.cli = cli;
    this.format = format;
    this.file = file;
  }

  /** Names a source study in the saved notes, and refuses to overwrite that study's input files. */
  void comesFrom(Results results) throws IOException {
    simulated.addAll(results.manifest().simulation() == null ? List.of() : results.measures());
    List<String> inputs = inputs(results.manifest().files());
    for (String input : inputs) {
      protect(input);
    }
    describe(
        "Study: %s, with %s, from %s. Its fingerprint begins %.12s."
            .formatted(
                SavedNotes.lastName(results.name()),
                Numbers.count(results.points(), "point"),
                String.join(", ", inputs.stream().map(SavedNotes::lastName).toList()),
                results.manifest().fingerprint()));
  }

  /** The names of the files that a study is read from. */
  static List<String> inputs(StudyFiles files) {
    return Stream.of(
            files.grid().name(),
            files.model().model().name(),
            files.model().properties() == null ? null : files.model().properties().name(),
            files.model().equipment() == null ? null : files.model().equipment().file(),
            files.table() == null ? null : files.table().file(),
            files.estimates() == null ? null : files.estimates().name())
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether saving would replace a file. */
  boolean replaces() throws IOException {
    return file != null && file.exists();
  }

  /** As {@link #comesFrom(Results)}, for a model. */
  void comesFrom(Model model) throws IOException {
    List<String> inputs = ModelInputs.of(model);
    for (String input : inputs) {
      protect(input);
    }
    describe(
        "Model: " + String.join(", ", inputs.stream().map(SavedNotes::lastName).toList()) + ".");
  }

  /** Each value, followed by its standard error if it has one. NaN becomes NULL. */
  static List<@Nullable Object> cells(Map<String, Double> values, Map<String, Double> errors) {
    List<@Nullable Object> cells = new ArrayList<>();
    values.forEach(
        (name, value) ->
            Stream.of(value, errors.get(name))
                .filter(Objects::nonNull)
                .forEach(each -> cells.add(each.isNaN() ? null : each)));
    return cells;
  }

  /** See {@link TableFile#protect}. */
  void protect(String input) throws IOException {
    if (file != null) {
      file.protect(input);
    }
  }

  /** See {@link TableFile#describe}. */
  void describe(String origin) {
    if (file != null) {
      file.describe(origin);
    }
  }

  /** Prints or saves the rows of a query. */
  void deliver(Dataset<Row> rows) throws IOException {
    if (file != null && file.kind == TableFile.Kind.PARQUET) {
      file.saveDirectory(draft -> rows.write().parquet(draft));
    } else {
      deliver(List.of(rows.columns()), rows.toLocalIterator(), List.of());
    }
  }

  /**
   * Prints or saves rows of plain values.
   *
   * @param estimated the columns that a printed table rounds by their standard errors, if any
   * @param notes prints the notes: under a table, or before a file is saved, so that it has them
   */
  void deliver(
      List<String> columns,
      List<List<@Nullable Object>> rows,
      List<String> estimated,
      Runnable notes)
      throws IOException {
    if (file == null) {
      StandardErrorRounding digits =
          new StandardErrorRounding(columns, format == TableFormat.TABLE ? estimated : List.of());
      format.print(columns, rows.stream().map(digits::rounded).iterator(), cli.out);
      notes.run();
    } else {
      notes.run();
      file.save(columns, rows.iterator());
    }
  }

  /** Prints or saves some rows, and prints their notes on standard error. */
  void deliver(List<String> columns, Iterator<Row> rows, List<String> notes) throws IOException {
    if (file == null) {
      format.print(columns, rows, simulated, cli.out);
      notes.forEach(cli::remark);
    } else {
      notes.forEach(cli::remark);
      file.save(columns, ValueText.of(rows).iterator());
    }
  }
}
