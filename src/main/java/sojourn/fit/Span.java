package sojourn.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A span of observation, to which every layout of records is reduced. A unit is at risk of one move
 * from the age {@code entry}. It made the move at {@code after} if that equals {@code by}, had not
 * by {@code after} if {@code by} is infinite, and otherwise made it in (after, by]. A life whose
 * covariates change is several consecutive spans.
 *
 * @param count how many units share it
 * @param pattern the number of its {@link Covariates}
 */
public record Span(double entry, double after, double by, double count, int pattern) {
  public boolean isExact() {
    return after == by;
  }

  public boolean hasEnded() {
    return by < Double.POSITIVE_INFINITY;
  }

  /** The time at risk, with a move in an interval put at its midpoint. */
  double exposure() {
    return (hasEnded() ? after / 2 + by / 2 : after) - entry;
  }

  Span olderBy(double age) {
    return age == 0 ? this : new Span(entry + age, after + age, by + age, count, pattern);
  }

  /** The number of moves that were seen. */
  static double moves(List<Span> spans) {
    return spans.stream().filter(Span::hasEnded).mapToDouble(Span::count).sum();
  }

  /** The same observations, with equal spans counted together. */
  static List<Span> merged(List<Span> spans) {
    Comparator<Span> order =
        Comparator.comparingInt(Span::pattern)
            .thenComparingDouble(Span::after)
            .thenComparingDouble(Span::by)
            .thenComparingDouble(Span::entry);
    List<Span> sorted = new ArrayList<>(spans);
    sorted.sort(order);
    List<Span> merged = new ArrayList<>();
    for (Span span : sorted) {
      int last = merged.size() - 1;
      if (last >= 0 && order.compare(merged.get(last), span) == 0) {
        double count = merged.get(last).count + span.count;
        merged.set(last, new Span(span.entry, span.after, span.by, count, span.pattern));
      } else {
        merged.add(span);
      }
    }
    return merged;
  }
}
