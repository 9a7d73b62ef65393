package sojourn.cli;

import java.io.IOException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sojourn.analysis.Results;
import sojourn.input.Numbers;

/** The options of every command that reads results. */
final class ResultsOptions {
  @Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Option(names = "--partial", description = "Read an unfinished study as far as it goes.")
  private boolean partial;

  String name() {
    return directory;
  }

  boolean isPartial() {
    return partial;
  }

  Results open(Cli cli) throws IOException {
    return open(cli, directory, partial);
  }

  static Results open(Cli cli, String location, boolean partial) throws IOException {

    cli.cluster.watchJobs();
    Results results = cli.sojourn().open(location, partial);
    if (results.missing() > 0) {
      cli.remark(
          "Partial: %s of the %s of %s are missing."
              .formatted(
                  Numbers.count(results.missing()),
                  Numbers.count(results.points(), "point"),
                  location));
    }
    return results;
  }
}
