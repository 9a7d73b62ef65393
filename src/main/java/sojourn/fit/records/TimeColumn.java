package sojourn.fit.records;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;

/** The times of a file, in one column or several. They are all numbers or all dates. */
final class TimeColumn {
  /** All times on one axis, with the time that the file covers; NaN where that is not given. */
  record Axis(double[] times, double from, double until) {}

  /** A way to store dates as numbers, with the range that covers the years 1990 to 2050. */
  private record SerialDates(double low, double high, String name, String counted) {}

  private static final List<SerialDates> SERIAL_DATES =
      List.of(
          new SerialDates(32_874, 54_789, "a spreadsheet's numbers for dates", "days"),
          new SerialDates(6.3e8, 2.53e9, "Unix times", "seconds"),
          new SerialDates(6.3e11, 2.53e12, "Unix times", "milliseconds"));

  private final ColumnScan scan;
  private final Records.Options options;
  private final RecordColumns columns;
  private final DoubleStream.Builder numbers = DoubleStream.builder();
  private final DateColumn dates;
  private @Nullable TimeCell first;
  private boolean dated;

  TimeColumn(ColumnScan scan, Records.Options options, RecordColumns columns) {
    this.scan = scan;
    this.options = options;
    this.columns = columns;
    dates = new DateColumn(scan, options.dates());
  }

  static boolean isTime(String cell) {
    return ColumnScan.isNumber(cell) || WrittenDate.of(cell) != null;
  }

  /** Takes a cell that is not empty. */
  void add(Location where, RowCells cells, int at) {
    TimeCell cell = new TimeCell(where.cell(at), cells.text(at));
    WrittenDate date = dated ? WrittenDate.of(cell.text()) : null;
    double number = date == null ? scan.number(where, cells, at) : Double.NaN;
    if (date == null && Double.isNaN(number)) {
      date = WrittenDate.of(cell.text());
      if (date == null) {
        if (cells.isDuration(at)) {
          throw cell.error(
              "is a duration or a time of day, and has no date; give it as a number in the model's unit, or put date and time of day in one cell");
        }
        throw cell.error(
            cell.text().strip().matches("(?i)-?\\d+:\\d\\d(:[\\d.]+)?( ?[ap]m)?")
                ? "has no date; put date and time of day in one cell, or give a duration as a number in the model's unit"
                : "is neither a number nor a date such as 2024-01-31 or 2024-01-31 14:30");
      }
    }
    if (first == null) {
      first = cell;
      dated = date != null;

    } else if (dated != (date != null)) {
      throw cell.error(
          "is a %s, but %s at %s is a %s; write all times in one way"
              .formatted(
                  dated ? "number" : "date",
                  first.quoted(),
                  first.where(),
                  dated ? "date" : "number"));
    }
    if (date != null) {
      dates.add(date, cell, cells.typed().test(at));
    } else if (number < 0 && (columns.rowsAreUnits() || options.request().ages())) {
      throw cell.error("is negative, which an age or a length of time cannot be");
    } else if (number < 0 && options.fromNew() && options.from() == null) {
      throw cell.error("is negative, but with --from-new every unit was new at time 0");
    } else {
      numbers.add(number);
    }
  }

  /** Refuses options that do not suit dates, if the first time was one. */
  void checkOptions() {
    if (dated) {
      checkForDates(requireNonNull(first), "is a date");
    }
  }

  private void checkForDates(TimeCell cell, String finding) {
    if (columns.rowsAreUnits()) {
      throw cell.error(
          finding
              + switch (options.layout()) {
                case LIFETIMES ->
                    ", but lifetimes are ages. Give them as numbers, or read dated rows with --as outages or --as events";
                case TOTALS -> ", but a total needs the time that the units ran, as a number";
                default ->
                    ", but a pair of readings needs the gap between them, as a number. If each row is one reading, add --columns previous=";
              });
    }
    if (options.request().ages()) {
      throw cell.error(
          finding
              + ", but --ages needs ages, as numbers. Give those; or leave out --ages, and begin each unit's record with a row for its installation");
    }
    if (options.fromNew() && options.layout() == Kind.OUTAGES) {
      if (options.from() == null) {
        throw cell.error(
            finding
                + ", so --from-new needs the date on which the units were new; add --from DATE");
      }
    } else if (options.fromNew()) {
      throw cell.error(
          finding
              + ", and dates have no time 0. Leave out --from-new, and begin each unit's record with a row for its installation");
    }
    if (options.timeUnit() == null) {
      throw cell.error(
          finding
              + "; name the model's unit of time, as in --time-unit hours or --time-unit years");
    }
  }

  /** Makes the checks that need every row, of which there is at least one. */
  Times finish() {
    TimeCell example = requireNonNull(first);
    if (!dated) {
      double[] values = numbers.build().toArray();
      // One count of cycles in a hundred spells a date by chance, so a single age proves nothing.
      if ((columns.rowsAreUnits() && values.length == 1)
          || !Arrays.stream(values).allMatch(value -> compact(value) != null)) {
        checkPlain(Arrays.stream(values).summaryStatistics(), example);
        return new Times.Plain(values);
      }
      checkForDates(example, "looks like a date without separators, as all the others do");
      scan.note(
          example.where(),
          "times such as " + example.quoted() + " are read as year, month and day");
      Arrays.stream(values)
          .forEach(value -> dates.add(requireNonNull(compact(value)), example, false));
    }
    UnitOfTime unit = requireNonNull(options.timeUnit());
    if (unit == UnitOfTime.YEARS || unit == UnitOfTime.MONTHS) {
      scan.note(
          example.where().atLine(0),
          unit == UnitOfTime.YEARS
              ? "a year counts as 365 days, or 8,760 hours"
              : "a month counts as 730 hours, a twelfth of 365 days");
    }
    return new Times.Dated(dates.finish(), unit);
  }

  /** Puts the finished times on one axis. For dates, 0 is {@code --from}, or else the earliest. */
  Axis axis(Times times) {
    TimeCell from = option("--from", options.from());
    TimeCell until = option("--until", options.until());
    Axis axis;
    if (times instanceof Times.Dated all) {
      long[] moments = all.microseconds();
      long origin = from == null ? Arrays.stream(moments).min().orElseThrow() : moment(from);
      double unit = all.unit().microseconds;
      axis =
          new Axis(
              Arrays.stream(moments).mapToDouble(moment -> (moment - origin) / unit).toArray(),
              from == null ? Double.NaN : 0,
              until == null ? Double.NaN : (moment(until) - origin) / unit);
    } else {
      axis = new Axis(((Times.Plain) times).values(), number(from), number(until));
    }
    if (from != null && until != null && axis.until() <= axis.from()) {
      throw until.error("must be later than " + from.quoted() + ", which --from gives");
    }
    return axis;
  }

  private static @Nullable TimeCell option(String name, @Nullable String text) {
    return text == null ? null : new TimeCell(Location.of(name), text.strip());
  }

  private long moment(TimeCell option) {
    WrittenDate date =
        option.text().matches("\\d+")
            ? compact(Double.parseDouble(option.text()))
            : WrittenDate.of(option.text());
    if (date == null) {
      throw option.error("must be a date such as 2024-01-31, as the file's times are dates");
    }
    return dates.moment(date, option);
  }

  private static double number(@Nullable TimeCell option) {
    if (option == null) {
      return Double.NaN;
    }
    return Numbers.decimal(option.text())
        .map(BigDecimal::doubleValue)
        .filter(Double::isFinite)
        .orElseThrow(() -> option.error("must be a number, as the file's times are numbers"));
  }

  /** The date that a number such as 20240131, 202401311430 or 20240131143000 spells, if any. */
  private static @Nullable WrittenDate compact(double value) {
    if (value < 19e6 || value > 21e12 || value != Math.rint(value)) {
      return null;
    }
    String digits = Long.toString((long) value);
    if (!digits.matches("(19|20)\\d{6}(\\d{4}|\\d{6})?")) {
      return null;
    }
    WrittenDate date =
        WrittenDate.of(
            digits.substring(0, 8) + "t" + (digits.length() == 8 ? "0000" : digits.substring(8)));
    return date == null || date.parts().date(DateOrder.YMD) == null ? null : date;
  }

  /** Warns of numbers that may not be in the model's unit, such as a spreadsheet's serial dates. */
  private void checkPlain(DoubleSummaryStatistics range, TimeCell example) {
    for (Role role : List.of(Role.TIME, Role.END, Role.ENTRY, Role.AFTER)) {
      if (columns.has(role)) {
        scan.noteUnit(columns.requests().name(role), columns.at(role));
      }
    }
    UnitOfTime unit = options.timeUnit();
    for (SerialDates serial : SERIAL_DATES) {
      if (range.getMin() < serial.low() || range.getMax() > serial.high()) {
        continue;
      }
      String finding =
          "and all the others look like %s, which count %s"
              .formatted(serial.name(), serial.counted());
      if (unit != null && !unit.word().equals(serial.counted())) {
        throw example.error(
            "%s. If they are, save them as dates; if they are %s, leave out --time-unit"
                .formatted(finding, unit.word()));
      }
      scan.note(
          example.where(),
          "the time %s %s; they are taken as they are, in the model's unit%s"
              .formatted(example.quoted(), finding, options.fromNew() ? " and as ages" : ""));
    }
    if (options.fromNew()
        && options.from() == null
        && range.getMin() >= 1950
        && range.getMax() <= 2050) {
      scan.note(
          example.where(), "the times look like calendar years, but --from-new takes them as ages");
    }
    if (unit != null || options.dates() != null) {
      scan.note(
          example.where().atLine(0),
          "the times are numbers, so %s converts nothing: they must be in the model's unit"
              .formatted(unit != null ? "--time-unit" : "--dates"));
    }
  }
}
