package sojourn.solver.uniformisation;

import sojourn.solver.chain.Subchain;
import sojourn.util.Graph;

/**
 * The matrix of a {@link UniformisedBatch} for one point, with the same bits. Its entries stand
 * column by column, each column's diagonal first, so that a jump is one loop that sums in a
 * register.
 */
public final class UniformisedPoint {
  private final Subchain subchain;

  // For each entry: its value, its row, and whether it is the last of its column.
  private final double[] entries;
  private final int[] rows;
  private final boolean[] ends;

  // The entry of each node's staying, and of each edge.
  private final int[] ofNode;
  private final int[] ofEdge;

  public UniformisedPoint(Subchain subchain) {
    this.subchain = subchain;
    Graph graph = subchain.graph();
    entries = new double[subchain.size() + graph.edges()];
    rows = new int[entries.length];
    ends = new boolean[entries.length];
    ofNode = new int[subchain.size()];
    ofEdge = new int[graph.edges()];
    int at = 0;
    for (int column = 0; column < ofNode.length; column++) {
      rows[at] = column;
      ofNode[column] = at++;
      for (int row = 0; row < ofNode.length; row++) {
        for (int edge = graph.start()[row]; edge < graph.start()[row + 1]; edge++) {
          if (graph.target()[edge] == column) {
            rows[at] = row;
            ofEdge[edge] = at++;
          }
        }
      }
      ends[at - 1] = true;
    }
  }

  /** Fills in P from the first lane of a column for each rate, and returns the greatest outflow. */
  public double load(double[][] rates) {
    for (int entry : ofNode) {
      entries[entry] = 0;
    }
    for (int edge = 0; edge < ofEdge.length; edge++) {
      double rate = rates[subchain.rateOf()[edge]][0];
      entries[ofEdge[edge]] = rate;
      entries[ofNode[rows[ofEdge[edge]]]] += rate;
    }
    double fastest = Double.MIN_NORMAL;
    for (int entry : ofNode) {
      fastest = Math.max(fastest, entries[entry]);
    }
    for (int entry : ofNode) {
      entries[entry] = fastest - entries[entry];
    }
    for (int entry = 0; entry < entries.length; entry++) {
      entries[entry] /= fastest;
    }
    return fastest;
  }

  /**
   * A {@link #jump} that also adds {@code next} to three sums: itself to {@code visited}, itself
   * with a weight to {@code instant}, and {@code visited} with another to {@code mean}.
   */
  void jumpAndAdd(
      double[] now,
      double[] next,
      double weight,
      double meanWeight,
      double[] visited,
      double[] instant,
      double[] mean) {
    int entry = 0;
    for (int column = 0; entry < entries.length; column++) {
      double sum = 0;
      do {
        sum += entries[entry] * now[rows[entry]];
      } while (!ends[entry++]);
      next[column] = sum;
      instant[column] += weight * sum;
      double total = visited[column] + sum;
      visited[column] = total;
      mean[column] += meanWeight * total;
    }
  }

  /** {@code next = now·P}. */
  public void jump(double[] now, double[] next) {
    int entry = 0;
    for (int column = 0; entry < entries.length; column++) {
      double sum = 0;
      do {
        sum += entries[entry] * now[rows[entry]];
      } while (!ends[entry++]);
      next[column] = sum;
    }
  }
}
