package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.export.TableFormat;
import sojourn.export.WorkbookWriter;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.results.SavedFile;

/**
 * The file that {@code --out} names. Create it before the command's work, so that a bad name or
 * directory is refused early. It needs no Spark.
 */
final class TableFile {
  /** What is saved. */
  enum Kind {
    WORKBOOK,
    CSV,
    PARQUET;

    /**
     * The kind that a file's extension selects.
     *
     * @param otherwise the kind for any other extension; null to refuse such a name
     */
    static Kind of(String location, @Nullable Kind otherwise) {
      String name = Names.fold(location);
      if (name.endsWith(".xlsx")) {
        return WORKBOOK;
      }
      if (name.endsWith(".csv") || otherwise == CSV) {
        return CSV;
      }

      if (otherwise == null && name.matches(OTHER_WORKBOOK)) {
        throw Location.of(location)
            .error(
                "workbooks are saved as .xlsx, which Excel and LibreOffice open; end the name so");
      }
      if (otherwise == null) {
        throw Location.of(location).error("the name for --out must end in .xlsx or .csv");
      }
      return otherwise;
    }
  }

  private static final String OTHER_WORKBOOK = "(?si).*\\.(xls[bm]?|ods)";

  final Kind kind;
  private final Cli cli;
  private final String location;
  private final boolean overwrite;
  private final SavedFile file;
  private final List<String> origins = new ArrayList<>();

  TableFile(Cli cli, String location, Kind kind, boolean overwrite) throws IOException {
    this.cli = cli;
    this.location = location;
    this.kind = kind;
    this.overwrite = overwrite;
    file = new SavedFile(location, cli.cluster.hadoop());
    if (kind == Kind.PARQUET && file.exists()) {
      throw Location.of(location).error("already exists; choose another name");
    }
    file.checkPlace();
    if (!overwrite && file.exists()) {
      throw Location.of(location).error("already exists; --overwrite replaces it");
    }
  }

  boolean exists() throws IOException {
    return file.exists();
  }

  /** Refuses to replace a file that the result comes from, even with {@code --overwrite}. */
  void protect(String input) throws IOException {
    if (file.is(input)) {
      throw Location.of(input)
          .error("is an input of this command or its study; choose another name for --out");
    }
  }

  /** Adds a line on where the result comes from, for a workbook's notes. */
  void describe(String origin) {
    origins.add(origin);
  }

  /** Saves the rows as CSV, or as a workbook with the notes that the command has printed. */
  void save(List<String> columns, Iterator<List<@Nullable Object>> rows) throws IOException {
    if (kind == Kind.WORKBOOK) {
      List<String> notes = SavedNotes.of(cli.arguments, origins, cli.notes);

      file.writeBytes(
          overwrite, out -> WorkbookWriter.write(out, columns, rows, notes, Location.of(location)));
    } else {
      file.write(overwrite, out -> TableFormat.CSV.write(columns, rows, out));
    }
    cli.saved(location, "");
  }

  /** Saves a text, which {@code text} makes from the same notes that a workbook would get. */
  void saveText(Function<List<String>, String> text) throws IOException {
    file.write(
        overwrite, out -> out.write(text.apply(SavedNotes.of(cli.arguments, origins, cli.notes))));
    cli.saved(location, "");
  }

  /** Saves a directory, which {@code writer} makes at the location that it is given. */
  void saveDirectory(Consumer<String> writer) throws IOException {
    file.writeDirectory(writer);
    cli.saved(
        location,
        location.matches(OTHER_WORKBOOK)
            ? ", a Parquet directory; for a workbook, end the name in .xlsx"
            : "");
  }
}
