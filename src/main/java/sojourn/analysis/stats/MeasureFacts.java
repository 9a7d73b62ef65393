package sojourn.analysis.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.design.Study;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.Measure;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.Reduction;
import sojourn.model.Slope;
import sojourn.model.SpreadMeasure;
import sojourn.model.StateSpace;
import sojourn.results.Manifest;

/**
 * What the model says about a column without being solved: which parameters it depends on, and its
 * {@link Rounding}. The relative error is that of the method that the solver would use. The
 * absolute error comes from the measure's expression, in which each sum or difference adds an error
 * in proportion to its constant operands, as the 1 does in {@code 1 - availability}.
 */
public final class MeasureFacts {
  /** The error of a subtraction relative to its operands: 2^-53, with room for a few more. */
  private static final double CANCELLATION = 1e-15;

  /** An elasticity that is truly zero comes out near 1e-30, so one below this counts as zero. */
  private static final double LEAST_ELASTICITY = 1e-25;

  /** The relative error of a steady-state measure or a mean time in an exponential chain. */
  private static final double ELIMINATION_ACCURACY = 1e-12;

  /** The relative error of uniformisation, quadrature and iteration, which stop at a tolerance. */
  private static final double SERIES_ACCURACY = 1e-9;

  /** The relative error of derivatives, and of Laplace inversion for non-exponential transients. */
  private static final double INVERSION_ACCURACY = 1e-7;

  private final Manifest manifest;
  private final @Nullable ModelDefinition model;

  /** For each parameter that options set, the columns that their values follow. */
  private final Map<String, Set<String>> followed;

  private final Location where = Location.of("the stored study");

  /**
   * What is known of an expression without solving.
   *
   * @param fixed its value if nothing varied enters it, or else NaN
   * @param ceiling its value when each probability in it is 1, or else NaN
   * @param floor the absolute error of its sums and differences, which remains when they cancel
   */
  private record Term(double fixed, double ceiling, double floor) {
    static Term of(double value) {
      return new Term(value, value, 0);
    }

    double size() {
      return Double.isFinite(fixed) ? Math.abs(fixed) : 0;
    }
  }

  public MeasureFacts(Manifest manifest) {
    this.manifest = manifest;
    Optional<Study> study = read(manifest);
    model = study.map(each -> each.problem().model()).orElse(null);
    followed = study.map(each -> each.design().columnsFollowed()).orElse(Map.of());
  }

  /** Stored rows can be analysed even if this version would refuse their model. */
  private static Optional<Study> read(Manifest manifest) {
    try {
      return Optional.of(Study.of(manifest.files()));
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  private Optional<Problem> problem(String column) {
    return model == null || !manifest.measures().contains(column)
        ? Optional.empty()
        : Optional.of(Problem.of(model, manifest.variedNames(), List.of(column), where));
  }

  /**
   * Whether a measure jumps with a parameter, because it has no time and the parameter changes the
   * ratio of two calendars' periods. That is tested at mid-range.
   */
  public boolean jumpsWithRatioOfPeriods(String measure, String parameter) {
    Map<String, Double> middle = new HashMap<>();
    manifest.varied().forEach(each -> middle.put(each.name(), each.low() / 2 + each.high() / 2));
    return problem(measure)
        .filter(problem -> problem.queries().stream().anyMatch(query -> query.times().isEmpty()))
        .filter(problem -> problem.changesRatioOfPeriods(parameter, middle))
        .isPresent();
  }

  /** The names of the {@link Manifest#factors} that a measure may depend on. */
  public List<String> used(String measure) {
    List<String> direct = problem(measure).map(MeasureFacts::used).orElse(manifest.variedNames());
    Set<String> names = new HashSet<>(direct);
    direct.forEach(name -> names.addAll(followed.getOrDefault(name, Set.of())));
    manifest.choices().stream()
        .filter(choice -> !Collections.disjoint(choice.parameters(), names))
        .forEach(choice -> names.add(choice.name()));
    return manifest.factorNames().stream().filter(names::contains).toList();
  }

  private static List<String> used(Problem problem) {
    Set<String> names = new HashSet<>();
    problem.measures().forEach(measure -> measure.expression().collectNames(names));
    // In reverse order, since a parameter is listed after those that its definition uses.
    for (int i = problem.parameters().size() - 1; i >= 0; i--) {
      Parameter each = problem.parameters().get(i);
      // Any parameter may affect the chain, so a measure that queries the chain uses them all.
      if (!problem.queries().isEmpty()) {
        names.add(each.name());
      }
      Expression value = each.value();
      if (value != null && names.contains(each.name()) && !problem.varied().contains(each.name())) {
        value.collectNames(names);
      }
    }
    return problem.varied().stream().filter(names::contains).toList();
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The rounding of a column, from the accuracies of docs/methods.md. */
  public Rounding rounding(String column) {
    return problem(column).map(this::rounding).orElse(Rounding.ARITHMETIC);
  }

  private Rounding rounding(Problem problem) {
    Map<String, Term> terms = new HashMap<>();
    manifest.parameters().forEach((name, value) -> terms.put(name, Term.of(value)));
    List<Slope> slopes = new ArrayList<>();
    Term whole = Term.of(Double.NaN);
    for (Measure measure : problem.measures()) {
      whole = term(measure.expression(), terms, slopes);
      terms.put(measure.name(), whole);
    }
    double floor = Rounding.ARITHMETIC.floor() + (Double.isFinite(whole.floor) ? whole.floor : 0);
    double digits = Rounding.ARITHMETIC.digits();
    List<Query> queries = problem.queries();
    // A simulation has no solver's error; its noise is in the standard errors.
    if (queries.isEmpty() || manifest.simulation() != null) {
      return new Rounding(floor, digits, 0, new double[0]);
    }
    StateSpace space = problem.model().space();
    boolean laws = space.hasLaws();
    boolean calendars = !space.calendarPeriods().isEmpty();
    boolean timed = queries.stream().anyMatch(query -> !query.times().isEmpty());
    // A chain that is generated from rules can be large enough to be solved by iteration.
    boolean iterated = space.listing().isEmpty();
    double accuracy = ELIMINATION_ACCURACY;
    if (!slopes.isEmpty() || (laws && timed)) {
      accuracy = INVERSION_ACCURACY;
    } else if (laws || calendars || timed || iterated) {
      accuracy = SERIES_ACCURACY;
    }
    // Inverting a Laplace transform leaves an absolute error, however near to 1 the value is.
    boolean inverted =
        laws
            && queries.stream()
                .anyMatch(query -> query instanceof Query.At || query instanceof Query.During);
    boolean bounded =
        slopes.isEmpty() && !inverted && queries.stream().anyMatch(MeasureFacts::mayBeProbability);
    return new Rounding(
        floor,
        // Uniformisation rounds many more terms than an elimination does.
        timed || calendars ? 5 * digits : digits,
        accuracy,
        bounded
            ? Stream.of(1.0, whole.ceiling).filter(Double::isFinite).mapToDouble(x -> x).toArray()
            : new double[0]);
  }

  private static boolean mayBeProbability(Query query) {
    if (query instanceof Query.Filter filter) {
      return filter.reduction() != Reduction.SUM
          && filter.reduction() != Reduction.COUNT
          && filter.property() instanceof Expression.Call call
          && !(Query.of(call).quantity() instanceof Query.Reward)
          && mayBeProbability(Query.of(call));
    }
    return !(query instanceof Query.Before
        || query instanceof Query.Total
        || query instanceof Query.Discounted
        || query.quantity() instanceof Query.Amount
        || query.quantity() instanceof Query.Moves
        || query.quantity() instanceof Query.Firings);
  }

  private Term term(Expression expression, Map<String, Term> terms, List<Slope> slopes) {
    if (expression instanceof Expression.Literal literal) {
      return Term.of(literal.value());
    }
    if (expression instanceof Expression.Name name) {
      return terms.getOrDefault(name.name(), Term.of(Double.NaN));
    }
    if (expression instanceof Expression.Call call) {
      Optional<Slope> slope = Slope.of(call, where);
      slope.ifPresent(slopes::add);
      if (slope.isPresent()) {
        return new Term(Double.NaN, Double.NaN, slope.get().relative() ? LEAST_ELASTICITY : 0);
      }
      if (SpreadMeasure.of(call, where).isPresent()) {
        return Term.of(Double.NaN);
      }
      Query query = Query.of(call, where).orElseThrow();
      double ceiling =
          query instanceof Query.During during ? term(during.time(), terms, slopes).fixed : 1;
      return new Term(Double.NaN, mayBeProbability(query) ? ceiling : Double.NaN, 0);
    }
    Term[] x = {Term.of(0), Term.of(0), Term.of(0)};
    for (int i = 0; i < expression.operands().size(); i++) {
      x[i] = term(expression.operands().get(i), terms, slopes);
    }
    return applied((Expression.Apply) expression, x[0], x[1], x[2]);
  }

  private static Term applied(Expression.Apply apply, Term a, Term b, Term c) {
    double fixed = apply.operator().apply(a.fixed, b.fixed, c.fixed);
    if (!Double.isNaN(fixed)) {
      return Term.of(fixed);
    }
    double floor =
        switch (apply.operator()) {
          case ADD, SUBTRACT -> a.floor + b.floor + CANCELLATION * (a.size() + b.size());
          case MULTIPLY -> a.floor * b.size() + b.floor * a.size();
          case DIVIDE -> b.size() > 0 ? a.floor / b.size() : 0;
          case NEGATE, ABS -> a.floor;
          default -> 0;
        };
    return new Term(Double.NaN, apply.operator().apply(a.ceiling, b.ceiling, c.ceiling), floor);
  }
}
