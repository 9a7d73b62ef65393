package sojourn.simulation;

import java.util.List;
import java.util.stream.DoubleStream;
import sojourn.expression.Operator;

/**
 * Evaluates outcomes from the amounts of one history, in the slots of {@link MeasureArithmetic}.
 *
 * <p>An amount is a sum of differences of times, so three repairs of exactly 8 hours may come to
 * 24.000000000001. Many histories share such a value, and rounding must not decide whether they
 * exceed a limit of 24. So values that differ only by rounding count as equal.
 */
final class HistoryArithmetic {
  private static final double TOLERANCE = 1e-10;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = DoubleStream.iterate(1, x -> 10 * x).limit(23).toArray();

  private static final double DIGITS_PER_BIT = 0.30103;

  /** Computes a slot from three others, of which the operator may ignore some. */
  record Operation(int slot, Operator operator, int a, int b, int c) {}

  private final int[] amounts;
  private final Operation[] operations;

  HistoryArithmetic(int[] amounts, List<Operation> operations) {
    this.amounts = amounts;
    this.operations = operations.toArray(Operation[]::new);
  }

  /** The queries whose amounts the outcomes use. */
  int[] amounts() {
    return amounts;
  }

  /** Computes the outcomes in place, from the amounts and the parameters in their slots. */
  void evaluate(double[] values) {
    for (int amount : amounts) {
      values[amount] = tidy(values[amount]);
    }
    for (Operation operation : operations) {
      Operator operator = operation.operator();
      double a = values[operation.a()];
      double b = values[operation.b()];
      if (operator.isComparison() && ties(a, b)) {
        a = b;
      } else if (operator == Operator.FLOOR || operator == Operator.CEIL) {
        a = tidy(a);
      }
      values[operation.slot()] = operator.apply(a, b, values[operation.c()]);
    }
  }

  /** Whether two values differ by no more than rounding. */
  static boolean ties(double a, double b) {
    return a == b || Math.abs(a - b) < TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  }

  /** The decimal of about eight digits that ties with a value, or else the value. */
  private static double tidy(double value) {
    int places = Math.max(0, 7 - (int) (Math.getExponent(value) * DIGITS_PER_BIT));
    if (places >= POWERS.length) {
      return value;
    }
    double decimal = Math.rint(value * POWERS[places]) / POWERS[places];
    return ties(value, decimal) ? decimal : value;
  }
}
