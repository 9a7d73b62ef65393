package sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.sql.Sql;
import sojourn.export.TextTable;
import sojourn.input.Source;

/**
 * The prompt of {@code query} on a terminal, with history and completion. It needs JLine, which is
 * on the class path only under the launcher.
 */
final class Prompt {
  private static final List<String> WORDS =
      List.of(
          "select from results parameters sojourn struct where group order having limit between distinct"
              .split(" ", -1));

  private Prompt() {}

  /**
   * Runs statements until the user leaves.
   *
   * @param names the columns and views to complete
   */
  static void run(Cli cli, QuerySession session, List<String> names) throws IOException {
    cli.status.pause(true);
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      cli.err.println(
          "End a statement with ;. Tab completes a name, Ctrl-C stops a query, and Ctrl-D leaves.");
      run(cli, session, reader(terminal, names, history()));
    }
  }

  static void run(Cli cli, QuerySession session, LineReader reader) throws IOException {
    reader.getTerminal().handle(Terminal.Signal.INT, signal -> session.cancel());
    for (String text = next(cli, reader);
        !StatementSplitter.isExit(text);
        text = next(cli, reader)) {
      StatementSplitter statements = new StatementSplitter();
      for (String statement : statements.add(text + "\n;")) {
        session.run(new Source("query", statement));
      }
    }
    reader.getHistory().save();
  }

  private static String next(Cli cli, LineReader reader) {
    cli.status.pause(true);
    try {
      return reader.readLine("sojourn> ");
    } catch (UserInterruptException abandoned) {
      return "";
    } catch (EndOfFileException ended) {
      return "exit";
    }
  }

  static LineReader reader(Terminal terminal, List<String> names, @Nullable Path history) {
    List<Candidate> candidates =
        Stream.concat(
                WORDS.stream(),
                names.stream().map(name -> name.matches("[A-Za-z_]\\w*") ? name : Sql.quoted(name)))
            .distinct()
            .map(
                word ->
                    new Candidate(word, TextTable.printable(word), null, null, null, null, false))
            .toList();
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .parser(new SqlParser())
        .completer((reader, line, found) -> found.addAll(candidates))
        .variable(LineReader.HISTORY_FILE, history)
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        // Otherwise JLine would treat the ! of != as a reference to the history.
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .build();
  }

  /** The history file; null if its directory cannot be created. */
  private static @Nullable Path history() {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    try {
      return Files.createDirectories(
              Path.of(
                  Objects.requireNonNullElse(
                      System.getenv("XDG_STATE_HOME"), home + "/.local/state"),
                  "sojourn"))
          .resolve("history");
    } catch (IOException unwritable) {
      return null;
    }
  }

  /**
   * Asks for another line until a statement ends with a semicolon or an empty line, and finds the
   * word that Tab completes.
   */
  private static final class SqlParser extends DefaultParser {
    SqlParser() {
      setEscapeChars(null);
      setQuoteChars(new char[0]);
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      StatementSplitter statements = new StatementSplitter();
      statements.add(line);
      if (context == ParseContext.ACCEPT_LINE
          && statements.unfinished().isPresent()
          && !StatementSplitter.isExit(line)
          && !line.endsWith("\n")) {
        throw new EOFError(-1, -1, "the statement goes on");
      }
      return super.parse(line, cursor, context);
    }

    @Override
    public boolean isDelimiterChar(CharSequence text, int at) {
      return !Character.isLetterOrDigit(text.charAt(at)) && "_`".indexOf(text.charAt(at)) < 0;
    }
  }
}
