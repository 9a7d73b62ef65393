package sojourn.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;

/**
 * The values that one option gives to the parameters of its choice. A name in an expression has its
 * value under this option, except that a parameter's own name means its default. So {@code wear:
 * wear/2} halves the default, and a default follows the parameters that it is computed from.
 */
final class OptionValues {
  /** One parameter to compute. Each expression gives it a value, which the next may use. */
  private record Step(String name, List<Expression> expressions) {}

  final String name;

  /** The parameters that it sets. */
  final Map<String, Parameter> settings;

  private final Location where;
  private final ModelDefinition model;
  private final List<String> columns;
  private final Map<String, String> varied;

  /** Each step comes after those that it uses. */
  private final List<Step> steps = new ArrayList<>();

  /** For each parameter reached, the columns that its value follows from. */
  private final Map<String, Set<String>> sources = new LinkedHashMap<>();

  /** The names that its values use, directly or through defaults. */
  final Set<String> used = new LinkedHashSet<>();

  /**
   * Checks that each of the choice's parameters has a value.
   *
   * @param columns the parameters that the table and earlier choices give
   * @param varied those that anything else varies, each with the words for what does
   */
  OptionValues(
      String name,
      Map<String, Parameter> settings,
      Location where,
      List<String> parameters,
      ModelDefinition model,
      List<String> columns,
      Map<String, String> varied) {
    this.name = name;
    this.settings = settings;
    this.where = where;
    this.model = model;
    this.columns = columns;
    this.varied = varied;
    parameters.forEach(parameter -> resolve(parameter, new ArrayList<>()));
  }

  private Set<String> resolve(String parameter, List<String> path) {
    if (columns.contains(parameter)) {
      return Set.of(parameter);
    }
    Set<String> known = sources.get(parameter);
    if (known != null) {
      return known;
    }
    if (path.contains(parameter)) {
      throw refusal(
          "'%s' is defined by itself: %s -> %s"
              .formatted(parameter, String.join(" -> ", path), parameter));
    }
    if (varied.containsKey(parameter)) {
      throw refusal(
          "the value of '%s' would follow '%s', which is %s; an option's values can follow only fixed parameters, the table and the choices above it. Let the options set a factor instead, and multiply by that in the model"
              .formatted(path.get(0), parameter, varied.get(parameter)));
    }
    path.add(parameter);
    List<Expression> expressions = expressions(parameter, path.get(0));
    Set<String> found = new LinkedHashSet<>();
    for (Expression expression : expressions) {
      for (String source : expression.names()) {
        if (!source.equals(parameter)) {
          used.add(source);
          found.addAll(resolve(source, path));
        }
      }
    }
    path.remove(path.size() - 1);
    steps.add(new Step(parameter, expressions));
    sources.put(parameter, found);
    return found;
  }

  /** A parameter's default, if that is needed, and then the option's own value, if it has one. */
  private List<Expression> expressions(String parameter, String wanted) {
    Parameter setting = settings.get(parameter);
    Expression own = setting == null ? null : setting.value();
    if (own != null && !own.names().contains(parameter)) {
      return List.of(own);
    }
    Expression initial = model.parameter(parameter, where).value();
    if (initial == null) {
      throw refusal(
          "'%s' has no default%s; give it a value in the option, or under 'set'"
              .formatted(
                  parameter, parameter.equals(wanted) ? "" : ", and '" + wanted + "' uses it"));
    }
    return own == null ? List.of(initial) : List.of(initial, own);
  }

  InputException refusal(String cause) {
    return where.error("in the option " + Names.quote(name) + ", " + cause);
  }

  /** The columns that a parameter's value follows from. */
  Set<String> sources(String parameter) {
    return requireNonNull(sources.get(parameter));
  }

  /** The values of some parameters, given those of the columns. */
  double[] of(List<String> parameters, ToDoubleFunction<String> given) {
    Map<String, Double> values = new HashMap<>();
    ToDoubleFunction<String> lookup =
        source -> {
          Double value = values.get(source);
          return value == null ? given.applyAsDouble(source) : value;
        };
    for (Step step : steps) {
      step.expressions.forEach(each -> values.put(step.name, each.evaluate(lookup)));
    }
    // Adding 0.0 turns -0.0 into 0.0.
    return parameters.stream().mapToDouble(each -> lookup.applyAsDouble(each) + 0.0).toArray();
  }
}
