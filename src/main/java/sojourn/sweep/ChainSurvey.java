package sojourn.sweep;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.design.Combinations;
import sojourn.design.Study;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Limits;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.explore.TooManyStates;
import sojourn.model.groups.Decomposition;
import sojourn.solver.Solver;
import sojourn.table.source.RowSource;

/**
 * Builds some of the chains of an exactly solved study, to learn how large they are and whether
 * they have an exact method. A study has several chains only if a varied parameter, such as a count
 * of units, determines the state space. A chain that the solver refuses fails only the points that
 * use it.
 */
public final class ChainSurvey {
  /** The survey stops once the chains built so far have this many states in total. */
  private static final long MOST_STATES = 2L * Limits.STATES;

  private final Solver solver;
  private @Nullable Decomposition largest;
  private @Nullable InputException refusal;
  private int tried;
  private int refused;
  private long states;
  private boolean complete;

  private ChainSurvey(Study study) {
    solver = new Solver(study.problem());
  }

  /** Two chains: with all varied parameters at their minimum, and with all at their maximum. */
  public static ChainSurvey ofCorners(Study study) {
    ChainSurvey survey = new ChainSurvey(study);
    survey.build(study.corner(false));
    if (survey.varies()) {
      survey.build(study.corner(true));
    }
    survey.complete = !survey.varies();
    return survey;
  }

  /** The chain of one point, given the varied parameters in order. */
  public static ChainSurvey ofPoint(Study study, double[] point) {
    ChainSurvey survey = new ChainSurvey(study);
    survey.build(point);
    return survey;
  }

  /**
   * The distinct chains of the study's points, up to a limit on their number and total size.
   *
   * @param tables opens a table by its path
   */
  public static ChainSurvey ofPoints(Study study, Function<String, RowSource> tables) {
    ChainSurvey survey = new ChainSurvey(study);
    Combinations combinations = Combinations.of(study, decidingStates(study.problem()), tables);
    for (double[] point : combinations.points()) {
      if (survey.states < MOST_STATES) {
        survey.build(point);
      }
    }
    survey.complete = combinations.complete() && survey.tried == combinations.points().size();
    return survey;
  }

  /**
   * The chain from which a study's cost is estimated: the larger of its two {@link #ofCorners
   * corner chains} or, if both are refused, the largest chain at its points. The same goes where
   * options decide the states, since a corner would mix one option's counts with another's.
   *
   * @throws InputException if every chain that was tried is refused
   */
  static Decomposition representative(Study study, Function<String, RowSource> tables) {
    Set<String> deciding = decidingStates(study.problem());
    if (study.design().choices().stream()
        .anyMatch(choice -> !Collections.disjoint(choice.parameters(), deciding))) {
      return ofPoints(study, tables).largestOrRefuse();
    }
    ChainSurvey survey = ofCorners(study);
    if (survey.largest == null && !survey.complete && survey.states < MOST_STATES) {
      survey = ofPoints(study, tables);
    }
    return survey.largestOrRefuse();
  }

  /** The structural parameters, and those that their values follow from. */
  private static Set<String> decidingStates(Problem problem) {
    Set<String> names = new HashSet<>(problem.structural());
    List<Parameter> parameters = problem.parameters();
    // In reverse order, since a parameter is listed after those that its definition uses.
    for (int i = parameters.size() - 1; i >= 0; i--) {
      String name = parameters.get(i).name();
      Expression value = parameters.get(i).value();
      if (value != null && names.contains(name) && !problem.varied().contains(name)) {
        value.collectNames(names);
      }
    }
    return names;
  }

  private void build(double[] point) {
    tried++;
    try {
      Decomposition chains = solver.decomposition(point);
      states += chains.states() + chains.terms();
      if (largest == null || chains.work() > largest.work()) {
        largest = chains;
      }
    } catch (InputException e) {
      refused++;
      refusal = refusal == null ? e : refusal;
      // A search that reached the limit on states has taken as long as the largest chain would.
      states += e.getCause() instanceof TooManyStates ? Limits.STATES : 0;
    }
  }

  /** Whether the chain differs from point to point. */
  public boolean varies() {
    return solver.structureVaries();
  }

  /** The chain with the most transitions, among those that the solver accepts. */
  public Optional<Decomposition> largest() {
    return Optional.ofNullable(largest);
  }

  /** The {@link #largest} chain. If the solver accepts none, this throws the first refusal. */
  public Decomposition largestOrRefuse() {
    return largest().orElseThrow(() -> refusal().orElseThrow());
  }

  /** The reason why the first refused chain has no exact method. */
  public Optional<InputException> refusal() {
    return Optional.ofNullable(refusal);
  }

  public int tried() {
    return tried;
  }

  public int refused() {
    return refused;
  }

  /** Whether every chain of the study was tried. */
  public boolean isComplete() {
    return complete;
  }
}
