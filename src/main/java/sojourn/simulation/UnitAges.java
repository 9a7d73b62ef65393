package sojourn.simulation;

import java.util.Arrays;
import sojourn.input.Numbers;
import sojourn.model.LawValues;

/**
 * The virtual age of each unit of a component under one law, for {@link UnitTimes}. A unit ages
 * only while that law runs, so time on standby, in repair or with the law paused adds nothing.
 */
final class UnitAges {
  private final String owner;
  private final double initial;
  private final double[] ages;

  /** For each unit, the reading of the law's clock up to which its age is counted. */
  private final double[] counted;

  UnitAges(String owner, double initial, int units) {
    this.owner = owner;
    this.initial = initial;
    ages = new double[units];
    counted = new double[units];
  }

  void reset() {
    Arrays.fill(ages, initial);
  }

  /** Starts a unit running at a reading of the clock, and gives its remaining life. */
  double start(int unit, double reading, Sampler law, long bits) {
    counted[unit] = reading;
    double life = law.draw(bits, ages[unit]);
    if (Double.isNaN(life)) {
      throw new PointFailure(
          "%s needs %s, but a unit starts to run at the age of %s"
              .formatted(owner, LawValues.REACHABLE_AGE, Numbers.readable(ages[unit], 6)));
    }
    return life;
  }

  void stop(int unit, double reading) {
    ages[unit] += reading - counted[unit];
  }

  /** Leaves a stopped unit this share of its age. */
  void keep(int unit, double share) {
    ages[unit] *= share;
  }
}
