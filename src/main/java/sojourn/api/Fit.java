package sojourn.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import sojourn.design.EstimatesFile;
import sojourn.fit.Fitter;
import sojourn.fit.GroupFits;
import sojourn.fit.NudgedLives;
import sojourn.fit.records.Records;
import sojourn.input.Supported;
import sojourn.report.Report;
import sojourn.report.fits.FitOverview;
import sojourn.results.HadoopStorage;

/** Maximum likelihood estimates of a model's parameters, from maintenance records. */
@Supported
public final class Fit {
  private final GroupFits fits;
  private final List<String> notes;

  private final FitOverview.Inputs inputs;

  private Fit(GroupFits fits, FitOverview.Inputs inputs) {
    this.fits = fits;
    this.inputs = inputs;
    notes = Stream.concat(inputs.notes().stream(), fits.notes().stream()).toList();
  }

  /**
   * Fits a model to a table of records, both on the local disk. It needs no Spark.
   *
   * @param model a law such as "weibull", a built-in name, or a YAML file that lists its states; or
   *     several of those, joined by commas
   * @param records a CSV file, a workbook or Parquet
   * @throws sojourn.input.InputException if the records contradict themselves or the model
   */
  public static Fit of(String model, String records, FitOptions options) {
    return of(model, records, options, Sojourn.localFiles());
  }

  static Fit of(String name, String file, FitOptions options, HadoopStorage storage) {
    FitOptions.OptionValues given = options.values;
    List<FitModels.Named> models = FitModels.of(name, given, storage);
    List<String> taken =
        new ArrayList<>(models.size() > 1 ? List.of(GroupFits.MODEL, GroupFits.AIC) : List.of());
    models.forEach(each -> taken.addAll(each.request().parameters()));
    GroupFits.checkColumns(given.by, taken);
    // Laws read the records alike, unless a column may give one of their arguments.
    Map<Object, Records> read = new HashMap<>();
    Set<String> notes = new LinkedHashSet<>();
    List<GroupFits.Candidate> candidates = new ArrayList<>();
    Map<String, NudgedLives> nudged = new HashMap<>();
    for (FitModels.Named each : models) {
      Set<String> open = new HashSet<>(each.model().parameters().keySet());
      each.request().parameters().forEach(open::remove);
      Records records =
          read.computeIfAbsent(
              each.bareLaw() ? open : each.model().name(), key -> read(file, each, given, storage));
      notes.addAll(records.notes());
      Fitter fitter =
          new Fitter(each.model(), each.request(), records.covariates(), each.bareLaw());
      candidates.add(new GroupFits.Candidate(fitter, records.groups()));
      nudged.put(
          each.model().name(), new NudgedLives(each.model(), each.request(), records.covariates()));
    }
    List<String> onRecords = List.copyOf(notes);
    FitOverview.Inputs inputs =
        new FitOverview.Inputs(file, given.layout, given.timeUnit, onRecords, nudged);
    return NotesBeforeRefusal.during(
        onRecords, () -> new Fit(GroupFits.of(candidates, given.by), inputs));
  }

  private static Records read(
      String file, FitModels.Named named, FitOptions.OptionValues given, HadoopStorage storage) {
    return Records.read(
        file,
        storage.table(file, given.sheet, given.encoding),
        named.model(),
        new Records.Options(
            named.request(),
            given.columns,
            given.by,
            given.codes,
            given.timeUnit,
            given.dates,
            given.from,
            given.until));
  }

  /** Whether several laws or models were fitted. */
  public boolean compares() {
    return fits.compares();
  }

  /** The columns whose values name the groups; empty if all records were fitted together. */
  public List<String> by() {
    return fits.by();
  }

  /**
   * An estimate for each group, model and parameter. The groups are in the order of their first
   * rows, and the models of each have the best AIC first.
   */
  public List<ParameterEstimate> estimates() {
    List<ParameterEstimate> all = new ArrayList<>();
    forEachFit(
        (group, result) ->
            result
                .fitted()
                .estimates()
                .forEach(each -> all.add(new ParameterEstimate(group, result, each))));
    return List.copyOf(all);
  }

  /**
   * The goodness of fit: the observed and expected counts of each move, for each group and model.
   */
  public List<MoveCount> moves() {
    List<MoveCount> all = new ArrayList<>();
    forEachFit(
        (group, result) ->
            result
                .agreement()
                .forEach(each -> all.add(new MoveCount(group, result.model(), each))));
    return List.copyOf(all);
  }

  private void forEachFit(BiConsumer<List<String>, Fitter.Result> action) {
    fits.results()
        .forEach((group, results) -> results.forEach(result -> action.accept(group, result)));
  }

  /**
   * What was left out or assumed, and why a parameter has no ordinary estimate; a sentence each.
   */
  public List<String> notes() {
    return notes;
  }

  /** The HTML page that {@code fit --report} saves: the findings, and a plot of each fit. */
  public String page() {
    return Report.ofFit(
        FitOverview.of(inputs, fits),
        Stream.concat(Stream.of(inputs.file()), inputs.models().keySet().stream()));
  }

  /**
   * The estimates and their covariance, as the text of a file for a grid file's {@code estimates}.
   *
   * @param comment goes at the top of the file
   * @throws IllegalStateException if the records were fitted {@link FitOptions#by by groups}, or to
   *     several models
   */
  public String estimatesFile(String comment) {
    if (!fits.by().isEmpty() || compares()) {
      throw new IllegalStateException(
          "a file of estimates holds one fit, and not one for each group or model");
    }
    return EstimatesFile.text(fits.results().values().iterator().next().get(0).fitted(), comment);
  }
}
