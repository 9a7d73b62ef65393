package sojourn.solver.uniformisation;

import java.util.Arrays;
import sojourn.solver.chain.OutputSums;
import sojourn.solver.chain.Subchain;

/**
 * The series of {@link BatchUniformisation} for one point, as a function of SQL or a search asks
 * for it. A loop over one lane costs ten times its arithmetic, so this keeps each vector in one
 * array. It does the same operations in the same order, and so gives the same bits.
 */
final class PointUniformisation {
  private final Subchain subchain;
  private final OutputSums sums;

  private final UniformisedPoint chain;
  private final double[] visited;
  private final double[] instant;
  private final double[] mean;
  private final double[] start;
  private final double[] spare;

  PointUniformisation(Subchain subchain, OutputSums sums) {
    this.subchain = subchain;
    this.sums = sums;

    chain = new UniformisedPoint(subchain);
    int size = subchain.size();
    visited = new double[size];
    instant = new double[size];
    mean = new double[size];
    start = new double[size];
    spare = new double[size];
  }

  /** Solves the first lane, unless the series would be too long for it. */
  boolean solve(double[][] in, double[][] out) {
    double time = in[in.length - 1][0];
    double jumps = chain.load(in) * time;
    if (!(time >= 0 && jumps <= BatchUniformisation.MOST_JUMPS)) {
      return false;
    }
    begin(in);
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

  private void begin(double[][] in) {
    Arrays.fill(start, 0);
    for (int entry = 0; entry < subchain.entries().length; entry++) {
      start[subchain.entries()[entry]] += in[subchain.rates().size() + entry][0];
    }
  }

  private void sum(double jumps) {
    double[] now = start;
    double[] next = spare;
    double weight = StrictMath.exp(-jumps);
    double meanWeight = weight;
    for (int node = 0; node < now.length; node++) {
      visited[node] = now[node];
      instant[node] = weight * now[node];
      mean[node] = instant[node];
    }
    for (int step = 0; ; step++) {
      weight = meanWeight * jumps;
      if (step % 4 == 3 && hasConverged(weight, BatchUniformisation.slack(jumps, step))) {
        return;
      }
      meanWeight = weight * (1.0 / (step + 2));
      chain.jumpAndAdd(now, next, weight, meanWeight, visited, instant, mean);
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
