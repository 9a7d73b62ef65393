package sojourn.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.input.Activity;
import sojourn.model.Scale;

/**
 * Maximises an {@link Objective} by Newton's method with a backtracking line search. Each
 * eigenvalue of the information is replaced by its absolute value, so that every step goes uphill
 * (Nocedal and Wright, "Numerical Optimization", on modifying the Hessian). The search stops when
 * the predicted gain is below 1e-9, which puts each estimate within 5e-5 standard errors of the
 * maximum even before that last step.
 */
final class Newton {
  private static final double SETTLED = 1e-9;
  private static final int MOST_STEPS = 200;

  /** A longer step on a log scale can land where the likelihood is too flat to lead back. */
  private static final double LONGEST_STEP = 3;

  private static final double LEAST_EIGENVALUE = 1e-6;

  /** The least factor by which one step multiplies a square root, which keeps z finite. */
  private static final double LEAST_ROOT = 1e-4;

  /** An eigenvalue below this shows a saddle point, and is not just finite-difference error. */
  private static final double SADDLE = -1e-3;

  /**
   * A point of the search, and the log-likelihood there.
   *
   * @param converged whether it is a local maximum
   */
  record SearchPoint(double[] z, double value, boolean converged) {}

  private final Objective objective;

  /** For each coordinate, whether its steps are taken in the square root of its parameter. */
  private final boolean[] rooted;

  /** Whether an information matrix is used again for as long as it serves. */
  private final boolean thrifty;

  private @Nullable Kept kept;

  /** The latest information matrix, and where it was found. */
  private record Kept(ObservedInformation curvature, double[] z) {}

  Newton(Objective objective) {
    this(objective, false);
  }

  private Newton(Objective objective, boolean thrifty) {
    this.objective = objective;
    this.thrifty = thrifty;
    rooted = new boolean[objective.coordinates().size()];
  }

  /**
   * A search for many climbs near one maximum, all with the same free coordinates. It reuses the
   * information matrix, and steps in u = √x for each positive parameter x. Where the best x is 0,
   * the log-likelihood is −c·u², so one step gets there; on the log scale z it takes twenty. With g
   * the gradient, the information in u is that in z plus g/2, and a step s changes z by 2·ln|1 +
   * s/2|.
   */
  static Newton forProfile(Objective objective) {
    Newton newton = new Newton(objective, true);
    for (int i = 0; i < newton.rooted.length; i++) {
      newton.rooted[i] = objective.coordinates().get(i).scale().equals(Scale.LOG);
    }
    return newton;
  }

  /** The tolerance within which two values of the log-likelihood count as equal. */
  static double slack(double value) {
    return 1e-7 + 1e-12 * Math.abs(value);
  }

  SearchPoint climb(double[] start) {
    return climb(start, IntStream.range(0, start.length).toArray());
  }

  /** Moves only the {@code free} coordinates. */
  SearchPoint climb(double[] start, int[] free) {
    SearchPoint here = new SearchPoint(start, objective.value(start), false);
    double reach = LONGEST_STEP;
    for (int steps = 0; steps < MOST_STEPS && Double.isFinite(here.value); steps++) {
      Activity.report("Searching for the maximum", "steps", steps, 0);
      here = kept == null ? here : coast(here, kept);
      if (here.converged) {
        break;
      }
      double[] gradient = objective.gradient(here.z);
      double[] added = new double[gradient.length];
      Arrays.setAll(added, i -> rooted[i] ? gradient[i] / 2 : 0);
      ObservedInformation curvature =
          ObservedInformation.of(objective, here.z, free, gradient, added);
      if (curvature == null) {
        break;
      }
      kept = thrifty ? new Kept(curvature, here.z) : null;
      double[] step = step(curvature, gradient, reach);
      double promised = dot(step, gradient) / 2;
      SearchPoint next = promised < SETTLED ? here : along(here, step, reach, 0);
      if (next.value <= here.value && promised <= 10 * slack(here.value)) {
        next = offSaddle(here, curvature);
        if (next.value <= here.value) {
          SearchPoint last = at(here.z, step, Math.min(1, 1e-3 / longest(step)));
          SearchPoint best = last.value >= here.value - slack(here.value) / 100 ? last : here;
          return new SearchPoint(best.z, best.value, true);
        }
      }
      if (next.value <= here.value) {
        break;
      }
      // A covariate far from 0, such as a year, makes a long straight valley in which to speed up.
      boolean held = longest(step) > reach / 2 && next.value - here.value > promised;
      reach = held && objective.hasCovariates() ? 2 * reach : LONGEST_STEP;
      here = next;
    }
    return here;
  }

  /**
   * The chord method: steps with an old information matrix, for as long as each gains, and promises
   * under half as much as the one before. A new matrix costs a gradient for each coordinate.
   */
  private SearchPoint coast(SearchPoint from, Kept old) {
    SearchPoint here = from;
    double before = Double.POSITIVE_INFINITY;
    while (true) {
      // The matrix holds for u, and a step is relative to u, so both are rescaled as u changes.
      double[] z = here.z;
      double[] shrunk = new double[z.length];
      Arrays.setAll(shrunk, i -> rooted[i] ? Math.exp((old.z[i] - z[i]) / 2) : 1);
      double[] gradient = objective.gradient(z);
      Arrays.setAll(gradient, i -> gradient[i] * shrunk[i]);
      double[] step = step(old.curvature, gradient, LONGEST_STEP);
      double promised = dot(step, gradient) / 2;
      if (promised < SETTLED / 10) {
        return new SearchPoint(z, here.value, true);
      }
      Arrays.setAll(step, i -> step[i] * shrunk[i]);
      SearchPoint next = promised < before / 2 ? at(z, step, 1) : here;
      if (!(next.value > here.value)) {
        return here;
      }
      here = next;
      before = promised;
    }
  }

  private static double[] step(ObservedInformation curvature, double[] gradient, double reach) {
    double[] step = new double[gradient.length];
    for (int k = 0; k < curvature.values().length; k++) {
      double[] direction = curvature.direction(k, gradient.length);
      double least = curvature.valleys().get(k) ? 0 : LEAST_EIGENVALUE;
      double length = dot(direction, gradient) / Math.max(least, Math.abs(curvature.values()[k]));
      // Cap each eigendirection separately, so that a flat one does not shorten the others.
      length = Math.copySign(Math.min(Math.abs(length), reach / longest(direction)), length);
      for (int i = 0; i < step.length; i++) {
        step[i] += length * direction[i];
      }
    }
    return step;
  }

  /**
   * The line search: halves the step until it gains more than {@code least}. If it never does, the
   * result is {@code from}.
   */
  private SearchPoint along(SearchPoint from, double[] step, double reach, double least) {
    for (double share = Math.min(1, reach / longest(step));
        share * longest(step) > 1e-9;
        share /= 2) {
      SearchPoint next = at(from.z, step, share);
      if (next.value > from.value + least) {
        return next;
      }
    }
    return from;
  }

  /** Leaves a saddle point, as between two equal maxima. At a true maximum it stays put. */
  private SearchPoint offSaddle(SearchPoint from, ObservedInformation curvature) {
    for (int k = 0; k < curvature.values().length; k++) {
      double[] direction = curvature.direction(k, from.z.length);
      for (int sign = -1; curvature.values()[k] < SADDLE && sign <= 1; sign += 2) {
        double factor = sign * LONGEST_STEP / longest(direction);
        SearchPoint next =
            along(
                from,
                Arrays.stream(direction).map(x -> x * factor).toArray(),
                LONGEST_STEP,
                slack(from.value));
        if (next.value > from.value) {
          return next;
        }
      }
    }
    return from;
  }

  private SearchPoint at(double[] z, double[] step, double share) {
    double[] moved = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double length = share * step[i];
      moved[i] =
          z[i]
              + (rooted[i] ? 2 * Math.log(Math.max(LEAST_ROOT, Math.abs(1 + length / 2))) : length);
    }
    return new SearchPoint(moved, objective.value(moved), false);
  }

  private static double longest(double[] step) {
    return Arrays.stream(step).map(Math::abs).max().orElse(0);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
