package sojourn.solver.law;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.circuit.Kernel;
import sojourn.expression.circuit.PointKernel;
import sojourn.model.Clock;
import sojourn.model.Simulation;
import sojourn.solver.law.RaceOutcomes.EquivalentRates;
import sojourn.util.BudgetedScratch;

/**
 * The equivalent rate of each law that leaves a state: its chance of winning the {@link Race},
 * divided by the mean sojourn. The inputs are the sum of the exponential rates and then the laws'
 * arguments.
 */
public final class RaceKernel implements Kernel {
  private final int state;
  private final List<Clock.Timed> clocks;
  private final BudgetedScratch<RaceOutcomes> known;
  private final @Nullable AgeLimit closedForm;

  public RaceKernel(int state, List<Clock.Timed> clocks, BudgetedScratch<RaceOutcomes> known) {
    this.state = state;
    this.clocks = clocks;
    this.known = known;
    closedForm = AgeLimit.of(clocks);
  }

  @Override
  public int outputs() {
    return clocks.size();
  }

  @Override
  public void solve(double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    known.use(
        outcomes ->
            PointKernel.solveEach(
                (point, result) -> solve(outcomes, point, result), in, out, lanes, causes));
  }

  private @Nullable String solve(RaceOutcomes outcomes, double[] in, double[] out) {
    // It is quicker than a look in the cache.
    if (closedForm != null && closedForm.solve(in, out)) {
      return null;
    }
    EquivalentRates outcome = outcomes.get(state, in, this::outcome);
    System.arraycopy(outcome.rates(), 0, out, 0, outcome.rates().length);
    return outcome.failure();
  }

  private EquivalentRates outcome(double[] in) {
    int at = 1;
    for (Clock.Timed clock : clocks) {
      int count = clock.arguments().size();
      String need = clock.law().at(in, at, at + count).unmetRequirement();
      if (need != null) {
        return failure("the law of " + clock.name() + " needs " + need);
      }
      at += count;
    }
    Race race = new Race(in[0], Race.laws(clocks, in, 1));
    List<String> certain =
        IntStream.range(0, clocks.size())
            .filter(law -> race.atom(law) > 0)
            .mapToObj(law -> clocks.get(law).name())
            .toList();
    if (certain.size() > 1) {
      return failure(String.join(" and ", certain) + " fire at the same instant");
    }
    double[] rates = new double[clocks.size()];
    List<Lifetime> ending = race.laws().stream().filter(Race::ends).toList();
    if (ending.isEmpty() || (ending.size() == 1 && race.rate() == 0)) {
      Arrays.setAll(rates, law -> equivalentRate(race, law, 1, race.laws().get(law).mean()));
      return new EquivalentRates(rates, null);
    }
    double[] moments = in[0] >= 0 && Double.isFinite(in[0]) ? race.moments() : null;
    if (moments == null) {
      return failure(
          "the law of "
              + clocks.get(0).name()
              + " could not be integrated accurately. "
              + Simulation.ADVICE);
    }
    Arrays.setAll(rates, law -> equivalentRate(race, law, moments[law + 1], moments[0]));
    return new EquivalentRates(rates, null);
  }

  /** The rate is zero only if the law cannot win. A rate that underflows becomes MIN_VALUE. */
  private static double equivalentRate(Race race, int law, double chance, double meanSojourn) {
    return race.canWin(law) ? equivalentRate(chance, meanSojourn) : 0;
  }

  static double equivalentRate(double chance, double meanSojourn) {
    return chance < Double.MIN_NORMAL
        ? Double.MIN_VALUE
        : Math.max(Double.MIN_VALUE, chance / meanSojourn);
  }

  private static EquivalentRates failure(String cause) {
    return new EquivalentRates(new double[0], cause);
  }
}
