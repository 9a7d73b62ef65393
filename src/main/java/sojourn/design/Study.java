package sojourn.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import sojourn.input.Storage;
import sojourn.input.Supported;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.notes.ProblemNotes;
import sojourn.table.Table;
import sojourn.util.Digest;

/** A model, the points to solve it at, and the measures to keep. */
@Supported
public record Study(StudyFiles files, Problem problem, Design design) {
  /**
   * Reads a grid file, and the model and table that it names.
   *
   * @param tables opens a table by its path
   */
  public static Study read(String gridFile, Storage storage, Function<String, TableSource> tables) {
    return GridReader.read(gridFile, storage, tables::apply);
  }

  /** Rebuilds a study from files that were read earlier, as an executor does. */
  public static Study of(StudyFiles files) {
    return new GridReader(files.grid()).study(files);
  }

  /**
   * Warnings about likely mistakes in the model and grid file, and about what was left out of the
   * table or assumed; a sentence each.
   */
  public List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            ProblemNotes.of(
                problem, design.defaultsUsed(), design.axes(), design.columnsFollowed()));
    design.simulation().ifPresent(simulation -> notes.addAll(simulation.notes(problem)));
    Table table = files.table();
    if (table != null && table.notes() != null) {
      notes.addAll(table.notes());
    }
    return List.copyOf(notes);
  }

  /** The same study with only these of its measures, so that no others are computed. */
  public Study keeping(List<String> measures) {
    return measures.equals(problem.kept())
        ? this
        : new Study(
            files,
            Problem.of(problem.model(), problem.varied(), measures, files.grid().at(0)),
            design);
  }

  /** The columns of its results. */
  public List<String> columns() {
    List<String> values =
        design.simulation().isPresent() ? StandardErrors.beside(problem.kept()) : problem.kept();
    return Stream.of(List.of("point"), design.labels(), problem.varied(), values, List.of("error"))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Everything that decides the study's results, as a map from an aspect, such as "grid rate", to
   * its description. Comments, layout and file paths are left out, so editing them keeps the study.
   */
  public Map<String, String> definition() {
    Map<String, String> definition = new LinkedHashMap<>(problem.model().space().definition());
    for (Parameter parameter : problem.model().parameters().values()) {
      if (parameter.value() != null && !problem.varied().contains(parameter.name())) {
        definition.put("parameter " + parameter.name(), parameter.value().toString());
      } else if (design.axes().contains(parameter.name())
          && problem.model().settings().contains(parameter.name())) {
        definition.put("present " + parameter.name(), String.valueOf(parameter.value()));
      }
    }
    problem
        .measures()
        .forEach(
            measure ->
                definition.put("measure " + measure.name(), measure.expression().toString()));
    design.describe(definition);
    definition.put("columns", String.join(", ", columns()));
    return definition;
  }

  /** A digest of the {@link #definition}. */
  public String fingerprint() {
    Digest digest = new Digest();
    new TreeMap<>(definition())
        .forEach(
            (part, text) -> {
              digest.add(part);
              digest.add(text);
            });
    return digest.hex();
  }

  /** A corner of the design: every varied parameter at its least, or every one at its greatest. */
  public double[] corner(boolean greatest) {
    return design.dimensions().stream()
        .mapToDouble(each -> greatest ? each.high() : each.low())
        .toArray();
  }
}
