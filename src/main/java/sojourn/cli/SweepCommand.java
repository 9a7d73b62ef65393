package sojourn.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import sojourn.analysis.sql.Sql;
import sojourn.api.Sojourn;
import sojourn.api.SweepOptions;
import sojourn.design.Study;
import sojourn.export.StandardErrorRounding;
import sojourn.export.TableFormat;
import sojourn.export.TextTable;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.results.Manifest;
import sojourn.results.SimulationSettings;
import sojourn.sweep.Summary;

/** {@code sojourn sweep}. */
@Command(
    description = "Solve every point of a grid file into Parquet. Run again, it resumes.",
    footer = "%nExample: sojourn sweep sample-grids/million.yaml --out results/million")
final class SweepCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Parameters(paramLabel = "GRID", description = "The grid file.")
  private String grid;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results directory, as a path or URI.")
  private String directory;

  @Option(
      names = "--overwrite",
      description =
          "Replace the study that is in DIR; other files stay. The same study, if unfinished, is resumed.")
  private boolean overwrite;

  @Option(
      names = "--verify",
      description = "Read every page of the parts that are in DIR, and solve damaged parts again.")
  private boolean verify;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Afterwards, write the report to this HTML file. The options of 'report' apply.")
  private @Nullable String report;

  @Mixin private PageOptions page;
  @Mixin private FormatOption output;

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    Sojourn sojourn = cli.sojourn();
    Study study = sojourn.load(grid);
    checkReport(study);
    cli.note(study.notes());
    Summary summary = sweep(sojourn, study);
    cli.noteIfInStudy(directory);
    if (overwrite && summary.resumed() > 0) {
      cli.note(
          List.of(
              "--overwrite kept the %s that an earlier try at this sweep had solved, and whose checksums are valid. Once the study is finished, --overwrite solves every point again."
                  .formatted(Numbers.count(summary.resumed(), "point"))));
    }

    PrintWriter prose = output.format == TableFormat.TABLE ? cli.out : cli.err;
    prose.println(headline(summary, (double) (System.nanoTime() - start) / 1e9));
    summary
        .failures()
        .forEach(
            (cause, points) ->
                prose.println("  " + Numbers.count(points) + ": " + TextTable.printable(cause)));
    checked(summary).ifPresent(prose::println);
    SimulationSettings simulation = summary.manifest().simulation();
    if (simulation != null) {
      prose.println(simulation.note());
    }
    summary
        .warnings()
        .forEach(
            (text, points) ->
                prose.println(TextTable.printable(SimulationSettings.warning(text, points))));
    prose.println();
    printRanges(summary);
    List<String> measures = summary.measures();
    if (summary.failed() == summary.points()) {
      throw Location.of(grid).error("every point failed");
    }
    if (report == null) {
      suggest(measures.get(measures.size() - 1));
    } else {
      cli.out.flush();
      cli.cluster.watchJobs();
      page.write(cli, sojourn.open(directory), report);
    }
    return 0;
  }

  /** Finds mistakes in the report's options before the sweep, and not after it. */
  private void checkReport(Study study) throws IOException {
    if (report != null) {
      PageOptions.checkFile(cli, report, "--report");
      page.check(Manifest.of(study, study.design().points()), grid);
    } else if (!page.isEmpty()) {
      throw Location.of("sweep")
          .error(
              "--measure, --maximize, --minimize, --by, --where, --statistic and --budget go with --report");
    }
  }

  /** A row for each computed column. */
  private void printRanges(Summary summary) {
    Map<String, Summary.Range> ranges = summary.ranges();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (String column : summary.manifest().valueColumns()) {
      Summary.Range range = ranges.get(column);
      if (range == null) {
        rows.add(Arrays.asList(column, null, null));
      } else if (output.format == TableFormat.TABLE && summary.manifest().simulation() != null) {
        // The summary lacks the standard errors at the minimum and maximum, so both are rounded
        // by the measure's smallest standard error.
        Optional<Double> least =
            summary.manifest().standardError(column).map(ranges::get).map(Summary.Range::min);
        rows.add(
            Arrays.asList(
                column,
                StandardErrorRounding.rounded(range.min(), least.orElse(range.min())),
                StandardErrorRounding.rounded(range.max(), least.orElse(range.max()))));
      } else {
        rows.add(Arrays.asList(column, range.min(), range.max()));
      }
    }
    output.format.print(List.of("measure", "min", "max"), rows.iterator(), cli.out);
  }

  private Summary sweep(Sojourn sojourn, Study study) throws IOException {
    String resume = Cli.command("sweep", grid, "--out", directory);
    ProgressLine progress = new ProgressLine(cli.err, resume);
    try (progress) {
      SweepOptions options = SweepOptions.defaults().progress(progress);
      options = verify ? options.verify() : options;
      return sojourn.sweep(study, directory, overwrite ? options.overwrite() : options);
    } catch (IOException | RuntimeException e) {
      if (progress.hasBegun()) {
        cli.remedies.add("To resume, run:\n  " + resume);
      }
      throw e;
    }
  }

  private String headline(Summary summary, double seconds) {
    long points = summary.points();
    String resumed =
        summary.resumed() > 0 ? ", resumed from " + Numbers.count(summary.resumed()) : "";
    String work =
        summary.resumed() == points
            ? "were already in " + directory
            : "in " + directory + " after " + ProgressLine.duration(seconds) + resumed;
    String failed =
        summary.failed() == 0 ? "none failed." : Numbers.count(summary.failed()) + " failed:";
    return Numbers.count(points, "point") + " " + work + "; " + failed;
  }

  /** Says how thoroughly the parts from earlier runs were checked. --overwrite has its own note. */
  private Optional<String> checked(Summary summary) {
    long solved = summary.points() - summary.resumed();
    if (overwrite || (!verify && solved > 0)) {
      return Optional.empty();
    }
    if (!verify) {
      return Optional.of(
          "Only the footers of the parts were read. --verify reads every page, and solves damaged parts again.");
    }
    return Optional.of(
        solved == 0
            ? "Every page was read, and no part is damaged."
            : "Every existing page was read. The parts that were damaged, missing or without checksums held %s, now solved."
                .formatted(Numbers.count(solved, "point")));
  }

  /**
   * Prints commands to try next. The query sorts upwards if the measure's name suggests a cost or a
   * loss.
   */
  private void suggest(String measure) {
    boolean plain = measure.matches("[A-Za-z_]\\w*");
    String order =
        Pattern.compile("cost|loss|unavail|unreli|down").matcher(measure).find()
            ? " asc nulls last"
            : " desc";
    String sql =
        "select * from results order by " + (plain ? measure : Sql.quoted(measure)) + order;
    cli.err.println("\nNext:");
    cli.err.println("  " + Cli.command("query", directory, sql + " limit 5"));
    cli.err.println("  " + Cli.command("sensitivity", directory, "--measure", measure));
    cli.err.println(
        "  " + Cli.command("report", directory, "--measure", measure, "--out", freePage()));
  }

  /** A name for the suggested report that no file has, since a report would replace that file. */
  private String freePage() {
    String page = "report.html";
    for (int number = 2; new File(page).exists(); number++) {
      page = "report-" + number + ".html";
    }
    return page;
  }
}
