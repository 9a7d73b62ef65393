package sojourn.sql;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.design.Design;
import sojourn.design.Dimension;
import sojourn.design.Factor;
import sojourn.design.TableRows;

/**
 * The points of a design that a condition leaves, without a list of them. The condition picks rows
 * of each factor, and their product has the candidates, in the order of their points. It also picks
 * ranges of {@code point}, which are ranges of those candidates.
 *
 * @param rows for each factor, those that are left
 * @param strides for each factor, how many consecutive points share one of its rows
 * @param chosen the ranks of the chosen points among the candidates
 */
record PointSelection(List<IndexRanges> rows, long[] sizes, long[] strides, IndexRanges chosen)
    implements Serializable {
  private static final String POINT = "point";

  /** Some consecutive points. */
  record Run(long first, long length) {}

  /** {@code tableRows} are those that are left of the design's table, if it has one. */
  static PointSelection of(
      Design design, Condition condition, IndexRanges points, @Nullable IndexRanges tableRows) {
    List<Factor> factors = design.factors();
    List<IndexRanges> rows = new ArrayList<>();
    long[] strides = new long[factors.size()];
    long stride = design.points();
    for (Factor factor : factors) {
      stride /= factor.size();
      strides[rows.size()] = stride;
      rows.add(rows.isEmpty() && tableRows != null ? tableRows : rowsOf(factor, condition));
    }
    long[] sizes = factors.stream().mapToLong(Factor::size).toArray();
    PointSelection candidates =
        new PointSelection(List.copyOf(rows), sizes, strides, IndexRanges.upTo(0));
    IndexRanges.Builder chosen = new IndexRanges.Builder();
    for (long rank = 0; rank < points.size(); rank += points.runFrom(rank)) {
      long first = points.at(rank);
      chosen.add(candidates.below(first), candidates.below(first + points.runFrom(rank)));
    }
    return new PointSelection(candidates.rows, sizes, strides, chosen.build());
  }

  /** The numbers that the condition allows in the column {@code point}. */
  static IndexRanges points(long count, Condition condition) {
    return IndexRanges.where(
        count,
        (first, last) ->
            condition.verdict(
                name -> name.equals(POINT) ? Extent.between((double) first, (double) last) : null));
  }

  /** The parameters whose values follow from a factor's row alone, and that are worth listing. */
  private static List<String> listable(Factor factor) {
    return factor.dimensions(1).stream()
        .map(
            each ->
                each.kind() == Dimension.Kind.SAMPLE || each.kind() == Dimension.Kind.OPTION
                    ? ""
                    : each.name())
        .toList();
  }

  /**
   * Whether the selection already leaves exactly the points that may meet a part of the condition.
   */
  static boolean decides(Design design, Condition part) {
    Set<String> tested = part.columns().collect(Collectors.toSet());
    return tested.equals(Set.of(POINT))
        || design.factors().stream()
            .anyMatch(
                factor ->
                    Stream.concat(factor.labels().stream(), listable(factor).stream())
                        .toList()
                        .containsAll(tested));
  }

  private static IndexRanges rowsOf(Factor factor, Condition condition) {
    List<String> names = listable(factor);
    if (condition
        .columns()
        .noneMatch(
            name -> !name.isEmpty() && (names.contains(name) || factor.labels().contains(name)))) {
      return IndexRanges.upTo(factor.size());
    }
    double[] values = new double[names.size()];
    String[] labels = new String[factor.labels().size()];
    if (factor.isMonotonic()) {
      LongToDoubleFunction value =
          index -> {
            factor.row(index, values, labels, TableRows.NONE);
            return values[0];
          };
      return IndexRanges.where(
          factor.size(),
          (first, last) -> {
            Extent extent = Extent.between(value.applyAsDouble(first), value.applyAsDouble(last));
            return condition.verdict(name -> name.equals(names.get(0)) ? extent : null);
          });
    }
    IndexRanges.Builder rows = new IndexRanges.Builder();
    for (long index = 0; index < factor.size(); index++) {
      factor.row(index, values, labels, TableRows.NONE);
      if (mayHold(condition, names, values, factor.labels(), labels)) {
        rows.add(index, index + 1);
      }
    }
    return rows.build();
  }

  /** Whether a row with these numbers and texts may meet a condition. */
  static boolean mayHold(
      Condition condition,
      List<String> names,
      double[] values,
      List<String> labels,
      String[] texts) {
    return condition.mayHold(
        name -> {
          int number = name.isEmpty() ? -1 : names.indexOf(name);
          int label = labels.indexOf(name);
          return number >= 0
              ? Extent.between(values[number], values[number])
              : label >= 0 ? Extent.of(texts[label]) : null;
        });
  }

  /** How many candidates come before a point. */
  private long below(long point) {
    long count = 0;
    boolean onCandidate = true;
    for (int i = 0; i < sizes.length; i++) {
      // The first factor's row is not wrapped, so that the end of the design counts every
      // candidate.
      long row = i == 0 ? point / strides[i] : point / strides[i] % sizes[i];
      IndexRanges own = rows.get(i);
      count = count * own.size() + (onCandidate ? own.below(row) : 0);
      onCandidate &= own.below(row + 1) > own.below(row);
    }
    return count;
  }

  long size() {
    return chosen.size();
  }

  /** The chosen point with this rank, and as many after it as are consecutive and chosen. */
  Run runFrom(long rank) {
    long rest = chosen.at(rank);
    long point = 0;
    long length = chosen.runFrom(rank);
    boolean wholeSoFar = true;
    for (int i = sizes.length - 1; i >= 0; i--) {
      IndexRanges own = rows.get(i);
      long place = rest % own.size();
      if (wholeSoFar && own.size() < sizes[i]) {
        length = Math.min(length, own.runFrom(place) * strides[i] - point);
        wholeSoFar = false;
      }
      point += own.at(place) * strides[i];
      rest /= own.size();
    }
    return new Run(point, length);
  }
}
