package sojourn.api;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Analyses;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.design.GridReader;
import sojourn.design.Study;
import sojourn.input.Storage;
import sojourn.input.Supported;
import sojourn.input.Wording;
import sojourn.report.Report;
import sojourn.results.HadoopStorage;
import sojourn.results.ResultsDirectory;
import sojourn.results.SavedFile;
import sojourn.storage.ShippedFiles;
import sojourn.sweep.ParallelTable;
import sojourn.sweep.Progress;
import sojourn.sweep.Summary;
import sojourn.sweep.Sweep;
import sojourn.table.source.RowSource;

/**
 * Loads, sweeps and opens studies on the caller's Spark, which it never stops. Bad input raises an
 * {@link sojourn.input.InputException} whose message is fit to show.
 */
@Supported
public final class Sojourn {
  private final Cluster cluster;
  private final HadoopStorage storage;

  private Sojourn(Cluster cluster) {
    this.cluster = cluster;
    storage = new HadoopStorage(cluster::hadoop, cluster.shippedFiles());
  }

  /** Works on the caller's session, and reads files with its Hadoop configuration. */
  public static Sojourn on(SparkSession spark) {
    return on(Cluster.of(spark));
  }

  /** For the commands, which start Spark only if they need it. */
  public static Sojourn on(Cluster cluster) {
    return new Sojourn(cluster);
  }

  /** Reads and checks a grid file, by path or URI, with the model and table that it names. */
  public Study load(String gridFile) {
    return GridReader.read(gridFile, storage, this::table);
  }

  private RowSource table(String name) {
    return ParallelTable.of(storage.table(name), cluster::context);
  }

  /** Reads a model: a built-in name, or a YAML or PRISM file by path or URI. */
  public Model model(String name) {
    return Model.load(name, null, storage);
  }

  /** Reads a PRISM model and a properties file whose name differs from the model's. */
  public Model model(String name, String properties) {
    return Model.load(name, properties, storage);
  }

  /** As {@link Check#of}, for a path or URI. */
  public Check check(String file) {
    return Checker.check(file, storage);
  }

  /** As {@link Fit#of}, for paths or URIs. */
  public Fit fit(String model, String records, FitOptions options) {
    return Fit.of(model, records, options, storage);
  }

  /** Files on the local disk, for callers that have no session. */
  static HadoopStorage localFiles() {
    return new HadoopStorage(Configuration::new, ShippedFiles.NONE);
  }

  /** Sweeps a study into a directory, or resumes it there. */
  public Summary sweep(Study study, String directory) throws IOException {
    return sweep(study, directory, SweepOptions.defaults());
  }

  /** The same, with options: to overwrite, to verify, or to follow the progress. */
  public Summary sweep(Study study, String directory, SweepOptions options) throws IOException {
    return new Sweep(study, cluster.hadoop(), cluster::context, this::table)
        .run(directory, options.overwrite, options.verify, options.progress);
  }

  /** {@link #sweep(Study, String, SweepOptions)}, with the options by position. */
  public Summary sweep(Study study, String directory, boolean overwrite, Progress progress)
      throws IOException {
    SweepOptions options = SweepOptions.defaults().progress(progress);
    return sweep(study, directory, overwrite ? options.overwrite() : options);
  }

  /** Opens a finished study, and refuses one that lacks any point. */
  public Results open(String directory) throws IOException {
    return open(directory, false);
  }

  /** Opens a study as far as it goes. {@link Results#missing} counts the points that it lacks. */
  public Results openPartial(String directory) throws IOException {
    return open(directory, true);
  }

  /** {@link #openPartial} if {@code partial}, and otherwise {@link #open(String)}. */
  public Results open(String directory, boolean partial) throws IOException {
    return Analyses.open(
        new ResultsDirectory(directory, cluster.hadoop()),
        partial,
        cluster::context,
        cluster::session);
  }

  /** Writes the HTML report to a path or URI, replacing a file of that name. */
  public void report(Results results, String file) throws IOException {
    report(results, file, ReportOptions.defaults());
  }

  /** The same, with options: the goals, and how to choose among policies. */
  public void report(Results results, String file, ReportOptions options) throws IOException {
    if (options.simulation().isPresent()) {
      throw Wording.format(
              "%s goes with a model, and not with a study; a study is simulated if its grid file says 'simulate'",
              new Wording("ReportOptions.solve", "--simulate"))
          .error();
    }
    String html = Report.html(results, options.question());
    SavedFile.write(file, cluster.hadoop(), out -> out.write(html));
  }

  /** {@link #report(Results, String, ReportOptions)}, with the options by position. */
  public void report(Results results, String file, @Nullable String measure, List<Goal> goals)
      throws IOException {
    ReportOptions options = ReportOptions.defaults().goals(goals.toArray(Goal[]::new));
    report(results, file, measure == null ? options : options.measure(measure));
  }

  /** Writes the page of one model to a path or URI, as {@link Model#report} does. */
  public List<String> report(Model model, String file, ReportOptions options) throws IOException {
    return model.report(file, options, cluster.hadoop());
  }

  /** Where input files are read from. */
  public Storage storage() {
    return storage;
  }
}
