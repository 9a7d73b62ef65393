package sojourn.analysis.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import sojourn.analysis.scan.RowBlock;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * Groups the points by one parameter: by its index on its axis, or into bins of equal count.
 *
 * @param cuts for a scattered parameter, the upper end of each bin but the last
 * @param exact whether each value has a bin to itself, whose mean has no sampling error
 */
public record Bins(Dimension dimension, double[] cuts, long count, boolean exact)
    implements Serializable {
  /** The bin of a point that is missing, or in which a one-at-a-time study holds the parameter. */
  public static final long NONE = -1;

  /** Runs of consecutive rows with one parameter value. Run r ends before row {@code end[r]}. */
  public record Runs(int count, int[] end, long[] bin, double[] value) {}

  /**
   * Scattered values get √n/2 bins, which balances the detail lost within a bin against the noise
   * in its mean. Beyond this many, the detail gained is negligible.
   */
  private static final int MOST = 100;

  /** The bins of each of {@link Manifest#factors}. A choice has one for each option. */
  public static List<Bins> of(Manifest manifest, ColumnSample sample) {
    return manifest.factors().stream()
        .map(
            each ->
                isScattered(each)
                    ? byRank(each, Ranks.of(sample.column(each.name())))
                    : byPlace(each))
        .toList();
  }

  /** Whether a parameter's values come from a sample or a table rather than an axis. */
  public static boolean isScattered(Dimension dimension) {
    return dimension.kind() == Dimension.Kind.SAMPLE || dimension.kind() == Dimension.Kind.TABLE;
  }

  private static Bins byPlace(Dimension axis) {
    return new Bins(axis, new double[0], axis.levels(), true);
  }

  private static Bins byRank(Dimension dimension, Ranks ranks) {
    int bins = (int) Math.max(2, Math.min(MOST, Math.sqrt((double) dimension.levels()) / 2));
    double[] values = Arrays.stream(ranks.sorted()).distinct().toArray();
    // A table's column, or a discrete draw, with few distinct values gets a bin for each value.
    boolean table = dimension.kind() == Dimension.Kind.TABLE;
    boolean few =
        (table || !dimension.continuous())
            && values.length <= Math.max(bins, Math.min(20, ranks.sorted().length / 2));
    double[] cuts = few ? Arrays.copyOf(values, Math.max(0, values.length - 1)) : ranks.cuts(bins);
    return new Bins(dimension, cuts, cuts.length + 1, few && table);
  }

  /** The runs of a block of points. */
  public Runs runs(RowBlock block) {
    double[] values = block.column(dimension.name());
    int size = block.size();
    boolean grid = dimension.isCrossed();
    // One at a time, a parameter's points are consecutive, and its stride is the first of them.
    long stride = dimension.kind() == Dimension.Kind.ONE_AT_A_TIME ? 1 : dimension.stride();
    boolean whole = block.count() == size;
    int most = whole ? (int) Math.min(size, size / stride + 2) : size;
    int[] end = new int[most];
    long[] bin = new long[most];
    double[] value = new double[most];
    long left = stride - block.point(0) % stride;
    long place = grid ? block.point(0) / stride % count : block.point(0) - dimension.stride();
    boolean scattered = isScattered(dimension);
    int runs = 0;
    for (int row = 0; row < size; runs++) {
      value[runs] = values[row];
      bin[runs] =
          Double.isNaN(values[row])
              ? NONE
              : scattered
                  ? Ranks.below(cuts, values[row])
                  : place >= 0 && place < count ? place : NONE;
      int length = whole ? (int) Math.min(left, size - row) : 1;
      row += length;
      end[runs] = row;
      left -= length;
      if (left == 0) {
        left = stride;
        place = grid && place + 1 == count ? 0 : place + 1;
      }
    }
    return new Runs(runs, end, bin, value);
  }

  /** The index of a bin after neighbouring bins are merged into at most {@code most}. */
  public int coarse(long bin, int most) {
    return (int) (count <= most ? bin : bin * most / count);
  }
}
