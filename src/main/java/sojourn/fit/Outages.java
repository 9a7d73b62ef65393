package sojourn.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sojourn.fit.MoveSpans.Start;
import sojourn.fit.Stops.Stop;
import sojourn.input.Numbers;

/** Reads work orders as the stays between a unit's stops, and as the stops themselves. */
final class Outages {
  private final Exposure exposure;
  private final Histories histories;
  private final boolean fromNew;

  /** Whether a repair tells the unit's age, as it does if it leaves the unit as good as new. */
  private final boolean repairTellsAge;

  private final int running;
  private final Stops stops;

  // The time that the records cover; NaN where each unit's rows say.
  private final double from;
  private final double until;

  // For the test of a trend.
  private final double[] lengths;
  private final int[] firstFailures;
  private final DoubleStream.Builder failures = DoubleStream.builder();

  // What the notes count.
  private long outside;
  private long beginWithStop;
  private long endWithStop;
  private long unknownStays;
  private long unknownAges;
  private long unknownFailures;
  private long instantRepairs;

  // The unit that is being read: when it last ran, and its running time since its last stop.
  private double now;
  private double age;
  private int pattern;
  private Start start = Start.NEW;

  private Outages(Exposure exposure, boolean fromNew, boolean repairTellsAge) {
    this.exposure = exposure;
    this.fromNew = fromNew;
    this.repairTellsAge = repairTellsAge;
    histories = exposure.histories;
    running = exposure.chain.onlyStart("a file of outages");
    stops = new Stops(exposure, running);
    double given = histories.details().from();
    from = fromNew && Double.isNaN(given) ? 0 : given;
    until = histories.details().until();
    lengths = new double[histories.units()];
    firstFailures = new int[lengths.length + 1];
  }

  static Recurrences read(
      Exposure exposure, boolean fromNew, boolean repairTellsAge, List<String> notes) {
    Outages outages = new Outages(exposure, fromNew, repairTellsAge);
    IntStream.range(0, outages.lengths.length).forEach(outages::read);
    outages.note(notes);
    Recurrences recurrences =
        new Recurrences(
            outages.lengths,
            exposure.histories.count(),
            outages.firstFailures,
            outages.failures.build().toArray());
    recurrences.note().ifPresent(notes::add);
    return recurrences;
  }

  private void read(int unit) {
    List<Stop> all = stops.of(unit);
    firstFailures[unit + 1] = firstFailures[unit];
    int firstRow = histories.firstRow()[unit];
    pattern = histories.pattern(all.isEmpty() ? firstRow : all.get(0).row());
    now = from;
    age = 0;
    start = fromNew ? Start.NEW : Start.UNKNOWN;
    long unknownBefore = unknownStays;
    Stop last = null;
    for (Stop stop : all) {
      if (stop.time() < from || stop.time() > until) {
        outside++;
        // A stop that began earlier may still keep the unit from running.
        now = stop.time() < from ? Math.max(now, stop.end()) : now;
        continue;
      }
      if (Double.isNaN(now)) {
        now = stop.time();
        beginWithStop += stop.reading() ? 0 : 1;
      } else {
        run(unit, stop.row(), stop.time(), stop.state());
      }
      pattern = histories.pattern(stop.row());
      if (!stop.reading()) {
        standStill(unit, stop);
      }
      last = stop;
    }
    if (until > now) {
      run(unit, last == null ? firstRow : last.row(), until, Exposure.STAYED);
    }
    if (Double.isNaN(until) && last != null && !last.reading()) {
      endWithStop++;
    } else if (lengths[unit] > 0) {
      // No failure ended this record, even if one came at its last instant.
      lengths[unit] = Math.nextUp(lengths[unit]);
    }
    unknownAges += unknownStays > unknownBefore ? 1 : 0;
  }

  private void run(int unit, int row, double time, int next) {
    double reached = age + (time - now);
    boolean fails = next != Exposure.STAYED && !histories.isRenewal(row);
    double by = next == Exposure.STAYED ? Double.POSITIVE_INFINITY : reached;
    exposure.add(
        unit,
        row,
        running,
        new Span(age, reached, by, histories.count()[unit], pattern),
        next,
        start);
    lengths[unit] += time - now;
    if (fails) {
      failures.add(lengths[unit]);
      firstFailures[unit + 1]++;
    }
    if (start == Start.UNKNOWN) {
      unknownStays++;
      unknownFailures += fails ? 1 : 0;
    } else {
      start = Start.CONTINUED;
    }
    age = reached;
    now = time;
  }

  /** A stop is a stay too, if the file has its end and the model a move straight back. */
  private void standStill(int unit, Stop stop) {
    int state = stop.state();
    double[] ends = histories.details().end();
    if (ends.length > 0
        && !Double.isNaN(ends[stop.row()])
        && state != Exposure.STAYED
        && state != running
        && exposure.leads(state, running)) {
      boolean open = stop.end() > until;
      double length = (open ? until : stop.end()) - stop.time();
      if (length == 0 && exposure.needsAge(state)) {
        instantRepairs++;
      } else {
        Span span =
            new Span(
                0,
                length,
                open ? Double.POSITIVE_INFINITY : length,
                histories.count()[unit],
                pattern);
        exposure.add(unit, stop.row(), state, span, open ? Exposure.STAYED : running, Start.NEW);
      }
    }
    now = stop.end();
    age = 0;
    start =
        stop.renews()
            ? Start.NEW
            : start != Start.UNKNOWN || repairTellsAge ? Start.REPAIRED : Start.UNKNOWN;
  }

  private void note(List<String> notes) {
    CountedNotes.add(
        notes,
        stops.overlapping,
        "row",
        "An earlier order of the same unit overlaps %s. Orders that overlap are one stop, of the kind that began it, and renew the unit if any of them does.");
    CountedNotes.add(
        notes,
        stops.withoutEnd,
        "row",
        "The end is empty in %s, so such a stop counts as taking no time.");
    CountedNotes.add(notes, outside, "stop", "Left out: %s before --from or after --until.");
    CountedNotes.add(
        notes,
        beginWithStop,
        "unit",
        "The record of %s begins with a stop. It is not counted, since the time before it is unknown; --from says when the records begin.");
    if (unknownAges > 0 && exposure.needsAge(running)) {
      notes.add(
          "The age of %s is unknown before the first %s, so that stretch is left out, with its %s. If each unit was new at --from, add --from-new."
              .formatted(
                  Numbers.count(unknownAges, "unit"),
                  repairTellsAge ? "stop" : "renewal",
                  Numbers.count(unknownFailures, "failure")));
    }
    CountedNotes.add(
        notes,
        endWithStop,
        "unit",
        "The record of %s ends with a stop, so the running since then is left out, and failures seem more frequent than they are; --until says when the records end.");
    CountedNotes.add(
        notes, instantRepairs, "stop", "Left out of the times to repair: %s that took no time.");
  }
}
