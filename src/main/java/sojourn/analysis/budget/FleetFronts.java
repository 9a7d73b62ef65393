package sojourn.analysis.budget;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import sojourn.analysis.budget.AssetFront.Upgrade;
import sojourn.analysis.sql.SparkRows;

/**
 * The fronts of all assets, which stay on the executors.
 *
 * <p>Taking the upgrades of all their hulls by falling yield traces the fleet's convex front. The
 * yield at which a budget runs out is its price λ. It solves the linear relaxation of the knapsack
 * (Sinha and Zoltners, "The multiple-choice knapsack problem"): no plan within a budget B loses
 * less than Σ min(loss + λ·spend) − λ·B, and each choice adds its reduced cost to that bound.
 */
public final class FleetFronts {
  /** The bits of a positive double, below its sign, that one pass sorts the upgrades by. */
  private static final int DIGIT = 21;

  /** The most choices that the driver searches, beside two for each asset. */
  private static final int MOST_CHOICES = 300_000;

  /** The sums of a plan. */
  public record Corner(double spend, double loss) implements Serializable {}

  private final JavaRDD<AssetFront> fronts;

  /** The sums if each asset takes its cheapest choice. */
  private final Totals cheapest;

  private final long choices;

  /** The upgrades, summed by the leading bits of their yield, the highest first. */
  private final NavigableMap<Long, Totals> coarse;

  /** Takes fronts that are cached and not empty. */
  public FleetFronts(JavaRDD<AssetFront> fronts) {
    this.fronts = fronts;
    Tuple2<Totals, Long> census =
        fronts
            .map(front -> new Tuple2<>(Totals.of(front, 0), (long) front.size()))
            .reduce((a, b) -> new Tuple2<>(a._1().plus(b._1()), a._2() + b._2()));
    cheapest = census._1();
    choices = census._2();
    coarse = bins(0, 2 * DIGIT);
  }

  /** Sums the upgrades whose yields begin with a prefix, by the next digit of their bits. */
  private NavigableMap<Long, Totals> bins(long prefix, int shift) {
    NavigableMap<Long, Totals> all = new TreeMap<>(Comparator.reverseOrder());
    fronts
        .mapPartitions(some -> List.of(bins(some, prefix, shift)).iterator())
        .collect()
        .forEach(some -> some.forEach((digits, sum) -> all.merge(digits, sum, Totals::plus)));
    return all;
  }

  private static Map<Long, Totals> bins(Iterator<AssetFront> some, long prefix, int shift) {
    Map<Long, Totals> bins = new HashMap<>();
    while (some.hasNext()) {
      for (Upgrade upgrade : some.next().upgrades()) {
        long digits = Double.doubleToLongBits(upgrade.marginalYield()) >>> shift;
        if (digits >>> DIGIT == prefix) {
          bins.merge(digits, Totals.of(upgrade), Totals::plus);
        }
      }
    }
    return bins;
  }

  /** The yield of the first upgrade that does not fit, by radix selection; 0 if all fit. */
  private double price(double budget) {
    DD spent = cheapest.spend();
    long prefix = 0;
    for (int shift = 2 * DIGIT; shift >= 0; shift -= DIGIT) {
      NavigableMap<Long, Totals> bins = shift == 2 * DIGIT ? coarse : bins(prefix, shift);
      boolean runsOut = false;
      for (Iterator<Map.Entry<Long, Totals>> each = bins.entrySet().iterator();
          each.hasNext() && !runsOut; ) {
        Map.Entry<Long, Totals> bin = each.next();
        DD more = spent.add(bin.getValue().spend());
        prefix = bin.getKey();
        runsOut = more.doubleValue() > budget || (shift < 2 * DIGIT && !each.hasNext());
        spent = runsOut ? spent : more;
      }
      if (!runsOut) {
        return 0;
      }
    }
    return Math.min(Double.MAX_VALUE, Double.longBitsToDouble(prefix));
  }

  /** The best plan that spends at most the budget. If none does, it is the cheapest plan. */
  public FleetPlan plan(double budget) {
    return plan(budget, MOST_CHOICES, Knapsack.MOST_STEPS);
  }

  FleetPlan plan(double budget, int mostChoices, long mostSteps) {
    double price = price(budget);
    double reach = choices <= mostChoices ? Double.POSITIVE_INFINITY : reach(price, mostChoices);
    List<AssetFront> near =
        new ArrayList<>(fronts.map(front -> near(front, price, reach)).collect());
    near.sort(Comparator.comparingLong(front -> front.point()[0]));
    return new Knapsack(near, budget, price, reach).solve(mostSteps);
  }

  /** A power of two below which few enough choices have their reduced cost; 0 if there is none. */
  private double reach(double price, int mostChoices) {
    long[] counts =
        fronts.aggregate(
            new long[1 << 11],
            (sums, front) -> {
              int base = front.bestAt(price);
              for (int i = 0; i < front.size(); i++) {
                sums[Math.getExponent(front.extra(i, base, price)) + Double.MAX_EXPONENT] +=
                    i == base ? 0 : 1;
              }
              return sums;
            },
            (one, other) ->
                IntStream.range(0, one.length).mapToLong(i -> one[i] + other[i]).toArray());
    long below = 0;
    for (int exponent = 0; exponent < counts.length; exponent++) {
      below += counts[exponent];
      if (below > mostChoices) {
        return Math.scalb(1.0, exponent - Double.MAX_EXPONENT);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The choices whose reduced cost is below the reach, the best one at the price, and the cheapest.
   */
  private static AssetFront near(AssetFront front, double price, double reach) {
    int base = front.bestAt(price);
    AssetFront.Builder near = new AssetFront.Builder();
    for (int i = 0; i < front.size(); i++) {
      if (i == 0 || i == base || front.extra(i, base, price) < reach) {
        near.add(front.spend()[i], front.loss()[i], front.point()[i]);
      }
    }
    return near.build();
  }

  /** Corners of the convex front by rising spend: one for each 0.2% by which the yield falls. */
  public List<Corner> outline() {
    List<Corner> corners = new ArrayList<>(List.of(cheapest.rounded()));
    Totals sum = cheapest;
    for (Totals bin : coarse.values()) {
      sum = sum.plus(bin);
      corners.add(sum.rounded());
    }
    return corners;
  }

  /** Every corner of the convex front, by falling spend. */
  public JavaRDD<Corner> corners() {
    int partitions = (int) (1 + choices / 100_000);
    JavaRDD<Totals> steps =
        SparkRows.cached(
            fronts
                .flatMap(front -> front.upgrades().iterator())
                .mapToPair(upgrade -> new Tuple2<>(upgrade.marginalYield(), Totals.of(upgrade)))
                .reduceByKey(Totals::plus, partitions)
                .sortByKey(true, partitions)
                .values());
    List<Totals> sums =
        steps.glom().map(some -> some.stream().reduce(Totals.ZERO, Totals::plus)).collect();
    Totals[] ends = new Totals[sums.size()];
    for (int i = ends.length - 1; i >= 0; i--) {
      ends[i] = i + 1 == ends.length ? cheapest : ends[i + 1].plus(sums.get(i + 1));
    }
    return steps.mapPartitionsWithIndex(
        (partition, some) -> corners(some, ends[partition], partition + 1 == ends.length), false);
  }

  /** The corners of some upgrades by rising yield, given the sums without any of them. */
  private static Iterator<Corner> corners(Iterator<Totals> steps, Totals before, boolean last) {
    Deque<Totals> byFallingYield = new ArrayDeque<>();
    steps.forEachRemaining(byFallingYield::push);
    Deque<Corner> corners = new ArrayDeque<>(last ? List.of(before.rounded()) : List.of());
    Totals sum = before;
    for (Totals step : byFallingYield) {
      sum = sum.plus(step);
      corners.push(sum.rounded());
    }
    return corners.iterator();
  }
}
