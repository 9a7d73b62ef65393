package sojourn.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.Slope;
import sojourn.model.SpreadMeasure;

/**
 * A problem's measures as arithmetic on its queries and parameters. Each value has a slot in one
 * array: first the queries in the problem's order, then its spreads, then the rest, each after
 * those that it uses. A spread is estimated as a query is, and counts as one here.
 */
final class MeasureArithmetic {
  private static final String UNDEFINED = "undefined arithmetic, such as 0/0 or log(-1)";
  private static final Set<Operator> STEPS =
      EnumSet.of(
          Operator.LESS,
          Operator.AT_MOST,
          Operator.EQUAL,
          Operator.FLOOR,
          Operator.CEIL,
          Operator.MOD);

  /**
   * One value: an operation on earlier slots, or else a query, a parameter or a number.
   *
   * @param queries the queries that its value depends on
   * @param jumps whether it is a discontinuous function of them
   * @param bends whether it has a jump or a corner in them
   */
  private record Slot(
      Expression source,
      @Nullable Operator operator,
      int[] operands,
      BitSet queries,
      boolean jumps,
      boolean bends) {}

  private final Problem problem;
  private final List<SpreadMeasure> spreads;

  /** The number of slots that are estimated from the runs. */
  private final int estimated;

  private final List<Slot> slots = new ArrayList<>();
  private final Map<Expression, Integer> numbers = new HashMap<>();

  /**
   * @throws sojourn.input.InputException if a measure is a slope, or has a simulated time
   */
  MeasureArithmetic(Problem problem) {
    this.problem = problem;
    spreads = problem.spreads();
    estimated = problem.queries().size() + spreads.size();
    for (int query = 0; query < estimated; query++) {
      BitSet itself = new BitSet();
      itself.set(query);
      slots.add(new Slot(Query.NOW, null, new int[0], itself, false, false));
    }
    for (Measure measure : problem.measures()) {
      numbers.put(new Expression.Name(measure.name()), compile(measure.expression(), measure));
    }
  }

  private int compile(Expression expression, Measure measure) {
    Integer known = numbers.get(expression);
    if (known != null) {
      return known;
    }
    int slot =
        expression instanceof Expression.Call call
            ? compileCall(call, measure)
            : compileArithmetic(expression, measure);
    numbers.put(expression, slot);
    return slot;
  }

  private int compileArithmetic(Expression expression, Measure measure) {
    int[] operands = new int[expression.operands().size()];
    BitSet queries = new BitSet();
    boolean jumps = false;
    boolean bends = false;
    for (int i = 0; i < operands.length; i++) {
      operands[i] = compile(expression.operands().get(i), measure);
      queries.or(slots.get(operands[i]).queries());
      jumps |= slots.get(operands[i]).jumps();
      bends |= slots.get(operands[i]).bends();
    }
    Operator operator = expression instanceof Expression.Apply apply ? apply.operator() : null;
    jumps |= STEPS.contains(operator) && !queries.isEmpty();
    bends |=
        jumps || ((operator == Operator.MIN || operator == Operator.MAX) && !queries.isEmpty());
    slots.add(new Slot(expression, operator, operands, queries, jumps, bends));
    return slots.size() - 1;
  }

  private int compileCall(Expression.Call call, Measure measure) {
    Location where = measure.location();
    if (Slope.of(call, where).isPresent()) {
      throw where.error(
          "the measure '%s' uses %s, which cannot be simulated; keep other measures, and sweep the parameter to see its effect"
              .formatted(measure.name(), call.function()));
    }
    SpreadMeasure spread = SpreadMeasure.of(call, where).orElse(null);
    if (spread != null) {
      compile(spread.outcome(), measure);
      compile(spread.level(), measure);
      return slot(spread);
    }
    Query query = Query.of(call, where).orElseThrow();
    for (Expression time : query.times()) {
      if (!slots.get(compile(time, measure)).queries().isEmpty()) {
        throw where.error(
            "the measure '%s' cannot be simulated, because its time %s is itself simulated; give the time as a number or a parameter"
                .formatted(measure.name(), time));
      }
    }
    if (query instanceof Query.Discounted discounted) {
      compile(discounted.rate(), measure);
    }
    return problem.queries().indexOf(query);
  }

  int slot(String measure) {
    return slot(new Expression.Name(measure));
  }

  /** The slot of a part of some measure. */
  int slot(Expression expression) {
    return requireNonNull(numbers.get(expression));
  }

  int slot(SpreadMeasure spread) {
    return problem.queries().size() + spreads.indexOf(spread);
  }

  List<SpreadMeasure> spreads() {
    return spreads;
  }

  /** The arithmetic that gives these slots from the amounts of one history. */
  HistoryArithmetic inHistory(IntStream wanted) {
    BitSet needed = new BitSet();
    wanted.forEach(needed::set);
    Deque<HistoryArithmetic.Operation> operations = new ArrayDeque<>();
    for (int i = needed.length() - 1; i >= estimated; i = needed.previousSetBit(i - 1)) {
      Slot slot = slots.get(i);
      Operator operator = slot.operator();
      if (operator != null && !slot.queries().isEmpty()) {
        int[] at = slot.operands();
        Arrays.stream(at).forEach(needed::set);
        operations.push(
            new HistoryArithmetic.Operation(
                i, operator, at[0], at[at.length / 2], at[at.length - 1]));
      }
    }
    return new HistoryArithmetic(
        needed.stream().filter(i -> i < estimated).toArray(), List.copyOf(operations));
  }

  /** The value of a query's time or discount, once the slots have been evaluated. */
  double argument(Expression expression, double[] values) {
    return expression instanceof Expression.Literal literal
        ? literal.value()
        : values[requireNonNull(numbers.get(expression))];
  }

  /** The numbers of the queries that a slot depends on. */
  BitSet queries(int slot) {
    return slots.get(slot).queries();
  }

  boolean jumps(int slot) {
    return slots.get(slot).jumps();
  }

  boolean bends(int slot) {
    return slots.get(slot).bends();
  }

  /** The slots at these values of the parameters, with every query still 0. */
  double[] values(Map<String, Double> parameters) {
    double[] values = new double[slots.size()];
    for (int i = estimated; i < values.length; i++) {
      if (slots.get(i).operator() == null) {
        values[i] = slots.get(i).source().evaluate(name -> requireNonNull(parameters.get(name)));
      }
    }
    evaluate(values);
    return values;
  }

  /** Recomputes every operation from the current values in the queries' slots. */
  void evaluate(double[] values) {
    for (int i = estimated; i < values.length; i++) {
      Operator operator = slots.get(i).operator();
      if (operator != null) {
        int[] at = slots.get(i).operands();
        values[i] =
            operator.apply(values[at[0]], values[at[at.length / 2]], values[at[at.length - 1]]);
      }
    }
  }

  /** The reason why a slot is NaN. */
  String cause(int slot, double[] values, List<QueryEstimate> answers) {
    if (slot < answers.size()) {
      String cause = answers.get(slot).cause();
      return cause == null ? UNDEFINED : cause;
    }
    int[] operands = slots.get(slot).operands();
    if (slots.get(slot).operator() == Operator.IF && !Double.isNaN(values[operands[0]])) {
      return cause(operands[values[operands[0]] != 0 ? 1 : 2], values, answers);
    }
    for (int operand : operands) {
      if (Double.isNaN(values[operand])) {
        return cause(operand, values, answers);
      }
    }
    return UNDEFINED;
  }
}
