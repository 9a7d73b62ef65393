package sojourn.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.expression.Expression.Call;
import sojourn.input.Location;

/**
 * A call of {@code chance}, {@code expected} or {@code percentile}: a statistic, over all
 * histories, of an outcome. The queries in the outcome stand for their amounts in one history.
 *
 * @param level a percentile's level, out of 100; unused by the others
 */
public record SpreadMeasure(Kind kind, Expression outcome, Expression level) {
  static final List<String> FUNCTIONS = List.of("chance", "expected", "percentile");

  /** The cause where a level is not {@link #isLevel valid}. */
  public static final String INVALID_LEVEL =
      "the level of a percentile must be above 0 and below 100";

  /** The statistic. */
  public enum Kind {
    CHANCE,
    EXPECTED,
    PERCENTILE
  }

  /** The statistic that a call asks for; empty if it calls any other function. */
  public static Optional<SpreadMeasure> of(Call call, Location where) {
    return switch (call.function()) {
      case "chance" ->
          read(Kind.CHANCE, call, where, "chance(condition), as in chance(failures == 0)");
      case "expected" ->
          read(Kind.EXPECTED, call, where, "expected(x), as in expected(max(0, downtime - limit))");
      case "percentile" ->
          read(
              Kind.PERCENTILE, call, where, "percentile(x, level), as in percentile(downtime, 90)");
      default -> Optional.empty();
    };
  }

  private static Optional<SpreadMeasure> read(Kind kind, Call call, Location where, String form) {
    List<Expression> operands = call.operands();
    boolean hasLevel = kind == Kind.PERCENTILE;
    if (operands.size() != (hasLevel ? 2 : 1) || !call.keywords().isEmpty()) {
      throw where.error("write " + form);
    }
    return Optional.of(
        new SpreadMeasure(
            kind, operands.get(0), hasLevel ? operands.get(1) : new Expression.Literal(0)));
  }

  /** Those that a measure calls itself, and not through another measure. */
  public static Stream<SpreadMeasure> in(Measure measure) {
    return measure.calls().stream().flatMap(call -> of(call, measure.location()).stream());
  }

  public static boolean isLevel(double level) {
    return level > 0 && level < 100;
  }
}
