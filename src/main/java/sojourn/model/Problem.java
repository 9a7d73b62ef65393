package sojourn.model;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.input.InputException;
import sojourn.input.Location;

/**
 * A model, with the parameters that vary from point to point and the measures to compute, checked.
 *
 * @param parameters those that the measures need, each after those that it uses
 * @param measures those that must be computed, each after those that it uses
 * @param structural the parameters that select states
 */
public record Problem(
    ModelDefinition model,
    List<String> varied,
    List<String> kept,
    List<Parameter> parameters,
    List<Measure> measures,
    List<String> structural,
    List<Query> queries) {
  /**
   * Checks every name, and that each parameter needed has a value.
   *
   * @param where blamed for a name in {@code varied} or {@code kept} that the model lacks
   */
  public static Problem of(
      ModelDefinition model, List<String> varied, List<String> kept, Location where) {
    varied.forEach(name -> model.parameter(name, where));
    Problem problem = new Dependencies(model, varied).resolve(kept, where);
    Map<String, Double> fixed = problem.values(Map.of());
    for (Parameter parameter : problem.parameters) {
      if (parameter.value() == null && !varied.contains(parameter.name())) {
        throw parameter
            .location()
            .error(
                "'%s' has no value; set it, vary it, or keep only measures that do not use it"
                    .formatted(parameter.name()));
      }
      Double value = fixed.get(parameter.name());
      if (parameter.whole() && value != null && value != Math.rint(value)) {
        throw parameter.location().error("'" + parameter.name() + "' must be a whole number");
      }
    }
    model.space().check(problem);
    return problem;
  }

  /**
   * Checks the names in a model's parameters, which may still lack values, and in some measures.
   */
  public static void check(ModelDefinition model, Collection<String> measures) {
    Dependencies dependencies = new Dependencies(model, List.of());
    dependencies.resolveParameters();
    dependencies.resolve(List.copyOf(measures), Location.of(model.name()));
  }

  /** The distinct calls of chance, expected and percentile in the measures. */
  public List<SpreadMeasure> spreads() {
    return measures.stream().flatMap(SpreadMeasure::in).distinct().toList();
  }

  /** The kept measures that use any of the {@link #spreads}, and so can only be simulated. */
  public List<String> onlySimulated() {
    Set<String> found = new HashSet<>();
    for (Measure measure : measures) {
      if (SpreadMeasure.in(measure).findAny().isPresent()
          || (!found.isEmpty() && !Collections.disjoint(found, measure.namesOutsideCalls()))) {
        found.add(measure.name());
      }
    }
    return kept.stream().filter(found::contains).toList();
  }

  /** The error for an exact solution, if some kept measure is {@link #onlySimulated}. */
  public Optional<InputException> exactRefusal() {
    List<String> names = onlySimulated();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    boolean one = names.size() == 1;
    return Optional.of(
        requireNonNull(model.measures().get(names.get(0)))
            .location()
            .error(
                "'%s' %s on the spread of outcomes, which has no exact method. %s%s"
                    .formatted(
                        String.join("', '", names),
                        one ? "depends" : "depend",
                        Simulation.ADVICE,
                        names.size() == kept.size() ? "" : ". Or keep only other measures")));
  }

  /** Throws the {@link #exactRefusal}, if there is one. */
  public void requireExact() {
    Optional<InputException> refusal = exactRefusal();
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  /**
   * Whether a varied parameter changes the ratio of two calendars' periods, with which a long run
   * jumps.
   *
   * @param point a value for each varied parameter, around which to look
   */
  public boolean changesRatioOfPeriods(String parameter, Map<String, Double> point) {
    Map<String, Double> moved = new HashMap<>(point);
    moved.computeIfPresent(parameter, (name, value) -> value == 0 ? 0.01 : 1.01 * value);
    double[] before = periods(point);
    double[] after = periods(moved);
    return before.length != after.length
        || IntStream.range(1, before.length)
            .anyMatch(c -> Math.abs(after[c] / before[c] - after[0] / before[0]) > 1e-12);
  }

  private double[] periods(Map<String, Double> point) {
    Map<String, Double> values = values(point);
    return model.space().calendarPeriods().stream()
        .mapToDouble(period -> period.evaluate(name -> requireNonNull(values.get(name))))
        .filter(Double::isFinite)
        .toArray();
  }

  /** The value of each needed parameter that follows from these values of the varied ones. */
  public Map<String, Double> values(Map<String, Double> given) {
    Map<String, Double> values = new HashMap<>(given);
    for (Parameter parameter : parameters) {
      Expression value = varied.contains(parameter.name()) ? null : parameter.value();
      if (value != null && values.keySet().containsAll(value.names())) {
        values.put(parameter.name(), value.evaluate(name -> requireNonNull(values.get(name))));
      }
    }
    return values;
  }

  /** The value of each needed parameter that follows from none that is varied or set. */
  public Map<String, Double> valuesAsWritten() {
    List<String> open = Stream.concat(varied.stream(), model.settings().stream()).toList();
    return new Problem(model, open, kept, parameters, measures, structural, queries)
        .values(Map.of());
  }

  /**
   * The values of the needed parameters that follow from none that is varied, or by which some
   * measure of the model differentiates. They do not depend on which measures are kept.
   */
  public Map<String, Double> undifferentiatedValues() {
    Set<String> moving = new HashSet<>();
    model
        .measures()
        .values()
        .forEach(measure -> addDifferentiated(measure.expression(), measure.location(), moving));
    Map<String, Double> values = values(Map.of());
    for (Parameter parameter : parameters) {
      Expression value = parameter.value();
      if (value != null && !Collections.disjoint(value.names(), moving)) {
        moving.add(parameter.name());
      }
    }
    values.keySet().removeAll(moving);
    return values;
  }

  private static void addDifferentiated(Expression expression, Location where, Set<String> names) {
    if (expression instanceof Expression.Call call) {
      Slope.of(call, where).ifPresent(slope -> names.add(slope.parameter()));
    }
    expression.operands().forEach(operand -> addDifferentiated(operand, where, names));
  }

  /** The value of each of the model's parameters that follows from no varied one. */
  public Map<String, Double> fixedValues() {
    return fixedValues(model, varied);
  }

  /** The same, for a model in which these parameters are varied. */
  public static Map<String, Double> fixedValues(ModelDefinition model, List<String> varied) {
    return new Dependencies(model, varied).resolveParameters().values(Map.of());
  }

  /** The value that each parameter has when none is varied, where it has one. */
  public static Map<String, Double> defaults(ModelDefinition model) {
    return fixedValues(model, List.of());
  }
}
