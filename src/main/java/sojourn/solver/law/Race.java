package sojourn.solver.law;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import sojourn.model.Clock;

/**
 * Competing risks: the clocks of one state start together, and the first to fire wins. With S(t) =
 * e^(−rate·t)·Π Sⱼ(t) the chance that none has fired, law i wins at time t with density
 * S(t)·fᵢ(t)/Sᵢ(t).
 *
 * @param rate the sum of the exponential rates
 */
public record Race(double rate, List<Lifetime> laws) {
  /** Reads the clocks' arguments from {@code values}, starting at {@code offset}. */
  public static List<Lifetime> laws(List<Clock.Timed> clocks, double[] values, int offset) {
    List<Lifetime> laws = new ArrayList<>();
    int at = offset;
    for (Clock.Timed clock : clocks) {
      int count = clock.arguments().size();
      laws.add(Lifetime.of(clock.law().at(values, at, at + count)));
      at += count;
    }
    return laws;
  }

  /** The time by which some clock has certainly fired. */
  public double deadline() {
    double deadline = Double.POSITIVE_INFINITY;
    for (Lifetime law : laws) {
      deadline = Math.min(deadline, law.high());
    }
    return deadline;
  }

  /** Whether a law ever fires; one with an infinite mean does not. */
  public static boolean ends(Lifetime law) {
    return Double.isFinite(law.low());
  }

  /** Whether a law has any chance of firing first, however small. */
  public boolean canWin(int law) {
    double earliest = laws.get(law).low();
    if (earliest != deadline() || Double.isInfinite(earliest)) {
      return earliest < deadline();
    }
    // A uniform time has certainly ended before its upper limit.
    return laws.get(law) instanceof Lifetime.Fixed
        && laws.stream()
            .noneMatch(other -> other instanceof Lifetime.Uniform && other.high() == earliest);
  }

  /** The chance that a law wins by firing exactly at the deadline. */
  public double atom(int law) {
    double time = laws.get(law).high();
    if (!(laws.get(law) instanceof Lifetime.Fixed)
        || time != deadline()
        || Double.isInfinite(time)) {
      return 0;
    }
    double chance = Math.exp(-rate * time);
    for (Lifetime other : laws) {
      chance *=
          other.high() == time && other instanceof Lifetime.Uniform
              ? 0
              : other.survival(Math.log(time));
    }
    return chance;
  }

  /**
   * The mean sojourn, then each law's chance of winning; null if they cannot be found accurately.
   */
  double @Nullable [] moments() {
    if (!hasClosedForm()) {
      return new RaceQuadrature(this, 0).integrals();
    }
    double[] parts = new double[2 * laws.size() + 2];
    closedForm(new Complex(rate, 0), parts);
    return IntStream.rangeClosed(0, laws.size()).mapToDouble(i -> parts[2 * i]).toArray();
  }

  /**
   * The Laplace transforms of the state's survival function S(t), and then of each law's density of
   * winning. Null if they cannot be found accurately.
   *
   * @param instant a time short enough to count as 0 at every frequency that will be used
   */
  public @Nullable Transforms transforms(double damping, double instant) {
    return hasClosedForm()
        ? (frequency, out) -> closedForm(new Complex(rate + damping, frequency), out)
        : new RaceQuadrature(this, damping).transforms(instant);
  }

  private boolean hasClosedForm() {
    int ending = 0;
    for (Lifetime law : laws) {
      if (ends(law) && (++ending > 1 || !ClosedForms.covers(law))) {
        return false;
      }
    }
    return true;
  }

  /** The transforms if at most one law can fire. z includes the sum of the exponential rates. */
  private void closedForm(Complex z, double[] out) {
    Complex staying = null;
    for (int law = 0; law < laws.size(); law++) {
      Complex winning = Complex.ZERO;
      if (ends(laws.get(law))) {
        staying = ClosedForms.survival(laws.get(law), z);
        winning = ClosedForms.density(laws.get(law), z);
      }
      out[2 * law + 2] = winning.getReal();
      out[2 * law + 3] = winning.getImaginary();
    }
    staying = staying == null ? z.reciprocal() : staying;
    out[0] = staying.getReal();
    out[1] = staying.getImaginary();
  }
}
