package sojourn.sweep;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import sojourn.design.Study;
import sojourn.design.TableRows;
import sojourn.results.PartWriter;
import sojourn.solver.Batch;

/**
 * What an executor keeps between the tasks of one study: the parsed study, and solvers with their
 * chains, compiled measures and buffers. Building those can cost more than solving a part.
 */
public final class ExecutorStudyCache {
  /** An executor of a long-lived session may serve many studies, so only the latest are kept. */
  private static final int STUDIES_KEPT = 2;

  /** The most recently used first. */
  private static final Deque<ExecutorStudyCache> RECENT = new ArrayDeque<>();

  /** A sweep's buffers, which are large enough to be worth keeping. */
  private record Buffers(Batch batch, String[][] labels) {}

  private final String fingerprint;
  private final Study study;
  private final Queue<PointSolver> idle = new ConcurrentLinkedQueue<>();
  private final Queue<Buffers> spare = new ConcurrentLinkedQueue<>();

  private ExecutorStudyCache(String fingerprint, Study study) {
    this.fingerprint = fingerprint;
    this.study = study;
  }

  /** The cache of a study in this JVM; {@code study} is called only if there is none yet. */
  public static synchronized ExecutorStudyCache of(String fingerprint, Supplier<Study> study) {
    ExecutorStudyCache cached =
        RECENT.stream()
            .filter(each -> each.fingerprint.equals(fingerprint))
            .findFirst()
            .orElseGet(() -> new ExecutorStudyCache(fingerprint, study.get()));
    RECENT.remove(cached);
    RECENT.addFirst(cached);
    if (RECENT.size() > STUDIES_KEPT) {
      RECENT.removeLast();
    }
    return cached;
  }

  public Study study() {
    return study;
  }

  /** A solver for one task alone, since none is thread-safe. */
  public PointSolver borrow(int threads) {
    PointSolver solver = idle.poll();
    return solver != null && solver.threads() == threads ? solver : PointSolver.of(study, threads);
  }

  /** Keeps a solver, with all that it has compiled, for a later task. */
  public void giveBack(PointSolver solver) {
    idle.add(solver);
  }

  /** Solves {@code count} points from number {@code first} on, a row group at a time. */
  void solveAndWrite(long first, long count, int threads, TableRows table, PartWriter writer)
      throws IOException {
    int rows = (int) Math.min(count, PartWriter.groupRows(study.columns().size()));
    PointSolver solver = borrow(threads);
    Buffers buffers = spare.poll();
    if (buffers == null || buffers.batch().errors().length < rows) {
      buffers = new Buffers(solver.batch(rows), new String[study.design().labels().size()][rows]);
    }
    for (long done = 0; done < count; done += rows) {
      TaskContext task = TaskContext.get();
      if (task != null && task.isInterrupted()) {
        throw new TaskKilledException();
      }
      int size = (int) Math.min(rows, count - done);
      study
          .design()
          .fill(first + done, size, buffers.batch().parameters(), buffers.labels(), table);
      writer.warn(solver.solve(buffers.batch(), size));
      writer.write(first + done, size, buffers.labels(), buffers.batch());
    }
    giveBack(solver);
    spare.add(buffers);
  }
}
