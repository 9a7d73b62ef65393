package sojourn.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.jspecify.annotations.Nullable;

/**
 * A query's condition in interval arithmetic. Given the {@link Extent}s of some columns over a set
 * of rows, it tells whether any of those rows may meet it. What it cannot judge may hold or fail.
 */
interface Condition extends Serializable {
  // The bits of a verdict.
  int MAY_HOLD = 1;
  int MAY_FAIL = 2;

  /**
   * A known column has values on both sides of some test, so fewer rows may get a clearer verdict.
   */
  int MIXED = 4;

  int UNKNOWN = MAY_HOLD | MAY_FAIL;

  /** {@code known} gives null for a column of which nothing is known. */
  int verdict(Function<String, @Nullable Extent> known);

  /** The columns that it tests. */
  Stream<String> columns();

  default boolean mayHold(Function<String, @Nullable Extent> known) {
    return (verdict(known) & MAY_HOLD) != 0;
  }

  /** The conditions that must all hold. */
  default List<Condition> conjuncts() {
    return List.of(this);
  }

  static Condition of(Filter... all) {
    return new All(
        Stream.of(all).map(Condition::ofOne).flatMap(each -> each.conjuncts().stream()).toList());
  }

  private static Condition ofOne(Filter filter) {
    if (filter instanceof And and) {
      return of(and.left(), and.right());
    } else if (filter instanceof Or or) {
      return new Negation(of(new Not(or.left()), new Not(or.right())));
    } else if (filter instanceof Not not) {
      return new Negation(ofOne(not.child()));
    } else if (filter instanceof IsNotNull present) {
      return new Negation(ofOne(new IsNull(present.attribute())));
    } else if (filter instanceof EqualNullSafe equal && equal.value() != null) {
      return of(new IsNotNull(equal.attribute()), new EqualTo(equal.attribute(), equal.value()));
    }
    String[] columns = filter.references();
    return columns.length == 1
        ? new Test(unquoted(columns[0]), check(filter))
        : new Test("", extent -> UNKNOWN);
  }

  private static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("`")
        ? name.substring(1, name.length() - 1).replace("``", "`")
        : name;
  }

  private static Check check(Filter filter) {
    if (filter instanceof IsNull) {
      return extent -> bits(extent.nulls(), extent.low() <= extent.high());
    } else if (filter instanceof EqualTo equal) {
      return among(equal.value());
    } else if (filter instanceof In in) {
      return among(in.values());
    } else if (filter instanceof LessThan less) {
      return ordered(less.value(), order -> order < 0);
    } else if (filter instanceof LessThanOrEqual less) {
      return ordered(less.value(), order -> order <= 0);
    } else if (filter instanceof GreaterThan greater) {
      return ordered(greater.value(), order -> order > 0);
    } else if (filter instanceof GreaterThanOrEqual greater) {
      return ordered(greater.value(), order -> order >= 0);
    } else if (filter instanceof StringStartsWith starts) {
      return onText(text -> text.startsWith(starts.value()));
    } else if (filter instanceof StringEndsWith ends) {
      return onText(text -> text.endsWith(ends.value()));
    } else if (filter instanceof StringContains contains) {
      return onText(text -> text.contains(contains.value()));
    }
    return extent -> UNKNOWN;
  }

  private static int bits(boolean mayHold, boolean mayFail) {
    return (mayHold ? MAY_HOLD : 0) | (mayFail ? MAY_FAIL : 0) | (mayHold && mayFail ? MIXED : 0);
  }

  private static Check onText(TextTest test) {
    return extent ->
        extent.text() == null ? UNKNOWN : test.test(extent.text()) ? MAY_HOLD : MAY_FAIL;
  }

  /** Spark orders text by its UTF-8 bytes, and numbers with −0.0 as 0 and NaN last. */
  private static Check ordered(@Nullable Object literal, OrderTest test) {
    if (literal instanceof String other) {
      return onText(
          text -> test.test(Arrays.compareUnsigned(text.getBytes(UTF_8), other.getBytes(UTF_8))));
    }
    if (!(literal instanceof Double || literal instanceof Long)) {
      return extent -> UNKNOWN;
    }
    double limit = ((Number) literal).doubleValue() + 0.0;
    return extent -> {
      boolean low = test.test(Double.compare(extent.low() + 0.0, limit));
      boolean high = test.test(Double.compare(extent.high() + 0.0, limit));
      return extent.low() > extent.high() ? 0 : bits(low || high, !low || !high);
    };
  }

  private static Check among(@Nullable Object... literals) {
    List<Object> given = Stream.of(literals).filter(Objects::nonNull).toList();
    if (!given.isEmpty() && given.stream().allMatch(String.class::isInstance)) {
      Set<Object> texts = Set.copyOf(given);
      return onText(text -> texts.contains(text));
    }
    if (!given.stream().allMatch(each -> each instanceof Double || each instanceof Long)) {
      return extent -> UNKNOWN;
    }
    double[] sorted =
        given.stream().mapToDouble(each -> ((Number) each).doubleValue() + 0.0).sorted().toArray();
    return extent -> {
      int found = Arrays.binarySearch(sorted, extent.low() + 0.0);
      int next = found < 0 ? -found - 1 : found;
      boolean some = next < sorted.length && sorted[next] <= extent.high();
      return bits(some, !some || extent.low() < extent.high());
    };
  }

  /** The verdict of a test on one column. */
  interface Check extends Serializable {
    int on(Extent extent);
  }

  /** A test of a text. */
  interface TextTest extends Predicate<String>, Serializable {}

  /** A test of the sign of a comparison. */
  interface OrderTest extends IntPredicate, Serializable {}

  /** A test of one column. */
  record Test(String column, Check check) implements Condition {
    @Override
    public int verdict(Function<String, @Nullable Extent> known) {
      Extent extent = known.apply(column);
      return extent == null ? UNKNOWN : check.on(extent);
    }

    @Override
    public Stream<String> columns() {
      return Stream.of(column);
    }
  }

  /** SQL's {@code not}. A NULL neither holds nor fails, so it stays as it is. */
  record Negation(Condition condition) implements Condition {
    @Override
    public int verdict(Function<String, @Nullable Extent> known) {
      int verdict = condition.verdict(known);
      return (verdict & MIXED) | ((verdict & MAY_HOLD) << 1) | ((verdict & MAY_FAIL) >> 1);
    }

    @Override
    public Stream<String> columns() {
      return condition.columns();
    }
  }

  /** SQL's {@code and}. */
  record All(List<Condition> conjuncts) implements Condition {
    @Override
    public int verdict(Function<String, @Nullable Extent> known) {
      int all = MAY_HOLD;
      int any = 0;
      for (Condition each : conjuncts) {
        int verdict = each.verdict(known);
        if (verdict == MAY_FAIL) {
          return MAY_FAIL;
        }
        all &= verdict;
        any |= verdict;
      }
      return all | (any & ~MAY_HOLD);
    }

    @Override
    public Stream<String> columns() {
      return conjuncts.stream().flatMap(Condition::columns);
    }
  }
}
