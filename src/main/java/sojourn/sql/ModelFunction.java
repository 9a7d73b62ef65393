package sojourn.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.files.ModelFiles;
import sojourn.model.notes.ProblemNotes;
import sojourn.sweep.DataFrameSolver;
import sojourn.sweep.RowSolver;
import sojourn.table.ParameterColumns;

/** A model as a function of SQL, which checks its argument when a query is analysed. */
record ModelFunction(String catalog, String name, ModelFiles files, Consumer<List<String>> notes)
    implements UnboundFunction {
  @Override
  public String description() {
    return "The measures of the model " + name + ", for a struct of its parameters.";
  }

  @Override
  public BoundFunction bind(StructType arguments) {
    Location where = Location.of(name);
    ModelDefinition model = files.read();
    if (model.measures().isEmpty()) {
      throw where.error("there is no measure to compute; add 'measures' to the model");
    }
    if (arguments.size() > 1
        || (arguments.size() == 1 && !(arguments.fields()[0].dataType() instanceof StructType))) {
      throw where.error(
          "the function takes one struct of parameters, as in %s.`%s`(struct(24 as %s))"
              .formatted(
                  catalog, name, model.parameters().keySet().stream().findFirst().orElse("mttr")));
    }
    StructType fields =
        arguments.isEmpty() ? new StructType() : (StructType) arguments.fields()[0].dataType();
    List<String> given = parameters(model, fields, where);
    List<String> kept = new ArrayList<>(model.measures().keySet());
    List<String> simulated = Problem.of(model, given, kept, where).onlySimulated();
    if (!simulated.isEmpty() && simulated.size() < kept.size()) {
      kept.removeAll(simulated);
      notes.accept(
          List.of("The function is exact, so it leaves out " + String.join(", ", simulated) + "."));
    }
    RowSolver.Request request = new RowSolver.Request(files, Map.of(), given, List.copyOf(kept));
    RowSolver solver = RowSolver.of(request);
    solver.checkChain();
    notes.accept(ProblemNotes.of(solver.problem()));
    return new ModelCall(name, request, arguments.isEmpty() ? null : fields);
  }

  /**
   * The parameter that each field gives. Unlike a DataFrame's column, a field cannot be anything
   * else.
   */
  private List<String> parameters(ModelDefinition model, StructType fields, Location where) {
    Set<String> known = model.parameters().keySet();
    for (StructField field : fields.fields()) {
      if (!ParameterColumns.isParameter(known, field.name())) {
        throw where.error(
            Names.unknown("parameter", field.name(), known)
                + (field.name().matches("col\\d+")
                    ? ". Name each value in the struct, as in: 24 as "
                        + known.stream().findFirst().orElse("mttr")
                    : ""));
      }
      DataFrameSolver.checkType(field, where);
    }
    if (fields.isEmpty()) {
      return List.of();
    }
    ParameterColumns columns =
        ParameterColumns.of(known, List.of(fields.fieldNames()), at -> true, where);
    notes.accept(columns.notes());
    return List.copyOf(columns.places().keySet());
  }
}
