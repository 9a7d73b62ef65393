package sojourn.solver.uniformisation;

import java.util.Arrays;
import sojourn.solver.chain.OutputSums;
import sojourn.solver.chain.Subchain;
import sojourn.util.Graph;

/**
 * The series of {@link BatchUniformisation} for one point, as a function of SQL or a search asks
 * for it. A loop over one lane costs ten times its arithmetic, so this keeps each vector in one
 * array. It does the same operations in the same order, and so gives the same bits.
 */
final class PointUniformisation {
  private final Subchain subchain;
  private final OutputSums sums;
  private final boolean averages;

  // For each edge: its two nodes, and its entry of P.
  private final int[] source;
  private final int[] target;
  private final double[] moves;

  private final double[] stays;
  private final double[] visited;
  private final double[] instant;
  private final double[] mean;
  private final double[] start;
  private final double[] spare;

  PointUniformisation(Subchain subchain, OutputSums sums) {
    this.subchain = subchain;
    this.sums = sums;
    averages = sums.uses(TransientKernel.MEAN);
    Graph graph = subchain.graph();
    int size = subchain.size();
    target = graph.target();
    source = new int[graph.edges()];
    for (int node = 0; node < size; node++) {
      Arrays.fill(source, graph.start()[node], graph.start()[node + 1], node);
    }
    moves = new double[source.length];
    stays = new double[size];
    visited = new double[size];
    instant = new double[size];
    mean = new double[size];
    start = new double[size];
    spare = new double[size];
  }

  /** Solves the first lane, unless the series would be too long for it. */
  boolean solve(double[][] in, double[][] out) {
    double time = in[in.length - 1][0];
    double jumps = load(in) * time;
    if (!(time >= 0 && jumps <= BatchUniformisation.MOST_JUMPS)) {
      return false;
    }
    sum(jumps);
    for (int output = 0; output < out.length; output++) {
      double[] vector = sums.vector(output) == TransientKernel.MEAN ? mean : instant;
      double sum = 0;
      for (int node : sums.entries(output)) {
        sum += vector[node];
      }
      out[output][0] = sum;
    }
    return true;
  }

  /** Fills in P and the first vector, and gives the greatest outflow. */
  private double load(double[][] in) {
    for (int node = 0; node < stays.length; node++) {
      stays[node] = 0;
      visited[node] = 0;
      instant[node] = 0;
      mean[node] = 0;
      start[node] = 0;
    }
    for (int edge = 0; edge < moves.length; edge++) {
      moves[edge] = in[subchain.rateOf()[edge]][0];
      stays[source[edge]] += moves[edge];
    }
    double fastest = Double.MIN_NORMAL;
    for (double outflow : stays) {
      fastest = Math.max(fastest, outflow);
    }
    for (int node = 0; node < stays.length; node++) {
      stays[node] = (fastest - stays[node]) / fastest;
    }
    for (int edge = 0; edge < moves.length; edge++) {
      moves[edge] /= fastest;
    }
    for (int entry = 0; entry < subchain.entries().length; entry++) {
      start[subchain.entries()[entry]] += in[subchain.rates().size() + entry][0];
    }
    return fastest;
  }

  private void sum(double jumps) {
    double[] now = start;
    double[] next = spare;
    double weight = StrictMath.exp(-jumps);
    for (int step = 0; ; step++) {
      double meanWeight = weight * (1.0 / (step + 1));
      for (int node = 0; node < now.length; node++) {
        double chance = now[node];
        instant[node] += weight * chance;
        next[node] = stays[node] * chance;
        if (averages) {
          visited[node] += chance;
          mean[node] += meanWeight * visited[node];
        }
      }
      weight = meanWeight * jumps;
      if (step % 4 == 3 && hasConverged(weight, BatchUniformisation.slack(jumps, step))) {
        return;
      }
      for (int edge = 0; edge < moves.length; edge++) {
        next[target[edge]] += moves[edge] * now[source[edge]];
      }
      double[] old = now;
      now = next;
      next = old;
    }
  }

  private boolean hasConverged(double weight, double slack) {
    if (!(weight > 0 && weight < slack)) {
      return weight == 0;
    }
    double smallest = 1;
    for (double chance : instant) {
      smallest = chance < smallest ? chance : smallest;
    }
    return BatchUniformisation.isNegligible(weight, slack, smallest);
  }
}
