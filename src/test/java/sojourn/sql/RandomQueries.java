package sojourn.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sojourn.cli.Run;

/** Seeded queries whose constants are values of a study, so that their edges fall on its rows. */
final class RandomQueries {
  private final SplittableRandom random;
  private final List<Row> rows;
  private final List<String> columns;

  /** {@code rows} are some of the study's. */
  RandomQueries(long seed, List<Row> rows) {
    random = new SplittableRandom(seed);
    this.rows = rows;
    columns =
        Stream.of(rows.get(0).schema().fieldNames()).filter(name -> !name.equals("error")).toList();
  }

  /** A session of its own, with the catalog. */
  static SparkSession session() {
    SparkSession spark = Run.spark().newSession();
    spark.sql("set spark.sql.catalog.sojourn = sojourn.sql.Catalog");
    return spark;
  }

  /** Each table must give the rows that the view {@code swept} does, bit for bit. */
  static void assertSameRows(SparkSession spark, String query, Object... tables) {
    List<String> expected = texts(spark, query.replace("TABLE", "swept"));
    for (Object table : tables) {
      assertThat(texts(spark, query.replace("TABLE", "sojourn.`" + table + "`")))
          .as(table + ": " + query)
          .isEqualTo(expected);
    }
  }

  /** A double's text has all its bits. */
  private static List<String> texts(SparkSession spark, String query) {
    return spark.sql(query).collectAsList().stream().map(Row::toString).sorted().toList();
  }

  /** A query of TABLE. */
  String next() {
    List<String> selected = new ArrayList<>(List.of("point"));
    columns.stream()
        .skip(1)
        .filter(any -> random.nextInt(3) == 0)
        .forEach(name -> selected.add("`" + name + "`"));
    String query = "select " + String.join(", ", selected) + " from TABLE";
    if (random.nextInt(6) == 0) {
      return "%s order by `%s` %s nulls %s, point limit %s"
          .formatted(
              query,
              pick(columns),
              pick(List.of("asc", "desc")),
              pick(List.of("first", "last")),
              random.nextInt(1, 9));
    }
    return query + " where " + condition(random.nextInt(4));
  }

  private String condition(int depth) {
    if (depth > 0) {
      return "%s(%s %s %s)"
          .formatted(
              random.nextInt(5) == 0 ? "not " : "",
              condition(depth - 1),
              pick(List.of("and", "and", "or")),
              condition(random.nextInt(depth)));
    }
    String column = pick(columns);
    String name = "`" + column + "`";
    return switch (random.nextInt(8)) {
      case 0 ->
          name
              + Stream.generate(() -> value(column))
                  .limit(4)
                  .collect(Collectors.joining(", ", " in (", ")"));
      case 1 -> name + " between " + value(column) + " and " + value(column);
      case 2 -> name + pick(List.of(" is null", " is not null", " like '%1'", " like 'B%'"));
      default ->
          name + " " + pick(List.of("=", "!=", "<", "<=", ">", ">=", "<=>")) + " " + value(column);
    };
  }

  private String value(String column) {
    Object value = pick(rows).getAs(column);
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
    return value instanceof Double number ? "double('" + number + "')" : String.valueOf(value);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
