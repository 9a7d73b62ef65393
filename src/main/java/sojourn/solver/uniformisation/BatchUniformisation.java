package sojourn.solver.uniformisation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.expression.circuit.Loops;
import sojourn.solver.chain.OutputSums;
import sojourn.solver.chain.Subchain;
import sojourn.util.IntList;

/**
 * The series of {@link TransientKernel} for a small subchain at many points at once. Each array has
 * an entry for each point, so every step is a loop that the JIT vectorises.
 *
 * <p>After step k the Poisson weights fall faster than a geometric series with ratio q·t/(k + 2),
 * which bounds all that remains. A point stops when that bound is below 1e-14 of its smallest
 * probability. It then goes on with a weight of zero, so its bits do not depend on the other
 * points.
 */
final class BatchUniformisation {
  /** If the mean number of jumps, q·t, is above this, then squaring is cheaper. */
  static final double MOST_JUMPS = 256;

  /** The truncation error that is allowed, relative to the smallest probability. */
  private static final double TOLERANCE = 1e-14;

  private final Subchain subchain;
  private final OutputSums sums;
  private final boolean averages;

  private final UniformisedBatch chain;
  private final int[] nodes;

  /** start·P^k, and room for the next. */
  private double[][] now;

  private double[][] next;

  /** The sum of {@link #now} over the steps so far. */
  private final double[][] visited;

  private final double[][] instant;
  private final double[][] mean;

  private final double[] jumps;

  /** w(k), and w(k)/(k + 1). */
  private final double[] weight;

  private final double[] meanWeight;

  BatchUniformisation(Subchain subchain, OutputSums sums, int width) {
    this.subchain = subchain;
    this.sums = sums;
    averages = sums.uses(TransientKernel.MEAN);
    int size = subchain.size();
    chain = new UniformisedBatch(subchain, width);
    nodes = IntStream.range(0, size).toArray();
    visited = new double[size][width];
    instant = new double[size][width];
    mean = new double[size][width];
    now = new double[size][width];
    next = new double[size][width];

    jumps = new double[width];
    weight = new double[width];
    meanWeight = new double[width];
  }

  long bytes() {
    return (long) Double.BYTES * width() * (subchain.rates().size() + 6L * nodes.length + 4);
  }

  int width() {
    return weight.length;
  }

  /** Solves the points that suit this method, and gives the lanes of the others. */
  int[] solve(double[][] in, double[][] out, int lanes) {
    int[] skipped = prepare(in, lanes);
    for (int step = 0; skipped.length < lanes; step++) {
      accumulate(step, lanes);
      if (step % 4 == 3 && stopConverged(step, lanes)) {
        break;
      }
      chain.jump(nodes, now, next, lanes);
      double[][] old = now;
      now = next;
      next = old;
    }
    for (int output = 0; output < out.length; output++) {
      double[][] vector = sums.vector(output) == TransientKernel.MEAN ? mean : instant;
      Arrays.fill(out[output], 0, lanes, 0);
      for (int node : sums.entries(output)) {
        Loops.add(out[output], vector[node], lanes);
      }
    }
    return skipped;
  }

  private int[] prepare(double[][] in, int lanes) {
    double[] fastest = chain.load(in, lanes);
    for (double[][] vector : List.of(visited, instant, mean, now)) {
      for (double[] row : vector) {
        Arrays.fill(row, 0, lanes, 0);
      }
    }
    for (int entry = 0; entry < subchain.entries().length; entry++) {
      Loops.add(now[subchain.entries()[entry]], in[subchain.rates().size() + entry], lanes);
    }
    IntList skipped = new IntList();
    double[] time = in[in.length - 1];
    for (int i = 0; i < lanes; i++) {
      jumps[i] = fastest[i] * time[i];
      if (time[i] >= 0 && jumps[i] <= MOST_JUMPS) {
        weight[i] = StrictMath.exp(-jumps[i]);
      } else {
        jumps[i] = 0;
        weight[i] = 0;
        skipped.add(i);
      }
    }
    return skipped.toArray();
  }

  /** Adds the terms for this many jumps, and moves the weight on to the next number. */
  private void accumulate(int step, int lanes) {
    double reciprocal = 1.0 / (step + 1);
    for (int i = 0; i < lanes; i++) {
      meanWeight[i] = weight[i] * reciprocal;
    }
    for (int node = 0; node < now.length; node++) {
      Loops.addProduct(instant[node], weight, now[node], instant[node], lanes);
      if (averages) {
        Loops.add(visited[node], now[node], lanes);
        Loops.addProduct(mean[node], meanWeight, visited[node], mean[node], lanes);
      }
    }
    Loops.multiply(meanWeight, jumps, weight, lanes);
  }

  /** Zeroes the weight where the rest of the series is small beside every state's probability. */
  private boolean stopConverged(int step, int lanes) {
    boolean all = true;
    for (int i = 0; i < lanes; i++) {
      double slack = slack(jumps[i], step);
      if (weight[i] > 0 && weight[i] < slack) {
        double smallest = 1;
        for (int node = 0; node < now.length; node++) {
          smallest = instant[node][i] < smallest ? instant[node][i] : smallest;
        }
        weight[i] = isNegligible(weight[i], slack, smallest) ? 0 : weight[i];
      }
      all &= weight[i] == 0;
    }
    return all;
  }

  static double slack(double jumps, int step) {
    return TOLERANCE * (1 - jumps / (step + 2));
  }

  static boolean isNegligible(double weight, double slack, double smallest) {
    return weight < slack * smallest || weight < 1e-300;
  }
}
