package sojourn.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Undefined;
import sojourn.input.InputException;
import sojourn.model.Problem;
import sojourn.model.groups.Decomposition;
import sojourn.solver.chain.Cores;
import sojourn.util.BudgetedCache;
import sojourn.util.IntList;

/**
 * Computes a problem's measures at batches of points. It keeps its plans and scratch space between
 * batches, so it is worth reusing, and it is not thread-safe.
 */
public final class Solver {
  /**
   * The points solved together: enough to pay for the start of each loop, few enough to stay in the
   * processor's cache.
   */
  static final int WIDTH = 512;

  private final Problem problem;
  private final Map<String, Double> fixed;

  /** Null if the structure varies from point to point. */
  private final @Nullable Map<String, Double> onlyStructure;

  private final boolean isExact;
  private final BudgetedCache<Map<String, Double>, ChainSolver> solvers =
      BudgetedCache.keepingLast(ChainSolver::bytes);
  private @Nullable StructuralParameters structures;

  public Solver(Problem problem) {
    this.problem = problem;
    fixed = problem.values(Map.of());
    onlyStructure = fixed.keySet().containsAll(problem.structural()) ? structure(fixed) : null;
    isExact = problem.onlySimulated().isEmpty();
  }

  /**
   * Solves the first {@code count} points of a batch, overwriting its measures and errors.
   *
   * @throws InputException if the chain is the same at every point and cannot be built, unless an
   *     undefined value is the cause
   */
  public void solve(Batch batch, int count) {
    if (!isExact) {
      problem.requireExact();
    }
    Arrays.fill(batch.errors(), 0, count, null);
    if (onlyStructure != null) {
      try {
        solve(onlyStructure, batch, count);
      } catch (InputException e) {
        if (!Undefined.caused(e)) {
          throw e;
        }
        IntStream.range(0, count)
            .forEach(point -> batch.fail(point, String.valueOf(e.getMessage())));
      }
      return;
    }
    structures = structures == null ? new StructuralParameters(problem) : structures;
    Map<Map<String, Double>, IntList> groups = structures.group(batch, count);
    groups.forEach(
        (structure, group) -> {
          int[] points = group.toArray();
          try {
            batch.solveApart(points, part -> solve(structure, part, points.length));
          } catch (InputException e) {
            Arrays.stream(points)
                .forEach(point -> batch.fail(point, String.valueOf(e.getMessage())));
          }
        });
  }

  /** Solves one point, given the varied parameters in order. */
  public Batch solve(double... point) {
    Batch batch = Batch.of(problem, 1);
    for (int i = 0; i < point.length; i++) {
      batch.parameters()[i][0] = point[i];
    }
    solve(batch, 1);
    return batch;
  }

  /** The chains at a point, given the varied parameters in order. */
  public Decomposition decomposition(double... point) {
    return solverAt(point).decomposition();
  }

  /**
   * Looks for the faults and limits that a point will meet, without solving it.
   *
   * @throws InputException if its chain cannot be built, or has no exact method
   */
  public Optional<ForeseenError> foreseenError(double... point) {
    problem.requireExact();
    return solverAt(point).foreseenError(point);
  }

  private ChainSolver solverAt(double[] point) {
    Map<String, Double> given = new HashMap<>();
    for (int i = 0; i < point.length; i++) {
      given.put(problem.varied().get(i), point[i]);
    }
    return solvers.get(structure(problem.values(given)), key -> new ChainSolver(problem, key));
  }

  /** Whether the states and transitions differ from point to point. */
  public boolean structureVaries() {
    return onlyStructure == null;
  }

  private Map<String, Double> structure(Map<String, Double> values) {
    Map<String, Double> structure = new HashMap<>(values);
    structure.keySet().retainAll(problem.structural());
    return structure;
  }

  private void solve(Map<String, Double> structure, Batch batch, int count) {
    solvers.use(
        structure, key -> new ChainSolver(problem, key), solver -> solver.solve(batch, count));
  }

  /**
   * As {@link #solve(Batch, int)}, with the work on a large chain shared among some threads. They
   * change no result.
   */
  public void solve(Batch batch, int count, int threads) {
    Cores.using(threads, () -> solve(batch, count));
  }
}
