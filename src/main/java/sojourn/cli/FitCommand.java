package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import sojourn.api.Fit;
import sojourn.api.FitOptions;
import sojourn.fit.FitRequest;
import sojourn.input.Location;

/** {@code sojourn fit}. */
@Command(
    description = "Estimate a model's parameters from maintenance records. Starts no Spark.",
    footer =
        "%nExample: sojourn fit pump.yaml grades.csv --as inspections --estimate wear,failure --out fitted.yaml")
final class FitCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description =
          "A law (exponential, weibull, lognormal or gamma), or a model with listed states. Join several with commas to rank them.")
  private String name;

  @Parameters(
      index = "1",
      paramLabel = "RECORDS",
      description = "A table of lives, work orders or readings: CSV, .xlsx or Parquet.")
  private String file;

  @Option(
      names = "--as",
      required = true,
      paramLabel = "LAYOUT",
      description =
          "What a row is: lifetimes (one life), outages (one stop, as in a work order), events (a change of state), inspections (a reading) or totals (hours and failures).")
  private FitRequest.Kind kind;

  @Option(
      names = "--estimate",
      split = ",",
      paramLabel = "PARAMETER",
      description =
          "The parameters of a model to estimate; a law needs none. With outages, restoration is how much a repair renews.")
  private List<String> estimated = new ArrayList<>();

  @Option(
      names = "--exact",
      paramLabel = "STATE",
      description =
          "With inspections: a state, such as failed, whose time of entry is recorded exactly. May be repeated.")
  private List<String> exact = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Also save the estimates: as .yaml for a grid file's 'estimates', or as a table in .csv or .xlsx.")
  private @Nullable String saved;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an .html page, with the probability plot of each fit.")
  private @Nullable String report;

  @Option(names = "--overwrite", description = "Let --out and --report replace a file.")
  private boolean overwrite;

  @Mixin private RecordsOptions reading;
  @Mixin private ModelSettings settings;
  @Mixin private FormatOption output;

  @Override
  public Integer call() throws IOException {
    FitOptions options =
        FitOptions.as(kind.name())
            .estimate(Cli.stripped(estimated))
            .exact(exact.toArray(String[]::new));
    for (Map.Entry<String, String> setting : settings.values().entrySet()) {
      options = options.set(setting.getKey(), setting.getValue());
    }
    FitFile destination =
        saved == null
            ? null
            : new FitFile(cli, saved, output.format, overwrite, !reading.by.isEmpty());
    if (destination != null) {
      destination.comesFrom(name, file);
    }
    FitPage page = report == null ? null : new FitPage(cli, report, overwrite, name, file);
    Fit fit = cli.sojourn().fit(name, file, reading.addTo(options));
    output.format.print(FitTables.columns(fit), FitTables.rows(fit).iterator(), cli.out);
    FitTables.printMoves(fit, cli.err);
    cli.note(fit.notes());
    if (fit.estimates().stream().allMatch(each -> Double.isNaN(each.estimate()))) {
      throw Location.of(file)
          .error(
              "these records give no estimate"
                  + (destination == null && page == null ? "" : ", so nothing was saved"));
    }
    if (destination != null) {
      destination.save(fit);
    }
    if (page != null) {
      page.save(fit);
    }
    if (fit.estimates().stream().anyMatch(each -> Double.isNaN(each.logLikelihood()))) {
      throw Location.of(file)
          .error("the fit is incomplete, since a likelihood has no maximum; see the notes above");
    }
    return 0;
  }
}
