package sojourn.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.input.Source;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.files.ModelFiles;
import sojourn.model.notes.ProblemNotes;
import sojourn.results.BuildInfo;
import sojourn.solver.Solver;

/**
 * All that the page of one model shows, as it is handed to the page's script.
 *
 * @param settings the text of each default that has been replaced
 * @param measure the one that the page was asked for, if any
 * @param cuts null for a model without components
 */
record ModelOverview(
    String model,
    String description,
    Map<String, String> settings,
    @Nullable String measure,
    Map<String, String> titles,
    ModelFigures figures,
    List<String> notes,
    @Nullable PlantView plant,
    @Nullable Section<LeadingCuts> cuts,
    Section<TimeCurve> curve,
    @Nullable Diagram diagram,
    List<Source> files,
    String version) {
  private static final int MOST_NOTES = 20;

  static ModelOverview of(
      ModelFiles files,
      Map<String, String> settings,
      Problem problem,
      @Nullable String measure,
      Optional<Simulation> simulation) {
    ModelDefinition model = problem.model();
    // The bad actors are solved exactly, so by default they are ranked by a measure that can be.
    List<String> simulated = problem.onlySimulated();
    List<String> order =
        Stream.concat(
                Stream.ofNullable(measure),
                problem.kept().stream().sorted(Comparator.comparing(simulated::contains)))
            .distinct()
            .toList();
    Map<String, String> titles = new LinkedHashMap<>(model.titles());
    titles.keySet().removeIf(name -> !order.contains(name) && !settings.containsKey(name));
    titles.replaceAll((name, title) -> Asset.shortened(title, Overview.LONGEST_TITLE));
    Solver solver = new Solver(problem);
    ModelFigures figures =
        simulation.isPresent()
            ? ModelFigures.simulated(problem, simulation.get(), new double[0])
            : ModelFigures.exact(problem, solver);
    PlantView plant = PlantView.of(model, order);
    return new ModelOverview(
        model.name(),
        Provenance.cut(model.description(), 2_000),
        new TreeMap<>(settings),
        measure,
        titles,
        figures,
        ProblemNotes.of(problem).stream().limit(MOST_NOTES).toList(),
        plant,
        plant == null ? null : Section.of(() -> LeadingCuts.of(model, Outage.of(model, order))),
        Section.of(() -> TimeCurve.of(model, Outage.of(model, order))),
        Diagram.of(model, solver),
        Provenance.sources(files).map(Provenance::shown).toList(),
        BuildInfo.version());
  }
}
