package sojourn.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import sojourn.expression.Expression;
import sojourn.expression.Expression.Call;
import sojourn.input.Location;

/** Refuses a {@link SpreadMeasure} of what has no value in one history, and its derivative. */
final class OutcomeRules {
  private static final Set<String> AMOUNTS = Set.of("time_in", "accumulated", "transitions");

  // For each measure so far, the first such call that it uses, directly or through other measures.
  private final Map<String, Call> nonAmounts = new HashMap<>();
  private final Map<String, Call> spreads = new HashMap<>();

  private final Set<String> conditions = new HashSet<>();

  /** Learns a measure, after those that it uses. */
  void add(Measure measure) {
    Expression expression = measure.expression();
    nonAmount(expression).ifPresent(call -> nonAmounts.put(measure.name(), call));
    first(expression, SpreadMeasure.FUNCTIONS::contains, spreads)
        .ifPresent(call -> spreads.put(measure.name(), call));
    if (isCondition(expression)) {
      conditions.add(measure.name());
    }
  }

  void check(String function, SpreadMeasure spread, Location where) {
    Expression outcome = spread.outcome();
    Call call = nonAmount(outcome).orElse(null);
    if (call != null) {
      String subject =
          outcome.names().stream()
              .filter(name -> call.equals(nonAmounts.get(name)))
              .findFirst()
              .map(name -> "'" + name + "' cannot be inside " + function + ", since " + call)
              .orElse(call + " cannot be inside " + function + ", since it");
      throw where.error(subject + " " + reason(call));
    }
    if (spread.kind() == SpreadMeasure.Kind.CHANCE && !isCondition(outcome)) {
      throw where.error(
          "chance takes a condition, such as chance(%s > 0); for the mean of an amount, write expected(...)"
              .formatted(outcome));
    }
    if (spread.kind() == SpreadMeasure.Kind.PERCENTILE) {
      Expression level = spread.level();
      PlainExpressions.check(level, "the level of a percentile", where);
      if (level.names().isEmpty() && !SpreadMeasure.isLevel(level.evaluate(name -> Double.NaN))) {
        throw where.error(SpreadMeasure.INVALID_LEVEL);
      }
    }
  }

  void check(Slope slope, Location where) {
    Call call = spreads.get(slope.measure());
    if (call != null) {
      throw where.error(
          "'%s' uses %s, which is only simulated, so it has no derivative; sweep '%s' to see its effect"
              .formatted(slope.measure(), call.function(), slope.parameter()));
    }
  }

  private static String reason(Call call) {
    String longRun = "is a long-run measure, with no amount in one history; for a period t, write ";
    String overAll = "is taken over all histories, and has no amount in one";
    return switch (call.function()) {
      case "steady" -> longRun + "time_in(S, t)/t";
      case "average" -> longRun + "accumulated(x, t)/t";
      case "frequency" -> longRun + "transitions(A, B, t)/t";
      case "mean_time_to", "reached", "survival" ->
          overAll + "; the chance of entering a set S by t is reached(S, t)";
      default -> overAll + "; use time_in, accumulated, transitions and parameters";
    };
  }

  private Optional<Call> nonAmount(Expression expression) {
    return first(expression, function -> !AMOUNTS.contains(function), nonAmounts);
  }

  private static Optional<Call> first(
      Expression expression, Predicate<String> isWanted, Map<String, Call> byMeasure) {
    if (expression instanceof Expression.Name name) {
      return Optional.ofNullable(byMeasure.get(name.name()));
    }
    if (expression instanceof Call call) {
      return isWanted.test(call.function()) ? Optional.of(call) : Optional.empty();
    }
    for (Expression operand : expression.operands()) {
      Optional<Call> found = first(operand, isWanted, byMeasure);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Whether the value is always 0 or 1. */
  private boolean isCondition(Expression expression) {
    if (expression instanceof Expression.Apply apply) {
      return switch (apply.operator()) {
        case LESS, AT_MOST, EQUAL, AND, OR, NOT -> true;
        case IF -> apply.operands().stream().skip(1).allMatch(this::isCondition);
        default -> false;
      };
    }
    return expression instanceof Expression.Literal literal
        ? literal.value() == 0 || literal.value() == 1
        : expression instanceof Expression.Name name && conditions.contains(name.name());
  }
}
