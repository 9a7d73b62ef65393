package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.expression.SetParser;
import sojourn.expression.circuit.Loops;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.ModelDefinition;
import sojourn.model.NamedClock;
import sojourn.model.Problem;

/**
 * A listed model as a fit sees it: the moves between its states, as functions of the estimated
 * parameters.
 */
final class FittedChain {
  /**
   * A transition. Parallel exponential transitions are merged into one.
   *
   * @param law its distribution; null for an exponential rate, which is then the only argument
   */
  record Move(int from, int to, @Nullable Law law, List<Expression> arguments) {}

  private final Chain chain;
  private final Problem problem;
  private final Location where;
  private final List<Move> moves = new ArrayList<>();

  /** Every rate, chance, probability and argument of a law. None may be negative. */
  private final List<Expression> quantities = new ArrayList<>();

  private final List<String> estimated;
  private final FitFormulas formulas;

  /** The covariate patterns at which the model is probed. */
  private final int[] sample;

  FittedChain(ModelDefinition model, List<String> estimated, Covariates covariates) {
    where = Location.of(model.name());
    chain =
        model
            .space()
            .listing()
            .orElseThrow(
                () ->
                    where.error(
                        "fit needs a model with listed states, and not components or the PRISM language. List the states of one unit, and give its estimates to the larger model with 'estimates' in a grid file"));
    for (NamedClock clock : chain.named()) {
      if (!clock.isExponential()) {
        throw clock
            .location()
            .error(
                "fit does not take %s, such as '%s'. Fit a model without it, and give the estimates to this one with 'estimates' in a grid file"
                    .formatted(
                        clock.isCalendar() ? "calendars" : "named clocks with laws", clock.name()));
      }
    }
    this.estimated = List.copyOf(estimated);
    problem =
        Problem.of(
            model,
            Stream.concat(estimated.stream(), covariates.names().stream()).toList(),
            List.of(),
            where);
    formulas =
        new FitFormulas(
            Stream.concat(model.parameters().values().stream(), problem.parameters().stream())
                .toList(),
            this.estimated,
            covariates);
    sample = formulas.sample(formulas.allPatterns());
    checkCounts(model);
    IntStream.range(0, chain.size()).forEach(this::addMoves);
    quantities.addAll(chain.initial().values());
  }

  private void checkCounts(ModelDefinition model) {
    for (String count : model.space().counts()) {
      Set<String> names = sources(new Expression.Name(count));
      names.addAll(formulas.covariates(new Expression.Name(count)));
      for (String name : names) {
        throw model
            .parameter(name, where)
            .location()
            .error(
                "'%s' counts the stages of an Erlang law, so it cannot %s; write the law as gamma(shape=%s, mean=...)"
                    .formatted(
                        name,
                        estimated.contains(name) ? "be estimated" : "come from a column",
                        name));
      }
    }
  }

  private void addMoves(int state) {
    Map<Integer, Expression> rates = new TreeMap<>();
    for (int edge : chain.edges(state).toArray()) {
      Clock clock = chain.clock(edge);
      int target = chain.graph().target()[edge];
      if (clock instanceof Clock.AtOnce) {
        throw where.error(
            "fit does not take at_once, as on %s. Fit a model without that move, and give the estimates to this one with 'estimates' in a grid file"
                .formatted(clock.name()));
      }
      if (clock instanceof Clock.Stay) {
        quantities.add(
            clock.arguments().stream()
                .reduce(
                    new Expression.Literal(1),
                    (rest, chance) -> Expression.of(Operator.SUBTRACT, rest, chance)));
        continue;
      }
      quantities.addAll(clock.arguments());
      if (clock instanceof Clock.Timed timed) {

        if (clock.arguments().stream()
            .noneMatch(argument -> isAlways(argument, Double.POSITIVE_INFINITY))) {
          moves.add(new Move(state, target, timed.law(), clock.arguments()));
        }
        continue;
      }
      Expression rate = clock.arguments().get(0);
      if (clock instanceof Clock.Firing firing) {
        Expression mean = chain.named().get(firing.clock()).arguments().get(0);
        quantities.add(mean);
        rate = Expression.of(Operator.DIVIDE, rate, mean);
      }
      if (!isAlways(rate, 0)) {
        rates.merge(target, rate, (a, b) -> Expression.of(Operator.ADD, a, b));
      }
    }
    rates.forEach((target, rate) -> moves.add(new Move(state, target, null, List.of(rate))));
  }

  /**
   * Whether an expression has this value for any estimates and in every record, as {@code 0*wear}
   * is always 0.
   */
  boolean isAlways(Expression expression, double value) {
    return isAt(sample, expression, value)
        && (!usesCovariates(expression) || isAt(formulas.allPatterns(), expression, value))
        && (value != 0 || sources(expression).isEmpty() || hasZeroFactor(expression));
  }

  /** The tiny estimates tell a true infinity from the overflow of exp(b*load). */
  private boolean isAt(int[] patterns, Expression expression, double value) {
    FitFormulas.Batch batch = formulas.compile(List.of(expression), patterns);
    return DoubleStream.of(0.137, 0.291, 1e-30)
        .mapToObj(each -> IntStream.range(0, estimated.size()).mapToDouble(i -> each / (i + 1)))
        .map(point -> batch.at(point.toArray()))
        .allMatch(found -> Loops.allWithin(found, found.length, value, value));
  }

  /** Tells a true zero from an underflow, such as that of exp(−1000/x). */
  private boolean hasZeroFactor(Expression expression) {
    return expression instanceof Expression.Apply apply
        && (apply.operator() == Operator.IF
            || apply.operands().stream().anyMatch(operand -> isAlways(operand, 0)));
  }

  /** Whether a move's time is deterministic. */
  boolean isFixed(Move move) {
    return move.law() == Law.DETERMINISTIC
        || (move.law() == Law.LOGNORMAL && isAlways(move.arguments().get(1), 0));
  }

  List<String> estimated() {
    return estimated;
  }

  /** The estimated parameters that an expression depends on, directly or through others. */
  Set<String> sources(Expression expression) {
    return formulas.sources(expression);
  }

  /** Whether an expression depends on a covariate, directly or through other parameters. */
  boolean usesCovariates(Expression expression) {
    return !formulas.covariates(expression).isEmpty();
  }

  /** Keeps an expression between 0 and 1. Call it before any {@link Coordinate} is made. */
  void requireShare(Expression share) {
    quantities.add(share);
    quantities.add(Expression.of(Operator.SUBTRACT, new Expression.Literal(1), share));
  }

  /** Some expressions at covariate pattern 0, given a value for each estimated parameter. */
  double[] evaluate(List<Expression> expressions, double[] point) {
    return formulas.compile(expressions, new int[] {0}).at(point);
  }

  /** Some expressions, at a few covariate patterns that span the records. */
  FitFormulas.Batch probe(List<Expression> expressions) {
    return formulas.compile(expressions, sample);
  }

  FitFormulas formulas() {
    return formulas;
  }

  List<Expression> quantities() {
    return quantities;
  }

  List<Move> moves() {
    return moves;
  }

  List<Move> movesFrom(int state) {
    return moves.stream().filter(move -> move.from() == state).toList();
  }

  /** Whether these are the names of two states, and no move leads from the first to the second. */
  boolean lacksMove(String from, String to) {
    return IntStream.range(0, size())
                .mapToObj(this::name)
                .filter(name -> name.equals(from) || name.equals(to))
                .count()
            == 2
        && moves.stream()
            .noneMatch(move -> name(move.from()).equals(from) && name(move.to()).equals(to));
  }

  int size() {
    return chain.size();
  }

  String name(int state) {
    return chain.labelling().name(state);
  }

  String name(Move move) {
    return name(move.from()) + " -> " + name(move.to());
  }

  /** The states that a name stands for: one state, or the members of a set. */
  BitSet states(String name, Location blamed) {
    Expression set = new Expression.Name(SetParser.key(name));
    problem.model().space().checkSet(set, blamed);
    return chain.labelling().states(set, Map.of());
  }

  /** The probability of starting in each state in which a unit can start. */
  Map<Integer, Expression> initial() {
    Map<Integer, Expression> initial = new TreeMap<>(chain.initial());
    initial.values().removeIf(probability -> isAlways(probability, 0));
    return initial;
  }

  /** The unique initial state. If there are several, the error says that {@code need} needs one. */
  int onlyStart(String need) {
    if (initial().size() > 1) {
      throw error(
          "new units may start in several states, and "
              + need
              + " needs one; leave out --from-new, and begin each record with its first state");
    }
    return initial().keySet().iterator().next();
  }

  InputException error(String cause) {
    return where.error(cause);
  }
}
