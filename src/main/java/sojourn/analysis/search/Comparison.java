package sojourn.analysis.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import sojourn.analysis.findings.AnswerNotes;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.sql.OpenStudy;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.sql.StoredRows;
import sojourn.analysis.stats.Rounding;
import sojourn.design.Choice;
import sojourn.design.Dimension;
import sojourn.design.StandardErrors;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;
import sojourn.results.Manifest;

/**
 * Compares the best rows with {@link PresentPolicy today's policy}; {@link Verdict} has the rule
 * for one row. A row that is no better is replaced by today's, with no {@code point} and a gain of
 * 0. So a gain is negative only where today's policy does not meet the search's condition, or in a
 * plan within a budget, whose rows all stay.
 */
public final class Comparison {
  /** The column with the goal under today's policy; NULL where that cannot be solved. */
  public static final String CURRENT = "current";

  /** The column with the row's improvement on today's policy. */
  public static final String GAIN = "gain";

  private final OpenStudy study;
  private final Manifest manifest;
  private final Criteria criteria;
  private final SearchGoal goal;
  private final Rounding rounding;
  private final List<String> axes;

  /** The names of the choices that a policy makes. */
  private final List<String> choices;

  /** The columns shown for today's policy: the choices, the axes, and a budget's column. */
  private final List<String> presentColumns;

  private final boolean simulated;
  private final PresentPolicy present;

  Comparison(OpenStudy study, Criteria criteria, Rounding rounding) {
    this.study = study;
    this.criteria = criteria;
    this.rounding = rounding;
    manifest = study.manifest();
    goal = criteria.goals().get(0);
    Set<String> held = new HashSet<>(criteria.groups());
    criteria
        .groups()
        .forEach(name -> manifest.choice(name).map(Choice::parameters).ifPresent(held::addAll));
    List<Choice> open =
        manifest.choices().stream().filter(each -> !held.containsAll(each.parameters())).toList();
    choices = open.stream().map(Choice::name).toList();
    axes =
        Policies.settings(manifest).stream()
            .filter(each -> each.kind() != Dimension.Kind.TABLE && !held.contains(each.name()))
            .map(Dimension::name)
            .toList();
    if (axes.isEmpty()) {
      throw refusal(
          "sets each axis of a grid to its default, and no axis is left to choose a policy on");
    }
    Stream<String> spend = Stream.ofNullable(criteria.budget()).map(Budget::column);
    presentColumns = Stream.concat(policyColumns().stream(), spend).distinct().toList();
    simulated = manifest.standardError(goal.column()).isPresent();
    for (String column : StoredRows.schema(manifest).fieldNames()) {
      if (gainColumns().contains(Names.fold(column))) {
        throw refusal(
            "adds the column '%s', and the study has one of that name; rename it, or leave it out of 'keep'"
                .formatted(Names.fold(column)));
      }
    }
    present = new PresentPolicy(manifest, goal, criteria.statisticOrMean(), axes, open);
    present.check();
  }

  private List<String> policyColumns() {
    return Stream.concat(choices.stream(), axes.stream()).toList();
  }

  private InputException refusal(String cause) {
    return Wording.format("%s %s", SearchOption.COMPARE, cause).errorAt(Location.of(study.name()));
  }

  /** The column for today's value of an axis x: {@code current_x}, plus "_" while that is taken. */
  public static String presentColumn(Manifest manifest, String axis) {
    String name = CURRENT + "_" + axis;
    List<String> taken =
        Stream.concat(manifest.labels().stream(), manifest.numericColumns().stream())
            .map(Names::fold)
            .toList();
    while (taken.contains(Names.fold(name))
        || Names.fold(name).equals(StandardErrors.column(CURRENT))) {
      name += "_";
    }
    return name;
  }

  private List<String> gainColumns() {
    return simulated
        ? List.of(CURRENT, StandardErrors.column(CURRENT), GAIN, StandardErrors.column(GAIN))
        : List.of(CURRENT, GAIN);
  }

  /** Compares the best rows, which have the given schema. The largest gain comes first. */
  Findings of(
      StructType schema,
      AtBound best,
      int partitions,
      @Nullable FleetBudget fleet,
      AnswerNotes notes) {
    JavaRDD<Verdict> verdicts = verdicts(schema, best.rows(schema), partitions);
    List<String> policy = policyColumns();
    int atBound = schema.size() - 1;
    long marked = verdicts.filter(each -> !each.shown(policy).isNullAt(atBound)).count();
    best.note(goal, marked > 0, notes);
    explain(verdicts, partitions, notes);
    if (fleet != null) {
      fleet.compare(verdicts, notes);
    }

    StructType shown = schema;
    for (String column : gainColumns()) {
      shown = shown.add(column, DataTypes.DoubleType);
    }
    for (String axis : presentColumns) {
      shown = shown.add(presentColumn(manifest, axis), schema.apply(axis).dataType());
    }
    JavaRDD<Row> rows = verdicts.map(rowOfVerdict(shown, policy, presentColumns, simulated));
    RowOrder order = new RowOrder(shown, criteria.groups(), criteria.goals());
    rows = criteria.rows() > 1 ? withTodayOnce(rows, partitions) : rows;
    return Findings.withoutErrors(
        shown, RowOrder.sorted(rows, new ByGain(order), partitions), notes);
  }

  private JavaRDD<Verdict> verdicts(StructType schema, JavaRDD<Row> best, int partitions) {
    JavaRDD<Tuple2<Row, Row>> pairs =
        SparkRows.cached(
            best.repartition(best.context().defaultParallelism()).mapPartitions(present));
    // Local copies keep this object, which cannot be serialised, out of the tasks.
    SearchGoal objective = goal;
    Rounding tolerance = rounding;
    boolean planned = criteria.budget() != null;
    if (criteria.condition() == null) {
      return pairs.map(
          pair -> new Verdict(objective, tolerance, pair._1(), pair._2(), true, planned));
    }
    // Spark evaluates the condition on today's rows, each tagged with the point of its chosen row.
    StructType tagged = schema.add("point of the chosen row", DataTypes.LongType);
    JavaRDD<Row> today =
        pairs.map(pair -> SparkRows.extended(pair._2(), tagged, pair._1().getLong(0)));
    JavaPairRDD<Long, Boolean> allowed =
        criteria
            .filter(study, tagged, today)
            .mapToPair(row -> new Tuple2<>(row.getLong(schema.size()), true));
    return pairs
        .keyBy(pair -> pair._1().getLong(0))
        .leftOuterJoin(allowed, partitions)
        .values()
        .map(
            each ->
                new Verdict(
                    objective,
                    tolerance,
                    each._1()._1(),
                    each._1()._2(),
                    each._2().or(false),
                    planned));
  }

  private static Function<Verdict, Row> rowOfVerdict(
      StructType schema, List<String> axes, List<String> present, boolean simulated) {
    return verdict -> {
      List<@Nullable Object> added = new ArrayList<>(List.of(verdict.current(), verdict.gain()));
      if (simulated) {
        added.add(1, Sql.number(verdict.today(), StandardErrors.column(verdict.goal().column())));
        added.add(verdict.gainError());
      }
      present.forEach(axis -> added.add(verdict.today().get(verdict.today().fieldIndex(axis))));
      added.replaceAll(value -> value instanceof Double number && number.isNaN() ? null : value);
      return SparkRows.extended(verdict.shown(axes), schema, added.toArray());
    };
  }

  /** Several rows of a group may be replaced by today's policy, which is to be shown once. */
  private JavaRDD<Row> withTodayOnce(JavaRDD<Row> rows, int partitions) {
    List<String> policy = Policies.columnsExcept(manifest, List.of());
    JavaPairRDD<GroupKey, Row> byPolicy = rows.keyBy(row -> GroupKey.of(row, policy));
    JavaPairRDD<GroupKey, Row> swept = byPolicy.filter(each -> !each._2().isNullAt(0));
    return byPolicy
        .subtractByKey(swept, partitions)
        .reduceByKey((one, same) -> one)
        .union(swept)
        .values();
  }

  /** Orders by descending gain, with NULL last, and then as an optimum's rows are ordered. */
  private record ByGain(RowOrder then) implements Comparator<Row>, Serializable {
    @Override
    public int compare(Row one, Row other) {
      // Double.compare puts NaN, which stands for NULL, after every number.
      int order = Double.compare(-Sql.number(one, GAIN), -Sql.number(other, GAIN));
      return order != 0 ? order : then.compare(one, other);
    }
  }

  private void explain(JavaRDD<Verdict> verdicts, int partitions, AnswerNotes notes) {
    List<String> keys = criteria.groups();
    ToLongFunction<Function<Verdict, Boolean>> groupsWith =
        test ->
            verdicts
                .filter(test)
                .map(each -> GroupKey.of(each.chosen(), keys))
                .distinct(partitions)
                .count();
    long groups = groupsWith.applyAsLong(each -> true);
    long kept = groups - groupsWith.applyAsLong(each -> !each.keepsToday());
    long unsolved = groupsWith.applyAsLong(each -> Double.isNaN(each.current()));
    long infeasible =
        groupsWith.applyAsLong(each -> !Double.isNaN(each.current()) && !each.allowed());
    long doubtful =
        simulated
            ? groupsWith.applyAsLong(each -> Math.abs(each.gain()) < 2 * each.gainError())
            : 0;
    notes.add(
        "current is %s under today's policy: %s at %s.",
        goal.column(),
        String.join(", ", axes),
        axes.size() == 1 ? "its default" : "their defaults");
    for (String choice : choices) {
      long unnamed = groupsWith.applyAsLong(each -> each.today().getAs(choice) == null);
      if (unnamed > 0) {
        notes.add(
            "Today's values match no option of %s%s, so %s is NULL.",
            choice, in(unnamed, groups), presentColumn(manifest, choice));
      }
    }
    if (kept > 0) {
      notes.add(
          "Today's policy is already as good as any tried%s, so it is shown, with a gain of 0.",
          in(kept, groups));
    }
    if (unsolved > 0) {
      notes.add(
          "Today's policy has no value of %s%s, so current and gain are NULL; solve the model there for the cause.",
          goal.column(), in(unsolved, groups));
    }
    if (infeasible > 0) {
      notes.caution(
          "Today's policy does not meet %s%s. A negative gain there is the price of meeting it.",
          SearchOption.WHERE, in(infeasible, groups));
    }
    if (doubtful > 0) {
      notes.add(
          "The gain is less than twice its standard error%s, so it may be noise.",
          in(doubtful, groups));
    }
    if (criteria.budget() == null) {
      noteMixedAssets(groups, notes);
    }
  }

  private String in(long count, long groups) {
    return criteria.groups().isEmpty()
        ? ""
        : " in " + Numbers.count(count) + " of " + Numbers.count(groups, "group");
  }

  private void noteMixedAssets(long groups, AnswerNotes notes) {
    long assets = Policies.assets(manifest);
    if (assets > groups
        && (criteria.groups().isEmpty()
            || GroupKey.count(study.scan(), criteria.groups()) < assets)) {
      notes.add(
          "%s only the table's row with the best %s is compared with its own present policy. For every asset's gain, name with %s a column that tells the rows apart.",
          criteria.groups().isEmpty() ? "Here" : "In each group,", goal.column(), SearchOption.BY);
    }
  }
}
