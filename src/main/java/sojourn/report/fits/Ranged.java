package sojourn.report.fits;

import java.math.BigDecimal;
import java.math.MathContext;

/** A figure with its 95% interval, which is NaN if there is none. */
record Ranged(double value, double low, double high) {
  private static final double Z_95 = 1.959963984540054;
  private static final MathContext DIGITS = new MathContext(6);

  /** A positive figure whose logarithm is near normal, with this standard error. */
  static Ranged ofLog(double value, double error) {
    return new Ranged(
        brief(value),
        brief(value * Math.exp(-Z_95 * error)),
        brief(value * Math.exp(Z_95 * error)));
  }

  /** Drops the digits that a page never shows, which would triple its size. */
  static double brief(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value;
  }
}
