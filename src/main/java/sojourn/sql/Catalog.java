package sojourn.sql;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sojourn.analysis.Analyses;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.StoredRows;
import sojourn.api.Cluster;
import sojourn.api.Sojourn;
import sojourn.design.Study;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Storage;
import sojourn.model.files.ModelFiles;
import sojourn.results.HadoopStorage;
import sojourn.results.SimulationSettings;

/**
 * A read-only catalog in which a name is a path. After {@code set spark.sql.catalog.sojourn =
 * sojourn.sql.Catalog}, {@code sojourn.`grid.yaml`} and {@code sojourn.`results/study`} are tables,
 * and {@code sojourn.`model.yaml`(struct(...))} is a function. Each query reads its files afresh.
 */
public final class Catalog implements TableCatalog, FunctionCatalog {
  private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

  /** Spark may look a name up several times for one query, and a note should stand once. */
  private final Set<String> noted =
      Collections.newSetFromMap(
          Caffeine.newBuilder().maximumSize(1_000).<String, Boolean>build().asMap());

  private String name = "sojourn";

  @Override
  public void initialize(String catalog, CaseInsensitiveStringMap options) {
    name = catalog;
  }

  @Override
  public String name() {
    return name;
  }

  /** Without backquotes, Spark splits a name such as policies.yaml at its dots. */
  private static String path(Identifier identifier) {
    return Stream.concat(Stream.of(identifier.namespace()), Stream.of(identifier.name()))
        .collect(Collectors.joining("."));
  }

  private static Cluster cluster() {
    return Cluster.of(SparkSession.active());
  }

  private static HadoopStorage storage(Cluster cluster) {
    return new HadoopStorage(cluster::hadoop, cluster.shippedFiles());
  }

  private void note(String path, List<String> notes) {
    notes.stream()
        .map(note -> note.startsWith(path) ? note : path + ": " + note)
        .filter(noted::add)
        .forEach(LOG::warn);
  }

  @Override
  public Table loadTable(Identifier identifier) {
    String path = path(identifier);
    Cluster cluster = cluster();
    HadoopStorage storage = storage(cluster);
    try {
      if (storage.isDirectory(path)) {
        OpenStudy study = Analyses.study(Sojourn.on(cluster).open(path));
        note(path, study.notes());
        return new StudyTable(
            path,
            StoredRows.schema(study.manifest()),
            query -> new StoredScan(study.stored(), query));
      }
    } catch (IOException e) {
      throw new InputException(Storage.describe(path, e));
    }
    Study study = Sojourn.on(cluster).load(path);
    study
        .design()
        .simulation()
        .ifPresent(runs -> note(path, List.of(SimulationSettings.of(runs).note())));
    note(path, study.notes());
    return new StudyTable(
        path,
        StoredRows.schema(study.columns(), study.design().labels()),
        query -> new GridScan(study, storage::table, query));
  }

  @Override
  public boolean tableExists(Identifier identifier) {
    return storage(cluster()).exists(path(identifier));
  }

  @Override
  public UnboundFunction loadFunction(Identifier identifier) {
    String path = path(identifier);
    ModelFiles files =
        ModelFiles.load(path, null, each -> each, storage(cluster()), Location.of("a function"));
    return new ModelFunction(name, path, files, notes -> note(path, notes));
  }

  /** A path is not listed: any file may be one. */
  @Override
  public Identifier[] listTables(String[] namespace) {
    return new Identifier[0];
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return new Identifier[0];
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 requires this form, and Spark 4 falls back on it.
  public Table createTable(
      Identifier identifier,
      StructType schema,
      Transform[] partitions,
      Map<String, String> properties) {
    throw readOnly();
  }

  @Override
  public Table alterTable(Identifier identifier, TableChange... changes) {
    throw readOnly();
  }

  @Override
  public boolean dropTable(Identifier identifier) {
    throw readOnly();
  }

  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw readOnly();
  }

  private InputException readOnly() {
    return new InputException(
        "the catalog %s is read-only; save rows in another, as in: create table saved using parquet as select * from %1$s.`grid.yaml`"
            .formatted(name));
  }
}
