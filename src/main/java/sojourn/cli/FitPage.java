package sojourn.cli;

import java.io.IOException;
import java.util.stream.Stream;
import sojourn.api.Fit;
import sojourn.input.Location;
import sojourn.results.SavedFile;

/**
 * The page that {@code fit --report} names. Create it first, so that a bad name is refused early.
 */
final class FitPage {
  private final Cli cli;
  private final String location;
  private final boolean overwrite;
  private final SavedFile file;

  FitPage(Cli cli, String location, boolean overwrite, String model, String records)
      throws IOException {
    this.cli = cli;
    this.location = location;
    this.overwrite = overwrite;
    PageOptions.checkFile(cli, location, "--report");
    file = new SavedFile(location, cli.cluster.hadoop());
    for (String input :
        Stream.concat(Stream.of(records, model), Stream.of(model.split(",", -1))).toList()) {
      if (file.is(input.strip())) {
        throw Location.of(input)
            .error("is an input of this command; choose another name for --report");
      }
    }
    if (!overwrite && file.exists()) {
      throw Location.of(location).error("already exists; --overwrite replaces it");
    }
  }

  void save(Fit fit) throws IOException {
    String html = fit.page();
    file.write(overwrite, out -> out.write(html));
    cli.saved(location, "");
  }
}
