package sojourn.sql;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A column of Spark's that is a view of an array of numbers, with NaN for NULL, or of texts. */
final class ArrayVector extends ColumnVector {
  private final double[] numbers;
  private final @Nullable String @Nullable [] texts;

  // Neighbouring rows mostly share a label, which is then encoded once.
  private String last = "";
  private UTF8String encoded = UTF8String.fromString("");

  ArrayVector(DataType type, double @Nullable [] numbers, @Nullable String @Nullable [] texts) {
    super(type);
    this.numbers = numbers == null ? new double[0] : numbers;
    this.texts = texts;
  }

  @Override
  public boolean isNullAt(int row) {
    return texts == null ? Double.isNaN(numbers[row]) : texts[row] == null;
  }

  /** It counts the whole array, so a short batch may have fewer. Spark uses it only as a hint. */
  @Override
  public int numNulls() {
    return (int)
        IntStream.range(0, texts == null ? numbers.length : texts.length)
            .filter(this::isNullAt)
            .count();
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public long getLong(int row) {
    return (long) numbers[row];
  }

  @Override
  public double getDouble(int row) {
    return numbers[row];
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    String text = requireNonNull(texts)[row];
    if (text != null && !text.equals(last)) {
      last = text;
      encoded = UTF8String.fromString(text);
    }
    return text == null ? null : encoded;
  }

  @Override
  public void close() {}

  private UnsupportedOperationException otherType() {
    return new UnsupportedOperationException("the column is a " + dataType().simpleString());
  }

  @Override
  public boolean getBoolean(int row) {
    throw otherType();
  }

  @Override
  public byte getByte(int row) {
    throw otherType();
  }

  @Override
  public short getShort(int row) {
    throw otherType();
  }

  @Override
  public int getInt(int row) {
    throw otherType();
  }

  @Override
  public float getFloat(int row) {
    throw otherType();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw otherType();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw otherType();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw otherType();
  }

  @Override
  public byte[] getBinary(int row) {
    throw otherType();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw otherType();
  }
}
