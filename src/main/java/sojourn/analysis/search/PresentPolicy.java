package sojourn.analysis.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.stats.Statistic;
import sojourn.design.Choice;
import sojourn.design.Study;
import sojourn.input.Wording;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.results.Manifest;

/**
 * Today's policy, in which each axis has its default; a default may use an asset's columns. As a
 * Spark task, it pairs each chosen row with the row of the same asset under that policy.
 *
 * @param axes the parameters that a policy sets
 * @param choices those that a policy makes; today's row names the option that has its values, or
 *     has NULL
 */
record PresentPolicy(
    Manifest manifest,
    SearchGoal goal,
    Statistic statistic,
    List<String> axes,
    List<Choice> choices)
    implements FlatMapFunction<Iterator<Row>, Tuple2<Row, Row>> {

  /** Refuses an axis whose default is missing, or differs from draw to draw. */
  void check() {
    ModelDefinition model = Study.of(manifest.files()).problem().model();
    Map<String, Double> given = new HashMap<>();
    Policies.settings(manifest).forEach(each -> given.put(each.name(), each.low()));
    axes.forEach(axis -> value(axis, model, given));
  }

  @Override
  public Iterator<Tuple2<Row, Row>> call(Iterator<Row> chosen) {
    List<Tuple2<Row, Row>> rows = new ArrayList<>();
    if (chosen.hasNext()) {
      Study study = Study.of(manifest.files());
      PolicySolver solver = PolicySolver.of(manifest, goal, statistic);
      chosen.forEachRemaining(row -> rows.add(new Tuple2<>(row, today(row, study, solver))));
    }
    return rows.iterator();
  }

  private Row today(Row chosen, Study study, PolicySolver solver) {
    ModelDefinition model = study.problem().model();
    Map<String, Double> given = new HashMap<>();
    Policies.settings(manifest)
        .forEach(each -> given.put(each.name(), Sql.number(chosen, each.name())));
    double[] solved =
        solver.solve(
            manifest.variedNames().stream()
                .mapToDouble(name -> given.containsKey(name) ? value(name, model, given) : 0)
                .toArray());
    Row today = solver.row(chosen, null, solved);
    @Nullable Object[] cells = new Object[today.size()];
    Arrays.setAll(cells, today::get);
    for (Choice choice : choices) {
      cells[today.fieldIndex(choice.name())] =
          study.design().optionAt(choice, name -> Sql.number(today, name)).orElse(null);
    }
    return new GenericRowWithSchema(cells, today.schema());
  }

  /** A parameter's value under today's policy; {@code given} holds the chosen row's values. */
  private double value(String name, ModelDefinition model, Map<String, Double> given) {
    Double ofRow = given.get(name);
    if (ofRow != null && !axes.contains(name)) {
      return ofRow;
    }
    Parameter parameter = requireNonNull(model.parameters().get(name));
    if (parameter.value() == null || (ofRow == null && manifest.variedNames().contains(name))) {
      throw Wording.format(
              "%s needs today's policy, but '%s' %s; give each axis its present value under 'set' in the grid file",
              SearchOption.COMPARE,
              name,
              parameter.value() == null
                  ? "has no default"
                  : "is drawn, and the default of an axis uses it")
          .errorAt(parameter.location());
    }
    return parameter.value().evaluate(used -> value(used, model, given));
  }
}
