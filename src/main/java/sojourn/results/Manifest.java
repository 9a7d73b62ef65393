package sojourn.results;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.design.Choice;
import sojourn.design.Design;
import sojourn.design.Dimension;
import sojourn.design.StandardErrors;
import sojourn.design.Study;
import sojourn.design.StudyFiles;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.Problem;

/**
 * The content of {@code _study.json}. Its components are the stored format, which docs/results.md
 * describes: none may be renamed or dropped without a new format version and a migration.
 *
 * @param labels the names of the text columns
 * @param options the choices among named options; null if there are none. See {@link #choices}.
 * @param measures the kept measures, without the columns of their standard errors
 * @param simulation how the points were simulated; null if they were solved exactly
 * @param parameters the fixed value of each parameter that has one
 * @param defaults the value of each parameter when none is varied
 * @param sampling the method of the sample, if there is one
 * @param definition what the fingerprint is a digest of; see {@link Study#definition}
 * @param files the text of the input files, from which an executor rebuilds the study
 */
public record Manifest(
    int formatVersion,
    String fingerprint,
    String productVersion,
    long points,
    long pointsPerPart,
    List<String> labels,
    List<Dimension> varied,
    @Nullable List<Choice> options,
    List<String> measures,
    @Nullable String sampling,
    @Nullable SimulationSettings simulation,
    List<String> parameterNames,
    Map<String, Double> parameters,
    Map<String, Double> defaults,
    Map<String, String> definition,
    StudyFiles files)
    implements Serializable {
  /** An exact study keeps the first version, so that every release can read it. */
  private static final int EXACT_VERSION = 1;

  /** The version of a simulated study, whose values an older reader would take to be exact. */
  private static final int SIMULATED_VERSION = 2;

  /** The version of a study with options, which an older reader would take for assets. */
  private static final int FORMAT_VERSION = 3;

  private static final int DIFFERENCES_SHOWN = 6;

  /** The manifest of a study that is cut into parts of that many points. */
  public static Manifest of(Study study, long pointsPerPart) {
    Problem problem = study.problem();
    Design design = study.design();
    return new Manifest(
        !design.choices().isEmpty()
            ? FORMAT_VERSION
            : design.simulation().isPresent() ? SIMULATED_VERSION : EXACT_VERSION,
        study.fingerprint(),
        BuildInfo.version(),
        design.points(),
        pointsPerPart,
        design.labels(),
        design.dimensions(),
        design.choices().isEmpty() ? null : design.choices(),
        problem.kept(),
        design.sampling(),
        design.simulation().map(SimulationSettings::of).orElse(null),
        List.copyOf(problem.model().parameters().keySet()),
        new TreeMap<>(problem.fixedValues()),
        new TreeMap<>(Problem.defaults(problem.model())),
        study.definition(),
        study.files());
  }

  /**
   * This manifest with the file texts and the defaults of a later reading of the same study. An
   * edit may leave the fingerprint alone yet matter to the analyses, as a new default for an axis
   * does.
   */
  Manifest withTextsOf(Manifest later) {
    return new Manifest(
        formatVersion,
        fingerprint,
        productVersion,
        points,
        pointsPerPart,
        labels,
        varied,
        later.options,
        measures,
        sampling,
        simulation,
        later.parameterNames,
        later.parameters,
        later.defaults,
        definition,
        later.files);
  }

  /** Whether its grid and model files have the same text as another's, whatever their paths. */
  boolean hasTextsOf(Manifest other) {
    return files.texts().equals(other.files.texts());
  }

  static Manifest parse(String json, Location where) {
    try {
      JsonObject object = JsonParser.parseString(json).getAsJsonObject();
      int version = object.has("format_version") ? object.get("format_version").getAsInt() : 0;
      if (version > FORMAT_VERSION) {
        throw where.error(
            "these results have format version %s, and this Sojourn reads up to %s; upgrade it"
                .formatted(version, FORMAT_VERSION));
      }
      Manifest manifest = Json.COMPACT.fromJson(object, Manifest.class);
      boolean complete =
          Stream.of(
                  "fingerprint",
                  "labels",
                  "varied",
                  "measures",
                  "parameter_names",
                  "parameters",
                  "defaults",
                  "definition",
                  "files")
              .allMatch(object::has);
      if (version > 0
          && complete
          && (version == FORMAT_VERSION) != manifest.choices().isEmpty()
          && manifest.points > 0
          && manifest.pointsPerPart > 0
          && manifest.fingerprint.matches("\\p{XDigit}{64}")
          // Spark would give NULLs for a column whose name is damaged here.
          && String.join(", ", manifest.columns()).equals(manifest.definition.get("columns"))) {
        return manifest;
      }
      throw damaged(where);
    } catch (JsonParseException
        | IllegalStateException
        | NumberFormatException
        | UnsupportedOperationException e) {
      throw damaged(where);
    }
  }

  static InputException damaged(Location where) {
    return where.error("damaged, or not the manifest of a Sojourn study");
  }

  public int parts() {
    return (int) ((points + pointsPerPart - 1) / pointsPerPart);
  }

  /** The number of points in a part; the last may have fewer than the others. */
  public long pointsIn(int part) {
    return Math.min(pointsPerPart, points - part * pointsPerPart);
  }

  public List<String> variedNames() {
    return varied.stream().map(Dimension::name).toList();
  }

  /** The study's choices among named options. The name of each is one of the {@link #labels}. */
  public List<Choice> choices() {
    return options == null ? List.of() : options;
  }

  /** The choice of that name, if there is one. */
  public Optional<Choice> choice(String name) {
    return choices().stream().filter(each -> each.name().equals(name)).findFirst();
  }

  /** What is varied, with each choice as {@link Choice#dimension one factor} for its parameters. */
  public List<Dimension> factors() {
    List<Dimension> factors = new ArrayList<>();
    for (Dimension each : varied) {
      if (each.kind() != Dimension.Kind.OPTION) {
        factors.add(each);
      }
      choices().stream()
          .filter(choice -> choice.parameters().get(0).equals(each.name()))
          .forEach(choice -> factors.add(choice.dimension()));
    }
    return List.copyOf(factors);
  }

  public List<String> factorNames() {
    return factors().stream().map(Dimension::name).toList();
  }

  /** The computed columns: the measures, each followed by its standard error if simulated. */
  public List<String> valueColumns() {
    return simulation == null ? measures : StandardErrors.beside(measures);
  }

  /** The column of the standard error of a column, if that is a simulated measure. */
  public Optional<String> standardError(String column) {
    return simulation != null && measures.contains(column)
        ? Optional.of(StandardErrors.column(column))
        : Optional.empty();
  }

  /** The columns of doubles, in order: the varied parameters, then the computed ones. */
  public List<String> numericColumns() {
    return Stream.concat(variedNames().stream(), valueColumns().stream()).toList();
  }

  /** Every column of a part, in order. */
  public List<String> columns() {
    return Stream.of(List.of("point"), labels, numericColumns(), List.of("error"))
        .flatMap(List::stream)
        .toList();
  }

  /** Whether the parts of another manifest would be the same files as this one's. */
  public boolean hasPartsOf(Manifest other) {
    return fingerprint.equals(other.fingerprint)
        && points == other.points
        && pointsPerPart == other.pointsPerPart
        && Objects.equals(productVersion, other.productVersion);
  }

  /** How another study's definition differs from this one's, a line for each entry that differs. */
  String differences(Map<String, String> other) {
    List<String> lines =
        Stream.concat(definition.keySet().stream(), other.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(definition.get(key), other.get(key)))
            .map(
                key ->
                    "\n  %s: was %s, is now %s"
                        .formatted(key, shown(definition.get(key)), shown(other.get(key))))
            .toList();
    int hidden = lines.size() - DIFFERENCES_SHOWN;
    return lines.stream().limit(DIFFERENCES_SHOWN).collect(Collectors.joining())
        + (hidden > 0 ? "\n  and " + hidden + " more" : "");
  }

  private static String shown(@Nullable String text) {
    return text == null ? "absent" : Names.quote(text);
  }
}
