package sojourn.analysis.scan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import sojourn.results.ColumnReader;
import sojourn.results.Manifest;
import sojourn.results.StoredStudy;
import sojourn.sweep.Serialized;

/** A pass on Spark over all the stored rows of a study, or over a subset of them. */
public final class Scan {
  /** A shortlist is drained when it reaches this size, which bounds a task's memory. */
  private static final int LONGEST_SHORTLIST = 200_000;

  /** Work that reads a study in an order of its own, such as along an outer axis. */
  public interface Task<S> extends Serializable {
    /** Does one of the pieces of the work, and adds what it finds to the summary. */
    void run(long piece, ColumnReader reader, S summary);
  }

  private final JavaSparkContext spark;
  private final StoredStudy study;
  private final RowKind kind;
  private final @Nullable JavaRDD<long[]> chosen;

  public Scan(SparkContext spark, StoredStudy study, RowKind kind) {
    this(JavaSparkContext.fromSparkContext(spark), study, kind, null);
  }

  private Scan(
      JavaSparkContext spark, StoredStudy study, RowKind kind, @Nullable JavaRDD<long[]> chosen) {
    this.spark = spark;
    this.study = study;
    this.kind = kind;
    this.chosen = chosen;
  }

  public StructType schema() {
    return kind.schema();
  }

  public Manifest manifest() {
    return study.manifest();
  }

  /** The number of the study's points that are not stored. */
  public long missing() {
    return manifest().points() - study.parts().stream().mapToLong(manifest()::pointsIn).sum();
  }

  /** A scan of the same study with another kind of row. */
  public Scan as(RowKind other) {
    return new Scan(spark, study, other, null);
  }

  /** Restricts the scan to the rows that start at these points. They are cached as a bit set. */
  public Scan only(JavaRDD<Long> points) {
    long step = kind.step();
    JavaRDD<long[]> spans =
        points
            .mapPartitions(some -> Spans.choosing(some, step))
            .persist(StorageLevel.MEMORY_AND_DISK());
    spans.count();
    return new Scan(spark, study, kind, spans);
  }

  /** The same for points that the driver holds, in an array for each task. */
  public Scan at(List<long[]> points) {
    return only(
        spark
            .parallelize(points, points.size())
            .flatMap(some -> Arrays.stream(some).boxed().iterator()));
  }

  private JavaRDD<long[]> spans(long unit) {
    if (chosen != null) {
      return chosen;
    }
    List<List<long[]>> tasks = Spans.of(study, kind.step(), unit);
    return spark.parallelize(tasks, tasks.size()).flatMap(List::iterator);
  }

  /** A reader that is closed when the task ends. */
  private static ColumnReader open(StoredStudy study) throws IOException {
    ColumnReader reader = study.open();
    TaskCompletionListener closing =
        context -> {
          try {
            reader.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    TaskContext.get().addTaskCompletionListener(closing);
    return reader;
  }

  /** Gathers a summary, starting from an empty one. */
  public <S extends BlockSummary<S>> S summarise(S empty) {
    return summarise(empty, 1);
  }

  /** The same, in blocks that start and end at multiples of {@code unit} rows. */
  public <S extends BlockSummary<S>> S summarise(S empty, long unit) {
    return Summaries.merged(
        inEachTask(
            unit,
            blocks -> {
              for (RowBlock block = blocks.next(); block != null; block = blocks.next()) {
                empty.add(block);
              }
              return List.of(Serialized.bytes(empty)).iterator();
            }),
        empty);
  }

  private <T> JavaRDD<T> inEachTask(long unit, FlatMapFunction<Blocks, T> task) {
    StoredStudy stored = study;
    RowKind rows = kind;
    return spans(unit)
        .mapPartitions(spans -> task.call(new Blocks(open(stored), rows, spans, unit)));
  }

  /** Divides numbered pieces of work among tasks, and merges their summaries. */
  public <S extends Mergeable<S>> S summarise(S empty, long pieces, Task<S> task) {
    StoredStudy stored = study;
    int tasks = (int) Math.min(pieces, Spans.tasks((double) study.manifest().points()));
    return tasks == 0
        ? empty
        : Summaries.merged(
            spark
                .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
                .map(
                    number -> {
                      ColumnReader reader = open(stored);
                      for (long piece = number; piece < pieces; piece += tasks) {
                        task.run(piece, reader, empty);
                      }
                      return Serialized.bytes(empty);
                    }),
            empty);
  }

  /** Gives a summary the blocks of a range of points, within a {@link Task}. */
  public static void read(ColumnReader reader, long first, long count, BlockSummary<?> summary) {
    Blocks blocks =
        new Blocks(
            reader,
            new RowKind.Points(new StructType()),
            List.of(new long[] {first, count}).iterator(),
            1);
    for (RowBlock block = blocks.next(); block != null; block = blocks.next()) {
      summary.add(block);
    }
  }

  /** The rows that each task's copy of a shortlist keeps. */
  public JavaRDD<Row> shortlist(Shortlist empty) {
    return inEachTask(
        1,
        blocks ->
            flattened(
                () -> {
                  RowBlock block = null;
                  while (empty.size() < LONGEST_SHORTLIST && (block = blocks.next()) != null) {
                    empty.offer(block);
                  }
                  long[] points = empty.drain().sorted().distinct().toArray();
                  return points.length == 0 && block == null
                      ? null
                      : Arrays.stream(points).mapToObj(blocks::row).iterator();
                }));
  }

  /** Every row. */
  public JavaRDD<Row> rows() {
    return flatMap(
        block ->
            IntStream.range(0, block.size()).filter(block::has).mapToObj(block::row).iterator());
  }

  /** The items that a function gives for each block. A block is valid until its iterator ends. */
  public <T> JavaRDD<T> flatMap(BlockFunction<T> function) {
    return inEachTask(
        1,
        blocks ->
            flattened(
                () -> {
                  RowBlock block = blocks.next();
                  return block == null ? null : function.apply(block);
                }));
  }

  /** See {@link #flatMap}. */
  public interface BlockFunction<T> extends Serializable {
    Iterator<T> apply(RowBlock block);
  }

  /** Reads the rows that start at these points. */
  public List<Row> fetch(Collection<Long> points) {
    StoredStudy stored = study;
    RowKind rows = kind;
    List<Long> sorted = points.stream().sorted().distinct().toList();
    return spark
        .parallelize(sorted, 1)
        .mapPartitions(
            some -> {
              Blocks blocks = new Blocks(open(stored), rows, Collections.emptyIterator(), 1);
              List<Row> found = new ArrayList<>();
              some.forEachRemaining(point -> found.add(blocks.row(point)));
              return found.iterator();
            })
        .collect();
  }

  /** Lazily concatenates the iterators that a source gives, until it gives null. */
  private static <T> Iterator<T> flattened(Supplier<@Nullable Iterator<T>> source) {
    return new Iterator<>() {
      private @Nullable Iterator<T> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (current != null && !current.hasNext()) {
          current = source.get();
        }
        return current != null;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return requireNonNull(current).next();
      }
    };
  }
}
