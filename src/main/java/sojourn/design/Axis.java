package sojourn.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import sojourn.input.Numbers;

/**
 * The values of one parameter in a grid: a list, or a range whose values are computed from their
 * index, so that a long range takes no memory.
 */
final class Axis implements Factor {
  /** A range of up to this many values (32 kB) is computed once, since its formula can be slow. */
  private static final int MOST_TABULATED = 1 << 12;

  final String name;
  private final long size;
  private final LongToDoubleFunction values;

  /** The description of the axis in the study's fingerprint. */
  private final String text;

  private final boolean logarithmic;
  private final boolean continuous;
  private final boolean monotonic;
  private final double low;
  private final double high;

  /** {@code extremes} includes the least and the greatest value. */
  private Axis(
      String name,
      long size,
      LongToDoubleFunction formula,
      double[] extremes,
      String text,
      boolean logarithmic,
      boolean continuous) {
    this.name = name;
    this.size = size;
    this.text = text;
    this.logarithmic = logarithmic;
    this.continuous = continuous;
    double[] table =
        size <= MOST_TABULATED
            ? LongStream.range(0, size).mapToDouble(formula).toArray()
            : extremes;
    values = size <= MOST_TABULATED ? index -> table[(int) index] : formula;
    // A long range is given by its two ends, and a list by all its values.
    monotonic =
        IntStream.range(1, table.length).allMatch(i -> table[i - 1] <= table[i])
            || IntStream.range(1, table.length).allMatch(i -> table[i - 1] >= table[i]);
    low = Arrays.stream(table).min().orElseThrow();
    high = Arrays.stream(table).max().orElseThrow();
  }

  /**
   * A list. It counts as logarithmic, for analyses and charts, if it has three or more positive
   * values that span at least three decades.
   */
  static Axis listed(String name, double[] listed) {
    String text =
        Arrays.stream(listed).mapToObj(Numbers::exact).collect(Collectors.joining(", ", "[", "]"));
    double least = Arrays.stream(listed).min().orElseThrow();
    boolean spansDecades =
        least > 0 && listed.length > 2 && Arrays.stream(listed).max().orElseThrow() >= 1000 * least;
    return new Axis(
        name, listed.length, index -> listed[(int) index], listed, text, spansDecades, false);
  }

  /**
   * Value i is {@code from + i·span/divisions}, in decimal arithmetic, so 0.1 + 2·0.1 is 0.3.
   *
   * <p>Scaled by a power of ten, that is (a + b·i)/d for whole a, b and d. Below 2^53 these are
   * exact in doubles, and the one division rounds correctly. Otherwise the quotient is taken to 34
   * digits and then rounded to a double.
   */
  static Axis linear(
      String name,
      BigDecimal from,
      BigDecimal span,
      long divisions,
      long size,
      boolean continuous) {
    int scale = Math.max(0, Math.max(from.scale(), span.scale()));
    BigDecimal first = from.multiply(BigDecimal.valueOf(divisions)).scaleByPowerOfTen(scale);
    BigDecimal step = span.scaleByPowerOfTen(scale);
    BigDecimal divisor = BigDecimal.valueOf(divisions).scaleByPowerOfTen(scale);
    double a = first.doubleValue();
    double b = step.doubleValue();
    double d = divisor.doubleValue();
    boolean exactInDoubles = Math.abs(a) + Math.abs(b) * (double) size < 0x1p53 && d < 0x1p53;
    LongToDoubleFunction formula =
        exactInDoubles
            ? index -> (a + b * (double) index) / d
            : index ->
                first
                    .add(step.multiply(BigDecimal.valueOf(index)))
                    .divide(divisor, MathContext.DECIMAL128)
                    .doubleValue();
    return range(name, size, formula, false, continuous);
  }

  /**
   * Value i is {@code from·(to/from)^(i/(size − 1))}. The ends are exact. Inner values are rounded
   * to 13 digits, a relative change of at most 5e-13, so that decades come out as exactly 1e-5,
   * 1e-4 and so on.
   */
  static Axis logarithmic(String name, double from, double to, long size, boolean continuous) {
    double start = StrictMath.log10(from);
    double span = StrictMath.log10(to) - start;
    MathContext digits = new MathContext(13);
    LongToDoubleFunction formula =
        index ->
            index == 0
                ? from
                : index == size - 1
                    ? to
                    : new BigDecimal(
                            StrictMath.pow(10, start + span * (double) index / (double) (size - 1)),
                            digits)
                        .doubleValue();
    return range(name, size, formula, true, continuous);
  }

  private static Axis range(
      String name,
      long size,
      LongToDoubleFunction formula,
      boolean logarithmic,
      boolean continuous) {
    double[] ends = {formula.applyAsDouble(0), formula.applyAsDouble(size - 1)};
    String text = size + " values from " + Numbers.exact(ends[0]) + " to " + Numbers.exact(ends[1]);
    return new Axis(
        name,
        size,
        formula,
        ends,
        logarithmic ? text + ", log scale" : text,
        logarithmic,
        continuous);
  }

  double value(long index) {
    return values.applyAsDouble(index);
  }

  String text() {
    return text;
  }

  Dimension dimension(Dimension.Kind kind, long stride) {
    return new Dimension(name, kind, size, stride, low, high, logarithmic, continuous && size > 1);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<Dimension> dimensions(long stride) {
    return List.of(dimension(Dimension.Kind.GRID, stride));
  }

  @Override
  public boolean isMonotonic() {
    return monotonic;
  }

  @Override
  public void row(long index, double[] row, String[] labels, TableRows table) {
    row[0] = value(index);
  }

  @Override
  public void describe(Map<String, String> definition) {
    definition.put("grid " + name, text);
  }
}
