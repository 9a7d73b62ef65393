package sojourn.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.LongAccumulator;
import sojourn.design.Study;
import sojourn.input.InputException;
import sojourn.results.Manifest;
import sojourn.results.ResultsDirectory;
import sojourn.results.Tally;
import sojourn.storage.HadoopSettings;

/**
 * The Spark task that solves one part and writes its file. It returns text, so that it works with
 * any Spark serializer: the part's {@link Tally} as JSON, or {@link #REFUSED} and a message for the
 * user.
 *
 * @param hadoop the driver's Hadoop configuration
 * @param solved counts the points that are done
 * @param threads the cores that it may use
 */
record PartTask(
    Manifest manifest,
    String directory,
    Map<String, String> hadoop,
    LongAccumulator solved,
    int threads)
    implements Function<Integer, String> {

  /** The prefix of a result that reports bad input. If the task threw, Spark would retry it. */
  static final String REFUSED = "!";

  @Override
  public String call(Integer part) throws IOException {
    ResultsDirectory results = new ResultsDirectory(directory, HadoopSettings.restored(hadoop));
    try {
      results.checkHolds(manifest);
      // An earlier attempt, or another driver, may already have written this part.
      Optional<Tally> existing = results.tally(manifest, part);
      Tally tally = existing.isPresent() ? existing.get() : write(results, part);
      solved.add(tally.points());
      return tally.toJson();
    } catch (InputException e) {
      return REFUSED + e.getMessage();
    }
  }

  private Tally write(ResultsDirectory results, int part) throws IOException {
    ExecutorStudyCache cached =
        ExecutorStudyCache.of(manifest.fingerprint(), () -> Study.of(manifest.files()));
    long first = part * manifest.pointsPerPart();
    try {
      return results.writePart(
          manifest,
          part,
          writer ->
              cached.solveAndWrite(
                  first, manifest.pointsIn(part), threads, results.table(manifest), writer));
    } catch (UncheckedIOException e) {
      // A driver that finishes first removes the staged table, but only once every part is there.
      return results.tally(manifest, part).orElseThrow(() -> e);
    }
  }
}
