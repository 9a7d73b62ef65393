package sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sojourn.export.ValueText;
import sojourn.input.InputException;
import sojourn.input.Source;

/** Runs one statement after another, and goes on after a mistake. */
final class QuerySession {
  private static final long CANCEL_MILLIS = 100;

  private final Cli cli;
  private final QueryScope scope;
  private final Destination destination;
  private volatile boolean running;
  private volatile boolean cancelled;

  QuerySession(Cli cli, QueryScope scope, Destination destination) {
    this.cli = cli;
    this.scope = scope;
    this.destination = destination;
  }

  /**
   * Runs each statement as soon as it has been read, and gives the worst of their exit statuses.
   */
  int readFrom(InputStream input) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(input, UTF_8));
    StatementSplitter statements = new StatementSplitter();
    int status = 0;
    int count = 0;
    for (boolean more = true; more && !cli.out.checkError(); ) {
      cli.status.pause(true);
      String line = lines.readLine();
      more = line != null;
      for (String statement :
          line == null
              ? statements.unfinished().stream().toList()
              : statements.add(line.replace("\uFEFF", ""))) {
        if (StatementSplitter.isExit(statement)) {
          return status;
        }
        status = Math.max(status, run(new Source("statement " + ++count, statement)));
      }
    }
    if (count == 0) {
      throw new InputException("query takes SQL, --file, or statements on standard input");
    }
    return status;
  }

  /** Prints the rows of a statement or why it failed, and gives an exit status. */
  int run(Source sql) {
    cancelled = false;
    running = true;
    cli.status.pause(false);
    try {
      scope.run(
          sql,
          rows -> {
            if (rows.columns().length > 0) {
              destination.deliver(
                  List.of(rows.columns()),
                  ValueText.stream(rows.toLocalIterator()).takeWhile(row -> !cancelled).iterator(),
                  List.of());
            }
          });
      return 0;
    } catch (Exception failure) {
      // Scala does not declare Spark's checked exceptions.
      return cancelled ? 1 : cli.fail(failure);
    } finally {
      running = false;
      cli.out.flush();
      if (cancelled) {
        cli.err.println("Cancelled.");
      }
    }
  }

  /**
   * Stops the statement that is running, from another thread. The statement may start further Spark
   * jobs, so this keeps cancelling until it has ended.
   */
  void cancel() {
    cancelled = true;
    while (running && cancelled) {
      cli.cluster.context().cancelAllJobs();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CANCEL_MILLIS));
    }
  }
}
