package sojourn.analysis.budget;

import java.io.Serializable;
import org.apache.commons.numbers.core.DD;

/** Sums of spend and loss in 32 digits, so that the order of adding does not show in a double. */
record Totals(DD spend, DD loss) implements Serializable {
  static final Totals ZERO = new Totals(DD.ZERO, DD.ZERO);

  static Totals of(AssetFront front, int choice) {
    return new Totals(DD.of(front.spend()[choice]), DD.of(front.loss()[choice]));
  }

  static Totals of(AssetFront.Upgrade upgrade) {
    return new Totals(
        DD.ofDifference(upgrade.spendTo(), upgrade.spendFrom()),
        DD.ofDifference(upgrade.lossTo(), upgrade.lossFrom()));
  }

  Totals plus(Totals other) {
    return new Totals(spend.add(other.spend), loss.add(other.loss));
  }

  FleetFronts.Corner rounded() {
    return new FleetFronts.Corner(spend.doubleValue(), loss.doubleValue());
  }
}
