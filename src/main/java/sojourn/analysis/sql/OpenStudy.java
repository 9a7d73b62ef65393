package sojourn.analysis.sql;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.scan.RowKind;
import sojourn.analysis.scan.Scan;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.input.Wording;
import sojourn.results.Manifest;
import sojourn.results.ResultsDirectory;
import sojourn.results.SimulationSettings;
import sojourn.results.StoredStudy;
import sojourn.results.Tally;
import sojourn.results.WholeParts;

/** A study's stored results as the analyses read them: by a {@link Scan}, or through Spark SQL. */
public final class OpenStudy {
  private static final Wording PARTIAL = new Wording("Sojourn.openPartial", "--partial");

  private final String name;
  private final StoredStudy stored;
  private final long missing;
  private final List<String> notes = new ArrayList<>();
  private final Supplier<SparkContext> context;
  private final Supplier<SparkSession> session;
  private final Callable<Dataset<Row>> reading;
  private @Nullable Dataset<Row> rows;

  /**
   * Opens a directory. An SQL session takes seconds to start, so it is asked for only if needed.
   */
  public OpenStudy(
      ResultsDirectory directory,
      boolean partial,
      Supplier<SparkContext> context,
      Supplier<SparkSession> session)
      throws IOException {
    Manifest manifest = directory.manifest();
    WholeParts parts = directory.wholeParts(manifest);
    BitSet whole = parts.numbers();
    missing = manifest.points() - whole.stream().mapToLong(manifest::pointsIn).sum();
    if (missing > 0 && !partial) {
      throw Wording.format(
              "%s: %s of %s points are missing, in %s (the first is %s). Run the sweep again without %s to finish it, or read what there is with %s",
              directory.isMarkedComplete()
                  ? "parts have been lost or cut short, or are damaged or misnamed"
                  : "the study is unfinished",
              Numbers.count(missing),
              Numbers.count(manifest.points()),
              Numbers.count(manifest.parts() - whole.cardinality(), "part"),
              ResultsDirectory.partName(manifest, whole.nextClearBit(0)),
              ResultsDirectory.OVERWRITE,
              PARTIAL)
          .errorAt(Location.of(directory.name()));
    }

    this.context = context;
    this.session = session;
    name = directory.name();
    stored = directory.stored(manifest, whole);
    reading = () -> StoredRows.read(session.get(), directory, manifest, parts);
    SimulationSettings simulation = manifest.simulation();
    if (simulation != null) {
      // The footer of each part holds the simulation's warnings for that part.
      Tally total = new Tally(manifest.valueColumns().size());
      Arrays.stream(whole.stream().toArray())
          .parallel()
          .mapToObj(part -> directory.tally(manifest, part))
          .forEachOrdered(tally -> tally.ifPresent(total::add));
      notes.add(simulation.note());
      total
          .warnings()
          .forEach((cause, count) -> notes.add(SimulationSettings.warning(cause, count)));
    }
  }

  public String name() {
    return name;
  }

  public Manifest manifest() {
    return stored.manifest();
  }

  public StoredStudy stored() {
    return stored;
  }

  public long missing() {
    return missing;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public SparkSession session() {
    return session.get();
  }

  /** A scan with one row for each stored point. */
  public Scan scan() {
    return new Scan(context.get(), stored, new RowKind.Points(StoredRows.schema(manifest())));
  }

  /** The same rows as a DataFrame. */
  public Dataset<Row> rows() {
    synchronized (reading) {
      if (rows == null) {
        rows = Sql.checked(Location.of(name), "", reading);
      }
      return rows;
    }
  }

  public Dataset<Row> table(StructType schema, JavaRDD<Row> content) {
    return session().createDataFrame(content, schema);
  }
}
