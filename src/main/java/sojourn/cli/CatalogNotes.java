package sojourn.cli;

import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import sojourn.sql.Catalog;

/**
 * Turns what the catalog logs in this process into the command's notes. They then give way to the
 * status line, are made safe for a terminal, and are saved in a workbook, as other notes are.
 */
final class CatalogNotes extends AbstractAppender implements AutoCloseable {
  private static final String LOGGER = Catalog.class.getName();

  private final Cli cli;

  private CatalogNotes(Cli cli) {
    super("notes", null, null, true, Property.EMPTY_ARRAY);
    this.cli = cli;
  }

  /** Takes the notes until it is closed. Where Spark logs by other than Log4j, they stay there. */
  static CatalogNotes printedBy(Cli cli) {
    CatalogNotes notes = new CatalogNotes(cli);
    if (LogManager.getContext(false) instanceof LoggerContext log) {
      notes.start();
      LoggerConfig logger = new LoggerConfig(LOGGER, Level.WARN, false);
      logger.addAppender(notes, null, null);
      log.getConfiguration().addLogger(LOGGER, logger);
      log.updateLoggers();
    }
    return notes;
  }

  /** Tasks on embedded Spark call this from their own threads. */
  @Override
  public synchronized void append(LogEvent event) {
    cli.note(List.of(event.getMessage().getFormattedMessage()));
  }

  @Override
  public void close() {
    if (LogManager.getContext(false) instanceof LoggerContext log
        && log.getConfiguration().getLoggerConfig(LOGGER).getAppenders().containsValue(this)) {
      log.getConfiguration().removeLogger(LOGGER);
      log.updateLoggers();
    }
  }
}
