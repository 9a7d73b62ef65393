package sojourn.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sojourn.fit.Newton.SearchPoint;
import sojourn.model.Scale;

/**
 * Examines a parameter in which the likelihood is nearly flat at its maximum. The estimate may lie
 * on the boundary of its range: the rate of a transition that was never seen is estimated as 0.
 *
 * <p>The confidence limit of such a parameter is where its profile likelihood (maximised over the
 * other parameters) has fallen to 1/20 of the maximum. For no events in a time T that is the exact
 * one-sided 95% limit, 3/T (Hanley and Lippman-Hand, "If nothing goes wrong, is everything all
 * right?").
 */
final class BoundaryEstimates {
  private static final double LIMIT_DROP = Math.log(20);

  /** A fall in the log-likelihood that shows that a parameter matters. */
  private static final double CLEAR_DROP = 0.05;

  /** How far to look for that fall: 60 unit steps, or a factor of 1e26 on a log scale. */
  private static final int REACH = 60;

  /** A limit is sought up to this many unit steps beyond that fall, and is otherwise infinite. */
  private static final int LIMIT_REACH = 20;

  /** The longest step towards a limit. */
  private static final double STRIDE = 2;

  /** After a Newton step this short, a limit has about eight digits. */
  private static final double LAST_STEP = 1e-4;

  /** How far a floor lies below the estimate, or below a clear fall. */
  private static final int BELOW = 3;

  /** What was found. */
  sealed interface Finding {}

  /** The likelihood falls on both sides, so the maximum is interior. */
  record Inside() implements Finding {}

  /** The likelihood falls neither way, so the records do not determine the parameter. */
  record Flat() implements Finding {}

  /** A better starting point: a higher one, or an equally high one away from the boundary. */
  record Elsewhere(double[] z) implements Finding {}

  /** The maximum is at the lower (−1) or upper (1) boundary; {@code limit} is a coordinate z. */
  record AtEnd(int side, double limit) implements Finding {}

  private final Objective objective;
  private final SearchPoint summit;
  private final int index;
  private final double slack;
  private final int[] others;
  private final double[] floors;
  private final Newton search;

  /** The highest point that has been seen. */
  private SearchPoint best;

  private BoundaryEstimates(Objective objective, SearchPoint summit, int index, double[] floors) {
    this.objective = objective;
    this.floors = floors;
    search = Newton.forProfile(objective);
    this.summit = summit;
    this.index = index;
    slack = 10 * Newton.slack(summit.value());
    others = IntStream.range(0, summit.z().length).filter(i -> i != index).toArray();
    best = summit;
  }

  /**
   * For each coordinate, the least value at which the search for a profile starts. A rate that is 0
   * at the maximum may be positive along another's profile, and no search can leave 0 itself.
   *
   * @param weak the coordinates in which the likelihood is nearly flat
   */
  static double[] floors(Objective objective, SearchPoint summit, BitSet weak) {
    double[] floors = new double[summit.z().length];
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < floors.length; i++) {
      if (objective.coordinates().get(i).scale().kind() != Scale.Kind.LINEAR) {
        int steps =
            weak.get(i)
                ? new BoundaryEstimates(objective, summit, i, floors).stepsToFall(1, CLEAR_DROP)
                : 0;
        floors[i] = summit.z()[i] + steps - BELOW;
      }
    }
    return floors;
  }

  static Finding of(Objective objective, SearchPoint summit, int index, double[] floors) {
    BoundaryEstimates ends = new BoundaryEstimates(objective, summit, index, floors);
    Finding finding = ends.find();
    return ends.best.value() > summit.value() + ends.slack ? new Elsewhere(ends.best.z()) : finding;
  }

  private Finding find() {
    boolean fallsBelow = stepsToFall(-1, slack) > 0;
    boolean fallsAbove = stepsToFall(1, slack) > 0;
    if (fallsBelow == fallsAbove) {
      return fallsBelow ? new Inside() : new Flat();
    }
    int inward = fallsAbove ? 1 : -1;
    int steps = stepsToFall(inward, CLEAR_DROP);
    if (steps == 0) {
      return new Flat();
    }
    SearchPoint near = profile(Objective.moved(summit.z(), index, inward * steps));
    if (near.value() >= summit.value() - slack) {
      return new Elsewhere(near.z());
    }
    double limit = limit(near, inward);
    // The profile may have a higher branch, which small steps from the maximum do not find.
    if (Double.isFinite(limit)) {
      double[] z = Objective.moved(summit.z(), index, limit - summit.z()[index]);
      SearchPoint direct = profile(z);
      limit =
          direct.value() > summit.value() - LIMIT_DROP + CLEAR_DROP ? limit(direct, inward) : limit;
    }
    return new AtEnd(-inward, limit);
  }

  /**
   * The number of unit steps after which the log-likelihood has fallen by {@code drop}, with the
   * other parameters fixed; 0 if it never does.
   */
  private int stepsToFall(int side, double drop) {
    for (int steps = 1; steps <= REACH; steps++) {
      double[] z = Objective.moved(summit.z(), index, side * steps);
      double value = objective.value(z);
      // Far from the maximum a rate can overflow. That is not a true fall in the likelihood.
      if (Double.isInfinite(value) && steps > 1) {
        return 0;
      }
      see(new SearchPoint(z, value, false));
      if (value < summit.value() - drop) {
        return steps;
      }
    }
    return 0;
  }

  /**
   * Solves ln(fall) = ln(ln 20) by Newton's method, within a bracket. The fall of the profile is
   * nearly a power of the parameter, so its logarithm is nearly linear in z. The profile's slope is
   * that of the log-likelihood, since the other parameters are at a maximum.
   */
  private double limit(SearchPoint near, int inward) {
    // Places on the axis are counted inward.
    double within = inward * summit.z()[index];
    double beyond = Double.POSITIVE_INFINITY;
    SearchPoint here = near;
    double place = inward * near.z()[index];
    while (place < inward * near.z()[index] + LIMIT_REACH) {
      double fall = summit.value() - here.value();
      if (fall < LIMIT_DROP) {
        within = place;
      } else {
        beyond = place;
      }
      double slope = -inward * objective.gradient(here.z())[index] / fall;
      double step = Math.log(LIMIT_DROP / fall) / slope;
      if (slope > 0 && Math.abs(step) < LAST_STEP) {
        return inward * (place + step);
      }
      double next = place + Math.max(-STRIDE, Math.min(STRIDE, step));
      if (!(slope > 0 && next > within && next < beyond)) {
        next = Math.max(place - STRIDE, Math.min(place + 1, (within + beyond) / 2));
      }
      if (beyond - within < LAST_STEP * LAST_STEP) {
        return inward * next;
      }
      here = profile(Objective.moved(here.z(), index, inward * (next - place)));
      place = next;
    }
    return inward * Double.POSITIVE_INFINITY;
  }

  private SearchPoint profile(double[] z) {
    double[] lifted = z.clone();
    Arrays.stream(others).forEach(i -> lifted[i] = Math.max(z[i], floors[i]));
    double[] start = Double.isFinite(objective.value(lifted)) ? lifted : z;
    return see(search.climb(start, others));
  }

  private SearchPoint see(SearchPoint point) {
    best = point.value() > best.value() ? point : best;
    return point;
  }
}
