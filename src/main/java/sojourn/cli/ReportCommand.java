package sojourn.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import sojourn.api.Model;
import sojourn.api.ModelLoader;
import sojourn.api.ReportOptions;
import sojourn.input.Location;
import sojourn.model.files.BuiltIns;
import sojourn.results.ResultsDirectory;
import sojourn.storage.Folder;

/** {@code sojourn report}. */
@Command(
    description = "Write a study, or one model, as an HTML page that opens offline.",
    customSynopsis = {
      "sojourn report DIR --out=FILE [OPTION...]",
      "   or: sojourn report MODEL --out=FILE [--measure=MEASURE] [--set=NAME=VALUE]...",
      "                           [--simulate=RUNS [--horizon=TIME] [--seed=N]]"
    },
    footer = {
      "%nExample: sojourn report results/million --maximize net --out million.html",
      "Example: sojourn report pump-station --set pumps=4 --out pumps.html"
    })
final class ReportCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Mixin private ResultsOptions study;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The page to write, ending in .html.")
  private String file;

  @Mixin private PageOptions page;

  @Option(
      names = "--properties",
      paramLabel = "FILE",
      description = "The properties of a PRISM model.")
  private @Nullable String properties;

  @Mixin private ModelSettings settings;
  @Mixin private SimulationOptions simulate;

  @Override
  public Integer call() throws IOException {
    PageOptions.checkFile(cli, file, "--out");
    ReportOptions options = page.options().solve(simulate.options());
    if (!namesModel()) {
      cli.sojourn().report(study.open(cli), file, options);
      cli.saved(file, "");
      return 0;
    }
    if (study.isPartial()) {
      throw Location.of("--partial").error("goes with a study, and not with a model");
    }
    Model model =
        new ModelLoader(cli.sojourn().storage(), Location.of("report"))
            .load(study.name(), properties, settings.values());
    cli.note(model.notes());
    cli.sojourn().report(model, file, options).forEach(text -> cli.remark("Warning: " + text));
    cli.saved(file, "");
    return 0;
  }

  /** A file or a built-in is a model. A study wins over a built-in of its name. */
  private boolean namesModel() throws IOException {
    String name = study.name();
    boolean hasModelOptions = properties != null || !settings.values().isEmpty();
    Folder place = new Folder(name, cli.cluster.hadoop());
    if (!place.files.exists(place.path)) {
      return hasModelOptions
          || BuiltIns.names().contains(name)
          || name.matches("(?is).*\\.(ya?ml|prism|sm)");
    }
    if (place.files.getFileStatus(place.path).isFile()
        || (BuiltIns.names().contains(name) && !place.has(ResultsDirectory.MANIFEST))) {
      return true;
    }
    if (hasModelOptions) {
      throw Location.of(name).error("is a directory, but --set and --properties go with a model");
    }
    return false;
  }
}
