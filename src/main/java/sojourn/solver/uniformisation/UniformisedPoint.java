package sojourn.solver.uniformisation;

import java.util.Arrays;
import sojourn.solver.chain.Subchain;
import sojourn.util.Graph;

/** The matrix of a {@link UniformisedBatch} for one point, with the same bits. */
public final class UniformisedPoint {
  private final int[] rateOf;

  // For each edge: its two nodes, and its entry of P.
  private final int[] source;
  private final int[] target;
  private final double[] moves;

  private final double[] stays;

  public UniformisedPoint(Subchain subchain) {
    Graph graph = subchain.graph();
    rateOf = subchain.rateOf();
    target = graph.target();
    source = new int[graph.edges()];
    for (int node = 0; node < subchain.size(); node++) {
      Arrays.fill(source, graph.start()[node], graph.start()[node + 1], node);
    }
    moves = new double[source.length];
    stays = new double[subchain.size()];
  }

  /** Fills in P from the first lane of a column for each rate, and returns the greatest outflow. */
  public double load(double[][] rates) {
    Arrays.fill(stays, 0);
    for (int edge = 0; edge < moves.length; edge++) {
      moves[edge] = rates[rateOf[edge]][0];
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
    return fastest;
  }

  /** {@code next = now·P}. */
  public void jump(double[] now, double[] next) {
    for (int node = 0; node < stays.length; node++) {
      next[node] = stays[node] * now[node];
    }
    for (int edge = 0; edge < moves.length; edge++) {
      next[target[edge]] += moves[edge] * now[source[edge]];
    }
  }
}
