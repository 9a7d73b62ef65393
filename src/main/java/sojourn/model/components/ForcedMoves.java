package sojourn.model.components;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import sojourn.expression.Expression;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Chances;
import sojourn.model.explore.TermTable;

/**
 * Makes the moves that take no time, for as long as there is no choice between them.
 *
 * <p>A state here has its counts, the entries of {@link FirstLives}, and one more: a place whose
 * unit has a law under way, or {@link #UNWATCHED}. It becomes that when a unit leaves the place,
 * since the law is then dropped.
 */
final class ForcedMoves {
  static final int UNWATCHED = -1;

  private final Plant plant;
  private final TermTable terms;
  private final FirstLives firstLives;
  private final List<Route> routes;
  private final Map<Route, Integer> routeNumbers = new HashMap<>();

  /** For each move made at once, its weight in a state, as a term. */
  private final Map<Integer, ToIntFunction<int[]>> weights = new HashMap<>();

  private final int[] possible;

  ForcedMoves(Plant plant, TermTable terms, FirstLives firstLives) {
    this.firstLives = firstLives;
    this.plant = plant;
    this.terms = terms;
    routes = plant.rules().routes();
    routes.forEach(route -> routeNumbers.put(route, routeNumbers.size()));
    List<Move> moves = plant.rules().moves();
    possible = new int[moves.size()];
    for (int move = 0; move < moves.size(); move++) {
      if (moves.get(move).timing() instanceof Timing.AtOnce atOnce) {
        weights.put(move, terms.compile(atOnce.weight(), moves.get(move).location()));
      }
    }
  }

  /** How many routes there are, and so the length of an array of the moves made. */
  int routes() {
    return routes.size();
  }

  /** Moves the unit that came first. Those in their first life have been there from the start. */
  void takeFirst(Route route, int[] state, int[] made) {
    take(route, 1, Math.min(1, firstLives.in(route.from(), state)), state, made);
  }

  /**
   * Moves some units along a route, and adds them to {@code made}.
   *
   * @param old how many of them are in their first life
   */
  void take(Route route, int units, int old, int[] state, int[] made) {
    firstLives.take(route, old, state);
    state[route.from()] -= units;
    state[route.to()] += units;
    made[requireNonNull(routeNumbers.get(route))] += units;
    if (units > 0 && state[state.length - 1] == route.from()) {
      state[state.length - 1] = UNWATCHED;
    }
  }

  /**
   * Changes a state until it lasts or has a choice, adding the moves to {@code made}.
   *
   * @return the moves to choose from, with their weights; none if the state lasts
   */
  Map<Integer, Expression> advance(int[] state, int[] made) {
    // An endless round comes back to the state saved at the last power of two (Brent, "An improved
    // Monte Carlo factorization algorithm").
    int[] saved = new int[0];
    Set<Integer> sinceSaved = new LinkedHashSet<>();
    for (long step = 1; ; step++) {
      Map<Integer, Expression> choices = choices(state);
      if (choices.size() != 1 || !Chances.isPositive(choices.values().iterator().next())) {
        return choices;
      }
      if (Arrays.equals(saved, state)) {
        throw plant.endlessRound(sinceSaved, state);
      }
      if (Long.bitCount(step) == 1) {
        saved = state.clone();
        sinceSaved.clear();
      }
      int move = choices.keySet().iterator().next();
      sinceSaved.add(move);
      takeFirst(plant.rules().moves().get(move).route(), state, made);
    }
  }

  /** The moves of at_once to choose from in a state, with their weights. */
  Map<Integer, Expression> choices(int[] state) {
    int count = plant.movesAtOnce(state, possible);
    if (count == 0) {
      return Map.of();
    }
    Map<Integer, Expression> choices = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      int term = requireNonNull(weights.get(possible[i])).applyAsInt(state);
      if (term != TermTable.ZERO) {
        choices.put(possible[i], terms.expression(term));
      }
    }
    if (choices.isEmpty()) {
      Move move = plant.rules().moves().get(possible[0]);
      throw move.location()
          .error(Chances.invalidWeights(plant.rules().places().get(move.route().from()).name()));
    }
    return choices;
  }
}
