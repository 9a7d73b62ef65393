package sojourn.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import sojourn.design.Study;
import sojourn.input.InputException;
import sojourn.results.Manifest;
import sojourn.results.ResultsDirectory;
import sojourn.results.Tally;
import sojourn.storage.HadoopSettings;
import sojourn.table.Table;
import sojourn.table.source.RowSource;

/** The driver's side of a sweep: reserves the directory, and solves the parts that it lacks. */
public final class Sweep {
  /** The most tasks in one Spark job, which bounds the driver's memory. */
  private static final int MOST_TASKS_PER_JOB = 20_000;

  private static final long POLL_MILLIS = 200;
  private static final String RESUMABLE =
      "its finished parts are kept, and running the same sweep again resumes it";

  private final Study study;
  private final Configuration hadoop;
  private final Supplier<SparkContext> spark;
  private final Function<String, RowSource> tables;

  /**
   * Prepares a sweep, and starts nothing.
   *
   * @param spark is called only if there is work to do, since starting Spark takes seconds
   * @param tables opens a table by its path
   */
  public Sweep(
      Study study,
      Configuration hadoop,
      Supplier<SparkContext> spark,
      Function<String, RowSource> tables) {
    this.study = study;
    this.hadoop = hadoop;
    this.spark = spark;
    this.tables = tables;
  }

  /**
   * Sweeps into a directory, or resumes there.
   *
   * @param overwrite replaces the study there, unless it is an earlier try at this same sweep
   * @param verify reads all of each part that is kept, and not only its footer
   */
  public Summary run(String directory, boolean overwrite, boolean verify, Progress progress)
      throws IOException {
    ResultsDirectory results = new ResultsDirectory(directory, hadoop);
    Manifest wanted = Manifest.of(study, Chunking.of(study, tables).pointsPerPart());
    Optional<Manifest> existing = results.existingManifest();
    Optional<DriverAttempt> attempt =
        overwrite ? DriverAttempt.of(spark.get().getConf()) : Optional.empty();
    boolean staged = false;
    if (overwrite && existing.isPresent()) {
      if (existing.get().hasPartsOf(wanted) && isRetry(results, attempt)) {
        discardUnverified(results, existing.get());
      } else {
        checkCanStart(results, existing.get(), wanted);
        staged = true;
        results.removeStudy(wanted);
      }
    }
    Manifest manifest = results.claim(wanted);
    if (attempt.isPresent()) {
      results.recordAttempt(attempt.get().id());
    }
    // An overwrite has already verified any parts that it kept.
    if (verify && !overwrite) {
      discardUnverified(results, manifest);
    }
    Tally tally = new Tally(manifest.valueColumns().size());
    BitSet done = results.wholeParts(manifest, tally).numbers();
    long resumed = tally.points();
    if (resumed < manifest.points()) {
      results.prepareToWrite(manifest, done);
      if (!staged) {
        stageTableIfNeeded(results, manifest);
      }
      // Executors in this JVM then share the chains that the driver has built.
      ExecutorStudyCache.of(manifest.fingerprint(), () -> study);
      int[] missing =
          IntStream.range(0, manifest.parts()).filter(part -> !done.get(part)).toArray();
      solve(results, manifest, missing, tally, progress);
    }
    results.complete(manifest, done);
    return new Summary(manifest, tally, resumed);
  }

  /**
   * Whether a request to overwrite repeats an earlier one, and so should keep the work done so far.
   * It does if the stored study is unfinished, or if an earlier driver of this cluster job finished
   * it.
   */
  private static boolean isRetry(ResultsDirectory results, Optional<DriverAttempt> attempt)
      throws IOException {
    return !results.isPartlyRemoved()
        && (!results.isMarkedComplete()
            || (attempt.isPresent() && attempt.get().isRetryOf(results.lastAttempt())));
  }

  /**
   * Deletes each part that lacks checksums or fails them. A user who overwrites or verifies expects
   * results as good as new ones, so a part is kept only if all its bytes are known to be as they
   * were written.
   */
  private void discardUnverified(ResultsDirectory results, Manifest manifest) throws IOException {
    CheckTask task = new CheckTask(manifest, results.qualified(), HadoopSettings.of(hadoop));
    for (List<Integer> job :
        splitIntoJobs(results.wholeParts(manifest).numbers().stream().toArray())) {
      List<String> outcomes = runTasks(job, task, RESUMABLE, () -> {});
      for (int i = 0; i < job.size(); i++) {
        if (outcomes.get(i).equals(CheckTask.FAILED)) {
          results.discard(manifest, job.get(i));
        }
      }
    }
  }

  /**
   * Makes sure that the new sweep can start before the old study is removed: an executor must run
   * and see the directory, and the new study's table must be copied in.
   */
  private void checkCanStart(ResultsDirectory results, Manifest existing, Manifest wanted)
      throws IOException {
    runTasks(
        List.of(CheckTask.NO_PART),
        new CheckTask(existing, results.qualified(), HadoopSettings.of(hadoop)),
        "nothing was solved, and the study in " + results.name() + " is as it was",
        () -> {});
    stageTable(results, wanted);
  }

  private void stageTableIfNeeded(ResultsDirectory results, Manifest manifest) throws IOException {
    try {
      stageTable(results, manifest);
    } catch (UncheckedIOException e) {
      // A second driver that completes the study deletes this one's temporary files. That failure
      // does not matter if every part is there.
      if (results.wholeParts(manifest).numbers().cardinality() < manifest.parts()) {
        throw e;
      }
    }
  }

  /** Copies the study's table, if it has one, into the directory, where executors can read it. */
  private void stageTable(ResultsDirectory results, Manifest manifest) throws IOException {
    Table table = study.files().table();
    if (table != null) {
      results.table(manifest).write(table, tables.apply(table.file()));
    }
  }

  private void solve(
      ResultsDirectory results, Manifest manifest, int[] parts, Tally total, Progress progress)
      throws IOException {
    Map<String, String> hadoopSettings = HadoopSettings.of(hadoop);
    for (List<Integer> job : splitIntoJobs(parts)) {
      LongAccumulator solved = spark.get().longAccumulator();
      long before = total.points();
      Runnable report =
          () ->
              progress.update(
                  Math.min(manifest.points(), before + solved.value()), manifest.points());
      report.run();
      PartTask task =
          new PartTask(manifest, results.qualified(), hadoopSettings, solved, threads(job.size()));
      runTasks(job, task, RESUMABLE, report).forEach(outcome -> total.add(Tally.parse(outcome)));
    }
  }

  /**
   * The threads for each task: several only if there are fewer tasks than an executor has cores.
   */
  private int threads(int tasks) {
    SparkContext context = spark.get();
    return Math.max(
        1,
        (context.isLocal()
                ? context.defaultParallelism()
                : context.getConf().getInt("spark.executor.cores", 1))
            / tasks);
  }

  private static List<List<Integer>> splitIntoJobs(int[] parts) {
    List<List<Integer>> jobs = new ArrayList<>();
    for (int from = 0; from < parts.length; from += MOST_TASKS_PER_JOB) {
      jobs.add(
          Arrays.stream(parts, from, Math.min(parts.length, from + MOST_TASKS_PER_JOB))
              .boxed()
              .toList());
    }
    return jobs;
  }

  /**
   * Runs a task for each part, and gives their outcomes in order.
   *
   * @param whatRemains ends the message of a failure, by saying what state the directory is in
   */
  private List<String> runTasks(
      List<Integer> parts,
      org.apache.spark.api.java.function.Function<Integer, String> task,
      String whatRemains,
      Runnable whileWaiting)
      throws IOException {
    JavaFutureAction<List<String>> job =
        JavaSparkContext.fromSparkContext(spark.get())
            .parallelize(parts, parts.size())
            .map(task)
            .collectAsync();
    List<String> outcomes = await(job, whatRemains, whileWaiting);
    for (String outcome : outcomes) {
      if (outcome.startsWith(PartTask.REFUSED)) {
        throw new InputException(outcome.substring(PartTask.REFUSED.length()));
      }
    }
    return outcomes;
  }

  private static List<String> await(
      JavaFutureAction<List<String>> job, String whatRemains, Runnable whileWaiting)
      throws IOException {
    while (true) {
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException running) {
        whileWaiting.run();
      } catch (ExecutionException e) {
        throw new IOException("the sweep stopped; " + whatRemains, e.getCause());
      } catch (InterruptedException e) {
        job.cancel(true);
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the sweep was interrupted; " + whatRemains);
      }
    }
  }
}
