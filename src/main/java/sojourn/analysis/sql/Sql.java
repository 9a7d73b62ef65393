package sojourn.analysis.sql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Wording;

/**
 * Refers to columns by their literal names, and turns Spark's errors in the user's SQL into short
 * messages.
 */
public final class Sql {

  /** Matches a typographic sign, or a whole comment or quoted text so that it can be skipped. */
  private static final Pattern PASTED =
      Pattern.compile(
          "(?s)--[^\\n]*+|/\\*.*?\\*/|`[^`]*+`|'(?:\\\\.|[^'\\\\]++)*+'|\"(?:\\\\.|[^\"\\\\]++)*+\""
              + "|[\u2212\u2013\u2264\u2265\u00A0]");

  private Sql() {}

  /** The column of exactly this name. Dots, spaces and backticks in it have no special meaning. */
  public static Column column(String name) {
    return functions.col(quoted(name));
  }

  /** The name as an SQL identifier. */
  public static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /**
   * Replaces the typographic minus, dash, ≤, ≥ and no-break space of pasted text by their ASCII
   * forms, outside quotes and comments.
   */
  public static String plain(String sql) {
    return PASTED
        .matcher(sql)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "\u2212", "\u2013" -> "-";
                      case "\u2264" -> "<=";
                      case "\u2265" -> ">=";
                      case "\u00A0" -> " ";
                      default -> found.group();
                    }));
  }

  /** A column, with NULL in place of an infinite value. */
  public static Column finite(String name) {
    return functions.when(functions.abs(column(name)).lt(Double.POSITIVE_INFINITY), column(name));
  }

  public static Column[] array(List<Column> columns) {
    return columns.toArray(new Column[0]);
  }

  /** A row's value in a numeric column, with NaN for NULL. */
  public static double number(Row row, String column) {
    return row.get(row.fieldIndex(column)) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  /**
   * Runs an action that parses or evaluates the user's SQL.
   *
   * @param columns the list of columns to append to an error message
   * @throws InputException if the SQL is to blame for a failure
   */
  public static <T> T checked(Location where, String columns, Callable<T> action) {
    return checked(Wording.of(where.file()), where.line(), columns, action);
  }

  /**
   * The same, for SQL from a file or an option.
   *
   * @param line the line to report if Spark names none, or 0 for no line
   */
  public static <T> T checked(Wording source, int line, String columns, Callable<T> action) {
    try {
      return action.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      List<Throwable> causes =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause).toList();
      // Spark may wrap a refusal by the catalog, on the driver or from a task.
      Optional<InputException> refusal =
          causes.stream()
              .filter(InputException.class::isInstance)
              .map(InputException.class::cast)
              .findFirst();
      for (Throwable cause : causes) {
        if (isMistake(cause)) {
          throw refusal.orElseGet(() -> mistake(cause, source, line, columns));
        }
      }
      JobFailures.throwIfFileIsAtFault(e);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      throw e instanceof IOException io
          ? new UncheckedIOException(io.getMessage(), io)
          : e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
  }

  /** SQLSTATE class 22 is bad data, such as a division by zero; 42 is a bad statement. */
  private static boolean isMistake(Throwable failure) {
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).matches("(22|42)..."));
  }

  private static InputException mistake(
      Throwable failure, Wording source, int defaultLine, String columns) {
    String message = String.valueOf(failure.getMessage());
    Matcher position = Pattern.compile("line (\\d{1,6}),? pos").matcher(message);
    int line = position.find() ? Integer.parseInt(position.group(1)) : defaultLine;
    String cause =
        message
            .strip()
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll(" ?SQLSTATE:.*|;? ?\\(?line \\d+,? pos.*", "");
    InputException mistake =
        Wording.format(
                "%s%s: %s%s",
                source, line > 0 ? ":" + line : "", cause, columns.isEmpty() ? "" : "\n" + columns)
            .error();
    mistake.initCause(failure);
    return mistake;
  }

  /** Whether a mistake that {@link #checked} reported is a division by zero, SQLSTATE 22012. */
  public static boolean isDivisionByZero(InputException mistake) {
    return mistake.getCause() instanceof SparkThrowable spark
        && "22012".equals(spark.getSqlState());
  }
}
