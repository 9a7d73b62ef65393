package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sojourn.analysis.Goal;
import sojourn.analysis.Results;
import sojourn.api.ReportOptions;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.report.Question;
import sojourn.results.Manifest;
import sojourn.results.SavedFile;

/** What a report shows: the options that {@code report} and {@code sweep --report} share. */
final class PageOptions {
  @Option(
      names = "--measure",
      paramLabel = "MEASURE",
      description = "The measure that the page opens on, and ranks the bad actors by.")
  private @Nullable String measure;

  @Mixin private GoalOptions goals;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      description = "The column that names the assets, or that groups them for subtotals.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "SQL that each policy must meet. May be repeated.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--statistic",
      paramLabel = "NAME",
      description =
          "Over the draws of a crossed sample: mean (default), or a percentile such as p95.")
  private @Nullable String statistic;

  @Option(
      names = "--budget",
      paramLabel = "LIMIT",
      description =
          "Lead with the best plan within one limit for all assets, such as 'spend <= 950'.")
  private @Nullable String budget;

  /**
   * Checks that the page can be saved. A report replaces any file of its name, so the name must end
   * in .html: a slip then cannot destroy a model or a result.
   */
  static void checkFile(Cli cli, String file, String option) throws IOException {
    if (!Names.fold(file).matches("(?s).*\\.html?")) {
      throw Location.of(option).error("the name of the page must end in .html");
    }
    new SavedFile(file, cli.cluster.hadoop()).checkPlace();
  }

  boolean isEmpty() {
    return measure == null
        && goals.goals().isEmpty()
        && groups.isEmpty()
        && conditions.isEmpty()
        && statistic == null
        && budget == null;
  }

  /** Checks the options against a study's columns, which are known before it is swept. */
  void check(Manifest manifest, String study) {
    new Question(measure, goals.goals(), groups, conditions, statistic, budget)
        .resolved(manifest, study);
  }

  void write(Cli cli, Results results, String file) throws IOException {
    cli.sojourn().report(results, file, options());
    cli.saved(file, "");
  }

  ReportOptions options() {
    ReportOptions options =
        ReportOptions.defaults()
            .goals(goals.goals().toArray(Goal[]::new))
            .by(groups.toArray(String[]::new))
            .where(conditions.toArray(String[]::new));
    options = statistic == null ? options : options.statistic(statistic);
    options = budget == null ? options : options.budget(budget);
    return measure == null ? options : options.measure(measure);
  }
}
