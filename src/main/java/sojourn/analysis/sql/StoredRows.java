package sojourn.analysis.sql;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import sojourn.input.Numbers;
import sojourn.results.Manifest;
import sojourn.results.PartFilter;
import sojourn.results.ResultsDirectory;
import sojourn.results.WholeParts;

/**
 * Reads the complete parts of a study as a DataFrame, whatever else the directory holds and however
 * the session is configured. The read's options override the session's settings.
 */
public final class StoredRows {
  /**
   * The format is named by its class: under the name "parquet", a session may answer aggregates
   * from footers alone.
   */
  private static final String FORMAT =
      "org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat";

  private StoredRows() {}

  public static Dataset<Row> read(
      SparkSession spark, ResultsDirectory directory, Manifest manifest, WholeParts whole)
      throws IOException {
    if (whole.numbers().isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), schema(manifest));
    }
    Map<String, String> options = strict(whole);
    // A second path keeps Spark from taking a folder _spark_metadata for the list of files, and
    // makes it refuse INSERT, which would write into the study. It skips this one for its "_".
    Stream<String> paths = Stream.of(directory.qualified() + "/" + ResultsDirectory.MANIFEST);
    if (canLoadFilter(spark)) {
      options.putAll(PartFilter.settings(directory, manifest, whole.numbers()));
      // Hadoop's patterns cannot match a name with a colon, however it is escaped.
      options.put("__globPaths__", "false");
      paths = Stream.concat(Stream.of(directory.qualified()), paths);
    } else {
      Stream<String> parts =
          whole.numbers().stream()
              .mapToObj(
                  part -> directory.qualified() + "/" + ResultsDirectory.partName(manifest, part));
      paths =
          Stream.concat(parts, paths).map(path -> path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
    }
    Dataset<Row> rows =
        spark
            .read()
            .format(FORMAT)
            .schema(schema(manifest))
            .options(options)
            .load(paths.toArray(String[]::new));
    int listed = rows.inputFiles().length;
    if (listed != whole.numbers().cardinality()) {
      throw new IOException(
          "%s: Spark finds %s where there were %s; is another process changing the directory?"
              .formatted(
                  directory.name(),
                  Numbers.count(listed, "part"),
                  Numbers.count(whole.numbers().cardinality())));
    }
    return rows;
  }

  private static Map<String, String> strict(WholeParts whole) {
    Map<String, String> options = new HashMap<>();
    options.put("ignoreCorruptFiles", "false");
    options.put("ignoreMissingFiles", "false");
    // This is the one way to turn off the discovery of partitions in names such as a=1.
    options.put("recursiveFileLookup", "true");
    options.put("parquet.page.verify-checksum.enabled", "true");
    // Skip rows only by statistics that a checksum covers. Parquet does not check a
    // dictionary that it reads in order to filter.
    options.put("parquet.filter.stats.enabled", Boolean.toString(whole.sealed()));
    options.put("parquet.filter.columnindex.enabled", "false");
    options.put("parquet.filter.dictionary.enabled", "false");
    // Spark reuses cached rows for a read with equal paths and options, even of rewritten files.
    options.put("sojourn.parts.written", Long.toString(whole.written()));
    return options;
  }

  /**
   * Whether Hadoop can load our filter. It cannot where the jar was attached to a Spark that was
   * already running, as in a notebook.
   */
  private static boolean canLoadFilter(SparkSession spark) {
    return spark
            .sparkContext()
            .hadoopConfiguration()
            .getClassByNameOrNull(PartFilter.class.getName())
        != null;
  }

  /** The schema of the results. Taking it from the manifest saves a Spark job to infer it. */
  public static StructType schema(Manifest manifest) {
    return schema(manifest.columns(), manifest.labels());
  }

  /** The schema of a study's columns, which run from {@code point} to {@code error}. */
  public static StructType schema(List<String> columns, List<String> labels) {
    StructType schema = new StructType().add("point", DataTypes.LongType);
    for (String column : columns.subList(1, columns.size() - 1)) {
      schema =
          schema.add(column, labels.contains(column) ? DataTypes.StringType : DataTypes.DoubleType);
    }
    return schema.add("error", DataTypes.StringType);
  }
}
