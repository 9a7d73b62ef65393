package sojourn.analysis.search;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.stats.Statistic;

/** The options of a {@code Search}, with each column spelled as the study spells it. */
public record Criteria(
    List<SearchGoal> goals,
    @Nullable RowCondition condition,
    List<String> groups,
    @Nullable Integer top,
    @Nullable Statistic statistic,
    boolean refined,
    boolean compared,
    @Nullable Budget budget,
    boolean total) {
  /** How many rows to give for each group. */
  int rows() {
    return top == null ? 1 : top;
  }

  Statistic statisticOrMean() {
    return statistic == null ? Statistic.MEAN : statistic;
  }

  /** The same criteria, except that a division by zero in the condition gives NULL. */
  Criteria lenient() {
    RowCondition lenient = condition == null ? null : new RowCondition(condition.sql(), false);
    return new Criteria(goals, lenient, groups, top, statistic, refined, compared, budget, total);
  }

  /** The rows that meet the condition. */
  Dataset<Row> filter(Dataset<Row> rows) {
    return condition == null ? rows : condition.filter(rows);
  }

  /** The same, computed now, so that a mistake in the condition is reported here. */
  JavaRDD<Row> filter(OpenStudy study, StructType schema, JavaRDD<Row> rows) {
    Dataset<Row> table = study.table(schema, rows);
    return RowCondition.checked(table, () -> SparkRows.cached(filter(table)).javaRDD());
  }
}
