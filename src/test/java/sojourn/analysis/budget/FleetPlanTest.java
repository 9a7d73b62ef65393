package sojourn.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import sojourn.cli.Run;

/** Plans against enumeration, and against the textbook table over whole costs. */
class FleetPlanTest {
  private static final double NO_REACH = Double.POSITIVE_INFINITY;

  /** For each asset and choice, a whole number of tenths to spend, and a loss. */
  private record Fleet(int[][] tenths, double[][] loss) {
    static Fleet random(SplittableRandom random, int assets, int choices) {
      int lump = random.nextInt(1, 8);
      boolean ties = random.nextBoolean();
      int[][] tenths = new int[assets][];
      double[][] loss = new double[assets][];
      for (int asset = 0; asset < assets; asset++) {
        if (asset > 0 && random.nextInt(4) == 0) {
          tenths[asset] = tenths[asset - 1];
          loss[asset] = loss[asset - 1];
          continue;
        }
        tenths[asset] =
            random.ints(random.nextInt(1, choices + 1), -3, 12).map(n -> n * lump).toArray();
        loss[asset] =
            Arrays.stream(tenths[asset])
                .mapToDouble(
                    spend -> (ties ? random.nextInt(6) : random.nextDouble(6)) - spend / lump)
                .toArray();
      }
      return new Fleet(tenths, loss);
    }

    List<AssetFront> fronts() {
      List<AssetFront> fronts = new ArrayList<>();
      for (int asset = 0; asset < tenths.length; asset++) {
        AssetFront.Builder front = new AssetFront.Builder();
        for (int choice = 0; choice < tenths[asset].length; choice++) {
          front.add(tenths[asset][choice] * 0.1, loss[asset][choice], 100L * asset + choice);
        }
        fronts.add(front.build());
      }
      return fronts;
    }

    /** The least loss of every combination from one asset on. */
    double enumerated(int asset, int budget) {
      if (asset == tenths.length) {
        return budget >= 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      return IntStream.range(0, tenths[asset].length)
          .mapToDouble(
              choice -> loss[asset][choice] + enumerated(asset + 1, budget - tenths[asset][choice]))
          .min()
          .orElseThrow();
    }

    /** The same by a table of the least loss for each total spend. */
    double tabulated(int budget) {
      int offset = 21 * tenths.length;
      double[] least = new double[100 * tenths.length];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      least[offset] = 0;
      for (int asset = 0; asset < tenths.length; asset++) {
        double[] next = new double[least.length];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        for (int total = 0; total < least.length; total++) {
          for (int choice = 0;
              Double.isFinite(least[total]) && choice < tenths[asset].length;
              choice++) {
            int to = total + tenths[asset][choice];
            next[to] = Math.min(next[to], least[total] + loss[asset][choice]);
          }
        }
        least = next;
      }
      return Arrays.stream(least, 0, offset + budget + 1).min().orElseThrow();
    }

    void assertSums(FleetPlan plan, int budget) {
      assertThat(Arrays.stream(plan.points()).map(point -> point / 100))
          .containsExactlyElementsOf(
              IntStream.range(0, tenths.length).asLongStream().boxed().toList());
      int spend =
          Arrays.stream(plan.points()).mapToInt(p -> tenths[(int) p / 100][(int) p % 100]).sum();
      assertThat(spend <= budget).isEqualTo(plan.fits());
      assertThat(plan.spend()).isEqualTo(spend / 10.0);
      assertThat(
              Arrays.stream(plan.points())
                  .mapToDouble(p -> loss[(int) p / 100][(int) p % 100])
                  .sum())
          .isCloseTo(plan.loss(), within(1e-9));
    }
  }

  private static FleetFronts onSpark(List<AssetFront> fronts, int partitions) {
    return new FleetFronts(
        JavaSparkContext.fromSparkContext(Run.spark().sparkContext())
            .parallelize(fronts, partitions));
  }

  /** The search must be right at any price, since that only steers it. */
  @Test
  void smallFleetsWithLumpyCostsAndTiesMatchEnumeration() {
    for (int seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Fleet fleet = Fleet.random(random, random.nextInt(1, 7), 5);
      int budget = random.nextInt(-10, 150);
      double price = new double[] {0, 10, random.nextDouble(12)}[seed % 3];
      FleetPlan plan =
          new Knapsack(fleet.fronts(), budget / 10.0, price, NO_REACH).solve(Knapsack.MOST_STEPS);
      double best = fleet.enumerated(0, budget);
      fleet.assertSums(plan, budget);
      assertThat(plan.fits()).as("seed " + seed).isEqualTo(Double.isFinite(best));
      if (plan.fits()) {
        assertThat(plan.loss()).as("seed " + seed).isCloseTo(best, within(1e-11));
        assertThat(plan.gap()).isLessThan(1e-11);
      }
    }
  }

  @Test
  void aSearchThatIsCutShortProvesItsGap() {
    int unproven = 0;
    for (int seed = 0; seed < 6; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Fleet fleet = Fleet.random(random, 120, 12);
      int budget = random.nextInt(100, 600);
      double best = fleet.tabulated(budget);
      FleetFronts fronts = onSpark(fleet.fronts(), 2);
      assertThat(fronts.plan(budget / 10.0).loss()).isCloseTo(best, within(1e-9));
      FleetPlan plan =
          seed % 2 == 0
              ? fronts.plan(budget / 10.0, 1, 1_000)
              : fronts.plan(budget / 10.0, 1_000, 0);
      fleet.assertSums(plan, budget);
      assertThat(best).isBetween(plan.loss() - plan.gap() - 1e-9, plan.loss() + 1e-9);
      unproven += plan.isProven() ? 0 : 1;
    }
    assertThat(unproven).isPositive();
  }

  @Test
  void thePlanAndTheCurveDoNotDependOnThePartitions() {
    Fleet fleet = Fleet.random(new SplittableRandom(7), 60, 8);
    FleetFronts one = onSpark(fleet.fronts(), 1);
    List<AssetFront> reversed = new ArrayList<>(fleet.fronts());
    java.util.Collections.reverse(reversed);
    FleetFronts many = onSpark(reversed, 5);
    assertThat(many.plan(31.4).points()).isEqualTo(one.plan(31.4).points());
    List<FleetFronts.Corner> corners = many.corners().collect();
    assertThat(corners)
        .isEqualTo(one.corners().collect())
        .containsAll(one.outline())
        .hasSizeGreaterThan(5);
    for (FleetFronts.Corner corner : corners) {
      assertThat(corner.loss())
          .isCloseTo(fleet.tabulated((int) Math.round(10 * corner.spend())), within(1e-9));
    }
  }

  /** 4,000 like assets can each gain 1 for 3, so a budget of 5,000 buys 1,666. */
  @Test
  void likeAssetsNeedNoLongSearch() {
    int[][] tenths = new int[4000][];
    double[][] loss = new double[4000][];
    Arrays.fill(tenths, new int[] {0, 30});
    Arrays.fill(loss, new double[] {2, 1});
    FleetPlan plan =
        new Knapsack(new Fleet(tenths, loss).fronts(), 5000, 1.0 / 3, NO_REACH).solve(100);
    assertThat(plan.loss()).isEqualTo(8000 - 1666);
    assertThat(plan.isProven()).isTrue();
  }
}
