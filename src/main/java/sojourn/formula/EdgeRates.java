package sojourn.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.formula.algebra.Algebra;
import sojourn.formula.algebra.Arithmetic;
import sojourn.formula.algebra.Fraction;
import sojourn.formula.algebra.NoFormula;
import sojourn.formula.algebra.Symbol;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.ModelDefinition;
import sojourn.model.NamedClock;

/**
 * The rate of each edge of a chain, as a fraction. A state's rates are derived only when a query
 * needs them.
 *
 * <p>A non-exponential time X is replaced by its equivalent rate: the probability that it ends the
 * sojourn, divided by the mean sojourn time. With no competing exit, that is 1/E[X]. Against
 * exponential exits of total rate s it is s·g/(1 − g), with the Laplace transform g = E[e^(−s·X)].
 */
final class EdgeRates {
  /** A law with its arguments. */
  private record Time(Law law, List<Fraction> arguments) {}

  private final Chain chain;
  private final Algebra algebra;
  private final Arithmetic arithmetic;
  private final Function<Expression, Fraction> values;
  private final Location file;
  private final boolean namesItsClocks;
  private final Map<Integer, Fraction> rates = new HashMap<>();

  EdgeRates(
      ModelDefinition model, Chain chain, Algebra algebra, Function<Expression, Fraction> values) {
    this.chain = chain;
    this.algebra = algebra;
    this.values = values;
    arithmetic = new Arithmetic(algebra);
    file = Location.of(model.name());
    namesItsClocks = model.space().listing().isPresent();
  }

  /** The rate of an edge out of a state; zero if it is never taken. */
  Fraction of(int state, int edge) {
    if (!rates.containsKey(edge)) {
      rates.putAll(row(state));
    }
    return requireNonNull(rates.get(edge));
  }

  private Map<Integer, Fraction> row(int state) {
    Map<Integer, Fraction> row = new HashMap<>();
    List<Integer> byLaw = new ArrayList<>();
    for (int edge : chain.edges(state).toArray()) {
      Clock clock = chain.clock(edge);
      row.put(edge, chain.isExponential(clock) ? exponential(clock) : Fraction.ZERO);
      if (!chain.isExponential(clock)
          && time(clock).arguments.stream().noneMatch(arithmetic::isInfinite)) {
        byLaw.add(edge);
      }
    }
    if (byLaw.isEmpty()) {
      return row;
    }
    Clock first = chain.clock(byLaw.get(0));
    if (first instanceof Clock.Timed
        && byLaw.stream().anyMatch(edge -> !chain.clock(edge).name().equals(first.name()))) {
      throw new NoFormula(
          "depends on a race between laws in " + Names.quote(chain.labelling().name(state)));
    }
    List<Fraction> exits = new ArrayList<>();
    for (int edge : chain.edges(state).toArray()) {
      Fraction rate = requireNonNull(row.get(edge));
      if (!rate.isZero() && restarts(first, state, edge)) {
        exits.add(rate);
      }
    }
    Fraction rate = equivalentRate(time(first), algebra.sum(exits));
    byLaw.forEach(edge -> row.put(edge, rate.times(chance(chain.clock(edge)))));
    return row;
  }

  /**
   * Whether an exponential edge resets the law's timer. There is no formula if the timer keeps
   * running into another state.
   */
  private boolean restarts(Clock law, int state, int edge) {
    Clock clock = chain.clock(edge);
    if (!(law instanceof Clock.Outcome running)) {
      return !(clock instanceof Clock.Stay);
    }
    int target = chain.graph().target()[edge];
    boolean carriesOn =
        !clock.restarts()
            && chain
                .edges(target)
                .anyMatch(
                    next ->
                        chain.clock(next) instanceof Clock.Outcome there
                            && there.clock() == running.clock());
    if (carriesOn && target != state) {
      throw new NoFormula(
          "depends on the law of "
              + chain.named().get(running.clock()).name()
              + ", which carries on from one state to another");
    }
    return !carriesOn;
  }

  private Fraction exponential(Clock clock) {
    Fraction rate =
        clock instanceof Clock.Rate plain
            ? values.apply(plain.rate())
            : arithmetic.apply(Operator.DIVIDE, chance(clock), time(clock).arguments.get(0));
    return checked(rate, "the rate of " + clock.name());
  }

  /** The chance that an edge is taken when its clock fires. */
  private Fraction chance(Clock clock) {
    if (clock instanceof Clock.Timed timed) {
      return values.apply(timed.chance());
    }
    Fraction sum =
        algebra.sum(
            clock.arguments().stream()
                .map(each -> checked(values.apply(each), "the chance of " + clock.name()))
                .toList());
    return clock instanceof Clock.Stay
        ? checked(
            algebra.sum(Fraction.ONE, sum.negate()), "the chance of staying in " + clock.name())
        : sum;
  }

  /** Refuses a rate or chance that no values of the symbols can make valid. */
  Fraction checked(Fraction value, String name) {
    if (arithmetic.isInfinite(value) || arithmetic.approximate(value) < 0) {
      throw file.error(name + (arithmetic.isInfinite(value) ? " is infinite" : " is negative"));
    }
    return value;
  }

  private Time time(Clock clock) {
    if (clock instanceof Clock.Timed timed) {
      return time(timed.name(), timed.law(), timed.arguments());
    }
    NamedClock named = chain.named().get(((Clock.Outcome) clock).clock());
    Law law = named.law();
    if (law == null || (namesItsClocks && !named.isExponential())) {
      throw new NoFormula(
          "depends on the "
              + (law == null ? "calendar " : "named clock ")
              + Names.quote(named.name()));
    }
    return time(named.name(), law, named.arguments());
  }

  private Time time(String name, Law law, List<Expression> written) {
    List<Fraction> arguments = written.stream().map(values).toList();
    if (law.isAged(arguments.size())) {
      if (law != Law.EXPONENTIAL && !arguments.get(arguments.size() - 1).isZero()) {
        throw new NoFormula("depends on the age in the law of " + name);
      }
      arguments = arguments.subList(0, arguments.size() - 1);
    }
    double[] x = arguments.stream().mapToDouble(arithmetic::approximate).toArray();
    // A symbolic argument (NaN here) is assumed valid, so test with a valid number in its place.
    double second = x[x.length - 1];
    double first = Double.isNaN(x[0]) ? (law == Law.UNIFORM ? 0 : 1) : x[0];
    String need =
        new LawValues(law, first, Double.isNaN(second) ? first + 1 : second, 0).unmetRequirement();
    if (need != null) {
      throw file.error("the law of " + name + " needs " + need);
    }
    return new Time(law, arguments);
  }

  private Fraction equivalentRate(Time time, Fraction exits) {
    if (exits.isZero()) {
      return mean(time).pow(-1);
    }
    List<Fraction> operands = new ArrayList<>(time.arguments);
    operands.add(exits);
    Fraction transform = algebra.symbol(new Symbol.Transform(time.law, List.copyOf(operands)));
    return exits.times(transform).over(algebra.sum(Fraction.ONE, transform.negate()));
  }

  private Fraction mean(Time time) {
    return switch (time.law) {
      case UNIFORM -> algebra.sum(time.arguments).over(Fraction.of(2));
      case WEIBULL_BY_SCALE ->
          time.arguments.get(0).equals(Fraction.ONE)
              ? time.arguments.get(1)
              : algebra.symbol(new Symbol.WeibullMean(time.arguments));
      case EXPONENTIAL, ERLANG, GAMMA, WEIBULL, LOGNORMAL, DETERMINISTIC ->
          time.arguments.get(time.law.keywords().indexOf("mean"));
    };
  }
}
