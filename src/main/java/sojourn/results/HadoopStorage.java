package sojourn.results;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Storage;
import sojourn.parquet.ParquetTable;
import sojourn.storage.LocalDisk;
import sojourn.storage.ShippedFiles;
import sojourn.table.source.RowSource;
import sojourn.table.source.TableStorage;

/**
 * Opens the user's input files and tables, on the local disk or any Hadoop file system. A name
 * without a scheme is looked for locally, then among the files shipped with the job, then on the
 * default file system.
 */
public final class HadoopStorage implements TableStorage {
  private final Supplier<Configuration> configuration;
  private final ShippedFiles shipped;

  /** Hadoop is not loaded until a file needs it. */
  public HadoopStorage(Supplier<Configuration> configuration, ShippedFiles shipped) {
    this.configuration = configuration;
    this.shipped = shipped;
  }

  @Override
  public InputStream open(String name) throws IOException {
    if (isLocal(name)) {
      return Storage.LOCAL.open(name);
    }
    Path path = locate(name);
    return fileSystem(path).open(path);
  }

  @Override
  public boolean exists(String name) {
    try {
      return isLocal(name) || fileSystem(locate(name)).exists(locate(name));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(Storage.describe(name, e));
    }
  }

  /** A table, with the sheet and encoding that the user has named, if any. */
  public RowSource table(String name, @Nullable String sheet, @Nullable Charset encoding) {
    return table(name).with(name, sheet, encoding);
  }

  /** Opens a table. A directory is Parquet; a file's first bytes tell .xlsx, Parquet or CSV. */
  @Override
  public RowSource table(String name) {
    try {
      if (isDirectory(name)) {
        refuseUnfinishedStudy(name, locate(name));
        return parquet(name);
      }
      return TableStorage.file(name, this, () -> parquet(name));
    } catch (IOException e) {
      throw new InputException(Storage.describe(name, e));
    }
  }

  public boolean isDirectory(String name) throws IOException {
    return isLocal(name)
        ? new File(name).isDirectory()
        : fileSystem(locate(name)).getFileStatus(locate(name)).isDirectory();
  }

  private RowSource parquet(String name) {
    try {
      return new ParquetTable(name, locate(name), configuration.get());
    } catch (IOException e) {
      throw new InputException(Storage.describe(name, e));
    }
  }

  /** The results of one sweep may be the table of another, but only when no part is missing. */
  private void refuseUnfinishedStudy(String name, Path path) throws IOException {
    if (fileSystem(path).exists(new Path(path, ResultsDirectory.MANIFEST))) {
      ResultsDirectory results =
          new ResultsDirectory(
              fileSystem(path).makeQualified(path).toString(), configuration.get());
      Manifest manifest = results.manifest();
      if (results.wholeParts(manifest).numbers().cardinality() < manifest.parts()) {
        throw Location.of(name)
            .error("the sweep into this directory is unfinished, so rows are missing");
      }
    }
  }

  private boolean isLocal(String name) {
    return !Storage.isUri(name) && new File(name).exists() && !shipped.wasCopiedFrom(name);
  }

  /** Resolves a name in the order that the class describes. */
  private Path locate(String name) throws IOException {
    if (isLocal(name)) {
      return new Path(new File(name).getAbsoluteFile().toURI());
    }
    try {
      if (!Storage.isUri(name)) {
        return shipped.find(name).orElseGet(() -> new Path(name));
      }
      return new Path(name.replaceFirst("^" + ShippedFiles.ON_EVERY_MACHINE, "file:"));
    } catch (IllegalArgumentException e) {
      throw new FileNotFoundException(name);
    }
  }

  private FileSystem fileSystem(Path path) throws IOException {
    return LocalDisk.orOther(path, configuration.get());
  }
}
