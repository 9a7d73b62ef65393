package sojourn.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sojourn.api.FitOptions;
import sojourn.fit.records.DateOrder;
import sojourn.input.Location;
import sojourn.input.Names;

/** The options that say how to read a file of records. */
final class RecordsOptions {
  @Option(
      names = "--from-new",
      description =
          "Every unit was in the initial state at time 0. Default: its record begins with its first row.")
  private boolean fromNew;

  @Option(
      names = "--ages",
      description =
          "With events or inspections: times are ages, and each unit was watched from its first row on.")
  private boolean ages;

  @Option(
      names = "--columns",
      paramLabel = "NAME=HEADER",
      description =
          "The headers of unit, time, state and the other columns, as in unit=ID,time=Date; or a parameter's header or formula.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--states",
      split = ",",
      paramLabel = "STATE=CODE",
      description = "What the file's codes mean, as in failed=CM,failed=EM,renewed=PM.")
  private List<String> states = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description =
          "With outages: when the records begin. With --from-new, each unit was new then.")
  private @Nullable String from;

  @Option(
      names = "--until",
      paramLabel = "DATE",
      description = "With outages: when the records end.")
  private @Nullable String until;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description =
          "The model's unit, to which dates are converted: seconds, minutes, hours, days, weeks, months or years.")
  private @Nullable String timeUnit;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order in a date such as 01/02/24. Default: what the file shows.")
  private @Nullable DateOrder dates;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      description = "Fit the records of each value of these columns separately.")
  List<String> by = new ArrayList<>();

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a CSV file, where it cannot be detected.")
  private @Nullable String encoding;

  FitOptions addTo(FitOptions given) {
    FitOptions options = fromNew ? given.fromNew() : given;
    Map<String, String> headers =
        Assignments.parse(columns, "--columns", "NAME=HEADER, as in time=Date,");
    for (Map.Entry<String, String> header : headers.entrySet()) {
      options = options.column(header.getKey(), header.getValue());
    }
    for (String pair : states) {
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw Location.of("--states")
            .error(
                "write STATE=CODE for each code, as in failed=CM,failed=EM, and not "
                    + Names.quote(pair));
      }
      options =
          options.state(pair.substring(0, equals).strip(), pair.substring(equals + 1).strip());
    }
    options = ages ? options.ages() : options;
    options = from == null ? options : options.from(from);
    options = until == null ? options : options.until(until);
    options = options.by(Cli.stripped(by));
    options = timeUnit == null ? options : options.timeUnit(timeUnit);
    options = dates == null ? options : options.dates(dates.name());
    options = sheet == null ? options : options.sheet(sheet);
    return encoding == null ? options : options.encoding(encoding);
  }
}
