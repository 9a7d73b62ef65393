package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.fit.FittedChain.Move;
import sojourn.fit.MoveSpans.Start;
import sojourn.input.Numbers;

/** Reads inspections of a model with a single transition as interval-censored lifetimes. */
final class SingleLifetime {
  static final String TAKEN_FOR_NEW =
      "For %s, the age is counted from the first row, as if the unit were new then. If the times are ages, add --ages; or --from-new, if each unit was also watched from age 0.";

  static final String WATCHED_FROM_NEW =
      "With --from-new, %s first seen at some age will count as watched from age 0. If a failure before that first row would have kept a unit out of the records, use --ages instead.";

  private final Exposure exposure;
  private final Histories histories;
  private final FitRequest request;
  private final BitSet exact;
  private final Move move;

  private long unseen;
  private long followed;
  private long seenLate;

  private SingleLifetime(Exposure exposure, FitRequest request, BitSet exact) {
    this.exposure = exposure;
    this.request = request;
    this.exact = exact;
    histories = exposure.histories;
    move = move(exposure.chain);
  }

  /**
   * The model's only transition. With others, the time at which a unit entered a state would be
   * unobserved, and a non-exponential law needs it.
   */
  static Move move(FittedChain chain) {
    Move law =
        chain.moves().stream()
            .filter(move -> move.law() != null)
            .findFirst()
            .orElse(chain.moves().get(0));
    if (chain.moves().size() > 1 || law.from() == law.to()) {
      throw chain.error(
          ("inspections can be fitted to a model with only rates, or to a single lifetime: one transition, with any law."
                  + " This has the law of %s and other transitions; write it as a rate or as stages, or use --as events")
              .formatted(chain.name(law)));
    }
    if (chain.isFixed(law)) {
      throw chain.error(
          "%s takes a fixed time, which cannot be estimated; use a law with some spread, such as weibull"
              .formatted(chain.name(law)));
    }
    return law;
  }

  static void read(Exposure exposure, FitRequest request, BitSet exact, List<String> notes) {
    SingleLifetime lives = new SingleLifetime(exposure, request, exact);
    FittedChain chain = exposure.chain;
    Histories histories = exposure.histories;
    int from = lives.move.from();
    boolean bySets =
        IntStream.range(0, histories.time().length)
            .anyMatch(
                row ->
                    lives.isWorking(row) && histories.observation(row).states().cardinality() > 1);
    if ((request.fromNew() || request.ages() || (bySets && chain.initial().size() > 1))
        && LifeRows.start(exposure) != from) {
      throw chain.error(
          "new units do not start in '" + chain.name(from) + "', where the lifetime begins");
    }
    // Called only to refuse records that contradict themselves.
    Visits.of(chain, histories, request.fromNew(), exact, new ArrayList<>());
    IntStream.range(0, histories.units()).forEach(lives::read);
    CountedNotes.add(
        notes, request.fromNew() || request.ages() ? 0 : lives.followed, "unit", TAKEN_FOR_NEW);
    // Periodic inspections from new begin at some age, and some then find a unit failed.
    CountedNotes.add(
        notes,
        request.fromNew() && lives.seenLate == histories.units() ? lives.seenLate : 0,
        "unit",
        WATCHED_FROM_NEW);
    if (lives.unseen > 0) {
      notes.add(
          "Left out: %s whose first row is not '%s'. If each unit was watched from age 0, add --from-new."
              .formatted(Numbers.count(lives.unseen, "unit"), chain.name(from)));
    }
  }

  private void read(int unit) {
    int first = histories.firstRow()[unit];
    if (!request.fromNew() && !isWorking(first)) {
      unseen++;
      return;
    }
    double origin = request.fromNew() || request.ages() ? 0 : histories.time()[first];
    double entry = request.ages() ? histories.time()[first] : 0;
    double after = entry;
    double by = Double.POSITIVE_INFINITY;
    int pattern = histories.pattern(first);
    int end = histories.firstRow()[unit + 1];
    for (int row = first; row < end; row++) {
      double age = histories.time()[row] - origin;
      if (says(row, move.to(), move.from())) {
        by = Math.min(by, age);
      } else if (isWorking(row)) {
        after = age;
        if (histories.pattern(row) != pattern) {
          add(
              unit,
              row,
              new Span(entry, age, Double.POSITIVE_INFINITY, histories.count()[unit], pattern));
          entry = age;
          pattern = histories.pattern(row);
        }
      }
    }
    after = exact.get(move.to()) && Double.isFinite(by) ? by : after;
    add(unit, end - 1, new Span(entry, after, by, histories.count()[unit], pattern));
    followed += end - first > 1 ? 1 : 0;
    seenLate += end - first > 1 && isWorking(first) && histories.time()[first] > 0 ? 1 : 0;
  }

  private void add(int unit, int row, Span span) {
    exposure.add(
        unit, row, move.from(), span, span.hasEnded() ? move.to() : Exposure.STAYED, Start.NEW);
  }

  private boolean isWorking(int row) {
    return says(row, move.from(), move.to());
  }

  /** Whether a row allows one state and rules out the other. */
  private boolean says(int row, int state, int other) {
    BitSet seen = histories.observation(row).states();
    return seen.get(state) && !seen.get(other);
  }
}
