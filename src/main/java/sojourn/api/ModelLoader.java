package sojourn.api;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sojourn.input.Location;
import sojourn.input.Storage;
import sojourn.input.Wording;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.components.ComponentSpace;
import sojourn.model.files.ModelFiles;
import sojourn.table.source.RowSource;
import sojourn.table.source.TableStorage;

/**
 * Reads models. The commands use it directly, so that {@code --set} applies before a model is
 * checked, and can replace a default that would be refused.
 *
 * @param where what an error names if a file is missing
 */
public record ModelLoader(Storage storage, Location where) {
  static final Location SET = Location.of("--set");

  /**
   * Reads a model, with these expressions in place of some defaults. It must have measures unless
   * it has components, whose cut sets need none.
   */
  public Model load(String name, @Nullable String properties, Map<String, String> settings) {
    ModelFiles files = files(name, properties);
    ModelDefinition parsed = read(files, settings);
    if (!(parsed.space() instanceof ComponentSpace)) {
      requireMeasures(parsed, name);
    }
    return new Model(files, settings, parsed, List.of());
  }

  static void requireMeasures(ModelDefinition model, String file) {
    if (model.measures().isEmpty()) {
      throw Wording.format(
              "there is no measure to compute; add 'measures' to a YAML model, or name a PRISM model's properties file%s",
              new Wording("", " with --properties"))
          .errorAt(Location.of(file));
    }
  }

  ModelFiles files(String name, @Nullable String properties) {
    return ModelFiles.load(
        name,
        properties,
        path -> path,
        storage.equals(Storage.LOCAL) ? new LocalTables() : storage,
        where);
  }

  /** The local disk, which calls on Hadoop only for an equipment list in Parquet. */
  private static final class LocalTables implements TableStorage {
    @Override
    public InputStream open(String name) throws IOException {
      return LOCAL.open(name);
    }

    @Override
    public boolean exists(String name) {
      return LOCAL.exists(name);
    }

    @Override
    public RowSource table(String name) {
      Supplier<RowSource> parquet = () -> Sojourn.localFiles().table(name);
      return new File(name).isDirectory() ? parquet.get() : TableStorage.file(name, this, parquet);
    }
  }

  static ModelDefinition read(ModelFiles files, Map<String, String> settings) {
    return set(files.read(), settings);
  }

  static ModelDefinition set(ModelDefinition read, Map<String, String> settings) {
    ModelDefinition model = read;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      model = model.set(setting.getKey(), setting.getValue(), SET);
    }
    Problem.check(model, List.of());
    return model;
  }
}
