package sojourn.sweep;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.design.Study;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.Slope;
import sojourn.model.groups.Decomposition;
import sojourn.table.source.RowSource;

/**
 * How a study is cut into parts, each of which is one Spark task and one Parquet file. The cut
 * depends on the study alone, never on the cluster, so any two drivers agree.
 *
 * <p>The size of a part comes from an estimate of the time to solve one point. The estimate need
 * only be of the right order, as it moves no result. It is fixed all the same, so that drivers of
 * different releases agree, and the constants here do not follow the solver's speed.
 *
 * @param chains those that the estimate is for; null for a simulated study, which builds none
 */
public record Chunking(long pointsPerPart, @Nullable Decomposition chains) {
  /** A part should take at most about this long, so that little is lost with an executor. */
  private static final double LONGEST_NANOS = 5e9;

  /** And at least this, or scheduling it would cost more than solving it. */
  private static final double SHORTEST_NANOS = 1.5e7;

  /** A study with enough work gets this many parts, to keep the cores of a small cluster busy. */
  private static final int ENOUGH_PARTS = 64;

  /**
   * HDFS allows 1,048,576 files in a directory. This leaves room for the manifest, the drafts of
   * running tasks, and the staged blocks of a table of 400 million rows.
   */
  private static final int MOST_PARTS = 1_000_000;

  /** The largest part at eight bytes a value: a usual size for a Parquet file on HDFS or S3. */
  private static final long PART_BYTES = 256L << 20;

  /** In a small chain, a transition costs a few arithmetic operations on a batch of points. */
  private static final double LEAST_NANOS_PER_EDGE = 4;

  /**
   * Eliminating a state adds transitions among its neighbours, so the cost of each transition grows
   * with the chain: by a nanosecond for every so many transitions.
   */
  private static final double EDGES_PER_EXTRA_NANO = 10;

  /** The largest chains are solved by iteration, whose cost for each transition stops growing. */
  private static final double MOST_NANOS_PER_EDGE = 3_000;

  /** Laws other than the exponential need numerical integrals or Laplace transforms. */
  private static final double SEMI_MARKOV_FACTOR = 50;

  /**
   * A named clock with a smooth law averages matrices over it, which takes this much longer than a
   * race.
   */
  private static final double NAMED_LAW_FACTOR = 15;

  /** A measure at a time takes tens of matrix products or solves, where the long run takes one. */
  private static final double TRANSIENT_FACTOR = 30;

  /** An integral over several groups solves them all at some hundreds of times. */
  private static final double INTEGRAL_FACTOR = 10_000;

  /** A term of a decision diagram's sum of products. */
  private static final double NANOS_PER_TERM = 0.5;

  /** Each operation's derivative takes a few more operations, beside the value itself. */
  private static final double DERIVATIVE_FACTOR = 5;

  /** A simulated run up to a time or a failure: some hundreds of events. */
  private static final double NANOS_PER_RUN = 2e4;

  /** A run to the horizon of the long run has more events. */
  private static final double HORIZON_FACTOR = 10;

  /**
   * Sizes the parts by a rough cost of a point.
   *
   * @param tables opens a table by its path
   * @throws InputException if the study's method can solve none of the points that were tried
   */
  public static Chunking of(Study study, Function<String, RowSource> tables) {
    return of(study, tables, study.design().points());
  }

  /** The same, if only so many of the study's points are solved. */
  public static Chunking of(Study study, Function<String, RowSource> tables, long count) {
    double points = (double) count;
    Simulation simulation = study.design().simulation().orElse(null);
    if (simulation != null) {
      // This refuses what cannot be simulated, before any work is done.
      PointSolver.of(study, 1);
      double nanos =
          (double) simulation.runs()
              * NANOS_PER_RUN
              * (Double.isNaN(simulation.horizon()) ? 1 : HORIZON_FACTOR);
      // A run may have any number of events, so no part is too short to be worth a task.
      double size = Math.min(LONGEST_NANOS / nanos, points / ENOUGH_PARTS);
      return new Chunking(evenly(study, points, size), null);
    }
    Decomposition chains = ChainSurvey.representative(study, tables);
    double nanos = nanosPerPoint(study.problem(), chains);
    double size =
        Math.min(LONGEST_NANOS / nanos, Math.max(points / ENOUGH_PARTS, SHORTEST_NANOS / nanos));
    return new Chunking(evenly(study, points, size), chains);
  }

  /** The points in a part, given about how many are wanted. */
  private static long evenly(Study study, double points, double wanted) {
    double size = Math.min(wanted, (double) PART_BYTES / (Double.BYTES * study.columns().size()));
    // Round the number of parts up, then share the points evenly among them.
    double parts = Math.min(MOST_PARTS, Math.ceil(points / Math.max(1, size)));
    return (long) Math.ceil(points / parts);
  }

  private static double nanosPerPoint(Chain chain) {
    double edges = chain.graph().edges() + 1.0;
    double perEdge =
        Math.min(MOST_NANOS_PER_EDGE, Math.max(LEAST_NANOS_PER_EDGE, edges / EDGES_PER_EXTRA_NANO));
    double nanos = edges * perEdge * (chain.isMarkov() ? 1 : SEMI_MARKOV_FACTOR);
    if (chain.named().stream().anyMatch(clock -> !clock.isCalendar() && !clock.isExponential())) {
      nanos *= NAMED_LAW_FACTOR;
    }
    return nanos;
  }

  private static double nanosPerPoint(Problem problem, Decomposition chains) {
    double nanos =
        chains.chains().stream().mapToDouble(Chunking::nanosPerPoint).sum()
            + NANOS_PER_TERM * chains.terms();
    if (chains.integratesOverTime()) {
      nanos *= INTEGRAL_FACTOR;
    } else if (problem.queries().stream().anyMatch(query -> !query.times().isEmpty())) {
      nanos *= TRANSIENT_FACTOR;
    }
    boolean derivatives =
        problem.measures().stream()
            .anyMatch(measure -> hasDerivative(measure.expression(), measure.location()));
    return derivatives ? DERIVATIVE_FACTOR * nanos : nanos;
  }

  private static boolean hasDerivative(Expression expression, Location where) {
    return (expression instanceof Expression.Call call && Slope.of(call, where).isPresent())
        || expression.operands().stream().anyMatch(operand -> hasDerivative(operand, where));
  }
}
