package sojourn.model.notes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sojourn.expression.Undefined;
import sojourn.input.InputException;
import sojourn.input.Numbers;
import sojourn.model.Chain;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;

/** Gathers the notes on a problem: warnings about what is legal but probably a mistake. */
public final class ProblemNotes {
  /** The limit for each source of notes, since a generated model may repeat a mistake often. */
  private static final int MOST = 10;

  private ProblemNotes() {}

  /** The notes on a problem, a sentence each. */
  public static List<String> of(Problem problem) {
    return of(problem, Set.of(), Set.of(), Map.of());
  }

  /**
   * The notes on the problem of a study.
   *
   * @param usedElsewhere the parameters whose defaults the design uses
   * @param axes the varied parameters whose defaults are their present values
   * @param followed for each parameter that options set, the columns that their values follow
   */
  public static List<String> of(
      Problem problem,
      Collection<String> usedElsewhere,
      Collection<String> axes,
      Map<String, Set<String>> followed) {
    List<String> notes = new ArrayList<>(few(ofFile(problem.model())));
    notes.addAll(few(problem.model().space().notes(problem)));
    Optional<Chain> chain = smallChain(problem);
    try {
      notes.addAll(few(MeasureNotes.of(problem, chain)));
      notes.addAll(few(TrapNotes.of(problem, chain)));
    } catch (InputException e) {
      // An undefined set needs no note: its measures will fail, and give the cause.
      if (!Undefined.caused(e)) {
        throw e;
      }
    }
    notes.addAll(MeanNotes.of(problem));
    notes.addAll(few(LevelNotes.of(problem)));
    notes.addAll(unused(problem, usedElsewhere, axes, followed));
    return List.copyOf(notes);
  }

  private static List<String> ofFile(ModelDefinition model) {
    List<String> notes = new ArrayList<>(model.notes());
    String unmatched =
        "%s: '%s' has a title, but is no parameter or measure, unless a grid file adds it.";
    model.unmatchedTitles().forEach((name, where) -> notes.add(unmatched.formatted(where, name)));
    return notes;
  }

  private static Optional<Chain> smallChain(Problem problem) {
    Map<String, Double> structure = new HashMap<>(problem.values(Map.of()));
    structure.keySet().retainAll(problem.structural());
    return structure.size() == problem.structural().size()
        ? problem.model().space().smallChain(structure)
        : Optional.empty();
  }

  private static List<String> few(List<String> found) {
    List<String> notes = found.stream().distinct().toList();
    if (notes.size() <= MOST) {
      return notes;
    }
    String rest = "And " + Numbers.count(notes.size() - MOST, "more note") + " on the model.";
    return Stream.concat(notes.stream().limit(MOST), Stream.of(rest)).toList();
  }

  private static List<String> unused(
      Problem problem,
      Collection<String> usedElsewhere,
      Collection<String> axes,
      Map<String, Set<String>> followed) {
    ModelDefinition model = problem.model();
    Set<String> used = new HashSet<>();
    problem.parameters().forEach(parameter -> used.add(parameter.name()));
    // A table's column may serve only to give an axis its present value.
    for (String axis : axes.stream().filter(used::contains).toList()) {
      addWithSources(axis, model, used, new HashSet<>());
      used.addAll(followed.getOrDefault(axis, Set.of()));
    }
    List<String> notes = new ArrayList<>();
    for (String name : problem.varied()) {
      if (!used.contains(name)) {
        notes.add("'" + name + "' is varied, but no kept measure uses it.");
      }
    }
    // A design may hold a varied parameter at its default, or sample around that default.
    problem.varied().forEach(name -> addWithSources(name, model, used, new HashSet<>()));
    usedElsewhere.forEach(name -> addWithSources(name, model, used, new HashSet<>()));
    for (Parameter parameter : model.parameters().values()) {
      if (model.settings().contains(parameter.name()) && !used.contains(parameter.name())) {
        notes.add(
            "%s: '%s' is set, but no kept measure uses it."
                .formatted(parameter.location(), parameter.name()));
      }
    }
    return notes;
  }

  private static void addWithSources(
      String name, ModelDefinition model, Set<String> used, Set<String> seen) {
    Parameter parameter = model.parameters().get(name);
    used.add(name);
    if (seen.add(name) && parameter != null && parameter.value() != null) {
      parameter.value().names().forEach(source -> addWithSources(source, model, used, seen));
    }
  }
}
