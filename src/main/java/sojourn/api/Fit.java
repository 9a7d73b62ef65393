package sojourn.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sojourn.design.EstimatesFile;
import sojourn.fit.FitRequest;
import sojourn.fit.Fitter;
import sojourn.fit.GroupFits;
import sojourn.fit.records.Records;
import sojourn.input.Location;
import sojourn.input.Supported;
import sojourn.model.Fitted;
import sojourn.model.ModelDefinition;
import sojourn.results.HadoopStorage;

/** Maximum likelihood estimates of a model's parameters, from maintenance records. */
@Supported
public final class Fit {
  private final GroupFits fits;
  private final List<String> notes;

  private Fit(GroupFits fits, List<String> notesOnRecords) {
    this.fits = fits;
    notes = Stream.concat(notesOnRecords.stream(), fits.notes().stream()).toList();
  }

  /**
   * Fits a model to a table of records, both on the local disk. It needs no Spark.
   *
   * @param model a built-in name, or a YAML file that lists its states
   * @param records a CSV file, a workbook or Parquet
   * @throws sojourn.input.InputException if the records contradict themselves or the model
   */
  public static Fit of(String model, String records, FitOptions options) {
    return of(model, records, options, Sojourn.localFiles());
  }

  static Fit of(String name, String file, FitOptions options, HadoopStorage storage) {
    FitOptions.OptionValues given = options.values;
    if (given.estimated.isEmpty()) {
      throw Location.of("--estimate").error("name at least one parameter");
    }
    ModelDefinition model =
        ModelLoader.read(
            new ModelLoader(storage, Location.of("fit")).files(name, null), given.settings);
    FitRequest request =
        new FitRequest(given.layout, given.estimated, given.fromNew, given.ages, given.exact);
    Fitter.check(model, request);
    GroupFits.checkColumns(given.by, given.estimated);
    Records records =
        Records.read(
            file,
            storage.table(file, given.sheet, given.encoding),
            model,
            new Records.Options(
                request,
                given.columns,
                given.by,
                given.codes,
                given.timeUnit,
                given.dates,
                given.from,
                given.until));
    Fitter fitter = new Fitter(model, request, records.covariates());

    return NotesBeforeRefusal.during(
        records.notes(),
        () -> new Fit(GroupFits.of(fitter, records.groups(), given.by), records.notes()));
  }

  /** The columns whose values name the groups; empty if all records were fitted together. */
  public List<String> by() {
    return fits.by();
  }

  /** An estimate for each group and parameter. The groups are in the order of their first rows. */
  public List<ParameterEstimate> estimates() {
    List<ParameterEstimate> all = new ArrayList<>();
    fits.results()
        .forEach(
            (group, result) -> {
              for (Fitted.Estimate each : result.fitted().estimates()) {
                all.add(new ParameterEstimate(group, each, result.fitted().logLikelihood()));
              }
            });
    return List.copyOf(all);
  }

  /** The goodness of fit: the observed and expected counts of each move, summed over the groups. */
  public List<MoveCount> moves() {
    return fits.agreement().stream().map(MoveCount::new).toList();
  }

  /**
   * What was left out or assumed, and why a parameter has no ordinary estimate; a sentence each.
   */
  public List<String> notes() {
    return notes;
  }

  /**
   * The estimates and their covariance, as the text of a file for a grid file's {@code estimates}.
   *
   * @param comment goes at the top of the file
   * @throws IllegalStateException if the records were fitted {@link FitOptions#by by groups}
   */
  public String estimatesFile(String comment) {
    if (!fits.by().isEmpty()) {
      throw new IllegalStateException(
          "a file of estimates holds one fit, and not one for each group");
    }
    return EstimatesFile.text(fits.results().values().iterator().next().fitted(), comment);
  }
}
