package sojourn.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import sojourn.design.Study;
import sojourn.input.InputException;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.simulation.SimulatedPoint;
import sojourn.simulation.Simulator;
import sojourn.solver.Batch;
import sojourn.solver.Solver;

/**
 * Computes batches of points by the method that the user chose: exactly, or by simulation.
 * Commands, sweeps and analyses all solve through it, so they all honour that choice. It is not
 * thread-safe.
 */
public interface PointSolver {
  /**
   * The solver of a study.
   *
   * @param threads how many threads share the runs of a simulated point, or the states of a large
   *     chain; the results do not depend on it
   * @throws InputException if the study asks for a simulation that the model does not allow
   */
  static PointSolver of(Study study, int threads) {
    return of(study.problem(), study.design().simulation(), threads);
  }

  /** The solver of a problem: the simulator if there are settings for it, else the exact one. */
  static PointSolver of(Problem problem, Optional<Simulation> simulation, int threads) {
    return simulation.isEmpty()
        ? new Exact(problem, new Solver(problem), threads)
        : new Simulated(problem, new Simulator(problem, simulation.get()), threads);
  }

  int threads();

  /** An empty batch. If simulated, each measure's column is followed by its standard error's. */
  Batch batch(int capacity);

  /**
   * Solves the first {@code count} points of a batch, overwriting its measures and errors.
   *
   * @return the number of points with each warning
   */
  Map<String, Long> solve(Batch batch, int count);

  /** Solves with the exact solver, which gives no warnings. */
  record Exact(Problem problem, Solver solver, int threads) implements PointSolver {
    @Override
    public Batch batch(int capacity) {
      return Batch.of(problem, capacity);
    }

    @Override
    public Map<String, Long> solve(Batch batch, int count) {
      solver.solve(batch, count, threads);
      return Map.of();
    }
  }

  /** Simulates one point at a time. */
  record Simulated(Problem problem, Simulator simulator, int threads) implements PointSolver {
    @Override
    public Batch batch(int capacity) {
      return new Batch(
          new double[problem.varied().size()][capacity],
          new double[2 * problem.kept().size()][capacity],
          new String[capacity]);
    }

    @Override
    public Map<String, Long> solve(Batch batch, int count) {
      Map<String, Long> warnings = new TreeMap<>();
      for (int row = 0; row < count; row++) {
        SimulatedPoint estimates = simulator.at(point(batch, row), threads);
        for (int m = 0; m < problem.kept().size(); m++) {
          batch.measures()[2 * m][row] = estimates.values()[m];
          batch.measures()[2 * m + 1][row] = estimates.standardErrors()[m];
        }
        batch.errors()[row] = estimates.error();
        estimates.warnings().forEach(warning -> warnings.merge(warning, 1L, Long::sum));
      }
      return warnings;
    }

    private static double[] point(Batch batch, int row) {
      return Arrays.stream(batch.parameters()).mapToDouble(column -> column[row]).toArray();
    }
  }
}
