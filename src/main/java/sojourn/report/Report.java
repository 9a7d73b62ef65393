package sojourn.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sojourn.analysis.Results;
import sojourn.analysis.sql.JobFailures;
import sojourn.input.Source;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.model.files.ModelFiles;
import sojourn.report.fits.FitOverview;
import sojourn.results.BuildInfo;
import sojourn.results.Json;

/** Writes the page: its template, its data and the chart library, in one file. */
public final class Report {
  private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z.-]+)}}");

  private Report() {}

  /** The page for a study. */
  public static String html(Results results, Question question) {
    Overview overview =
        JobFailures.explained(
            () -> Overview.of(results, question.resolved(results.manifest(), results.name())));
    return html(overview, PrivatePaths.of(results));
  }

  /** The page of one model, and what its author should know of the measures before mailing it. */
  public record OfModel(String html, List<String> remarks) {}

  /**
   * The page for one model at its defaults. It needs no Spark.
   *
   * @param settings the text of each default that has been replaced
   * @param simulation empty if the measures are to be solved exactly
   */
  public static OfModel ofModel(
      ModelFiles files,
      Map<String, String> settings,
      Problem problem,
      Question question,
      Optional<Simulation> simulation) {
    ModelOverview overview =
        ModelOverview.of(files, settings, problem, question.measureOf(problem.model()), simulation);
    return new OfModel(
        html(overview, new PrivatePaths(files, Stream.empty())), overview.figures().remarks());
  }

  /** The page of a fit. {@code files} are those whose folders it must not reveal. */
  public static String ofFit(FitOverview overview, Stream<String> files) {
    return html(overview, new PrivatePaths(files));
  }

  private static String html(Object overview, PrivatePaths paths) {
    String data = Json.COMPACT.toJson(paths.hidden(Json.COMPACT.toJsonTree(overview)));
    // One pass over the template, so that nothing in the user's text is taken for a slot.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    switch (slot.group(1)) {
                      case "data" -> data;
                      case "echarts" ->
                          Source.bundled(
                                  "echarts",
                                  "/META-INF/resources/webjars/echarts/"
                                      + BuildInfo.property("echarts")
                                      + "/dist/echarts.min.js")
                              .text();
                      default -> resource(slot.group(1));
                    }));
  }

  /** The size in bytes of one part of the page's data. */
  static long bytes(Object part) {
    return Json.COMPACT.toJson(part).getBytes(UTF_8).length + 1L;
  }

  private static String resource(String name) {
    return Source.bundled(name, "/sojourn/report/" + name).text();
  }
}
