package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Turns inspections of a Markov chain into the terms of their likelihood. */
final class Panels {
  /**
   * The number of runs in one term. Terms are evaluated in parallel; the size is fixed, so that
   * results do not depend on the number of cores.
   */
  private static final int SLICE = 20_000;

  private Panels() {}

  /** {@code exact} holds the states whose times of entry are recorded exactly. */
  static List<Likelihood> of(
      FittedChain chain,
      Histories histories,
      FitRequest request,
      BitSet exact,
      List<String> notes) {
    List<Map.Entry<Visits.Run, Double>> runs =
        new ArrayList<>(Visits.of(chain, histories, request.fromNew(), exact, notes).entrySet());
    // Neighbours with one covariate pattern can share a table of matrices.
    runs.sort(Comparator.comparingInt(run -> run.getKey().visits().get(0).pattern()));
    List<Likelihood> slices = new ArrayList<>();
    for (int first = 0; first < runs.size(); first += SLICE) {
      slices.add(
          new PanelLikelihood(
              chain,
              histories.observations(),
              exact,
              runs.subList(first, Math.min(runs.size(), first + SLICE))));
    }
    return slices;
  }
}
