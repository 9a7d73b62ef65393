package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.input.Numbers;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.components.ComponentSpace;
import sojourn.results.SimulationSettings;
import sojourn.simulation.OutcomeSpread;
import sojourn.simulation.SimulatedPoint;
import sojourn.simulation.Simulator;
import sojourn.solver.Batch;
import sojourn.solver.Solver;

/**
 * The measures of a model at one point.
 *
 * @param simulation null if they are solved exactly
 * @param warnings a simulation's reasons for doubt, or the advice to simulate
 * @param amounts those that its chances, expected values and percentiles use, if it is simulated
 * @param unshown how many more amounts there are
 */
record ModelFigures(
    List<Figure> measures,
    @Nullable SimulatedBy simulation,
    List<String> warnings,
    List<AmountChart> amounts,
    int unshown) {
  private static final int MOST_AMOUNTS = 12;
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  /** A measure with its value, and with its standard error if it is simulated. */
  record Figure(String name, Section<Double> value, @Nullable Double error) {}

  /**
   * The settings of a simulation.
   *
   * @param flags as text, since a seed may have more digits than a number in JavaScript keeps
   */
  record SimulatedBy(String description, List<String> flags) {
    static SimulatedBy of(Simulation settings) {
      List<String> flags = new ArrayList<>(List.of("--simulate", Long.toString(settings.runs())));
      if (!Double.isNaN(settings.horizon())) {
        flags.addAll(List.of("--horizon", Numbers.exact(settings.horizon())));
      }
      flags.addAll(List.of("--seed", Long.toString(settings.seed())));
      return new SimulatedBy(SimulationSettings.of(settings).describe(), flags);
    }
  }

  /**
   * A point has one error, so a measure that fails is solved again by itself, for its own cause.
   */
  static ModelFigures exact(Problem problem, Solver solver) {
    Batch point = Batch.of(problem, 1);
    Section<Batch> solved =
        Section.of(
            () -> {
              solver.solve(point, 1, THREADS);
              return point;
            });
    List<Figure> figures = new ArrayList<>();
    List<String> simulated = problem.onlySimulated();
    for (String name : problem.kept()) {
      double value = solved.content() == null ? Double.NaN : point.measures()[figures.size()][0];
      figures.add(
          new Figure(
              name,
              simulated.contains(name)
                  ? Section.missing("only a simulation gives the spread of outcomes")
                  : Section.of(
                      () ->
                          Double.isNaN(value)
                              ? Outage.value(problem.model(), new Expression.Name(name))
                              : value),
              null));
    }
    boolean canBeSimulated =
        problem.model().space() instanceof ComponentSpace
            || problem.model().space().listing().isPresent();
    return new ModelFigures(
        figures,
        null,
        canBeSimulated && !missing(figures).isEmpty()
            ? List.of(
                "A measure with no exact method can be simulated: add --simulate RUNS to report.")
            : List.of(),
        List.of(),
        0);
  }

  /** {@code varied} has the values of the varied parameters, in order. */
  static ModelFigures simulated(Problem problem, Simulation settings, double[] varied) {
    OutcomeSpread spread = new Simulator(problem, settings).spread(varied, THREADS);
    SimulatedPoint point = spread.point();
    List<Figure> figures = new ArrayList<>();
    for (String name : problem.kept()) {
      double value = point.values()[figures.size()];
      figures.add(
          Double.isNaN(value)
              ? new Figure(name, Section.missing(String.valueOf(point.error())), null)
              : new Figure(name, Section.of(() -> value), point.standardErrors()[figures.size()]));
    }
    return new ModelFigures(
        figures,
        SimulatedBy.of(settings),
        Stream.concat(point.warnings().stream(), settings.notes(problem).stream()).toList(),
        spread.amounts().stream().limit(MOST_AMOUNTS).map(AmountChart::of).toList(),
        Math.max(0, spread.amounts().size() - MOST_AMOUNTS));
  }

  private static List<String> missing(List<Figure> figures) {
    return figures.stream()
        .filter(figure -> figure.value().content() == null)
        .map(Figure::name)
        .toList();
  }

  /** What a command prints beside the page, a sentence each. */
  List<String> remarks() {
    List<String> missing = missing(measures);
    List<String> remarks = new ArrayList<>();
    if (!missing.isEmpty()) {
      remarks.add(
          "The page has no value for %s, and says why.".formatted(String.join(", ", missing)));
    }
    remarks.addAll(warnings);
    return List.copyOf(remarks);
  }
}
