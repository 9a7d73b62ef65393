package sojourn.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.design.Combinations;
import sojourn.design.Dimension;
import sojourn.design.GridReader;
import sojourn.design.Study;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Source;
import sojourn.input.Storage;
import sojourn.input.Wording;
import sojourn.input.Yaml;
import sojourn.model.Chain;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.StateSpace;
import sojourn.model.files.BuiltIns;
import sojourn.model.groups.Decomposition;
import sojourn.model.groups.GroupSummary;
import sojourn.model.notes.ProblemNotes;
import sojourn.results.HadoopStorage;
import sojourn.results.SimulationSettings;
import sojourn.solver.ForeseenError;
import sojourn.solver.Solver;
import sojourn.sweep.ChainSurvey;
import sojourn.sweep.Chunking;

/** Makes a {@link Check}: builds the chains, and looks for failures that need no solving to see. */
final class Checker {
  /**
   * If a chain has at most this many states, all of a study's chains take about a second to build.
   */
  private static final int SMALL_CHAIN = 1_000;

  private static final int POINTS_TRIED = 16;

  /** How a model will be solved; {@code detail} follows the method in its explanation. */
  record Verdict(String method, String detail) {
    static final Verdict EXACT = new Verdict("exact", "");

    static Verdict partly(String what, String cause) {
      return new Verdict("partly exact", ": " + what + "\n" + cause);
    }
  }

  record StudySize(long points, long parts, long bytes, List<String> columns, boolean statesVary) {}

  record ModelSize(long states, long transitions, List<IndependentGroup> groups) {
    /** Null for a simulation, which has no chains, unless the model lists its states. */
    static @Nullable ModelSize of(Problem problem, @Nullable Decomposition chains) {
      Chain only =
          problem
              .model()
              .space()
              .listing()
              .orElse(chains != null && chains.isWhole() ? chains.chains().get(0) : null);
      if (only != null || chains == null) {
        return only == null ? null : new ModelSize(only.size(), only.transitions(), List.of());
      }
      List<GroupSummary> groups = chains.groups();
      return new ModelSize(
          groups.stream().mapToLong(GroupSummary::states).sum(),
          groups.stream().mapToLong(GroupSummary::transitions).sum(),
          groups.stream().map(IndependentGroup::new).toList());
    }
  }

  private Checker() {}

  static Check check(String file, HadoopStorage storage) {
    if (!isModel(file, storage)) {
      Study study = GridReader.read(file, storage, storage::table);
      List<String> notes = study.notes();
      return NotesBeforeRefusal.during(notes, () -> checkStudy(study, storage, notes));
    }
    Location where = Location.of("check");
    ModelDefinition model = new ModelLoader(storage, where).files(file, null).read();
    Problem problem = Problem.of(model, List.of(), List.copyOf(model.measures().keySet()), where);
    List<String> notes = ProblemNotes.of(problem);
    return NotesBeforeRefusal.during(notes, () -> checkBesideSpreads(problem, notes));
  }

  private static boolean isModel(String file, Storage storage) {
    if (!storage.exists(file)) {
      return BuiltIns.names().contains(file);
    }
    if (Names.fold(file).matches("(?s).*\\.(prism|sm|pm|nm)")) {
      return true;
    }
    try {
      return Yaml.parse(Source.read(file, storage)) instanceof Yaml.Mapping keys
          && keys.find("model").isEmpty()
          && Stream.of("transitions", "components", "equipment")
              .anyMatch(keys.byKey()::containsKey);
    } catch (InputException unreadable) {
      // The grid file's reader says what is wrong, and recognises files of other kinds.
      return false;
    }
  }

  /** A measure of the spread of outcomes is written to be simulated, so it is no fault. */
  private static Check checkBesideSpreads(Problem problem, List<String> notes) {
    String cause = problem.exactRefusal().map(each -> Wording.of(each).forCommand()).orElse(null);
    if (cause == null) {
      return checkModel(problem, Verdict.EXACT, notes);
    }
    String name = problem.model().name();
    List<String> others = new ArrayList<>(problem.kept());
    others.removeAll(problem.onlySimulated());
    return others.isEmpty()
        ? new Check(
            name, ModelSize.of(problem, null), new Verdict("simulated", "\n" + cause), null, notes)
        : checkModel(
            Problem.of(problem.model(), List.of(), others, Location.of(name)),
            Verdict.partly("some measures need simulation.", cause),
            notes);
  }

  private static Check checkModel(Problem problem, Verdict ifSolved, List<String> notes) {
    String name = problem.model().name();
    Solver solver = new Solver(problem);
    ModelSize size = ModelSize.of(problem, solver.decomposition());
    ForeseenError error = problem.kept().isEmpty() ? null : solver.foreseenError().orElse(null);
    if (error != null && error.everyMeasure()) {
      throw Location.of(name).error(error.message());
    }
    Verdict verdict =
        error == null ? ifSolved : Verdict.partly("some measures will be NULL.", error.message());
    return new Check(name, size, verdict, null, notes);
  }

  private static Check checkStudy(Study study, HadoopStorage storage, List<String> notes) {
    Chunking chunking = Chunking.of(study, storage::table);
    Decomposition chains = chunking.chains();
    boolean varies = new Solver(study.problem()).structureVaries();
    long points = study.design().points();
    long parts = (points + chunking.pointsPerPart() - 1) / chunking.pointsPerPart();
    return new Check(
        study.problem().model().name(),
        ModelSize.of(study.problem(), chains),
        verdict(study, storage, chains, varies),
        new StudySize(points, parts, estimatedBytes(study, parts), study.columns(), varies),
        notes);
  }

  private static Verdict verdict(
      Study study, HadoopStorage storage, @Nullable Decomposition chains, boolean varies) {
    Simulation simulation = study.design().simulation().orElse(null);
    if (simulation != null) {
      return new Verdict("simulated", ", " + SimulationSettings.of(simulation).describe());
    }
    // A chain with only exponential rates always has an exact method, so large ones are not built.
    boolean small = chains != null && chains.states() + chains.terms() <= SMALL_CHAIN;
    if (chains != null && chains.refusal().isPresent()) {
      return Verdict.partly(
          "some measures will be NULL.", Wording.of(chains.refusal().get()).forCommand());
    }
    if (!varies || !(small || study.problem().model().space().hasLaws())) {
      return failingPoints(study, storage, small).orElse(Verdict.EXACT);
    }
    ChainSurvey survey = ChainSurvey.ofPoints(study, storage::table);
    String tried = Numbers.count(survey.tried(), "chain") + (survey.isComplete() ? "" : " tried");
    InputException refusal = survey.refusal().orElse(null);
    if (refusal == null) {
      return failingPoints(study, storage, small)
          .orElse(new Verdict("exact", survey.isComplete() ? "" : ", in the " + tried));
    }
    if (survey.isComplete() && survey.largest().isEmpty()) {
      throw refusal;
    }
    return Verdict.partly(
        "the solver refuses %d of the %s, whose points will fail. The first cause:"
            .formatted(survey.refused(), tried),
        Wording.of(refusal).forCommand());
  }

  /** Tries a few of the study's points, and gives a verdict if some of them are sure to fail. */
  private static Optional<Verdict> failingPoints(
      Study study, HadoopStorage storage, boolean small) {
    StateSpace space = study.problem().model().space();
    // Only laws and calendars have numerical limits that can be foreseen. Without them, the test
    // is not worth building a large chain or reading a table again.
    if (!space.hasLaws()
        && space.calendarPeriods().isEmpty()
        && (!small || study.files().table() != null)) {
      return Optional.empty();
    }
    List<double[]> points =
        Combinations.of(study, study.problem().varied(), storage::table).points();
    int tried = Math.min(points.size(), small ? POINTS_TRIED : 2);
    Solver solver = new Solver(study.problem());
    List<ForeseenError> errors = new ArrayList<>();
    for (int i = 0; i < tried; i++) {
      double[] point = points.get(i * (points.size() - 1) / Math.max(1, tried - 1));
      try {
        solver.foreseenError(point).ifPresent(errors::add);
      } catch (InputException refusal) {
        errors.add(new ForeseenError(Wording.of(refusal).forCommand(), true));
      }
    }
    if (errors.isEmpty()) {
      return Optional.empty();
    }
    if (errors.size() == study.design().points()
        && errors.stream().allMatch(ForeseenError::everyMeasure)) {
      throw Location.of(study.files().grid().name()).error(errors.get(0).message());
    }
    return Optional.of(
        Verdict.partly(
            "%d of the %s tried will have NULL measures. The first cause:"
                .formatted(errors.size(), Numbers.count(tried, "point")),
            errors.get(0).message()));
  }

  /**
   * A measure or a sampled parameter takes eight bytes a point. A grid's axes compress to little.
   */
  private static long estimatedBytes(Study study, long parts) {
    int perMeasure = study.design().simulation().isPresent() ? 2 : 1;
    double perPoint = 1 + Double.BYTES * perMeasure * study.problem().kept().size();
    for (Dimension each : study.design().dimensions()) {
      perPoint +=
          each.levels() > 10_000 && each.stride() < 8 ? Double.BYTES : each.stride() < 8 ? 1 : 0;
    }
    return (long) (perPoint * (double) study.design().points())
        + parts * 250 * study.columns().size();
  }
}
