package sojourn.analysis.scan;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sojourn.design.Choice;
import sojourn.results.ColumnReader;

/**
 * A range of consecutive rows, whose columns are read on demand. A row is a point, unless a
 * subclass combines several points into one. The block and its arrays are reused for the next
 * range.
 */
public class RowBlock {
  protected final ColumnReader reader;

  /** The number of points in one row. */
  protected final long step;

  private final StructType schema;
  private final Map<String, double[]> numbers = new HashMap<>();
  private final Map<String, @Nullable String[]> texts = new HashMap<>();
  private final Set<String> loaded = new HashSet<>();
  private final Set<String> loadedTexts = new HashSet<>();
  private final BitSet absent = new BitSet();
  private long first;
  private int size;

  /** The first column of {@code schema} is the number of the row's first point. */
  public RowBlock(ColumnReader reader, long step, StructType schema) {
    this.reader = reader;
    this.step = step;
    this.schema = schema;
  }

  /**
   * Moves the block to another range of rows.
   *
   * @param chosen the rows of the range to include, or null for every stored row
   */
  final void moveTo(long row, int count, @Nullable BitSet chosen) {
    first = row * step;
    size = count;
    loaded.clear();
    loadedTexts.clear();
    absent.set(0, count);
    absent.clear(count, Math.max(count, absent.length()));
    long end = first + count * step;
    for (long point = reader.nextStored(first); point < end; ) {
      long gap = Math.min(end, reader.nextMissing(point));
      absent.clear((int) ((point - first) / step), (int) ((gap - first + step - 1) / step));
      point = gap < end ? reader.nextStored(gap) : end;
    }
    if (chosen != null) {
      chosen.flip(0, count);
      absent.or(chosen);
    }
  }

  public final int size() {
    return size;
  }

  /** The number of a row's first point. */
  public final long point(int row) {
    return first + row * step;
  }

  /** Whether a row is stored and passes the scan's filter. */
  public final boolean has(int row) {
    return !absent.get(row);
  }

  /** The number of rows for which {@link #has} is true. */
  public final int count() {
    return size - absent.cardinality();
  }

  /**
   * A numeric column, with NaN for NULL or a missing row. The array may outrun {@link #size}. The
   * name of a choice gives the index of each row's option.
   */
  public final double[] column(String name) {
    return derived(
        name,
        out ->
            reader
                .manifest()
                .choice(name)
                .ifPresentOrElse(choice -> loadIndices(choice, out), () -> load(name, out)));
  }

  private void loadIndices(Choice choice, double[] out) {
    for (int row = 0; row < size; row++) {
      out[row] = has(row) ? choice.indexAt(point(row)) : Double.NaN;
    }
  }

  /** A computed column, cached until the block moves. Its name must differ from the study's. */
  public final double[] derived(String name, Consumer<double[]> filler) {
    double[] values = numbers.get(name);
    if (values == null || values.length < size) {
      values = new double[size];
      numbers.put(name, values);
    }
    if (loaded.add(name)) {
      filler.accept(values);
    }
    return values;
  }

  /** A text column: a label, or {@code error}. */
  public final @Nullable String[] text(String name) {
    @Nullable String[] values =
        texts.compute(
            name, (key, old) -> old == null || old.length < size ? new String[size] : old);
    if (loadedTexts.add(name)) {
      load(name, values);
    }
    return values;
  }

  protected void load(String name, double[] out) {
    reader.read(name, first, size, out);
  }

  protected void load(String name, @Nullable String[] out) {
    reader.read(name, first, size, out);
  }

  /** A column's footer statistics, or null if there are none. They ignore the scan's filter. */
  public final ColumnReader.@Nullable Bounds bounds(String name) {
    return step == 1 ? reader.bounds(name, first, size) : null;
  }

  /** Whether a column holds text rather than numbers. */
  public final boolean isText(String name) {
    return name.equals("error") || reader.manifest().labels().contains(name);
  }

  /** One row, with every column. */
  public final Row row(int row) {
    String[] names = schema.fieldNames();
    @Nullable Object[] cells = new Object[names.length];
    cells[0] = point(row);
    for (int i = 1; i < names.length; i++) {
      if (isText(names[i])) {
        cells[i] = text(names[i])[row];
      } else if (!Double.isNaN(column(names[i])[row])) {
        cells[i] = column(names[i])[row];
      }
    }
    return new GenericRowWithSchema(cells, schema);
  }
}
