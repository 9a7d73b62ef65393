package sojourn.analysis.budget;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import sojourn.input.Numbers;

/**
 * Spends as whole numbers of a decimal unit, so that sums are exact: three times 0.1 is 0.3. A
 * spend counts to 15 digits, which leaves out the rounding of its own arithmetic. The unit is about
 * 1e-17 of the greatest possible sum, and what is finer than that counts against the budget.
 */
final class Coins {
  private static final MathContext DIGITS = new MathContext(15);

  /** No sum of spends reaches this. */
  private static final BigDecimal PLENTY = BigDecimal.TEN.pow(18).multiply(BigDecimal.valueOf(2));

  /** The unit is 10^−places. */
  private final int places;

  /** {@code greatest} bounds the size of any sum. */
  Coins(double greatest) {
    places =
        greatest == 0 ? 0 : 17 - (int) Math.floor(Math.log10(Math.min(Double.MAX_VALUE, greatest)));
  }

  long ofSpend(double spend) {
    return new BigDecimal(spend, DIGITS)
        .movePointRight(places)
        .setScale(0, RoundingMode.CEILING)
        .longValueExact();
  }

  long ofBudget(double budget) {
    BigDecimal coins = Numbers.shortest(budget).movePointRight(places);
    return coins.min(PLENTY).max(PLENTY.negate()).setScale(0, RoundingMode.FLOOR).longValueExact();
  }

  double value(long coins) {
    return BigDecimal.valueOf(coins, places).doubleValue();
  }
}
