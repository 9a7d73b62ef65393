package sojourn.model.components;

import java.util.List;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.NamedClock;

/** What decides when a move is made, or when an event fires. */
public sealed interface Timing {
  /** The word for a move that takes no time. */
  String AT_ONCE = Clock.AtOnce.KEYWORD;

  /** The timing as a model file would give it. */
  Expression expression();

  /** An exponential time. The rate may use counts; that of a move is for each unit. */
  record Rate(Expression expression) implements Timing {}

  /** A law other than the exponential, with arguments of parameters alone. */
  record Duration(Law law, List<Expression> arguments) implements Timing {
    @Override
    public Expression expression() {
      return law.call(arguments);
    }

    Duration olderBy(Expression age) {
      return new Duration(law, law.olderBy(age, arguments));
    }
  }

  /** The calendar of an event. */
  record Calendar(Expression period, Expression first) implements Timing {
    @Override
    public Expression expression() {
      return new Expression.Call(
          NamedClock.EVERY, List.of(period, first), List.of("period", "first"));
    }
  }

  /** A move that takes no time. The weight may use counts. */
  record AtOnce(Expression weight) implements Timing {
    @Override
    public Expression expression() {
      return Expression.of(Operator.MULTIPLY, weight, new Expression.Name(AT_ONCE));
    }
  }
}
