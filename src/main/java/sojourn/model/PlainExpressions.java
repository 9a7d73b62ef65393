package sojourn.model;

import java.util.Set;
import java.util.TreeSet;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.Location;

/** Checks on expressions that may only do arithmetic on parameters. */
public final class PlainExpressions {
  private PlainExpressions() {}

  /** Refuses any call of a measure, law or calendar. {@code what} names the expression's role. */
  public static void check(Expression expression, String what, Location where) {
    if (expression instanceof Expression.Call call) {
      String function = call.function();
      if (Law.functions().contains(function)) {
        throw where.error("a law must be the whole of a transition's value, not part of " + what);
      }
      if (function.equals(NamedClock.EVERY)) {
        throw where.error(
            "a calendar goes under 'clocks', as in 'test: "
                + call
                + "'; a transition then names it, as in 'hidden -> ok: test'");
      }
      if (Query.SET_ARGUMENTS.containsKey(function)
          || Slope.FUNCTIONS.contains(function)
          || SpreadMeasure.FUNCTIONS.contains(function)) {
        throw where.error(function + " is a measure, and cannot be part of " + what);
      }
      Set<String> known = new TreeSet<>(ExpressionParser.functionNames());
      known.addAll(Law.functions());
      throw where.error(Vocabulary.unknownCall("function", function, known));
    }
    expression.operands().forEach(operand -> check(operand, what, where));
  }
}
