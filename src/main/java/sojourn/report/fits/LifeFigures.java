package sojourn.report.fits;

import java.util.List;
import sojourn.fit.LifeCurve;
import sojourn.fit.NudgedLives;

/**
 * What an engineer asks of a fitted life. The intervals come from the delta method, on the
 * logarithm of each figure.
 *
 * @param b10 the age by which 10% have failed
 * @param slope the shape of the Weibull law whose failure rate h changes as much from B10 to B90,
 *     which is 1 + Δ ln h/Δ ln t. Above 1 the unit wears out.
 */
record LifeFigures(Ranged b10, Ranged mean, Ranged slope) {
  /** The cumulative hazard at the B10 life. */
  static final double AT_B10 = -Math.log(0.9);

  private static final double AT_B90 = Math.log(10);
  private static final int PANELS = 200;

  /** The figures have no intervals if there are no {@link NudgedLives nudged lives}. */
  static LifeFigures of(LifeCurve life, List<LifeCurve> nudged) {
    double[] values = values(life);
    double[] errors = new double[values.length];
    for (LifeCurve other : nudged) {
      double[] moved = values(other);
      for (int i = 0; i < values.length; i++) {
        errors[i] = Math.hypot(errors[i], Math.log(moved[i] / values[i]) / NudgedLives.STEP);
      }
    }
    Ranged[] figures = new Ranged[values.length];
    for (int i = 0; i < values.length; i++) {
      figures[i] = Ranged.ofLog(values[i], nudged.isEmpty() ? Double.NaN : errors[i]);
    }
    return new LifeFigures(figures[0], figures[1], figures[2]);
  }

  static double b10(LifeCurve life) {
    return Math.exp(logAge(life, AT_B10));
  }

  private static double[] values(LifeCurve life) {
    double early = logAge(life, AT_B10);
    double late = logAge(life, AT_B90);
    double rise = life.logHazard(Math.exp(late)) - life.logHazard(Math.exp(early));
    double slope = Double.isFinite(late) ? 1 + rise / (late - early) : Double.NaN;
    return new double[] {Math.exp(early), mean(life), slope};
  }

  /** The logarithm of the age at which the cumulative hazard reaches a level, by bisection. */
  private static double logAge(LifeCurve life, double level) {
    double low = -700;
    double high = 700;
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (life.cumulative(Math.exp(middle)) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high > 699 ? Double.POSITIVE_INFINITY : high;
  }

  /** ∫ exp(−H) dt over ln t, by Simpson's rule on each stretch between these levels of H. */
  private static double mean(LifeCurve life) {
    double from = logAge(life, 1e-9);
    double sum = Math.exp(from);
    for (double level : new double[] {0.01, 1, 60}) {
      double to = logAge(life, level);
      if (Double.isInfinite(to)) {
        return to;
      }
      double width = (to - from) / PANELS;
      for (int i = 0; i <= PANELS; i++) {
        double u = from + i * width;
        int weight = i == 0 || i == PANELS ? 1 : 2 + 2 * (i % 2);
        sum += weight * width / 3 * Math.exp(u - life.cumulative(Math.exp(u)));
      }
      from = to;
    }
    return sum;
  }
}
