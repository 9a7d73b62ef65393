package sojourn.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.input.Location;

/**
 * A timer that keeps running when the state changes. It is either a law, which remembers its
 * elapsed time, or a calendar, which fires periodically.
 *
 * @param law null for a calendar
 * @param arguments the law's arguments in order, or a calendar's period and first firing
 */
public record NamedClock(
    String name, @Nullable Law law, List<Expression> arguments, Location location) {
  /** The function name of a calendar, as in {@code every(period=720)}. */
  public static final String EVERY = "every";

  private static final List<String> CALENDAR_KEYWORDS = List.of("period", "first");

  /** Reads {@code name: law} or {@code name: every(...)}. */
  public static NamedClock of(String name, Expression value, Location where) {
    if (!(value instanceof Expression.Call call)) {
      throw where.error(
          "the clock '"
              + name
              + "' must be a law, such as lognormal(mean=8, sigma=0.5), or a calendar, such as every(period=720)");
    }
    if (!call.function().equals(EVERY)) {
      Law law = Law.of(call, where);
      return new NamedClock(name, law, law.arguments(call), where);
    }
    List<String> keywords = call.keywords();
    if (!keywords.contains("period")
        || !CALENDAR_KEYWORDS.containsAll(keywords)
        || Set.copyOf(keywords).size() < keywords.size()) {
      throw where.error("write a calendar as every(period=...) or every(period=..., first=...)");
    }
    Expression period = call.operands().get(keywords.indexOf("period"));
    Expression first =
        keywords.contains("first") ? call.operands().get(keywords.indexOf("first")) : period;
    return new NamedClock(name, null, List.of(period, first), where);
  }

  /** The requirement that a calendar's times violate, as in {@link LawValues#unmetRequirement}. */
  public static @Nullable String unmetRequirement(double period, double first) {
    if (!(period > 0 && first >= 0)) {
      return period > 0 ? "a first firing at time 0 or later" : "a positive period";
    }
    return Double.isInfinite(period) && Double.isFinite(first)
        ? "a finite period, since its first firing is finite"
        : null;
  }

  public boolean isCalendar() {
    return law == null;
  }

  /** Whether the clock is memoryless, so that its transitions have plain rates. */
  public boolean isExponential() {
    return law == Law.EXPONENTIAL;
  }

  /** The clock as a model file would give it. */
  public Expression expression() {
    if (law != null) {
      return law.call(arguments);
    }
    int shown = arguments.get(0).equals(arguments.get(1)) ? 1 : 2;
    return new Expression.Call(
        EVERY, arguments.subList(0, shown), CALENDAR_KEYWORDS.subList(0, shown));
  }
}
