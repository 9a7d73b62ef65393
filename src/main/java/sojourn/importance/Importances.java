package sojourn.importance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.importance.Importance.Figure;
import sojourn.importance.Outcomes.Outcome;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.components.Assumption;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentSpace;

/**
 * The bad actors of a plant: its components or blocks, ranked by their effect on one measure.
 *
 * @param actual the measure of the plant as it is
 * @param isLoss false if the measure rises when the first in rank never fails, as availability does
 * @param rows the largest effect first, and equal ones in the order of the file
 * @param warnings a simulation's reasons to distrust its estimates
 */
public record Importances(
    String measure,
    Figure actual,
    boolean isLoss,
    List<Importance> rows,
    List<String> notes,
    List<String> warnings) {
  /** Effects that differ by less than this share of the measure differ only by rounding. */
  private static final double TIE = 1e-13;

  /** What gets a row: a component, or the components of a block. */
  private record Item(String tag, Set<String> components) {}

  /**
   * Ranks the components, or the blocks, of a model at its defaults.
   *
   * @throws InputException if it has no components that can fail, or the measure has no value
   */
  public static Importances of(
      ModelDefinition model, String measure, boolean byBlock, Optional<Simulation> simulation) {
    ComponentSpace space = Failures.space(model, "importance");
    Problem problem = Problem.of(model, List.of(), List.of(measure), Location.of("--measure"));
    List<Item> items = items(space, byBlock);
    Outcomes outcomes =
        Outcomes.of(
            problem,
            items.stream()
                .flatMap(
                    item ->
                        Stream.of(
                            new Assumption(item.components(), false),
                            new Assumption(item.components(), true)))
                .toList(),
            simulation);
    Figure actual = new Figure(outcomes.actual().value(), outcomes.actual().standardError());
    List<Importance> rows = new ArrayList<>();
    Map<String, List<String>> errors = new LinkedHashMap<>();
    Map<String, List<String>> warnings = new LinkedHashMap<>();
    for (Item item : items) {
      List<Outcome> both = outcomes.assumed().subList(2 * rows.size(), 2 * rows.size() + 2);
      rows.add(
          new Importance(
              item.tag(), actual, figure(both.get(0), actual), figure(both.get(1), actual)));
      for (int side = 0; side < 2; side++) {
        String cell = item.tag() + (side == 0 ? " perfect" : " failed");
        Stream.ofNullable(both.get(side).error()).forEach(text -> add(errors, text, cell));
        both.get(side).warnings().forEach(text -> add(warnings, text, cell));
      }
    }
    outcomes.actual().warnings().forEach(warnings::remove);
    List<Importance> ranked = ranked(rows, actual.value());
    boolean isLoss = !(ranked.get(0).effect() < -rounding(actual.value()));
    List<String> notes = new ArrayList<>(meaning(measure, actual.value(), isLoss, ranked));
    errors.forEach(
        (cause, cells) ->
            notes.add("With %s, there is no value: %s".formatted(Failures.some(cells), cause)));
    Failures.noteOnOthers(space).ifPresent(notes::add);
    if (byBlock && space.blocks().isEmpty()) {
      notes.add("The model names no block, so each component is a block by itself.");
    }
    simulation.ifPresent(settings -> notes.addAll(settings.notes(problem)));
    List<String> doubts = new ArrayList<>(outcomes.actual().warnings());
    warnings.forEach(
        (text, cells) -> doubts.add("With %s: %s".formatted(Failures.some(cells), text)));
    return new Importances(
        measure, actual, isLoss, ranked, List.copyOf(notes), List.copyOf(doubts));
  }

  private static void add(Map<String, List<String>> cellsByText, String text, String cell) {
    cellsByText.computeIfAbsent(text, key -> new ArrayList<>()).add(cell);
  }

  /**
   * A total loss is a sum of all the probabilities, which misses 1 by their rounding. A value is
   * taken as 1 if that changes its distance from the plant's own value only by rounding, so that an
   * availability with many nines keeps them.
   */
  private static Figure figure(Outcome outcome, Figure actual) {
    double distance = Math.min(1, Math.abs(1 - actual.value()));
    boolean isOne = Math.abs(outcome.value() - 1) <= rounding(distance);
    return new Figure(isOne ? 1 : outcome.value(), outcome.standardError());
  }

  private static List<Item> items(ComponentSpace space, boolean byBlock) {
    List<Component> all = space.rules().components();
    Stream<Item> items =
        byBlock && !space.blocks().isEmpty()
            ? space.blocks().stream()
                .map(
                    block ->
                        item(
                            block.tag(),
                            block.members().stream().map(member -> all.get(member.component()))))
            : all.stream().map(component -> item(component.tag(), Stream.of(component)));
    return items.filter(item -> !item.components().isEmpty()).toList();
  }

  private static Item item(String tag, Stream<Component> members) {
    return new Item(
        tag,
        members
            .filter(component -> !component.failed().isEmpty())
            .map(Component::name)
            .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  private static double rounding(double actual) {
    return Double.isFinite(actual) ? TIE * Math.abs(actual) : 0;
  }

  private static List<Importance> ranked(List<Importance> rows, double actual) {
    double[] sizes =
        rows.stream()
            .mapToDouble(row -> Double.isNaN(row.effect()) ? -1 : Math.abs(row.effect()))
            .toArray();
    Comparator<Integer> largestFirst = Comparator.comparingDouble(row -> -sizes[row]);
    List<Integer> order = IntStream.range(0, sizes.length).boxed().sorted(largestFirst).toList();
    for (int i = 1; i < order.size(); i++) {
      double before = sizes[order.get(i - 1)];
      if (sizes[order.get(i)] >= Math.max(0, before - rounding(actual))) {
        sizes[order.get(i)] = before;
      }
    }
    return IntStream.range(0, sizes.length).boxed().sorted(largestFirst).map(rows::get).toList();
  }

  /** Notes where the columns do not have their usual meaning. */
  private static List<String> meaning(
      String measure, double actual, boolean isLoss, List<Importance> ranked) {
    if (!isLoss) {
      return List.of(
          "%s is not a loss, since it rises when %s never fails. The order still holds, but fussell_vesely, birnbaum, raw and rrw have their usual meaning only for a loss, such as unavailability or lost output."
              .formatted(measure, ranked.get(0).tag()));
    }
    if (!(actual > 0 && Double.isFinite(actual))) {
      return List.of(
          "%s is %s, so fussell_vesely, raw and rrw, which are ratios to a loss, do not have their usual meaning."
              .formatted(measure, Numbers.readable(actual, 6)));
    }
    if (ranked.stream().allMatch(row -> row.effect() == 0 && row.ifFailed().value() == actual)) {
      return List.of(measure + " does not depend on any failure.");
    }
    return List.of();
  }
}
