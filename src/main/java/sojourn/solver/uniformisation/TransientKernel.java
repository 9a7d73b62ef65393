package sojourn.solver.uniformisation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sojourn.expression.circuit.Dual;
import sojourn.expression.circuit.Loops;
import sojourn.expression.circuit.Node;
import sojourn.expression.circuit.PointKernel;
import sojourn.model.Simulation;
import sojourn.solver.chain.Horizon;
import sojourn.solver.chain.Lumping;
import sojourn.solver.chain.OutputSums;
import sojourn.solver.chain.Subchain;
import sojourn.solver.chain.SummingKernel;
import sojourn.util.BudgetedScratch;
import sojourn.util.Graph;

/**
 * Sums over a subchain's distribution at a time t, and over its time average up to t. Its inputs
 * are the rates, the starting probabilities and the time.
 *
 * <p>The method is uniformisation (Jensen, "Markoff chains as an aid in the study of Markoff
 * processes"). Let q be the greatest total rate out of a node, P = I + Q/q, and w(k) the Poisson
 * probability of k jumps with mean q·t. Then
 *
 * <pre>
 * instant = Σ w(k) · start·P^k
 * mean    = Σ w(k)/(k + 1) · (start + start·P + … + start·P^k)
 * </pre>
 *
 * No term is negative, so even a tiny probability keeps its relative accuracy. Each point takes the
 * cheapest of {@link BatchUniformisation}, {@link Squaring} and {@link SparseUniformisation}, and
 * if that is slow, first tries {@link LongHorizon}. A large subchain is lumped beforehand.
 */
final class TransientKernel extends SummingKernel {

  /** The places of the two vectors in {@link OutputSums}. */
  static final int INSTANT = 0;

  static final int MEAN = 1;

  /** With more nodes, a batch's arrays (24 kB per node) no longer fit in a processor's cache. */
  private static final int MOST_BATCH_NODES = 256;

  /** With more nodes, one point in 32 digits takes seconds. */
  private static final int MOST_EXACT_NODES = 64;

  /** The limit on the multiplications of squaring, which take a few minutes. */
  private static final double MOST_DENSE_WORK = 5e11;

  /** Work that is done without first looking for slow modes: about a third of a second. */
  private static final double QUICK_WORK = 1e9;

  /** The limit on the work of waiting for the chain to settle: about two minutes. */
  private static final double MOST_SETTLING_WORK = 3e11;

  /** The limit on the steps of that wait, each of which adds a rounding error of 1e-16. */
  private static final double MOST_SETTLING_STEPS = 1e6;

  /** The share of another method's work that is spent on waiting for the chain to settle. */
  private static final double SETTLING_SHARE = 1.0 / 16;

  private final Subchain subchain;
  private final boolean isLumped;

  /** The kernel of the lumped subchain, and the number of outputs when it was made. */
  private @Nullable TransientKernel lumped;

  private int lumpedOutputs;
  private final BudgetedScratch<Scratch> scratches =
      new BudgetedScratch<>(() -> new Scratch(bytes()), Scratch::bytes);

  /** The arrays of each method that has been needed so far. */
  private static final class Scratch {
    private final long sharedBytes;
    private @Nullable BatchUniformisation batch;
    private @Nullable PointUniformisation point;
    private @Nullable Squaring dense;
    private @Nullable SparseUniformisation sparse;

    Scratch(long sharedBytes) {
      this.sharedBytes = sharedBytes;
    }

    long bytes() {
      return sharedBytes
          + (batch == null ? 0 : batch.bytes())
          + (dense == null ? 0 : dense.bytes())
          + (sparse == null ? 0 : sparse.bytes());
    }
  }

  TransientKernel(Subchain subchain) {
    this.subchain = subchain;
    isLumped = false;
  }

  private TransientKernel(Lumping lumping) {
    super(lumping.sums());
    subchain = lumping.subchain();
    isLumped = true;
  }

  @Override
  public Optional<List<Node>> positiveIf(List<Node> inputs) {
    return Optional.of(inputs);
  }

  @Override
  public long bytes() {
    return subchain.bytes() + sums.bytes();
  }

  @Override
  public @Nullable String foreseenFailure(double[] in) {
    return Horizon.foreseenFailure(in[in.length - 1]);
  }

  @Override
  public @Nullable UnaryOperator<Dual[]> exact() {
    return subchain.size() <= MOST_EXACT_NODES ? new DualSquaring(subchain, sums) : null;
  }

  @Override
  public void solve(double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    if (isLumped || subchain.size() <= MOST_BATCH_NODES) {
      scratches.use(scratch -> solve(scratch, in, out, lanes, causes));
      return;
    }
    if (lumped == null || lumpedOutputs != sums.size()) {
      lumped = new TransientKernel(Lumping.of(subchain, sums, 0));
      lumpedOutputs = sums.size();
    }
    lumped.solve(in, out, lanes, causes);
  }

  private void solve(
      Scratch scratch, double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    PointKernel single = (point, result) -> solvePoint(scratch, point, result);
    if (subchain.size() > MOST_BATCH_NODES) {
      PointKernel.solveEach(single, in, out, lanes, causes);
      return;
    }
    if (lanes == 1) {
      scratch.point =
          scratch.point == null ? new PointUniformisation(subchain, sums) : scratch.point;
      causes[0] = null;
      if (!scratch.point.solve(in, out)) {
        PointKernel.solveEach(single, in, out, lanes, causes);
      }
      return;
    }
    if (scratch.batch == null || scratch.batch.width() < lanes) {
      scratch.batch = new BatchUniformisation(subchain, sums, lanes);
    }
    Arrays.fill(causes, 0, lanes, null);
    int[] skipped = scratch.batch.solve(in, out, lanes);
    PointKernel.solveSome(single, in, out, skipped.length, k -> skipped[k], causes);
  }

  private @Nullable String solvePoint(Scratch scratch, double[] in, double[] out) {
    double time = in[in.length - 1];
    if (!(time >= 0 && Double.isFinite(time))) {
      return Horizon.BAD_TIME;
    }
    Graph graph = subchain.graph();
    double[] start = new double[graph.size()];
    for (int i = 0; i < subchain.entries().length; i++) {
      start[subchain.entries()[i]] += in[subchain.rates().size() + i];
    }
    double fastest = subchain.fastest(in);
    double jumps = fastest * time;
    if (jumps == 0 || Loops.anyUndefined(start, start.length)) {
      sums.evaluate(out, start, start);
      return null;
    }
    double denseWork = Squaring.work(graph, jumps);
    double sparseWork = SparseUniformisation.work(graph, jumps);
    boolean dense =
        denseWork <= MOST_DENSE_WORK
            && (denseWork < sparseWork || jumps > SparseUniformisation.MOST_JUMPS);
    double work =
        dense
            ? denseWork
            : jumps <= SparseUniformisation.MOST_JUMPS ? sparseWork : Double.POSITIVE_INFINITY;
    if (work > QUICK_WORK && jumps >= LongHorizon.LEAST_JUMPS && Double.isFinite(jumps)) {
      double steps = Math.min(MOST_SETTLING_WORK, SETTLING_SHARE * work) / (sparseWork / jumps);
      if (sparse(scratch)
          .solveBySlowModes(in, start, fastest, time, Math.min(steps, MOST_SETTLING_STEPS), out)) {
        return null;
      }
    }
    if (dense) {
      scratch.dense = scratch.dense == null ? new Squaring(subchain, 1) : scratch.dense;
      sums.evaluate(out, scratch.dense.solve(in, start, fastest, time));
      return null;
    }
    if (!(jumps <= SparseUniformisation.MOST_JUMPS)) {
      return "rate times time is too large for a chain of this size, which does not settle into a few slow modes. "
          + Simulation.ADVICE_IF_YAML;
    }
    sparse(scratch).solve(in, start, fastest, time, out);
    return null;
  }

  private SparseUniformisation sparse(Scratch scratch) {
    scratch.sparse =
        scratch.sparse == null ? new SparseUniformisation(subchain, sums) : scratch.sparse;
    return scratch.sparse;
  }
}
