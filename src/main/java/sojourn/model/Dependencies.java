package sojourn.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.InputException;
import sojourn.input.Limits;
import sojourn.input.Location;
import sojourn.input.Names;

/** Finds what measures need, in order, and refuses unknown names and cycles on the way. */
final class Dependencies {
  private final ModelDefinition model;
  private final List<String> varied;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Map<String, Measure> measures = new LinkedHashMap<>();
  private final Set<String> structural = new TreeSet<>();
  private final Set<Query> queries = new LinkedHashSet<>();
  private final Map<Slope, Location> slopes = new LinkedHashMap<>();

  private final OutcomeRules outcomes = new OutcomeRules();

  /** The names being resolved, each used by the one before it. */
  private final List<String> path = new ArrayList<>();

  private final Map<String, Integer> orders = new HashMap<>();
  private int depth;

  Dependencies(ModelDefinition model, List<String> varied) {
    this.model = model;
    this.varied = varied;
  }

  Problem resolve(List<String> kept, Location where) {
    structural.addAll(model.space().structuralParameters());
    structural.forEach(name -> parameter(name, where));
    model.space().rateParameters().forEach(name -> parameter(name, where));
    kept.forEach(name -> measure(name, where));
    // A parameter is structural too if a structural parameter is computed from it.
    Set<String> discrete = new HashSet<>(structural);
    List<Parameter> latestFirst = new ArrayList<>(parameters.values());
    Collections.reverse(latestFirst);
    for (Parameter parameter : latestFirst) {
      if (discrete.contains(parameter.name()) && parameter.value() != null) {
        parameter.value().collectNames(discrete);
      }
    }
    slopes.forEach(
        (slope, at) -> {
          if (discrete.contains(slope.parameter())) {
            throw at.error("'" + slope.parameter() + "' selects states, so it has no derivative");
          }
        });
    addSwitches();
    return problem(kept);
  }

  /**
   * A switch that is on drops the rate that its parameters were in, and their derivatives would
   * wrongly be 0. So it stays off if one is asked for, and that point fails. An elasticity is 0
   * there.
   */
  private void addSwitches() {
    Set<String> moving = new HashSet<>();
    slopes.keySet().stream()
        .filter(slope -> !slope.relative())
        .forEach(slope -> moving.add(slope.parameter()));
    for (Parameter parameter : parameters.values()) {
      if (!varied.contains(parameter.name()) && uses(parameter, moving)) {
        moving.add(parameter.name());
      }
    }
    for (Parameter each : model.space().switches()) {
      requireNonNull(each.value()).names().forEach(name -> parameter(name, each.location()));
      parameters.put(
          each.name(),
          uses(each, moving)
              ? new Parameter(each.name(), new Expression.Literal(0), true, each.location())
              : each);
      structural.add(each.name());
    }
  }

  private static boolean uses(Parameter parameter, Set<String> names) {
    return parameter.value() != null && !Collections.disjoint(names, parameter.value().names());
  }

  Problem resolveParameters() {
    model.parameters().values().forEach(each -> parameter(each.name(), each.location()));
    return problem(List.of());
  }

  private Problem problem(List<String> kept) {
    return new Problem(
        model,
        List.copyOf(varied),
        List.copyOf(kept),
        List.copyOf(parameters.values()),
        List.copyOf(measures.values()),
        List.copyOf(structural),
        List.copyOf(queries));
  }

  private void parameter(String name, Location where) {
    Parameter parameter = model.parameter(name, where);
    if (!parameters.containsKey(name)) {
      enter(name, parameter.location());
      if (parameter.value() != null && !varied.contains(name)) {
        PlainExpressions.check(parameter.value(), "a parameter", parameter.location());
        parameter.value().names().forEach(used -> parameter(used, parameter.location()));
      }
      path.remove(path.size() - 1);
      parameters.put(name, parameter);
    }
  }

  /** Records what a measure needs, and gives the highest order of derivative in it. */
  private int measure(String name, Location where) {
    Measure measure = model.measure(name, where);
    if (measure.refusal() != null) {
      throw new InputException(measure.refusal());
    }
    if (!measures.containsKey(name)) {
      enter(name, measure.location());
      orders.put(name, visit(measure.expression(), measure.location()));
      path.remove(path.size() - 1);
      measures.put(name, measure);
      outcomes.add(measure);
    }
    return orders.getOrDefault(name, 0);
  }

  private void enter(String name, Location where) {
    if (path.contains(name)) {
      String cycle = String.join(" -> ", path.subList(path.indexOf(name), path.size()));
      throw where.error("'" + name + "' is defined by itself: " + cycle + " -> " + name);
    }
    Limits.checkNesting(path.size(), where);
    path.add(name);
  }

  /** Records what an expression needs, and gives the highest order of derivative in it. */
  private int visit(Expression expression, Location where) {
    // Each expression is within its own limit, but a chain of them could still overflow the stack.
    // Seven times the limit on nesting leaves room for one expression at its longest.
    if (++depth > 7 * Limits.NESTING) {
      Limits.checkNesting(depth, where);
    }
    int order = 0;
    if (expression instanceof Expression.Name name) {
      order = name(name.name(), where);
    } else if (expression instanceof Expression.Call call) {
      order = call(call, where);
    } else {
      for (Expression operand : expression.operands()) {
        order = Math.max(order, visit(operand, where));
      }
    }
    depth--;
    return order;
  }

  private int name(String name, Location where) {
    if (model.parameters().containsKey(name)) {
      parameter(name, where);
      return 0;
    }
    if (!model.measures().containsKey(name)) {
      if (model.space().dependsOnState(name)) {
        throw where.error(
            "'%s' changes with the state; for its long-run mean, write average(%s)"
                .formatted(name, name));
      }
      List<String> known = new ArrayList<>(model.parameters().keySet());
      known.addAll(model.measures().keySet());
      throw where.error(Vocabulary.unknownMeasure("parameter or measure", name, known));
    }
    return measure(name, where);
  }

  private int call(Expression.Call call, Location where) {
    Optional<Slope> slope = Slope.of(call, where);
    if (slope.isPresent()) {
      parameter(slope.get().parameter(), where);
      slopes.putIfAbsent(slope.get(), where);
      int order = measure(slope.get().measure(), where) + 1;
      outcomes.check(slope.get(), where);
      if (order > 3) {
        throw where.error("derivatives beyond the third are not supported");
      }
      return order;
    }
    Optional<SpreadMeasure> spread = SpreadMeasure.of(call, where);
    if (spread.isPresent()) {
      int order = visit(spread.get().outcome(), where);
      outcomes.check(call.function(), spread.get(), where);
      spread.get().level().names().forEach(name -> parameter(name, where));
      return order;
    }
    Query query = Query.of(call, where).orElseThrow(() -> unknownFunction(call, where));
    queries.add(query);
    return query instanceof Query.Filter ? byState(query, where) : query(query, where);
  }

  /** Inside a filter, conditions are evaluated at each point, so no parameter selects states. */
  private int byState(Query query, Location where) {
    if (query instanceof Query.Bound bound) {
      return Math.max(visit(bound.threshold(), where), byState(bound.measured(), where));
    }
    if (query.quantity() instanceof Query.Reward reward) {
      reward(reward, where);
    }
    int order = query instanceof Query.Filter ? 0 : times(query, where);
    for (Expression operand : query.stateOperands()) {
      order = Math.max(order, byState(operand, where));
    }
    return order;
  }

  private int byState(Expression expression, Location where) {
    if (expression instanceof Expression.Call call) {
      return byState(Query.of(call), where);
    }
    if (expression instanceof Expression.Name) {
      model.space().checkSet(expression, where).forEach(name -> parameter(name, where));
    }
    int order = 0;
    for (Expression operand : expression.operands()) {
      order = Math.max(order, byState(operand, where));
    }
    return order;
  }

  private int query(Query query, Location where) {
    if (query instanceof Query.Bound bound) {
      return Math.max(visit(bound.threshold(), where), query(bound.measured(), where));
    }
    List<Expression> sets = new ArrayList<>(query.sets());
    if (query.quantity() instanceof Query.Presence presence) {
      sets.add(presence.set());
    } else if (query.quantity() instanceof Query.Moves moves) {
      addStructural(model.space().checkMoves(moves, where), where);
    } else if (query.quantity() instanceof Query.Amount amount) {
      model.space().checkAmount(amount.expression(), where).forEach(name -> parameter(name, where));
    } else if (query.quantity() instanceof Query.Firings firings) {
      if (!model.space().clockNames().contains(firings.clock())) {
        throw where.error(
            Names.unknown(
                    model.space().signatures().counts() ? "event" : "clock",
                    firings.clock(),
                    model.space().clockNames())
                + ". Moves between sets are frequency(A, B).");
      }
    } else if (query.quantity() instanceof Query.Reward reward) {
      reward(reward, where);
    }
    if (query instanceof Query.Discounted discounted) {
      PlainExpressions.check(discounted.rate(), "a discount", where);
      discounted.rate().names().forEach(name -> parameter(name, where));
    }
    sets.forEach(set -> addStructural(model.space().checkSet(set, where), where));
    return times(query, where);
  }

  private int times(Query query, Location where) {
    return query.times().stream().mapToInt(time -> visit(time, where)).max().orElse(0);
  }

  private void reward(Query.Reward reward, Location where) {
    StateSpace.Uses uses = model.space().checkReward(reward.name(), where);
    addStructural(uses.structural(), where);
    uses.continuous().forEach(name -> parameter(name, where));
  }

  private void addStructural(Set<String> names, Location where) {
    structural.addAll(names);
    names.forEach(name -> parameter(name, where));
  }

  private static InputException unknownFunction(Expression.Call call, Location where) {
    Set<String> known = new LinkedHashSet<>(new TreeSet<>(Query.SET_ARGUMENTS.keySet()));
    known.addAll(Slope.FUNCTIONS);
    known.addAll(SpreadMeasure.FUNCTIONS);
    known.addAll(ExpressionParser.functionNames());
    return where.error(Vocabulary.unknownCall("function", call.function(), known));
  }
}
