package sojourn.api;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Storage;
import sojourn.input.Supported;
import sojourn.input.Wording;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.files.ModelFiles;
import sojourn.model.notes.ProblemNotes;
import sojourn.report.Report;
import sojourn.results.SavedFile;
import sojourn.solver.Batch;
import sojourn.sweep.DataFrameSolver;
import sojourn.sweep.RowSolver;

/**
 * A model and the measures to compute. It can be solved or simulated at one point, solved at each
 * row of a DataFrame, or solved in closed form. It is immutable, and safe to share among threads.
 * Bad input raises an {@link InputException} whose message is fit to show.
 */
@Supported
public final class Model {
  private final ModelFiles files;
  private final Map<String, String> settings;
  private final ModelDefinition parsed;

  /** The measures last given to {@link #keep}; empty if it has not been called. */
  private final List<String> named;

  private final List<String> kept;

  Model(
      ModelFiles files, Map<String, String> settings, ModelDefinition parsed, List<String> named) {
    this.files = files;
    this.settings = Map.copyOf(settings);
    this.parsed = parsed;
    this.named = named;
    kept = named.isEmpty() ? List.copyOf(parsed.measures().keySet()) : named;
  }

  /** Reads a built-in, or a YAML or PRISM file on the local disk. It needs no Spark. */
  public static Model load(String name) {
    return load(name, null, Storage.LOCAL);
  }

  /** Reads a PRISM model and a properties file whose name differs from the model's. */
  public static Model load(String name, String properties) {
    return load(name, properties, Storage.LOCAL);
  }

  static Model load(String name, @Nullable String properties, Storage storage) {
    return new ModelLoader(storage, Location.of("model")).load(name, properties, Map.of());
  }

  /** The names of its parameters. */
  public List<String> parameters() {
    return List.copyOf(parsed.parameters().keySet());
  }

  /** The measures that it computes: all of the model's, or those last given to {@link #keep}. */
  public List<String> measures() {
    return kept;
  }

  /** This model with only these measures to compute, in this order. */
  public Model keep(String... measures) {
    return keep(List.of(measures));
  }

  /** The same, for a list. */
  public Model keep(List<String> measures) {
    Location where = Location.of("keep");
    if (measures.isEmpty()) {
      throw where.error("name at least one measure");
    }
    try {
      measures.forEach(measure -> parsed.measure(measure, where));
    } catch (InputException unknown) {
      String message = Wording.of(unknown).forJava();
      throw new Wording(message, "--" + message).error();
    }
    return new Model(files, settings, parsed, measures.stream().distinct().toList());
  }

  /** This model with another default for a parameter, as {@code --set} gives it. */
  public Model set(String parameter, double value) {
    return set(parameter, Double.toString(value));
  }

  /** The same, for an expression of other parameters, such as {@code "1/mttr"}. */
  public Model set(String parameter, String expression) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.put(parameter, expression);
    return new Model(files, changed, parsed.set(parameter, expression, ModelLoader.SET), named);
  }

  /** Likely mistakes in the model at its defaults, a sentence each. */
  public List<String> notes() {
    return ProblemNotes.of(problem());
  }

  private void requireMeasures() {
    ModelLoader.requireMeasures(parsed, files.model().name());
  }

  private Problem problem() {
    requireMeasures();
    Problem.check(parsed, List.of());
    return Problem.of(parsed, List.of(), kept, Location.of("--keep"));
  }

  /** Solves the model exactly at its defaults. A measure that fails leaves the others theirs. */
  public Solution solve() {
    return solve(SolveOptions.defaults());
  }

  /** The same, with options: to simulate the model instead. */
  public Solution solve(SolveOptions options) {
    return new Solution(problem(), options.simulation());
  }

  /**
   * The measures at one point, in order. A parameter that is not given keeps its default.
   *
   * @throws InputException with the cause, if any measure cannot be computed there
   */
  public Map<String, Double> solve(Map<String, ? extends Number> values) {
    requireMeasures();
    Location where = Location.of(parsed.name());

    List<String> given = values.keySet().stream().sorted().toList();
    RowSolver solver = RowSolver.of(new RowSolver.Request(files, settings, given, kept));
    Batch point = Batch.of(solver.problem(), 1);
    for (int i = 0; i < given.size(); i++) {
      Number cell = values.get(given.get(i));
      double value = RowSolver.number(cell);
      if (!solver.accepts(i, value)) {
        throw where.error(solver.refusal(i, value, cell));
      }
      point.parameters()[i][0] = value;
    }
    solver.solve(point, 1);
    String error = point.errors()[0];
    if (error != null) {
      throw where.error(error);
    }
    Map<String, Double> measures = new LinkedHashMap<>();
    for (int m = 0; m < kept.size(); m++) {
      measures.put(kept.get(m), point.measures()[m][0]);
    }
    return Collections.unmodifiableMap(measures);
  }

  /**
   * The same rows, each followed by the measures and a column {@code error}. A column that is named
   * as a parameter gives its value. Nothing is solved until Spark needs the rows. A row with a NULL
   * or a bad value has NULL measures and the cause, and affects no other row.
   *
   * <p>Any {@link #notes} are logged as warnings.
   */
  public Dataset<Row> solve(Dataset<Row> rows) {
    DataFrameSolver solver = solverOf(rows);
    solver
        .notes()
        .forEach(
            note -> System.getLogger(Model.class.getName()).log(System.Logger.Level.WARNING, note));
    return solver.solved();
  }

  /**
   * Likely mistakes in solving these rows, such as a column whose name is nearly a parameter's; a
   * sentence each.
   */
  public List<String> notes(Dataset<Row> rows) {
    return solverOf(rows).notes();
  }

  private DataFrameSolver solverOf(Dataset<Row> rows) {

    requireMeasures();
    return new DataFrameSolver(rows, files, settings, parameters(), kept);
  }

  /** Its components or blocks, ranked by their effect on a measure, which need not be kept. */
  public BadActors importance(ImportanceOptions options) {
    requireMeasures();
    Problem.check(parsed, List.of());
    return new BadActors(parsed, options);
  }

  /** The smallest combinations of failed units that put the system in a set. */
  public MinimalCuts cuts(CutOptions options) {
    Problem.check(parsed, List.of());
    return new MinimalCuts(parsed, options);
  }

  ModelFiles files() {
    return files;
  }

  /**
   * Writes the model's HTML page to a local file, replacing one of that name. It needs no Spark. Of
   * the options only {@code measure} and {@code solve} apply.
   *
   * @return which measures have no value, and a simulation's warnings; the page has them too
   */
  public List<String> report(String file, ReportOptions options) throws IOException {
    return report(file, options, new Configuration());
  }

  List<String> report(String file, ReportOptions options, Configuration hadoop) throws IOException {
    Report.OfModel page =
        Report.ofModel(files, settings, problem(), options.question(), options.simulation());
    SavedFile.write(file, hadoop, out -> out.write(page.html()));
    return page.remarks();
  }

  /** The closed forms of the kept measures; without {@link #keep}, of all that have one. */
  public Formulas formulas() {
    return formulas(FormulaOptions.defaults());
  }

  /** The same, with options: the parameters that stay symbols, and the notation. */
  public Formulas formulas(FormulaOptions options) {
    requireMeasures();
    Problem.check(parsed, List.of());
    return new Formulas(parsed, named, options);
  }
}
