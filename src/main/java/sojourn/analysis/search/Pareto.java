package sojourn.analysis.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.scan.Scan;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.stats.MeasureFacts;
import sojourn.analysis.stats.Rounding;
import sojourn.input.Wording;

/**
 * The rows that no other dominates. It takes three steps: the {@link FrontRows} of each task, then
 * the front of those together, and last the front again after values that tie have been made equal.
 * The last step drops a row whose only advantage is rounding.
 */
public final class Pareto {
  private Pareto() {}

  public static Findings of(OpenStudy study, Criteria criteria) {
    if (criteria.goals().stream().map(SearchGoal::column).distinct().count()
        < Math.max(2, criteria.goals().size())) {
      throw Wording.format(
              "pareto needs two or more different goals, each a %s or a %s",
              SearchOption.MAXIMIZE, SearchOption.MINIMIZE)
          .error();
    }
    if (criteria.budget() != null) {
      throw Wording.format(
              "%s goes with optimize; for what each budget buys, use %s",
              SearchOption.BUDGET, SearchOption.TOTAL)
          .error();
    }
    if (criteria.total() && (criteria.goals().size() > 2 || criteria.groups().isEmpty())) {
      throw Wording.format(
              "%s sums two goals over the assets of a fleet, so give exactly two, and name the assets' column with %s",
              SearchOption.TOTAL, SearchOption.BY)
          .error();
    }
    MeasureFacts facts = new MeasureFacts(study.manifest());
    return RowCondition.answering(criteria, each -> find(study, each, facts));
  }

  private static Findings find(OpenStudy study, Criteria criteria, MeasureFacts facts) {
    AnswerNotes notes = new AnswerNotes();
    if (criteria.top() != null) {
      notes.add("top does not apply to pareto, which gives the whole front.");
    }
    if (criteria.refined()) {
      notes.add("refine does not apply to pareto, which gives only swept rows.");
    }
    if (criteria.compared()) {
      notes.add("compare does not apply to pareto, since a gain needs a single goal.");
    }
    Scan feasible = Policies.feasible(study, criteria, facts, notes).scan();
    if (criteria.total()) {
      return totals(study, criteria, feasible, notes);
    }
    StructType schema = feasible.schema();
    Policies.Shortlisted shortlist =
        Policies.shortlist(
            study, criteria, feasible, new FrontRows(criteria.goals(), criteria.groups()));
    int partitions = shortlist.partitions();
    RowOrder order = new RowOrder(schema, criteria.groups(), criteria.goals());
    JavaRDD<Row> exact = SparkRows.cached(undominated(shortlist.rows(), order, partitions));
    JavaRDD<Row> front =
        SparkRows.cached(withTiesMerged(exact, schema, criteria, facts, partitions));
    if (front.count() < exact.count()) {
      notes.add("Left out: rows that would be on the front only through rounding in a goal.");
    }
    if (study.manifest().simulation() != null) {
      new CloseCalls(study, criteria, notes).ofFront(study.table(schema, front));
    }
    return Findings.withoutErrors(schema, RowOrder.sorted(front, order, partitions), notes);
  }

  private static Findings totals(
      OpenStudy study, Criteria criteria, Scan feasible, AnswerNotes notes) {
    SearchGoal goal = criteria.goals().get(0);
    SearchGoal amount = criteria.goals().get(1);
    JavaRDD<Row> rows =
        AssetFronts.of(study, criteria, feasible, goal, amount, notes)
            .corners()
            .map(
                corner ->
                    RowFactory.create(
                        goal.loss(corner.loss()) + 0.0, amount.loss(corner.spend()) + 0.0));
    notes.add(
        "Each row has the totals of a plan that no other beats in both. For a limit between two rows, optimize with %s finds the best plan.",
        SearchOption.BUDGET);
    StructType schema =
        new StructType()
            .add(goal.column(), DataTypes.DoubleType)
            .add(amount.column(), DataTypes.DoubleType);
    return new Findings(
        List.of(schema.fieldNames()),
        rows::toLocalIterator,
        spark -> spark.createDataFrame(rows, schema),
        notes);
  }

  /**
   * Recomputes the front with each goal replaced by its <em>level</em>: the first value of a run of
   * sorted values that all tie with that first. Comparing with the first rather than the previous
   * value lets many small steps add up to a real difference.
   */
  private static JavaRDD<Row> withTiesMerged(
      JavaRDD<Row> front,
      StructType schema,
      Criteria criteria,
      MeasureFacts facts,
      int partitions) {
    List<SearchGoal> levels = new ArrayList<>();
    StructType widened = schema;
    JavaRDD<Row> rows = front;
    for (SearchGoal goal : criteria.goals()) {
      Rounding rounding = Policies.rounding(facts, goal.column());
      int field = schema.fieldIndex(goal.column());
      SearchGoal level = new SearchGoal("level of goal " + levels.size(), goal.maximize());
      levels.add(level);
      widened = widened.add(level.column(), DataTypes.DoubleType);
      RowOrder order = new RowOrder(schema, criteria.groups(), List.of(goal));
      rows = order.perGroup(rows, partitions, withLevel(field, rounding));
    }
    int width = schema.size();
    return undominated(rows, new RowOrder(widened, criteria.groups(), levels), partitions)
        .map(row -> RowFactory.create(IntStream.range(0, width).mapToObj(row::get).toArray()));
  }

  private static RowOrder.GroupFunction withLevel(int field, Rounding rounding) {
    return () -> {
      double[] level = {Double.NaN};
      return row -> {
        level[0] = rounding.ties(level[0], row.getDouble(field)) ? level[0] : row.getDouble(field);
        return SparkRows.extended(row, null, level[0]);
      };
    };
  }

  private static JavaRDD<Row> undominated(JavaRDD<Row> rows, RowOrder order, int partitions) {
    return order.perGroup(
        rows,
        partitions,
        () -> {
          ParetoFilter front = new ParetoFilter();
          return row -> front.admits(order.losses(row)) ? row : null;
        });
  }
}
