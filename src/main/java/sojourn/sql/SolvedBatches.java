package sojourn.sql;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sojourn.design.Design;
import sojourn.design.Study;
import sojourn.results.SimulationSettings;
import sojourn.solver.Batch;
import sojourn.sweep.ExecutorStudyCache;
import sojourn.sweep.PointSolver;

/** Solves one part of a grid file as Spark reads it. */
final class SolvedBatches extends Batches {
  /** The first batch is small, so that a query with a limit on a slow model returns quickly. */
  private static final int FIRST_ROWS = 4;

  /** A batch that took less than this is followed by one of four times the size. */
  private static final long QUICK_NANOS = 100_000_000;

  private final GridScan.Plan plan;
  private final GridScan.Part part;
  private final ExecutorStudyCache cache;
  private final Design design;
  private final @Nullable PointSolver solver;
  private final Batch batch;
  private final String[][] labels;
  private final double[] points = new double[ROWS];

  /** Where a run of points is written, if it is not the first of its batch. */
  private final double[][] runValues;

  private final String[][] runLabels;

  /** The columns that are known before a point is solved. */
  private final Set<String> given;

  /** The parts of the condition that are left to test before each point is solved. */
  private final Condition undecided;

  private final Map<String, Long> warnings = new TreeMap<>();
  private long next;
  private int size = FIRST_ROWS;
  private boolean sound = true;

  SolvedBatches(GridScan.Plan plan, GridScan.Part part) {
    super(plan.query());
    this.plan = plan;
    this.part = part;
    next = part.from();
    cache =
        ExecutorStudyCache.of(
            plan.fingerprint(), () -> Study.of(plan.files()).keeping(plan.solved()));
    Study study = cache.study();
    design = study.design();
    solver = plan.solved().isEmpty() ? null : cache.borrow(1);
    batch = solver == null ? Batch.of(study.problem(), ROWS) : solver.batch(ROWS);
    labels = new String[design.labels().size()][ROWS];
    runValues = new double[batch.parameters().length][ROWS];
    runLabels = new String[labels.length][ROWS];
    Iterator<String> names = study.columns().iterator();
    numbers.put(names.next(), points);
    Arrays.stream(labels).forEach(column -> texts.put(names.next(), column));
    Arrays.stream(batch.parameters()).forEach(column -> numbers.put(names.next(), column));
    given = new HashSet<>(numbers.keySet());
    given.addAll(texts.keySet());
    undecided =
        new Condition.All(
            plan.query().condition().conjuncts().stream()
                .filter(
                    each ->
                        each.columns().anyMatch(given::contains)
                            && !PointSelection.decides(design, each))
                .toList());

    Arrays.stream(batch.measures()).forEach(column -> numbers.put(names.next(), column));
    texts.put(names.next(), batch.errors());
  }

  @Override
  int fill() {
    if (next == part.to()) {
      return -1;
    }
    int rows = listPoints();
    if (!undecided.conjuncts().isEmpty()) {
      rows = retain(rows, row -> undecided.mayHold(name -> extent(name, row)));
    }
    long start = System.nanoTime();
    if (solver != null && rows > 0) {
      sound = false;
      solver.solve(batch, rows).forEach((cause, count) -> warnings.merge(cause, count, Long::sum));
      sound = true;
    }
    size = System.nanoTime() - start < QUICK_NANOS ? Math.min(ROWS, 4 * size) : size;
    return rows;
  }

  private int listPoints() {
    int rows = 0;
    while (rows < size && next < part.to()) {
      PointSelection.Run run = plan.selection().runFrom(next);
      int count = (int) Math.min(Math.min(run.length(), part.to() - next), size - rows);
      if (rows == 0) {
        design.fill(run.first(), count, batch.parameters(), labels, part.table());
      } else {
        design.fill(run.first(), count, runValues, runLabels, part.table());
        for (int i = 0; i < runValues.length; i++) {
          System.arraycopy(runValues[i], 0, batch.parameters()[i], rows, count);
        }
        for (int i = 0; i < runLabels.length; i++) {
          System.arraycopy(runLabels[i], 0, labels[i], rows, count);
        }
      }
      for (int i = 0; i < count; i++) {
        points[rows++] = (double) (run.first() + i);
      }
      next += count;
    }
    return rows;
  }

  private @Nullable Extent extent(String column, int row) {
    if (!given.contains(column)) {
      return null;
    }
    double[] values = numbers.get(column);
    if (values == null) {
      return Extent.of(requireNonNull(requireNonNull(texts.get(column))[row]));
    }
    return Double.isNaN(values[row]) ? null : Extent.between(values[row], values[row]);
  }

  @Override
  public void close() {
    // Spark may close a reader twice, and a solver that threw may be left half-changed.
    if (solver != null && sound) {
      sound = false;
      cache.giveBack(solver);
    }
    warnings.forEach(
        (cause, count) ->
            LoggerFactory.getLogger(Catalog.class)
                .warn("{}: {}", plan.query().table(), SimulationSettings.warning(cause, count)));
    warnings.clear();
  }
}
