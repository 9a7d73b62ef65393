package sojourn.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sojourn.expression.Expression;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.SpreadMeasure;

/**
 * Tells from a measure's formula whether its values add up over assets. Costs and counts do.
 * Probabilities, mean times and ratios of measures do not. In doubt the answer is no, since the
 * mean that the page then gives is never wrong.
 */
final class Additivity {
  private enum Nature {
    /** A number as written. */
    NUMBER,
    /** Arithmetic on parameters, such as a price. */
    INPUT,
    /** A probability, or a share of time. */
    SHARE,
    /** The time spent in some states. */
    STAY,
    /** A count, a rate, or any quantity multiplied by a price. */
    AMOUNT,
    OTHER
  }

  private final Map<String, Nature> kinds = new HashMap<>();
  private final Problem problem;

  private Additivity(Problem problem) {
    this.problem = problem;
  }

  static boolean adds(Problem problem, String measure) {
    Additivity judge = new Additivity(problem);
    for (Measure each : problem.measures()) {
      judge.kinds.put(each.name(), judge.kind(each.expression(), each));
    }
    return List.of(Nature.INPUT, Nature.STAY, Nature.AMOUNT)
        .contains(judge.kinds.getOrDefault(measure, Nature.OTHER));
  }

  private Nature kind(Expression expression, Measure in) {
    if (expression instanceof Expression.Name name) {
      return problem.model().parameters().containsKey(name.name())
          ? Nature.INPUT
          : kinds.getOrDefault(name.name(), Nature.OTHER);
    }
    if (expression instanceof Expression.Call call) {
      Optional<SpreadMeasure> spread = SpreadMeasure.of(call, in.location());
      if (spread.isPresent() && spread.get().kind() == SpreadMeasure.Kind.EXPECTED) {
        return kind(spread.get().outcome(), in);
      }
      return Query.of(call, in.location()).map(Additivity::kind).orElse(Nature.OTHER);
    }
    if (!(expression instanceof Expression.Apply apply)) {
      return Nature.NUMBER;
    }
    List<Nature> parts = apply.operands().stream().map(each -> kind(each, in)).toList();
    Nature highest = parts.stream().max(Nature::compareTo).orElse(Nature.NUMBER);
    if (isGiven(highest)) {
      return highest;
    }
    return switch (apply.operator()) {
      case ADD, SUBTRACT, NEGATE, ABS, MIN, MAX -> highest;
      case IF -> parts.get(1).compareTo(parts.get(2)) > 0 ? parts.get(1) : parts.get(2);
      case MULTIPLY -> product(apply, parts, highest);
      case DIVIDE -> quotient(parts.get(0), parts.get(1));
      default -> Nature.OTHER;
    };
  }

  private static Nature kind(Query query) {
    boolean ofTime = query.quantity() instanceof Query.Presence;
    if (query instanceof Query.Before
        || query instanceof Query.Bound
        || query instanceof Query.Filter) {
      return Nature.OTHER;
    }
    if (query instanceof Query.During || query instanceof Query.Discounted) {
      return ofTime ? Nature.STAY : Nature.AMOUNT;
    }
    return ofTime ? Nature.SHARE : Nature.AMOUNT;
  }

  private static boolean isGiven(Nature kind) {
    return kind == Nature.NUMBER || kind == Nature.INPUT;
  }

  /** A share times a price or a length of time is an amount; times 100 it is a percentage. */
  private static Nature product(Expression.Apply apply, List<Nature> parts, Nature highest) {
    boolean percentage = apply.operands().contains(new Expression.Literal(100));
    if (highest == Nature.OTHER || (percentage && highest != Nature.AMOUNT)) {
      return highest;
    }
    return parts.stream().allMatch(Nature.SHARE::equals) ? Nature.SHARE : Nature.AMOUNT;
  }

  /** The time in some states, divided by a length of time, is a share. */
  private static Nature quotient(Nature above, Nature below) {
    if (!isGiven(below)) {
      return Nature.OTHER;
    }
    return above == Nature.STAY ? Nature.SHARE : above;
  }
}
