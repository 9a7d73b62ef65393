package sojourn.analysis.budget;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The choices of one asset that no other beats, by rising spend and so by falling loss. Both
 * amounts are to be minimised. An asset with no usable row has an empty front.
 */
public record AssetFront(double[] spend, double[] loss, long[] point) implements Serializable {
  /** A move between neighbouring corners of the convex hull, which spends more and loses less. */
  record Upgrade(double spendFrom, double spendTo, double lossFrom, double lossTo)
      implements Serializable {
    /** What it gains for each unit that it spends. */
    double marginalYield() {
      return (lossFrom - lossTo) / (spendTo - spendFrom);
    }
  }

  /** Gathers choices in any order, and drops the beaten ones whenever it is full. */
  public static final class Builder {
    private double[] spend = new double[8];
    private double[] loss = new double[8];
    private long[] point = new long[8];
    private int size;

    public void add(double spent, double lost, long number) {
      if (size == spend.length) {
        if (size >= 1024) {
          prune();
        }
        int room = Math.max(spend.length, 2 * size);
        spend = Arrays.copyOf(spend, room);
        loss = Arrays.copyOf(loss, room);
        point = Arrays.copyOf(point, room);
      }
      // Adding zero turns -0.0 into 0.0.
      spend[size] = spent + 0.0;
      loss[size] = lost + 0.0;
      point[size++] = number;
    }

    /** Of equal choices, the one with the lowest point stays. */
    private void prune() {
      double[] levels = Arrays.copyOf(spend, size);
      Arrays.sort(levels);
      double[] least = new double[size];
      long[] best = new long[size];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int i = 0; i < size; i++) {
        // The search gives one place for all equal values.
        int level = Arrays.binarySearch(levels, spend[i]);
        if (loss[i] < least[level] || (loss[i] == least[level] && point[i] < best[level])) {
          least[level] = loss[i];
          best[level] = point[i];
        }
      }
      size = 0;
      for (int level = 0; level < levels.length; level++) {
        if (least[level] < (size == 0 ? Double.POSITIVE_INFINITY : loss[size - 1])) {
          spend[size] = levels[level];
          loss[size] = least[level];
          point[size++] = best[level];
        }
      }
    }

    public AssetFront build() {
      prune();
      return new AssetFront(
          Arrays.copyOf(spend, size), Arrays.copyOf(loss, size), Arrays.copyOf(point, size));
    }
  }

  public int size() {
    return point.length;
  }

  /** The front of the choices of both. */
  public AssetFront with(AssetFront other) {
    Builder both = new Builder();
    for (AssetFront each : List.of(this, other)) {
      for (int i = 0; i < each.size(); i++) {
        both.add(each.spend[i], each.loss[i], each.point[i]);
      }
    }
    return both.build();
  }

  /** The corners of the lower convex hull, by Andrew's monotone chain. Their yields fall. */
  int[] hull() {
    int[] corners = new int[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      while (count > 1
          && yieldOf(corners[count - 2], corners[count - 1]) <= yieldOf(corners[count - 1], i)) {
        count--;
      }
      corners[count++] = i;
    }
    return Arrays.copyOf(corners, count);
  }

  private double yieldOf(int from, int to) {
    return (loss[from] - loss[to]) / (spend[to] - spend[from]);
  }

  List<Upgrade> upgrades() {
    int[] corners = hull();
    List<Upgrade> upgrades = new ArrayList<>(corners.length);
    for (int i = 1; i < corners.length; i++) {
      int from = corners[i - 1];
      upgrades.add(new Upgrade(spend[from], spend[corners[i]], loss[from], loss[corners[i]]));
    }
    return upgrades;
  }

  /** The choice with the least loss + price·spend, and of those the cheapest. */
  int bestAt(double price) {
    int best = 0;
    for (int i = 1; i < size(); i++) {
      best = yieldOf(best, i) > price ? i : best;
    }
    return best;
  }

  /** How much a choice adds to loss + price·spend, against another: its reduced cost. */
  double extra(int choice, int base, double price) {
    return Math.max(0, loss[choice] - loss[base] + price * (spend[choice] - spend[base]));
  }
}
