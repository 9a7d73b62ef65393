package sojourn.solver.regenerative;

import java.util.Arrays;
import java.util.BitSet;
import sojourn.expression.circuit.Loops;
import sojourn.solver.chain.Subchain;
import sojourn.solver.uniformisation.UniformisedBatch;
import sojourn.util.IntList;

/**
 * The F and T of a {@link PeriodKernel} for a fixed time, on a small subchain and at many points at
 * once. Each entry of a matrix is an array over the points, so every step is a loop that the JIT
 * vectorises, and entries that no path joins are skipped.
 *
 * <p>A point's time is halved until it is a step h with under half a jump. With w(k) the Poisson
 * weights and P the uniformised chain, F = Σ w(k)·P^k and T = h·Σ P^k·(Σ w(j)/(j + 1) over j ≥ k).
 * Then T ← T + T·F and F ← F·F double the step. The series has a fixed length: a path through every
 * node, and 14 terms more, which leave out less than 1e-16 of any entry.
 */
final class BatchSquaring {
  /** With more nodes, the matrices of a batch no longer fit in a processor's cache. */
  static final int MOST_NODES = 20;

  static final int FURTHER_TERMS = 14;

  private final Subchain subchain;
  private final int[][] visited;
  private final int size;

  /** The nodes that each node can reach, itself included. */
  private final int[][] reach;

  /** The nodes at which periods begin: the only rows of T that are needed. */
  private final BitSet starts = new BitSet();

  private final UniformisedBatch chain;
  private final double[][] rates;
  private final double[][] weights;
  private final double[][] timeWeights;
  private final double[][][] firing;
  private final double[][][] time;
  private final double[][][] product;

  private final double[] step;
  private final double[] sum;
  private double[][] row;
  private double[][] nextRow;

  BatchSquaring(Subchain subchain, int[][] visited, int width) {
    this.subchain = subchain;
    this.visited = visited;
    size = subchain.size();
    reach = reach(subchain);
    Arrays.stream(visited).forEach(nodes -> starts.set(nodes[0]));
    rates = new double[subchain.rates().size()][width];
    chain = new UniformisedBatch(subchain, width);
    weights = new double[size + FURTHER_TERMS][width];
    timeWeights = new double[weights.length][width];
    firing = new double[size][size][width];
    time = new double[size][size][width];
    product = new double[size][size][width];

    step = new double[width];
    sum = new double[width];
    row = new double[size][width];
    nextRow = new double[size][width];
  }

  static int[][] reach(Subchain subchain) {
    int[][] reach = new int[subchain.size()][];
    for (int node = 0; node < reach.length; node++) {
      BitSet seen = new BitSet();
      subchain.graph().spread(new int[] {node}, any -> true, seen);
      reach[node] = seen.stream().toArray();
    }
    return reach;
  }

  int width() {
    return step.length;
  }

  long bytes() {
    return (long) Double.BYTES
        * width()
        * (3L * size * size + 3L * size + 2L * rates.length + 2L * weights.length);
  }

  /** Solves the points that have a valid time, and returns the lanes of the others. */
  int[] solve(double[][] in, double[][] out, int lanes) {
    // Sort the points by falling number of doublings, so that the active ones form a prefix.
    long[] keys = new long[lanes];
    IntList invalid = new IntList();
    double[] point = new double[in.length];
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = in[i][lane];
      }
      double jumps = subchain.fastest(point) * point[rates.length];
      if (point[rates.length] > 0 && Double.isFinite(jumps)) {
        keys[count++] = ((long) -Math.max(0, Math.getExponent(jumps) + 2) << Integer.SIZE) + lane;
      } else {
        invalid.add(lane);
      }
    }
    Arrays.sort(keys, 0, count);
    int[] laneOf = Arrays.stream(keys, 0, count).mapToInt(key -> (int) key).toArray();
    int[] doublings =
        Arrays.stream(keys, 0, count).mapToInt(key -> (int) -(key >> Integer.SIZE)).toArray();
    prepare(in, laneOf, doublings);
    for (int node = 0; node < size; node++) {
      sumSeries(node, count);
    }
    int active = count;
    for (int done = 0; count > 0 && done < doublings[0]; done++) {
      while (doublings[active - 1] <= done) {
        active--;
      }
      doubleStep(active);
    }
    write(laneOf, out);
    return invalid.toArray();
  }

  private void prepare(double[][] in, int[] laneOf, int[] doublings) {
    int count = laneOf.length;
    for (int rate = 0; rate < rates.length; rate++) {
      for (int i = 0; i < count; i++) {
        rates[rate][i] = in[rate][laneOf[i]];
      }
    }
    double[] fastest = chain.load(rates, count);
    for (int i = 0; i < count; i++) {
      step[i] = Math.scalb(in[rates.length][laneOf[i]], -doublings[i]);
      sum[i] = fastest[i] * step[i];
      weights[0][i] = StrictMath.exp(-sum[i]);
    }
    fillWeights(sum, count);
  }

  private void fillWeights(double[] jumps, int count) {
    for (int k = 1; k < weights.length; k++) {
      Loops.multiply(weights[k - 1], jumps, weights[k], count);
      Loops.scale(weights[k], 1.0 / k, count);
    }
    for (int k = weights.length - 1; k >= 0; k--) {
      Loops.multiply(weights[k], step, timeWeights[k], count);
      Loops.scale(timeWeights[k], 1.0 / (k + 1), count);
      if (k + 1 < weights.length) {
        Loops.add(timeWeights[k], timeWeights[k + 1], count);
      }
    }
  }

  /** One row of F and T over the short step. */
  private void sumSeries(int from, int count) {

    for (int node : reach[from]) {
      Arrays.fill(row[node], 0, count, node == from ? 1 : 0);
      Arrays.fill(firing[from][node], 0, count, 0);
      Arrays.fill(time[from][node], 0, count, 0);
    }
    for (int k = 0; k < reach[from].length + FURTHER_TERMS; k++) {
      for (int node : reach[from]) {
        Loops.addProduct(firing[from][node], weights[k], row[node], firing[from][node], count);
        if (starts.get(from)) {
          Loops.addProduct(time[from][node], timeWeights[k], row[node], time[from][node], count);
        }
      }
      chain.jump(reach[from], row, nextRow, count);
      double[][] old = row;
      row = nextRow;
      nextRow = old;
    }
  }

  private void doubleStep(int count) {
    for (int from = starts.nextSetBit(0); from >= 0; from = starts.nextSetBit(from + 1)) {
      multiplyRow(from, time[from], row, count);
      for (int node : reach[from]) {
        Loops.add(time[from][node], row[node], count);
      }
    }
    for (int from = 0; from < size; from++) {
      multiplyRow(from, firing[from], product[from], count);
    }
    // Each row is rescaled to sum to 1, or its rounding error would double each time.
    for (int from = 0; from < size; from++) {
      Arrays.fill(sum, 0, count, 0);
      for (int node : reach[from]) {
        Loops.add(sum, product[from][node], count);
      }
      for (int i = 0; i < count; i++) {
        sum[i] = 1 / sum[i];
      }
      for (int node : reach[from]) {
        Loops.multiply(product[from][node], sum, firing[from][node], count);
      }
    }
  }

  /** {@code result = left·F}, for a row that is zero outside what {@code from} reaches. */
  private void multiplyRow(int from, double[][] left, double[][] result, int count) {
    for (int node : reach[from]) {
      Loops.multiply(left[from], firing[from][node], result[node], count);
    }
    for (int middle : reach[from]) {
      for (int i = 0; middle != from && i < reach[middle].length; i++) {
        double[] entry = result[reach[middle][i]];
        Loops.addProduct(entry, left[middle], firing[middle][reach[middle][i]], entry, count);
      }
    }
  }

  private void write(int[] laneOf, double[][] out) {
    int visit = 0;
    for (int[] nodes : visited) {
      for (int node : nodes) {
        for (int i = 0; i < laneOf.length; i++) {
          out[PeriodKernel.time(visit)][laneOf[i]] = time[nodes[0]][node][i];
          out[PeriodKernel.firing(visit)][laneOf[i]] = firing[nodes[0]][node][i];
        }
        visit++;
      }
    }
  }
}
