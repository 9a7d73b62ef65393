package sojourn.solver.regenerative;

import java.util.Arrays;
import sojourn.solver.chain.Subchain;
import sojourn.solver.uniformisation.UniformisedPoint;

/**
 * The method of {@link BatchSquaring} for one point, with each row of a matrix in one array. It
 * does the same operations in the same order, apart from adding zeros, and so gives the same bits.
 */
final class PointSquaring {
  private final Subchain subchain;
  private final int[][] visited;
  private final int size;

  /** For each node, the length of its series. */
  private final int[] terms;

  private final boolean[] starts;
  private final UniformisedPoint chain;
  private final double[] weights;
  private final double[] timeWeights;
  private final double[][] firing;
  private final double[][] time;
  private final double[][] product;
  private final double[] row;
  private final double[] nextRow;

  PointSquaring(Subchain subchain, int[][] visited) {
    this.subchain = subchain;
    this.visited = visited;
    size = subchain.size();
    terms =
        Arrays.stream(BatchSquaring.reach(subchain))
            .mapToInt(nodes -> nodes.length + BatchSquaring.FURTHER_TERMS)
            .toArray();
    starts = new boolean[size];
    Arrays.stream(visited).forEach(nodes -> starts[nodes[0]] = true);
    chain = new UniformisedPoint(subchain);
    weights = new double[size + BatchSquaring.FURTHER_TERMS];
    timeWeights = new double[weights.length];
    firing = new double[size][size];
    time = new double[size][size];
    product = new double[size][size];
    row = new double[size];
    nextRow = new double[size];
  }

  /** Solves the first lane, unless its time is not valid. */
  boolean solve(double[][] in, double[][] out) {
    double length = in[subchain.rates().size()][0];
    double fastest = chain.load(in);
    if (!(length > 0 && Double.isFinite(fastest * length))) {
      return false;
    }
    int doublings = Math.max(0, Math.getExponent(fastest * length) + 2);
    fillWeights(fastest, Math.scalb(length, -doublings));
    for (int from = 0; from < size; from++) {
      sumSeries(from);
    }
    for (int done = 0; done < doublings; done++) {
      doubleStep();
    }
    int visit = 0;
    for (int[] nodes : visited) {
      for (int node : nodes) {
        out[PeriodKernel.time(visit)][0] = time[nodes[0]][node];
        out[PeriodKernel.firing(visit++)][0] = firing[nodes[0]][node];
      }
    }
    return true;
  }

  private void fillWeights(double fastest, double step) {
    double jumps = fastest * step;
    weights[0] = StrictMath.exp(-jumps);
    for (int k = 1; k < weights.length; k++) {
      weights[k] = weights[k - 1] * jumps * (1.0 / k);
    }
    double later = 0;
    for (int k = weights.length - 1; k >= 0; k--) {
      later += weights[k] * step * (1.0 / (k + 1));
      timeWeights[k] = later;
    }
  }

  private void sumSeries(int from) {
    double[] now = row;
    double[] next = nextRow;
    double[] fired = firing[from];
    double[] spent = time[from];
    for (int node = 0; node < size; node++) {
      now[node] = node == from ? 1 : 0;
      fired[node] = 0;
      spent[node] = 0;
    }
    for (int k = 0; k < terms[from]; k++) {
      for (int node = 0; node < size; node++) {
        fired[node] += weights[k] * now[node];
        spent[node] += timeWeights[k] * now[node];
      }
      chain.jump(now, next);
      double[] old = now;
      now = next;
      next = old;
    }
  }

  private void doubleStep() {
    for (int from = 0; from < size; from++) {
      if (starts[from]) {
        multiplyRow(from, time[from], row);
        for (int node = 0; node < size; node++) {
          time[from][node] += row[node];
        }
      }
      multiplyRow(from, firing[from], product[from]);
    }
    for (int from = 0; from < size; from++) {
      double sum = 0;
      for (double entry : product[from]) {
        sum += entry;
      }
      double scale = 1 / sum;
      for (int node = 0; node < size; node++) {
        firing[from][node] = product[from][node] * scale;
      }
    }
  }

  private void multiplyRow(int from, double[] left, double[] result) {
    for (int node = 0; node < size; node++) {
      double entry = left[from] * firing[from][node];
      for (int middle = 0; middle < size; middle++) {
        entry += middle == from ? 0 : left[middle] * firing[middle][node];
      }
      result[node] = entry;
    }
  }
}
