package sojourn.fit.records;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.records.WrittenDate.Parts;
import sojourn.table.ColumnScan;

/**
 * The dates of a file. A date such as 01/02/24 does not show whether its day or month comes first.
 * Its order stays open until the whole file has been read, and must be the same in all such dates.
 */
final class DateColumn {
  /** The entry in {@link #open} for a date whose order is known. */
  private static final int SETTLED = 0;

  /**
   * The first or last year of a database's or spreadsheet's calendar, often written for no date.
   */
  private static final Set<Integer> PLACEHOLDER_YEARS = Set.of(1753, 1899, 1900, 9999);

  private final ColumnScan scan;
  private final @Nullable DateOrder declared;

  /** For each row, microseconds since 1970; only the time of day, if its order is still open. */
  private final LongStream.Builder moments = LongStream.builder();

  /** For each row, the parts of a date whose order is open, as the digits AABBCCCC. */
  private final IntStream.Builder open = IntStream.builder();

  /** For each order, the first date that rules it out, as 31/01/24 rules out month first. */
  private final Map<DateOrder, TimeCell> against = new EnumMap<>(DateOrder.class);

  /** For each order, the range of the days that the open dates would be. */
  private final Map<DateOrder, LongSummaryStatistics> days = new EnumMap<>(DateOrder.class);

  private @Nullable TimeCell firstOpen;
  private @Nullable TimeCell doubtful;
  private @Nullable TimeCell shortYear;
  private @Nullable TimeCell zoned;
  private @Nullable TimeCell unzoned;
  private @Nullable TimeCell stored;
  private boolean storedLateInMonth;

  /** The order that some date of the file proves, once it has been read. */
  private @Nullable DateOrder proven;

  DateColumn(ColumnScan scan, @Nullable DateOrder declared) {
    this.scan = scan;
    this.declared = declared;
  }

  /** {@code typed} is whether the file stores it as a date, and not as text. */
  void add(WrittenDate date, TimeCell cell, boolean typed) {
    Parts parts = date.parts();
    shortYear = shortYear == null && parts.hasShortYear() ? cell : shortYear;
    if (PLACEHOLDER_YEARS.contains(Math.max(parts.first(), parts.third()))) {
      scan.noteSome(
          "dates that may be placeholders",
          cell.where(),
          cell.quoted() + " counts as a real date; if it stands for none, correct it");
    }
    zoned = zoned == null && date.zoned() ? cell : zoned;
    unzoned = unzoned == null && !date.zoned() ? cell : unzoned;
    DateOrder order = date.order() == null ? declared : date.order();
    if (order == null) {
      weigh(parts, cell);
      moments.add(date.clock());
      open.add((parts.first() * 100 + parts.second()) * 10_000 + parts.third());
      return;
    }
    LocalDate day = parts.date(order);
    if (day == null) {
      throw cell.error(
          date.order() == null
              ? "is no date with the %s first, as %s says".formatted(order.first, order.option())
              : "is no day of the calendar");
    }
    if (typed) {
      stored = stored == null && day.getDayOfMonth() != day.getMonthValue() ? cell : stored;
      storedLateInMonth |= day.getDayOfMonth() > 12;
    }
    moments.add(microseconds(day) + date.clock());
    open.add(SETTLED);
  }

  private void weigh(Parts parts, TimeCell cell) {
    int fitting = 0;
    for (DateOrder order : DateOrder.values()) {
      LocalDate day = parts.date(order);
      if (day == null) {
        against.putIfAbsent(order, cell);
      } else {
        days.computeIfAbsent(order, key -> new LongSummaryStatistics()).accept(day.toEpochDay());
        fitting++;
      }
    }
    if (fitting == 0) {
      throw cell.error("is no day of the calendar");
    }
    firstOpen = firstOpen == null ? cell : firstOpen;
    if (doubtful == null && parts.first() != parts.second()) {
      doubtful = parts.first() <= 12 && parts.second() <= 12 ? cell : null;
    }
  }

  /** For each row, its microseconds from 1970. */
  long[] finish() {
    long[] all = moments.build().toArray();
    if (firstOpen != null) {
      DateOrder order = order(firstOpen);
      int[] digits = open.build().toArray();
      for (int row = 0; row < all.length; row++) {
        if (digits[row] != SETTLED) {
          int both = digits[row] / 10_000;
          Parts parts = new Parts(both / 100, both % 100, digits[row] % 10_000);
          all[row] += microseconds(requireNonNull(parts.date(order)));
        }
      }
    }
    if (shortYear != null) {
      int first = WrittenDate.FIRST_SHORT_YEAR;
      scan.note(
          shortYear.where(),
          "a year of two digits, as in %s, is read as one from %s to %s"
              .formatted(shortYear.quoted(), first, first + 99));
    }
    if (zoned != null && unzoned != null) {
      scan.note(
          unzoned.where(),
          "%s has no offset, unlike %s, so it is read as UTC"
              .formatted(unzoned.quoted(), zoned.quoted()));
    }
    return all;
  }

  /** Infers the order from all the dates, or refuses the file if it is ambiguous. */
  private DateOrder order(TimeCell first) {
    TimeCell notDayFirst = against.get(DateOrder.DMY);
    TimeCell notMonthFirst = against.get(DateOrder.MDY);
    DateOrder order = notDayFirst == null ? DateOrder.DMY : DateOrder.MDY;
    // Dates such as 24-01-05 and 24-01-31 span decades if the last number is taken for the year.
    if (!against.containsKey(DateOrder.YMD)
        && (against.containsKey(order) || span(DateOrder.YMD) < span(order))) {
      throw first.error(
          "could start with the year or end with it; add --dates ymd, --dates dmy or --dates mdy");
    }
    if (notDayFirst != null && notMonthFirst != null) {
      boolean dayEarlier = notMonthFirst.where().line() < notDayFirst.where().line();
      TimeCell earlier = dayEarlier ? notMonthFirst : notDayFirst;
      throw (dayEarlier ? notDayFirst : notMonthFirst)
          .error(
              "cannot have the %s first, but %s at %s has; write all dates in one order, best as 2024-01-31"
                  .formatted(dayEarlier ? "day" : "month", earlier.quoted(), earlier.where()));
    }
    TimeCell proof = notDayFirst == null ? notMonthFirst : notDayFirst;
    if (proof == null && doubtful != null) {
      throw doubtful.error(
          "could have the day or the month first, and no other date tells which; add --dates dmy or --dates mdy");
    }
    if (proof != null && doubtful == null && stored != null && !storedLateInMonth) {
      throw stored.error(
          ("is stored as a date, but %s is text. A spreadsheet does that when it reads dates in the wrong order,"
                  + " and swaps day and month in those that it stores. Import them again, or add %s if the stored ones are right")
              .formatted(proof.quoted(), order.option()));
    }
    if (proof != null && doubtful != null) {
      scan.note(
          proof.where(),
          "dates are read with the %s first, as %s shows".formatted(order.first, proof.quoted()));
    }
    proven = proof == null ? null : order;
    return order;
  }

  /** The microseconds from 1970 of an option's date, which follows the order of the file's. */
  long moment(WrittenDate date, TimeCell option) {
    DateOrder order = date.order() != null ? date.order() : declared != null ? declared : proven;
    List<LocalDate> readings =
        (order == null ? Stream.of(DateOrder.values()) : Stream.of(order))
            .flatMap(each -> Stream.ofNullable(date.parts().date(each)))
            .distinct()
            .toList();
    if (readings.size() != 1) {
      throw option.error(
          (readings.size() > 1
                  ? "could be %s or %s".formatted(readings.get(0), readings.get(1))
                  : order == null || date.order() != null
                      ? "is no day of the calendar"
                      : "is no date with the %s first, as the file has them".formatted(order.first))
              + "; write it as in 2024-01-31");
    }
    if (date.zoned() != (zoned != null)) {
      scan.note(
          option.where(),
          date.zoned()
              ? "the file's dates have no offset, unlike %s, so they are read as UTC"
                  .formatted(option.quoted())
              : "%s has no offset, unlike the file's dates, so it is read as UTC"
                  .formatted(option.quoted()));
    }
    return microseconds(readings.get(0)) + date.clock();
  }

  private long span(DateOrder order) {
    LongSummaryStatistics range = requireNonNull(days.get(order));
    return range.getMax() - range.getMin();
  }

  private static long microseconds(LocalDate day) {
    return day.toEpochDay() * WrittenDate.MICROSECONDS_A_DAY;
  }
}
