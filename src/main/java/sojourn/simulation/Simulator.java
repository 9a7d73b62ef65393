package sojourn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import sojourn.expression.Undefined;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.Simulation;
import sojourn.model.components.ComponentSpace;
import sojourn.model.components.Timing;

/**
 * Estimates a problem's measures by discrete-event simulation, a point at a time. A result depends
 * only on the model, the point and the settings. It keeps nothing between points, and is
 * thread-safe.
 */
public final class Simulator {
  /** With fewer runs, a standard error is itself too uncertain to be used. */
  private static final int FEWEST_RUNS = 20;

  static final String UNBOUNDED =
      "it is infinite or undefined within the error of the simulation; simulate more runs";

  private final Problem problem;
  private final Simulation settings;
  private final Function<Map<String, Double>, Dynamics> dynamics;
  private final MeasureArithmetic formulas;
  private final int[] kept;

  /**
   * @throws InputException if the problem cannot be simulated with these settings
   */
  public Simulator(Problem problem, Simulation settings) {
    this.problem = problem;
    this.settings = settings;
    dynamics = dynamics(problem);
    if (settings.runs() < FEWEST_RUNS) {
      throw new InputException(
          "a simulation needs at least "
              + FEWEST_RUNS
              + " runs to give a standard error; ask for more with --simulate, or with 'runs' in a grid file");
    }
    if (settings.horizon() <= 0 || Double.isInfinite(settings.horizon())) {
      throw new InputException("the horizon of a simulation must be positive and finite");
    }
    formulas = new MeasureArithmetic(problem);
    kept = problem.kept().stream().mapToInt(formulas::slot).toArray();
    if (Double.isNaN(settings.horizon())) {
      problem.measures().forEach(this::refuseLongRun);
    }
  }

  private static Function<Map<String, Double>, Dynamics> dynamics(Problem problem) {
    if (problem.model().space() instanceof ComponentSpace space) {
      return values -> new ComponentDynamics(space, values);
    }
    Chain chain =
        problem
            .model()
            .space()
            .listing()
            .orElseThrow(
                () ->
                    Location.of(problem.model().name())
                        .error("a PRISM model cannot be simulated; it is always solved exactly"));
    return values -> new ListedDynamics(chain, values);
  }

  private void refuseLongRun(Measure measure) {
    if (formulas.queries(formulas.slot(measure.name())).stream()
        .filter(query -> query < problem.queries().size())
        .anyMatch(query -> problem.queries().get(query) instanceof Query.LongRun)) {
      throw measure
          .location()
          .error(
              "'%s' is a long-run measure, so simulating it needs a horizon, the length of a run; give a horizon, or keep other measures"
                  .formatted(measure.name()));
    }
  }

  /**
   * Simulates one point. The result is the same for any number of threads.
   *
   * @param point the varied parameters, in order
   * @throws InputException if the model's rules have an error that is the same at every point,
   *     other than an undefined value
   */
  public SimulatedPoint at(double[] point, int threads) {
    return simulate(parameters(point), List.of(), answers -> {}, threads);
  }

  /** As {@link #at}, with the distributions behind its chances, means and percentiles. */
  public OutcomeSpread spread(double[] point, int threads) {
    Map<String, Double> parameters = parameters(point);
    MarkedAmounts amounts =
        new MarkedAmounts(problem, formulas, formulas.values(parameters), settings.runs());
    List<QueryEstimate> answers = new ArrayList<>();
    SimulatedPoint estimates = simulate(parameters, amounts.samples(), answers::addAll, threads);
    return new OutcomeSpread(
        estimates, answers.isEmpty() ? List.of() : amounts.distributions(answers));
  }

  private Map<String, Double> parameters(double[] point) {
    Map<String, Double> given = new HashMap<>();
    for (int i = 0; i < point.length; i++) {
      given.put(problem.varied().get(i), point[i]);
    }
    return problem.values(given);
  }

  /** {@code onAnswers} gets the estimates of the queries, unless the whole point fails. */
  private SimulatedPoint simulate(
      Map<String, Double> parameters,
      List<OutcomeTally.FirstRuns> samples,
      Consumer<List<QueryEstimate>> onAnswers,
      int threads) {
    double[] values = formulas.values(parameters);
    try {
      Estimator estimator =
          new Estimator(
              dynamics.apply(parameters), settings, time -> formulas.argument(time, values));
      SpreadEstimator spreads = new SpreadEstimator(formulas, values, settings, samples);
      List<QueryEstimate> answers = estimator.answer(problem.queries(), spreads, threads);
      onAnswers.accept(answers);
      return estimates(values, answers);
    } catch (PointFailure failure) {
      return failed(failure);
    } catch (InputException fault) {
      if (!rulesVary() && !Undefined.caused(fault)) {
        throw fault;
      }
      return failed(fault);
    }
  }

  /** Whether the counts, conditions or weights of at_once differ from point to point. */
  private boolean rulesVary() {
    Set<String> names = new HashSet<>(problem.structural());
    if (problem.model().space() instanceof ComponentSpace space) {
      space
          .rules()
          .timings()
          .forEach(
              timing -> {
                if (timing instanceof Timing.AtOnce atOnce) {
                  atOnce.weight().collectNames(names);
                }
              });
    }
    names.retainAll(problem.model().parameters().keySet());
    return !problem.values(Map.of()).keySet().containsAll(names);
  }

  private SimulatedPoint failed(RuntimeException cause) {
    double[] none = new double[kept.length];
    Arrays.fill(none, Double.NaN);
    return new SimulatedPoint(none, none.clone(), cause.getMessage(), List.of());
  }

  private SimulatedPoint estimates(double[] values, List<QueryEstimate> answers) {
    for (int query = 0; query < answers.size(); query++) {
      values[query] = answers.get(query).value();
    }
    formulas.evaluate(values);
    double[] errors = Jackknife.errors(formulas, values, answers, kept, settings);
    double[] results = new double[kept.length];
    Map<String, StringJoiner> failed = new LinkedHashMap<>();
    BitSet nearCorners = CornerCheck.near(formulas, values, answers, kept, errors);
    PointWarnings warnings =
        new PointWarnings(problem.queries().stream().anyMatch(Query.LongRun.class::isInstance));
    for (int i = 0; i < kept.length; i++) {
      String name = problem.kept().get(i);
      // Adding 0 turns -0.0 into 0.0, which Parquet's filters tell apart.
      results[i] = values[kept[i]] + 0.0;
      if (Double.isNaN(results[i]) || !Double.isFinite(errors[i])) {
        String cause =
            Double.isNaN(results[i]) ? formulas.cause(kept[i], values, answers) : UNBOUNDED;
        failed.computeIfAbsent(cause, key -> new StringJoiner(", ")).add(name);
        results[i] = Double.NaN;
        errors[i] = Double.NaN;
      } else {
        warnings.add(name, formulas.queries(kept[i]).stream().mapToObj(answers::get).toList());
        if (nearCorners.get(i)) {
          warnings.addCorner(name);
        }
      }
    }
    StringJoiner error = new StringJoiner("; ");
    failed.forEach((cause, names) -> error.add(names + ": " + cause));
    return new SimulatedPoint(
        results, errors, failed.isEmpty() ? null : error.toString(), warnings.texts());
  }
}
