package sojourn.solver.regenerative;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sojourn.expression.circuit.Kernel;
import sojourn.expression.circuit.Node;
import sojourn.expression.circuit.PointKernel;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.Simulation;
import sojourn.solver.chain.Subchain;
import sojourn.solver.law.Lifetime;
import sojourn.solver.uniformisation.MatrixExponential;
import sojourn.solver.uniformisation.Segment;
import sojourn.util.BudgetedScratch;

/**
 * Solves the period during which one clock runs. With X the clock's time and Q the generator of its
 * subordinated chain, it computes
 *
 * <pre>
 * F = E[e^(Q·X)]                     the distribution of the state when the clock fires
 * T = E[∫ e^(Q·u) du over (0, X]]    the expected time in each state until then
 * </pre>
 *
 * The inputs are the subchain's rates and then the law's arguments. The outputs are an entry of T
 * and one of F for each visit: each node that each period can pass through, period by period.
 *
 * <p>Every method sums terms that are not negative, so each entry keeps its relative accuracy. A
 * fixed time on a small subchain goes to {@link BatchSquaring}. Otherwise a point takes {@link
 * MixedPoissonSeries} if that covers its law and is the cheaper, and else {@link MatrixAverage}.
 */
final class PeriodKernel implements Kernel {
  /** Smaller outputs become zero, since subnormal numbers are too coarse for finite differences. */
  private static final double FLUSHED = 1e-300;

  private final String name;
  private final Law law;
  private final Subchain subchain;
  private final int[][] visited;
  private final BudgetedScratch<Scratch> scratches;

  /** The arrays of each method that has been needed so far. */
  private static final class Scratch {
    private final long sharedBytes;
    private final MixedPoissonSeries series;
    private @Nullable BatchSquaring batch;
    private @Nullable PointSquaring point;
    private @Nullable MatrixAverage average;

    Scratch(long sharedBytes, MixedPoissonSeries series) {
      this.sharedBytes = sharedBytes;
      this.series = series;
    }

    long bytes() {
      return 2 * sharedBytes
          + (batch == null ? 0 : batch.bytes())
          + (average == null ? 0 : average.bytes());
    }
  }

  /** {@code visited} has the nodes of each period, with the one where it begins first. */
  PeriodKernel(String name, Law law, Subchain subchain, int[][] visited) {
    this.name = name;
    this.law = law;
    this.subchain = subchain;
    this.visited = visited;
    scratches =
        new BudgetedScratch<>(
            () -> new Scratch(bytes(), new MixedPoissonSeries(subchain, visited)), Scratch::bytes);
  }

  /** The output that is T for a visit. */
  static int time(int visit) {
    return 2 * visit;
  }

  /** The output that is F for a visit. */
  static int firing(int visit) {
    return 2 * visit + 1;
  }

  @Override
  public int outputs() {
    return 2 * Arrays.stream(visited).mapToInt(nodes -> nodes.length).sum();
  }

  @Override
  public long bytes() {
    return subchain.bytes() + 2L * outputs();
  }

  @Override
  public double noise() {
    return 1e-13;
  }

  @Override
  public Optional<List<Node>> positiveIf(List<Node> inputs) {
    return Optional.of(inputs.subList(0, subchain.rates().size()));
  }

  @Override
  public void solve(double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    scratches.use(scratch -> solve(scratch, in, out, lanes, causes));
    for (double[] column : out) {
      for (int lane = 0; lane < lanes; lane++) {
        column[lane] = column[lane] < FLUSHED ? 0 : column[lane];
      }
    }
  }

  private void solve(
      Scratch scratch, double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    PointKernel single = (point, result) -> solvePoint(scratch, point, result);
    if (law != Law.DETERMINISTIC
        || law.isAged(in.length - subchain.rates().size())
        || subchain.size() > BatchSquaring.MOST_NODES) {
      PointKernel.solveEach(single, in, out, lanes, causes);
      return;
    }
    if (lanes == 1) {
      scratch.point = scratch.point == null ? new PointSquaring(subchain, visited) : scratch.point;
      causes[0] = null;
      if (!scratch.point.solve(in, out)) {
        PointKernel.solveEach(single, in, out, lanes, causes);
      }
      return;
    }
    if (scratch.batch == null || scratch.batch.width() < lanes) {
      scratch.batch = new BatchSquaring(subchain, visited, lanes);
    }
    Arrays.fill(causes, 0, lanes, null);
    int[] invalid = scratch.batch.solve(in, out, lanes);
    PointKernel.solveSome(single, in, out, invalid.length, k -> invalid[k], causes);
  }

  @Override
  public @Nullable String foreseenFailure(double[] in) {
    if (MatrixExponential.fits(subchain) || !Arrays.stream(in).allMatch(Double::isFinite)) {
      return null;
    }
    Lifetime time = Lifetime.of(law.at(in, subchain.rates().size(), in.length));
    double work = scratches.get().series.work(time, subchain.fastest(in));
    return work <= MixedPoissonSeries.MOST_WORK ? null : MatrixExponential.TOO_LARGE;
  }

  private @Nullable String solvePoint(Scratch scratch, double[] in, double[] out) {
    LawValues values = law.at(in, subchain.rates().size(), in.length);
    // The model's own values have been checked, but a step of a derivative can pass their limits.
    String need = values.unmetRequirement();
    if (need != null) {
      return "the clock " + name + " needs " + need;
    }
    Lifetime time = Lifetime.of(values);
    double fastest = subchain.fastest(in);
    if (!Double.isFinite(fastest * time.mean())) {
      return "the mean of the clock " + name + ", times the rates, is beyond the range of a double";
    }
    double seriesWork = scratch.series.work(time, fastest);
    boolean fits = MatrixExponential.fits(subchain);
    if (seriesWork
        <= (fits ? MatrixAverage.work(time, subchain.size()) : MixedPoissonSeries.MOST_WORK)) {
      scratch.series.solve(in, time, fastest, out);
      return null;
    }
    if (!fits) {
      return MatrixExponential.TOO_LARGE;
    }
    scratch.average = scratch.average == null ? new MatrixAverage(subchain) : scratch.average;
    Segment mean = scratch.average.over(in, time);
    if (mean == null) {
      return "the law of the clock "
          + name
          + " could not be integrated accurately. "
          + Simulation.ADVICE;
    }
    int visit = 0;
    for (int[] nodes : visited) {
      for (int node : nodes) {
        out[time(visit)] = mean.amounts().get(nodes[0], node);
        out[firing(visit++)] = mean.transitions().get(nodes[0], node);
      }
    }
    return null;
  }
}
