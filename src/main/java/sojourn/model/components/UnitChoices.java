package sojourn.model.components;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.explore.VanishingStates;

/**
 * The vanishing states of a model with components: those at which {@link ForcedMoves#advance} stops
 * for a choice. The counters are the units that take each route.
 */
record UnitChoices(Plant plant, ForcedMoves forced) implements VanishingStates.Rules<IntBuffer> {
  @Override
  public List<VanishingStates.Exit<IntBuffer>> exits(IntBuffer state) {
    List<VanishingStates.Exit<IntBuffer>> exits = new ArrayList<>();
    forced
        .choices(state.array())
        .forEach(
            (move, weight) -> {
              int[] next = state.array().clone();
              int[] made = new int[forced.routes()];
              forced.takeFirst(plant.rules().moves().get(move).route(), next, made);
              boolean lasts = forced.advance(next, made).isEmpty();
              exits.add(
                  new VanishingStates.Exit<>(move, weight, IntBuffer.wrap(next), lasts, made));
            });
    return exits;
  }

  @Override
  public String name(IntBuffer state) {
    return plant.rules().places().get(firstMove(state).route().from()).name();
  }

  @Override
  public Location location(IntBuffer state) {
    return firstMove(state).location();
  }

  @Override
  public InputException endlessLoop(Collection<Integer> moves, IntBuffer state) {
    return plant.endlessRound(moves, state.array());
  }

  private Move firstMove(IntBuffer state) {
    return plant.rules().moves().get(forced.choices(state.array()).keySet().iterator().next());
  }
}
