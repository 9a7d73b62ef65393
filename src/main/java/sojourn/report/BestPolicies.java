package sojourn.report;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Analyses;
import sojourn.analysis.Results;
import sojourn.analysis.Search;
import sojourn.analysis.findings.Findings;
import sojourn.analysis.search.AtBound;
import sojourn.analysis.search.Comparison;
import sojourn.analysis.sql.SparkRows;
import sojourn.analysis.sql.Sql;
import sojourn.design.StandardErrors;
import sojourn.input.InputException;
import sojourn.input.Wording;
import sojourn.model.Problem;
import sojourn.results.Manifest;

/**
 * Each asset joined to its answer from {@code optimize --compare} for the first goal.
 *
 * @param rows the register's assets with the columns of {@link #VALUES} and {@link #DETAILS}; each
 *     is NULL where there is no answer
 * @param searched whether there is a goal, and some policy has a value for it
 * @param compared whether today's policy is known
 * @param budget null unless the policies are a plan within a budget
 */
record BestPolicies(
    Dataset<Row> rows,
    boolean searched,
    boolean compared,
    @Nullable BudgetView budget,
    List<String> notes) {
  static final List<String> VALUES =
      List.of("best", "best_error", "current", "current_error", "gain", "gain_error");

  private static final List<String> DETAILS =
      List.of(
          "policy",
          "present",
          "edges",
          "others",
          "other_errors",
          "spend",
          "spend_error",
          "current_spend");

  /** {@code others} are the measures to give beside the goal. */
  static BestPolicies of(
      Results results, Question question, Problem problem, Register register, List<String> others) {
    if (question.goals().isEmpty() || register.assets.where("solved > 0").isEmpty()) {
      Dataset<Row> rows = register.assets;
      for (String name : Register.concat(VALUES, DETAILS)) {
        rows = rows.withColumn(name, Register.nothing());
      }
      return new BestPolicies(rows, false, false, null, List.of());
    }
    Search search = question.search(1, register.keys);
    if (question.budget() != null) {
      register.checkNoTwins(results.name());
      search = search.budget(question.budget());
    }
    List<String> notes = new ArrayList<>();
    AtomicReference<@Nullable BudgetView> budget = new AtomicReference<>();
    Function<Search, Findings> optimize =
        each ->
            Analyses.optimize(results, each, fleet -> budget.set(BudgetView.of(fleet, problem)));
    Findings compared = register.axes.isEmpty() ? null : compared(optimize, search, notes);
    Findings answer = compared == null ? optimize.apply(search) : compared;
    // Only cautions are kept, since the page already marks the rest on each asset.
    notes.addAll(answer.notes().cautionsForCommand());
    Dataset<Row> found = answer.table().apply(register.assets.sparkSession());
    List<Column> values =
        values(results, question.goals().get(0).column(), register, compared != null);
    Manifest manifest = results.manifest();
    values.addAll(spends(manifest, question.spend(manifest, results.name()), compared != null));
    values.add(PolicyColumns.array(manifest, others).as("others"));
    values.add(
        PolicyColumns.array(
                manifest,
                others.stream().flatMap(name -> manifest.standardError(name).stream()).toList())
            .as("other_errors"));
    return new BestPolicies(
        SparkRows.cached(register.join(register.assets, found, values, "left")),
        true,
        compared != null,
        budget.get(),
        notes);
  }

  /** The comparison with today's policy; null, with a note, if the study does not define one. */
  private static @Nullable Findings compared(
      Function<Search, Findings> optimize, Search search, List<String> notes) {
    try {
      return optimize.apply(search.compare());
    } catch (InputException refused) {
      notes.add("There is no comparison with today. " + Wording.of(refused).forCommand());
      return null;
    }
  }

  private static List<Column> values(
      Results results, String goal, Register register, boolean compared) {
    Manifest manifest = results.manifest();
    List<Column> values =
        new ArrayList<>(
            List.of(Sql.column(goal).as("best"), Register.error(manifest, goal).as("best_error")));
    for (String name : List.of(Comparison.CURRENT, Comparison.GAIN)) {
      boolean simulated = compared && manifest.simulation() != null;
      values.add((compared ? Sql.column(name) : Register.nothing()).as(name));
      values.add(
          (simulated ? Sql.column(StandardErrors.column(name)) : Register.nothing())
              .as(name + "_error"));
    }
    List<String> axes = Fleet.shownAxes(register);
    values.add(PolicyColumns.array(manifest, axes).as("policy"));
    values.add(
        PolicyColumns.array(
                manifest,
                compared ? axes : List.of(),
                axis -> Comparison.presentColumn(manifest, axis))
            .as("present"));
    values.add(functions.col(AtBound.column(results.rows().schema())).as("edges"));
    return values;
  }

  private static List<Column> spends(Manifest manifest, @Nullable String spend, boolean compared) {
    Column none = Register.nothing();
    return List.of(
        (spend == null ? none : Sql.column(spend)).as("spend"),
        (spend == null ? none : Register.error(manifest, spend)).as("spend_error"),
        (spend == null || !compared ? none : Sql.column(Comparison.presentColumn(manifest, spend)))
            .as("current_spend"));
  }
}
