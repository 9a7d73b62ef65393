package sojourn.analysis.budget;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Solves the multiple-choice knapsack by dynamic programming over a growing core (after Pisinger,
 * "A minimal algorithm for the multiple-choice knapsack problem").
 *
 * <p>It starts from the base plan, in which each asset takes its best choice at the price λ. Assets
 * are then allowed to change one at a time, those with the least reduced cost first. A state is the
 * sums of some changes. It is dropped if another spends no more and loses no more, or if a bound
 * shows that it cannot lead to a better plan than the best so far.
 */
final class Knapsack {
  /** The limits of a search: the states that it tries, and those that it holds at once. */
  static final long MOST_STEPS = 300_000_000;

  private static final int MOST_STATES = 1_000_000;

  /**
   * Up to this many steps it looks for the very best plan, and then for one within the tolerance.
   */
  private static final long EXACT_STEPS = 20_000_000;

  /** An asset's other choice, by what it changes from the base plan. */
  private record Change(int asset, int choice, long spend, double loss, double extra) {}

  /** The sums of some changes, as a list that ends with a state of no change. */
  private record State(long spend, double loss, @Nullable Change last, @Nullable State earlier) {}

  private final List<AssetFront> assets;
  private final Coins coins;
  private final long budget;
  private final double reach;

  /** The price of one coin. */
  private final double price;

  private final long[][] spends;
  private final int[] base;
  private final List<Change> changes = new ArrayList<>();

  /** What the base plan leaves of the budget, and its loss. */
  private long room;

  private double baseLoss;
  private State best = new State(0, Double.POSITIVE_INFINITY, null, null);

  /** The least bound of any state that was dropped. */
  private double dropped = Double.POSITIVE_INFINITY;

  private long steps;

  /** {@code reach} is the least reduced cost of any choice that the fronts leave out. */
  Knapsack(List<AssetFront> assets, double budget, double price, double reach) {
    this.assets = assets;
    this.reach = reach;
    coins =
        new Coins(
            assets.stream()
                .mapToDouble(
                    each ->
                        Math.max(
                            Math.abs(each.spend()[0]), Math.abs(each.spend()[each.size() - 1])))
                .sum());
    this.budget = coins.ofBudget(budget);
    this.price = price * coins.value(1);
    spends =
        assets.stream()
            .map(each -> Arrays.stream(each.spend()).mapToLong(coins::ofSpend).toArray())
            .toArray(long[][]::new);
    base = assets.stream().mapToInt(each -> each.bestAt(price)).toArray();
  }

  FleetPlan solve(long mostSteps) {
    if (spend(new int[base.length]) > budget) {
      return plan(new int[base.length], false, 0);
    }
    fillTies();
    baseLoss = loss(base);
    for (int asset = 0; asset < base.length; asset++) {
      for (int choice = 0; choice < spends[asset].length; choice++) {
        if (choice != base[asset]) {
          changes.add(change(asset, choice));
        }
      }
    }
    changes.sort(Comparator.comparingDouble(Change::extra));
    best = greedy();
    // A choice that was left out costs at least the reach above the relaxation's bound.
    double outside = reach - price * (double) room;
    double bound = Math.min(outside, search(mostSteps));
    int[] chosen = base.clone();
    for (State state = best; state.last != null; state = requireNonNull(state.earlier)) {
      chosen[state.last.asset] = state.last.choice;
    }
    return plan(chosen, true, Math.max(0, best.loss - bound));
  }

  private Change change(int asset, int choice) {
    long spend = spends[asset][choice] - spends[asset][base[asset]];
    double loss = assets.get(asset).loss()[choice] - assets.get(asset).loss()[base[asset]];
    return new Change(asset, choice, spend, loss, Math.max(0, loss + price * (double) spend));
  }

  /** Like assets all tie at the price. As many as fit take their dearer choice in the base plan. */
  private void fillTies() {
    room = budget - spend(base);
    for (int asset = 0; asset < base.length; asset++) {
      for (int choice = spends[asset].length - 1; choice > base[asset]; choice--) {
        Change change = change(asset, choice);
        if (change.spend <= room && change.extra <= 1e-14 * -change.loss) {
          base[asset] = choice;
          room -= change.spend;
        }
      }
    }
  }

  /** A first plan: the cheapest savings until it fits, and then each upgrade that still does. */
  private State greedy() {
    State state = new State(0, 0, null, null);
    BitSet changed = new BitSet();
    for (Change change : changes) {
      // An asset changes only once, so a saving goes all the way.
      if (state.spend > room && change.choice == 0) {
        state = after(state, change);
        changed.set(change.asset);
      }
    }
    for (Change change : changes) {
      if (change.loss < 0 && state.spend + change.spend <= room && !changed.get(change.asset)) {
        state = after(state, change);
        changed.set(change.asset);
      }
    }
    return state;
  }

  private static State after(State state, Change change) {
    return new State(state.spend + change.spend, state.loss + change.loss, change, state);
  }

  /** Improves {@link #best}, and gives a bound on the change in loss of every plan that fits. */
  private double search(long mostSteps) {
    double worthwhile = best.loss + price * (double) room;
    Map<Integer, List<Change>> byAsset = new LinkedHashMap<>();
    long grain = 0;
    for (Change change : changes) {
      if (change.extra < worthwhile) {
        byAsset.computeIfAbsent(change.asset, key -> new ArrayList<>()).add(change);
        grain = ArithmeticUtils.gcd(grain, change.spend);
      }
    }
    // With lumpy costs, a part of the budget can never be spent.
    room -= grain == 0 ? 0 : Math.floorMod(room, grain);
    List<List<Change>> order = List.copyOf(byAsset.values());
    Outlook[] outlooks = outlooks(order);
    List<State> states = List.of(new State(0, 0, null, null));
    int next = 0;
    for (; next < order.size() && !states.isEmpty(); next++) {
      if (steps >= mostSteps || states.size() > MOST_STATES) {
        break;
      }
      List<State> merged = merged(List.of(), states, null, outlooks[next + 1]);
      for (Change change : order.get(next)) {
        merged = merged(merged, states, change, outlooks[next + 1]);
      }
      states = merged;
    }
    Outlook rest = outlooks[next];
    return Math.min(
        dropped,
        states.stream()
            .mapToDouble(state -> bound(state.spend, state.loss, rest))
            .min()
            .orElse(dropped));
  }

  /**
   * The best terms that some assets offer.
   *
   * @param extra their least reduced cost
   * @param gain the most that a coin gains; no more than the price
   * @param cost the least that saving a coin loses; no less than the price
   */
  private record Outlook(double extra, double gain, double cost) {}

  /** For each place in the order, the outlook of the assets from there on. */
  private static Outlook[] outlooks(List<List<Change>> order) {
    Outlook[] outlooks = new Outlook[order.size() + 1];
    double gain = 0;
    double cost = Double.POSITIVE_INFINITY;
    outlooks[order.size()] = new Outlook(Double.POSITIVE_INFINITY, gain, cost);
    for (int i = order.size() - 1; i >= 0; i--) {
      for (Change change : order.get(i)) {
        double rate = Math.abs(change.loss / (double) change.spend);
        gain = change.loss < 0 ? Math.max(gain, rate) : gain;
        cost = change.spend < 0 ? Math.min(cost, rate) : cost;
      }
      outlooks[i] = new Outlook(order.get(i).get(0).extra, gain, cost);
    }
    return outlooks;
  }

  /** No further changes to a state give a plan that fits and loses less than this. */
  private double bound(long spend, double loss, Outlook rest) {
    double left = (double) (room - spend);
    double byPrice = loss - price * left + rest.extra;
    if (rest.gain >= rest.cost) {
      // Rounding has crossed the two rates, so a saving could pay for more than it loses.
      return byPrice;
    }
    return Math.max(byPrice, loss - left * (left >= 0 ? rest.gain : rest.cost));
  }

  /** Merges two lists by rising spend: some states, and others after a change. */
  private List<State> merged(
      List<State> some, List<State> others, @Nullable Change change, Outlook rest) {
    List<State> merged = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    // Half the tolerance, since the best loss may still move towards 0.
    double slack =
        Math.abs(baseLoss + best.loss) * (steps < EXACT_STEPS ? 1e-14 : FleetPlan.TOLERANCE / 2);
    steps += some.size() + others.size();
    int i = 0;
    for (State other : others) {
      long spend = other.spend + (change == null ? 0 : change.spend);
      double loss = other.loss + (change == null ? 0 : change.loss);
      for (;
          i < some.size()
              && (some.get(i).spend < spend
                  || (some.get(i).spend == spend && some.get(i).loss <= loss));
          i++) {
        least = keepIfBelow(least, some.get(i), merged);
      }
      if (loss < least) {
        least = loss;
        State state = change == null ? other : after(other, change);
        if (spend <= room && (loss < best.loss || (loss == best.loss && spend < best.spend))) {
          best = state;
        }
        double bound = bound(spend, loss, rest);
        if (bound < best.loss - slack) {
          merged.add(state);
        } else {
          dropped = Math.min(dropped, bound);
        }
      }
    }
    for (; i < some.size(); i++) {
      least = keepIfBelow(least, some.get(i), merged);
    }
    return merged;
  }

  private static double keepIfBelow(double least, State state, List<State> kept) {
    if (state.loss < least) {
      kept.add(state);
    }
    return Math.min(least, state.loss);
  }

  private long spend(int[] chosen) {
    return IntStream.range(0, chosen.length).mapToLong(asset -> spends[asset][chosen[asset]]).sum();
  }

  private double loss(int[] chosen) {
    return IntStream.range(0, chosen.length)
        .mapToDouble(asset -> assets.get(asset).loss()[chosen[asset]])
        .sum();
  }

  private FleetPlan plan(int[] chosen, boolean fits, double gap) {
    long[] points =
        IntStream.range(0, chosen.length)
            .mapToLong(asset -> assets.get(asset).point()[chosen[asset]])
            .sorted()
            .toArray();
    return new FleetPlan(points, coins.value(spend(chosen)), loss(chosen), fits, gap);
  }
}
