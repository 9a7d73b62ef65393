package sojourn.model.notes;

import java.util.Map;
import java.util.stream.Stream;
import sojourn.expression.Expression;

/** The nominal rate of a transition, by which notes compare rates, laws and calendars. */
public final class Pace {
  private Pace() {}

  /**
   * A rate, or one over the mean of a law or the period of a calendar. A Weibull law's scale stands
   * for its mean, and so does the upper end of a uniform law. NaN if it needs a name without a
   * value.
   */
  public static double of(Expression timing, Map<String, Double> values) {
    if (!(timing instanceof Expression.Call call)) {
      return timing.evaluate(name -> values.getOrDefault(name, Double.NaN));
    }
    return Stream.of("mean", "period", "scale", "high")
        .filter(call.keywords()::contains)
        .mapToDouble(time -> 1 / of(call.operands().get(call.keywords().indexOf(time)), values))
        .findFirst()
        .orElse(Double.NaN);
  }
}
