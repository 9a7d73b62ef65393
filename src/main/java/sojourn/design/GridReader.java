package sojourn.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Source;
import sojourn.input.Storage;
import sojourn.input.Yaml;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.files.ModelFiles;
import sojourn.table.Table;
import sojourn.table.source.RowSource;

/**
 * Reads a grid file in two steps. {@link #load} runs on the driver, and fetches the files that the
 * grid file names. {@link #study} needs only their contents, so executors can repeat it.
 */
public final class GridReader {
  private static final Pattern PRISM = Pattern.compile("(?m)^ *(ctmc|dtmc|mdp|endmodule) *$");

  private final Source source;
  private final Yaml.Mapping file;

  GridReader(Source source) {
    this.source = source;
    file = parse(source);
    if (Stream.of("transitions", "components", "equipment").anyMatch(file.byKey()::containsKey)) {
      throw file.location()
          .error("this is a model file; a grid file names it with 'model:' and says what to vary");
    }
    file.only(
        "description",
        "model",
        "properties",
        "estimates",
        "set",
        "measures",
        "keep",
        "options",
        "grid",
        "one_at_a_time",
        "table",
        "labels",
        "sheet",
        "columns",
        "encoding",
        "totals",
        "sample",
        "simulate");
    // Only the report uses the description, but a mistake in it should show before the sweep.
    file.prose("description");
  }

  /** Reads a grid file and the files that it names; {@code tables} opens a table by its path. */
  public static Study read(String gridFile, Storage storage, Function<String, RowSource> tables) {
    GridReader reader = new GridReader(Source.read(gridFile, storage));
    return reader.study(reader.load(storage, tables));
  }

  private static Yaml.Mapping parse(Source source) {
    try {
      Yaml.Mapping file = Yaml.parse(source).mapping("a grid file");
      if (file.find("model").isEmpty()) {
        refuseOtherKinds(source);
      }
      return file;
    } catch (InputException e) {
      refuseOtherKinds(source);
      throw e;
    }
  }

  /** If the name or text shows a model, properties file or table, throws an error that says so. */
  private static void refuseOtherKinds(Source source) {
    String name = Names.fold(source.name());
    String kind;
    if (name.matches("(?s).*\\.(prism|sm|pm|nm)") || PRISM.matcher(source.text()).find()) {
      kind = "a PRISM model; a grid file names it with 'model:'";
    } else if (name.matches("(?s).*\\.(props|csl|pctl)")) {
      kind = "a PRISM properties file; a grid file names it with 'properties:'";
    } else if (name.matches("(?s).*\\.([ct]sv|xls[xm])")) {
      kind = "a table; a grid file names it with 'table:'";
    } else {
      return;
    }
    throw Location.of(source.name()).error("this is " + kind + " and says what to vary");
  }

  /** Fetches the model's text, and reads the table through once to check and summarise it. */
  private StudyFiles load(Storage storage, Function<String, RowSource> tables) {
    UnaryOperator<String> beside = name -> Storage.beside(source.name(), name);
    Yaml name = file.require("model");
    String properties = file.find("properties").map(node -> node.text("properties")).orElse(null);
    ModelFiles model =
        ModelFiles.load(name.text("model"), properties, beside, storage, name.location());
    Source estimates =
        file.find("estimates")
            .map(node -> Source.read(existing(node, "estimates", storage), storage))
            .orElse(null);
    Yaml table = file.find("table").orElse(null);
    if (table == null) {
      new TableKeys(file).refuseAll();
      return new StudyFiles(source, model, null, estimates);
    }
    String path = existing(table, "table", storage);
    ModelDefinition read = withEstimates(model.read(), estimates(estimates));
    return new StudyFiles(
        source,
        model,
        new TableKeys(file).check(path, tables.apply(path), read, names("labels")),
        estimates);
  }

  /** The path of a file that a key names. */
  private String existing(Yaml node, String key, Storage storage) {
    String path = Storage.beside(source.name(), node.text(key));
    if (!storage.exists(path)) {
      throw node.location().error(path + ": no such file");
    }
    return path;
  }

  private @Nullable Estimates estimates(@Nullable Source text) {
    return text == null ? null : new Estimates(EstimatesFile.read(text), where("estimates"));
  }

  private static ModelDefinition withEstimates(
      ModelDefinition model, @Nullable Estimates estimates) {
    return estimates == null ? model : estimates.apply(model);
  }

  Study study(StudyFiles files) {
    Estimates estimates = estimates(files.estimates());
    ModelDefinition model =
        new TableKeys(file).apply(withEstimates(files.model().read(), estimates), files.table());
    model = model.withMeasures(file.section("measures"));
    Problem.check(model, file.section("measures").stream().map(Yaml.Entry::key).toList());
    List<Factor> factors = factors(model, files.table(), estimates);
    Simulation simulation = file.find("simulate").map(SimulationReader::read).orElse(null);
    Design design =
        new Design(
            factors, simulation, where("grid", "sample", "one_at_a_time", "table", "options"));
    List<String> varied = design.dimensions().stream().map(Dimension::name).toList();
    for (Yaml.Entry entry : file.section("set")) {
      // 'set' may give an axis today's value, or under one_at_a_time its value while others vary.
      if (varied.contains(entry.key())
          && !design.axes().contains(entry.key())
          && file.section("one_at_a_time").isEmpty()) {
        throw entry.location().error("'" + entry.key() + "' is both set and varied");
      }
    }
    List<String> kept =
        file.find("keep").isPresent() ? names("keep") : List.copyOf(model.measures().keySet());
    if (kept.isEmpty()) {
      throw where("keep", "model").error("there is no measure to compute");
    }
    Study study = new Study(files, Problem.of(model, varied, kept, where("keep", "model")), design);
    checkColumns(study);
    if (design.simulation().isEmpty()) {
      study.problem().requireExact();
    }
    return study;
  }

  private List<Factor> factors(
      ModelDefinition model, @Nullable Table table, @Nullable Estimates estimates) {
    Map<String, Double> defaults = Problem.defaults(model);
    List<Factor> factors = new ArrayList<>();

    file.section("grid").forEach(entry -> factors.add(AxisReader.read(entry, model)));
    file.find("sample")
        .ifPresent(node -> factors.add(Sample.read(node, model, defaults, estimates)));
    factors.addAll(0, ChoiceReader.read(file, model, table, factors));
    if (table != null) {
      factors.add(0, new TableFactor(table));
    }
    List<Axis> alone = new ArrayList<>();
    for (Yaml.Entry entry : file.section("one_at_a_time")) {
      alone.add(AxisReader.read(entry, model));
      if (!factors.isEmpty()) {
        throw entry
            .location()
            .error("one_at_a_time cannot be crossed with grid, options, table or sample");
      }
      if (!defaults.containsKey(entry.key())) {
        throw entry
            .location()
            .error(
                "'"
                    + entry.key()
                    + "' needs a default, for when the others vary; give it one in 'set'");
      }
    }
    if (!alone.isEmpty()) {
      factors.add(
          new OneAtATime(
              alone,
              alone.stream()
                  .mapToDouble(axis -> requireNonNull(defaults.get(axis.name)))
                  .toArray()));
    }
    if (factors.isEmpty()) {
      throw file.location()
          .error("nothing is varied: add grid, one_at_a_time, options, table or sample");
    }
    return factors;
  }

  /** Spark ignores case in column names, so two that differ only in case could not be queried. */
  private void checkColumns(Study study) {
    Map<String, String> seen = new HashMap<>();
    for (String column : study.columns()) {
      String other = seen.put(Names.fold(column), column);
      if (other != null) {
        String clash =
            other.equals(column)
                ? "two columns named '" + column + "'"
                : "columns '" + other + "' and '" + column + "', which differ only in case";
        boolean standardError =
            study.design().simulation().isPresent()
                && study.problem().kept().stream()
                    .anyMatch(
                        kept -> Names.fold(StandardErrors.column(kept)).equals(Names.fold(column)));
        throw lineOf(List.of(column, other))
            .error(
                "the results would have "
                    + clash
                    + (standardError
                        ? "; a simulation gives that name to a measure's standard error"
                        : study.design().choices().stream()
                                .anyMatch(each -> List.of(column, other).contains(each.name()))
                            ? "; a choice gives its name to a text column, so it needs another"
                            : "; each parameter is varied once, and 'point' and 'error' are taken"));
      }
    }
  }

  private Location lineOf(List<String> columns) {
    return Stream.of("options", "measures", "grid", "one_at_a_time")
        .flatMap(key -> file.section(key).stream())
        .filter(entry -> columns.contains(entry.key()))
        .map(Yaml.Entry::location)
        .findFirst()
        .orElse(where("labels", "keep", "model"));
  }

  private List<String> names(String key) {
    Set<String> names = new LinkedHashSet<>();
    for (Yaml item : file.find(key).map(node -> node.items(key)).orElse(List.of())) {
      if (!names.add(item.text("an entry of " + key))) {
        throw item.location().error(Names.quote(item.text(key)) + " is repeated in " + key);
      }
    }
    return List.copyOf(names);
  }

  /** The line of the first of these keys that the file has, for an error to name. */
  private Location where(String... keys) {
    return Arrays.stream(keys)
        .map(file.byKey()::get)
        .filter(Objects::nonNull)
        .map(Yaml.Entry::location)
        .findFirst()
        .orElse(file.location());
  }
}
