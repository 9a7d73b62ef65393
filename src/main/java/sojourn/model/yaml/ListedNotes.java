package sojourn.model.yaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.LawValues;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.explore.Chances;
import sojourn.model.notes.GroupedNotes;
import sojourn.model.notes.MagnitudeNotes;
import sojourn.model.notes.MagnitudeNotes.Step;
import sojourn.model.notes.Pace;
import sojourn.model.yaml.TransitionReader.Edge;

/** Notes a listed transition that has no effect, or whose rate looks like a time. */
final class ListedNotes {
  private ListedNotes() {}

  static List<String> of(ListedSpace space, Problem problem) {
    GroupedNotes notes = new GroupedNotes();
    idleLoops(space, problem, notes);
    lostRaces(space, problem.valuesAsWritten(), notes);
    exitsOfVanishingStates(space, notes);
    return Stream.concat(magnitudes(space, problem).stream(), notes.list().stream()).toList();
  }

  private static List<String> magnitudes(ListedSpace space, Problem problem) {
    Chain chain = space.listed();
    List<Step> steps = new ArrayList<>();
    for (Edge edge : space.edges()) {
      if (!(edge.clock() instanceof Clock.Stay || edge.clock() instanceof Clock.AtOnce)) {
        steps.add(
            new Step(
                space.states().name(edge.from()),
                space.states().name(edge.to()),
                edge.clock() instanceof Clock.Firing firing
                    ? chain.named().get(firing.clock()).expression()
                    : chain.expression(edge.clock()),
                edge.location()));
      }
    }
    MagnitudeNotes notes = new MagnitudeNotes(problem);
    chain.initial().keySet().stream()
        .findFirst()
        .ifPresent(start -> notes.checkGraph("", space.states().name(start), steps));
    return notes.notes();
  }

  /** A move to the same state matters only if it restarts a law, or is counted. */
  private static void idleLoops(ListedSpace space, Problem problem, GroupedNotes notes) {
    BitSet matters = new BitSet();
    space.edges().stream()
        .filter(edge -> edge.clock() instanceof Clock.Timed)
        .forEach(edge -> matters.set(edge.from()));
    for (Query query : problem.queries()) {
      if (query.quantity() instanceof Query.Moves moves) {
        BitSet both = space.states().states(moves.from(), Map.of());
        both.and(space.states().states(moves.to(), Map.of()));
        matters.or(both);
      }
    }
    boolean allKept = problem.measures().size() == problem.model().measures().size();
    for (Edge edge : space.edges()) {
      if (allKept
          && !problem.queries().isEmpty()
          && edge.from() == edge.to()
          && edge.clock() instanceof Clock.Rate
          && !matters.get(edge.from())) {
        notes.add(
            edge.location(),
            "%s has no effect: it restarts no law, and no measure counts it.",
            edge.clock().name());
      }
    }
  }

  private static void exitsOfVanishingStates(ListedSpace space, GroupedNotes notes) {
    Chain chain = space.listed();
    for (Edge edge : space.edges()) {
      long choices =
          chain
              .edges(edge.from())
              .filter(each -> chain.clock(each) instanceof Clock.AtOnce)
              .count();
      if (choices > 0
          && (edge.clock() instanceof Clock.Rate || edge.clock() instanceof Clock.Timed)) {
        notes.add(
            edge.location(),
            "%s never happens, since at_once leaves its state first.",
            edge.clock().name());
      } else if (choices == 1
          && edge.clock() instanceof Clock.AtOnce move
          && !move.weight().equals(Chances.ONE)) {
        notes.add(
            edge.location(),
            "the weight of %s has no effect, since it is the only at_once out of its state.",
            move.name());
      }
    }
  }

  /** Notes a law that can never fire, because another law in its state always fires sooner. */
  private static void lostRaces(ListedSpace space, Map<String, Double> values, GroupedNotes notes) {
    double[] latest = new double[space.states().size()];
    Arrays.fill(latest, Double.POSITIVE_INFINITY);
    for (Edge edge : space.edges()) {
      double last = bound(edge, true, values);
      if (last < latest[edge.from()]) {
        latest[edge.from()] = last;
      }
    }
    for (Edge edge : space.edges()) {
      double first = bound(edge, false, values);
      if (Double.isFinite(first) && first > latest[edge.from()]) {
        notes.add(
            edge.location(),
            "%s never happens, since another law out of its state always fires sooner, and laws start again on each entry. To keep a law running across states, name it under 'clocks'.",
            edge.clock().name());
      }
    }
  }

  /** The first or last time at which an edge's own law can fire; NaN if it has no such bounds. */
  private static double bound(Edge edge, boolean last, Map<String, Double> values) {
    if (!(edge.clock() instanceof Clock.Timed timed)
        || !(timed.law() == Law.DETERMINISTIC || timed.law() == Law.UNIFORM)) {
      return Double.NaN;
    }
    double[] x = timed.arguments().stream().mapToDouble(each -> Pace.of(each, values)).toArray();
    LawValues law = timed.law().at(x);
    return Math.max(0, (last ? law.second() : law.first()) - law.age());
  }
}
