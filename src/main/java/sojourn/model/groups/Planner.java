package sojourn.model.groups;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.expression.Undefined;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.Simulation;
import sojourn.model.components.ComponentSpace;
import sojourn.model.diagram.DecisionDiagram;
import sojourn.model.diagram.Term;
import sojourn.model.explore.Chances;
import sojourn.model.explore.Folding;
import sojourn.util.DisjointSets;
import sojourn.util.HeapTooSmall;

/** Chooses the {@link Strategy} of each query over several independent groups. */
final class Planner {
  /** A joint chain of up to this many states answers sooner than an integral over time. */
  private static final int SMALL_JOINT = 64;

  /**
   * With laws or calendars, an integral over all time is slow or loses digits, so a joint chain is
   * used up to this size.
   */
  private static final int LARGER_JOINT = 400;

  private final ComponentSpace space;
  private final GroupChains chains;
  private final Partition partition;
  private final Problem problem;
  private final Map<String, Double> structure;
  private final Folding folding;
  private @Nullable Map<String, Double> constants;

  Planner(
      ComponentSpace space,
      GroupChains chains,
      Problem problem,
      Map<String, Double> structure,
      Folding folding) {
    this.space = space;
    this.chains = chains;
    this.problem = problem;
    this.structure = structure;
    this.folding = folding;
    partition = chains.partition();
  }

  Strategy plan(Query query) {
    try {
      return choose(query);
    } catch (InputException refusal) {
      return new Strategy.Refused(refusal);
    } catch (DecisionDiagram.TooManyNodes e) {
      if (GroupDiagram.mostBranches() < GroupDiagram.MOST_BRANCHES) {
        // Not bad input: with more memory the same point may succeed.
        throw new HeapTooSmall(
            space.file() + " has a decision diagram that needs a heap of up to 1,500 MB");
      }
      return new Strategy.Refused(tooLarge(problem, query));
    }
  }

  /** The refusal of a query's diagram, at the first measure that asks it. */
  static InputException tooLarge(Problem problem, Query query) {
    Optional<Measure> measure =
        problem.measures().stream().filter(each -> asks(each.expression(), query)).findFirst();
    return measure
        .map(Measure::location)
        .orElse(Location.of(problem.model().name()))
        .error(
            "the decision diagram of %s has more than the limit of %s branches. It grows with the parts that many sets share, and with the distinct values of a sum, so round capacities that need not differ. %s"
                .formatted(
                    measure.map(Measure::name).orElse("a measure"),
                    Numbers.count(GroupDiagram.MOST_BRANCHES),
                    Simulation.ADVICE));
  }

  private static boolean asks(Expression expression, Query query) {
    return (expression instanceof Expression.Call call
            && Query.of(call, Location.of(call.function())).equals(Optional.of(query)))
        || expression.operands().stream().anyMatch(operand -> asks(operand, query));
  }

  private Strategy choose(Query query) {
    Query.Quantity quantity = query.quantity();
    if (quantity instanceof Query.Firings firings) {
      return direct(partition.ofEvent(firings.clock()));
    }
    if (quantity instanceof Query.Moves moves) {
      return space.unitMoves(moves).isPresent()
          ? ofEachUnit(query, named(space.shared(moves.from())).iterator().next())
          : moves(query, moves);
    }
    if (quantity instanceof Query.Amount amount) {
      return amount(query, space.shared(amount.expression()));
    }
    Expression target =
        query instanceof Query.Until until
            ? until.target()
            : query instanceof Query.Before before ? before.target() : null;
    Expression set =
        space.sharedCondition(target != null ? target : ((Query.Presence) quantity).set());
    return onOneChain(query, named(set))
        .orElseGet(
            () ->
                target != null ? series(set) : mean(conditions(partition::ofComponent), set, true));
  }

  private Strategy direct(Group group) {
    return new Strategy.Direct(chains.number(group));
  }

  /** For a quantity that is a sum over the units of one group. */
  private Strategy ofEachUnit(Query query, Group group) {
    return new Strategy.Sum(
        List.of(
            new Strategy.Part(new Expression.Literal(chains.copies(group)), query, direct(group))));
  }

  private Set<Group> named(Expression... expressions) {
    Set<Group> groups = new LinkedHashSet<>();
    for (String name : Expression.namesInShared(List.of(expressions))) {
      if (partition.componentOf(name) >= 0) {
        groups.add(partition.ofComponent(partition.componentOf(name)));
      }
    }
    return groups;
  }

  /**
   * The chain of the only group that a query names, or a joint chain where that is the better way.
   */
  private Optional<Strategy> onOneChain(Query query, Collection<Group> groups) {
    if (groups.size() == 1 && chains.copies(groups.iterator().next()) == 1) {
      return Optional.of(direct(groups.iterator().next()));
    }
    boolean forEver =
        query instanceof Query.Before
            || (query instanceof Query.Discounted discounted
                && discounted.time().equals(Query.NEVER));
    if (groups.isEmpty() || (forEver && folding == Folding.EXACT)) {
      return Optional.of(direct(Group.joint(groups)));
    }
    if (!(forEver || query instanceof Query.During || query instanceof Query.Discounted)) {
      return Optional.empty();
    }
    boolean markov = groups.stream().allMatch(group -> chains.chain(group).isMarkov());
    if (chains.jointStates(groups) > (forEver && !markov ? LARGER_JOINT : SMALL_JOINT)) {
      return Optional.empty();
    }
    try {
      return Optional.of(direct(Group.joint(groups)));
    } catch (InputException noExactMethod) {
      return Optional.empty();
    }
  }

  private GroupTerms conditions(IntFunction<Group> groupOf) {
    return new GroupTerms(chains, groupOf, structure, Folding.ROUNDED);
  }

  private Strategy mean(GroupTerms terms, Expression expression, boolean isSet) {
    Term term = terms.of(expression);
    GroupDiagram diagram = new GroupDiagram(terms, List.of(term), List.of());
    return new Strategy.Combined(
        diagram.mean(isSet ? defined(diagram, term) : diagram.node(term)),
        Map.of(),
        diagram.copies());
  }

  /** The diagram of a condition, which must hold or fail in every state. */
  private int defined(GroupDiagram diagram, Term condition) {
    int node = diagram.node(condition);
    if (diagram.diagram().canBeUndefined(node)) {
      throw Undefined.error("a set", space.file());
    }
    return node;
  }

  private Strategy moves(Query query, Query.Moves moves) {
    Expression from = space.sharedCondition(moves.from());
    Expression to = space.sharedCondition(moves.to());
    GroupTerms terms = conditions(partition::ofComponent);
    List<Term> sets = List.of(terms.of(from), terms.of(to));
    GroupDiagram diagram = new GroupDiagram(terms, sets, List.of());
    boolean overlap =
        diagram.diagram().and(defined(diagram, sets.get(0)), defined(diagram, sets.get(1)))
            != DecisionDiagram.FALSE;
    Optional<Strategy> direct = onOneChain(query, overlap ? partition.groups() : named(from, to));
    if (direct.isPresent()) {
      return direct.get();
    }
    if (overlap) {
      diagram =
          new GroupDiagram(
              terms,
              sets,
              partition.groups().stream()
                  .flatMap(group -> terms.variables(group).stream())
                  .toList());
    }
    return Crossings.of(diagram, diagram.node(sets.get(0)), diagram.node(sets.get(1)));
  }

  private Strategy amount(Query query, Expression amount) {
    Set<Group> groups = named(amount);
    if (amount instanceof Expression.Name && groups.size() == 1) {
      return ofEachUnit(query, groups.iterator().next());
    }
    return onOneChain(query, groups)
        .or(() -> space.isTree(amount) ? linear(query, amount) : Optional.empty())
        .orElseGet(
            () ->
                mean(
                    new GroupTerms(chains, partition::ofComponent, constants(), folding),
                    amount,
                    false));
  }

  /**
   * Splits a sum, or takes out a constant factor. A difference such as 1 − output stays whole, so
   * that it is taken state by state and loses no digits.
   */
  private Optional<Strategy> linear(Query query, Expression amount) {
    if (!(amount instanceof Expression.Apply apply) || apply.operands().size() != 2) {
      return Optional.empty();
    }
    Expression a = apply.operands().get(0);
    Expression b = apply.operands().get(1);
    Set<Group> ofA = named(a);
    Set<Group> ofB = named(b);
    List<Strategy.Part> parts =
        switch (apply.operator()) {
          case ADD -> List.of(part(query, Chances.ONE, a), part(query, Chances.ONE, b));
          case SUBTRACT ->
              !ofA.isEmpty() && !ofB.isEmpty() && Collections.disjoint(ofA, ofB)
                  ? List.of(part(query, Chances.ONE, a), part(query, new Expression.Literal(-1), b))
                  : List.of();
          case MULTIPLY ->
              ofA.isEmpty()
                  ? List.of(part(query, a, b))
                  : ofB.isEmpty() ? List.of(part(query, b, a)) : List.of();
          case DIVIDE ->
              ofB.isEmpty()
                  ? List.of(part(query, Expression.of(Operator.DIVIDE, Chances.ONE, b), a))
                  : List.of();
          default -> List.of();
        };
    return parts.isEmpty() ? Optional.empty() : Optional.of(new Strategy.Sum(parts));
  }

  private Strategy.Part part(Query whole, Expression coefficient, Expression amount) {
    Query.Quantity quantity = new Query.Amount(amount);
    Query query =
        whole instanceof Query.At at
            ? new Query.At(quantity, at.time())
            : whole instanceof Query.During during
                ? new Query.During(quantity, during.time())
                : whole instanceof Query.Discounted discounted
                    ? new Query.Discounted(quantity, discounted.time(), discounted.rate())
                    : new Query.LongRun(quantity);
    return new Strategy.Part(coefficient, query, amount(query, amount));
  }

  /**
   * The parameters whose values can be put into an amount: those that no point varies, and by which
   * no measure differentiates. The fewer stay as names, the more partial sums are seen to be equal.
   */
  private Map<String, Double> constants() {
    if (constants == null) {
      constants =
          new HashMap<>(folding == Folding.EXACT ? Map.of() : problem.undifferentiatedValues());
      constants.putAll(structure);
    }
    return constants;
  }

  /**
   * Splits the way to a set into independent stages, joining the groups of any stage that needs it.
   */
  private Strategy series(Expression target) {
    Map<Group, Group> joined = new HashMap<>();
    List<Strategy.Stage> stages = stages(target, partition::ofComponent, joined);
    if (joined.isEmpty()) {
      return new Strategy.Series(stages);
    }
    for (Group joint : new LinkedHashSet<>(joined.values())) {
      try {
        chains.chain(joint);
      } catch (InputException refusal) {
        throw new InputException(
            "the time to this set needs the joint chain of %s, since the set can be left again and is not an 'or' of conditions on single groups. transitions(up, not up, t) needs none, and is the usual upper bound on the chance of failing by t. The joint chain is refused: %s"
                .formatted(partition.name(joint), refusal.getMessage()));
      }
    }
    return new Strategy.Series(
        stages(
            target,
            component ->
                joined.getOrDefault(
                    partition.ofComponent(component), partition.ofComponent(component)),
            joined));
  }

  /** Leaves out the stages that need a joint chain, and puts their groups into {@code joined}. */
  private List<Strategy.Stage> stages(
      Expression target, IntFunction<Group> groupOf, Map<Group, Group> joined) {
    GroupTerms terms = conditions(groupOf);
    List<Strategy.Stage> stages = new ArrayList<>();
    for (List<Term> cluster :
        clusters(terms.terms().conjuncts(terms.terms().not(terms.of(target))))) {
      Term outside = terms.terms().all(cluster);
      GroupDiagram diagram = new GroupDiagram(terms, List.of(outside), List.of());
      int stays = defined(diagram, outside);
      Optional<List<Strategy.Stage>> entries = diagram.asSeries(stays);
      if (entries.isPresent()) {
        stages.addAll(entries.get());
        continue;
      }
      int inside = diagram.diagram().not(stays);
      Strategy.Combined leaving = Crossings.of(diagram, inside, stays);
      if (leaving.level().isZero()
          && leaving.atFirings().values().stream().allMatch(SumOfProducts::isZero)) {
        stages.add(new Strategy.Absorption(diagram.mean(inside)));
      } else {
        List<Group> groups =
            outside.variables().stream().mapToObj(terms::group).distinct().toList();
        Group joint = Group.joint(groups);
        groups.forEach(group -> joined.put(group, joint));
      }
    }
    return stages;
  }

  /** Gathers conditions that share a variable. */
  private static Collection<List<Term>> clusters(List<Term> conditions) {
    DisjointSets sharing = new DisjointSets(conditions.size());
    Map<Integer, Integer> firstUse = new HashMap<>();
    for (int i = 0; i < conditions.size(); i++) {
      int condition = i;
      conditions.get(i).variables().stream()
          .forEach(
              variable ->
                  sharing.join(firstUse.computeIfAbsent(variable, key -> condition), condition));
    }
    Map<Integer, List<Term>> clusters = new LinkedHashMap<>();
    for (int i = 0; i < conditions.size(); i++) {
      clusters.computeIfAbsent(sharing.find(i), root -> new ArrayList<>()).add(conditions.get(i));
    }
    return clusters.values();
  }
}
