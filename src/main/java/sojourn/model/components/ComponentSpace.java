package sojourn.model.components;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.expression.Signatures;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Law;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.StateSpace;
import sojourn.model.components.ComponentRules.Component;
import sojourn.model.components.ComponentRules.Crew;
import sojourn.model.components.ComponentRules.Event;
import sojourn.model.components.ComponentRules.Move;
import sojourn.model.components.ComponentRules.Route;
import sojourn.model.explore.Folding;

/** The state space of a model with components: the counts that its rules can reach. */
public final class ComponentSpace implements StateSpace {
  /** A chain is built for the sake of notes only if it cannot have more states than this. */
  private static final double MOST_STATES_FOR_NOTES = 20_000;

  private final ComponentRules rules;
  private final CountNames names;
  private final Map<String, Expression> definitions;
  private final Location file;
  private final List<Block> blocks;

  /** The components in the short form, by name. */
  private final Map<String, ShortForm> shortForms;

  /** Sets the terms of its chain apart from those of other parts of the model. */
  private final String part;

  ComponentSpace(
      ComponentRules rules,
      CountNames names,
      Map<String, Expression> definitions,
      List<Block> blocks,
      Map<String, ShortForm> shortForms,
      Location file,
      String part) {
    this.part = part;
    this.rules = rules;
    this.names = names;
    this.definitions = definitions;
    this.file = file;
    this.blocks = blocks;
    this.shortForms = shortForms;
  }

  public ComponentRules rules() {
    return rules;
  }

  /**
   * The blocks in file order. There are none if the file uses no {@code block}, {@code capacity},
   * {@code needed} or {@code output}, or if this is the space of only some components.
   */
  public List<Block> blocks() {
    return blocks;
  }

  Optional<ShortForm> shortForm(Component component) {
    return Optional.ofNullable(shortForms.get(component.name()));
  }

  @Override
  public List<Parameter> switches() {
    return names.switches();
  }

  @Override
  public void check(Problem problem) {
    Map<String, Double> values = problem.values(Map.of());
    shortForms.values().stream().flatMap(ShortForm::shares).forEach(share -> share.check(values));
    restores().forEach(share -> share.check(values));
    blocks.forEach(block -> BlockReader.check(block, rules, problem.model(), values));
  }

  /** What is legal in its rules but probably a slip, a sentence each. */
  public List<String> notes() {
    return ComponentNotes.of(this);
  }

  @Override
  public List<String> notes(Problem problem) {
    return ComponentNotes.of(this, names, problem);
  }

  @Override
  public Function<Query.Quantity, List<String>> traps(Map<String, Double> values) {
    return new UnitTraps(this, values)::of;
  }

  public Location file() {
    return file;
  }

  String part() {
    return part;
  }

  /** The space of some of its components, for which the sets and definitions keep their meaning. */
  public ComponentSpace withRules(ComponentRules some, int number) {
    return some.equals(rules)
        ? this
        : new ComponentSpace(
            some, names, definitions, List.of(), shortForms, file, " of part " + number);
  }

  /** An amount of a checked measure, written out in places and parameters. */
  public Expression expand(Expression expression) {
    return names.expand(expression, file).tree(file);
  }

  /** The same for a set, which is then 1 or 0 even if it is written as a count. */
  public Expression condition(Expression set) {
    return names.condition(set, file).tree(file);
  }

  /**
   * As {@link #expand}, with no limit on size. The caller must visit each shared subtree only once.
   */
  public Expression shared(Expression expression) {
    return names.expand(expression, file).value();
  }

  /** As {@link #condition}, in the same way. */
  public Expression sharedCondition(Expression set) {
    return names.condition(set, file).value();
  }

  /** Whether {@link #expand} accepts an expression. */
  public boolean isTree(Expression expression) {
    return names.expand(expression, file).isTree();
  }

  /**
   * The routes that a count of moves follows single units along, if it names two states of a
   * component. Otherwise it counts changes of the whole state, between two sets.
   */
  public Optional<List<Route>> unitMoves(Query.Moves moves) {
    List<String> from = names.placeNames(moves.from());
    List<String> to = names.placeNames(moves.to());
    return from.isEmpty() || to.isEmpty()
        ? Optional.empty()
        : Optional.of(
            rules.routes().stream()
                .filter(
                    route ->
                        from.contains(rules.places().get(route.from()).name())
                            && to.contains(rules.places().get(route.to()).name()))
                .toList());
  }

  @Override
  public Set<String> structuralParameters() {
    return parametersOf(
        Stream.of(
                sizes(),
                // It decides whether there is a chain at all.
                rules.components().stream()
                    .filter(each -> each.ageing() != null && !each.ageing().isAsNew())
                    .filter(rules::wears)
                    .map(each -> requireNonNull(each.ageing()).restoration().value()),
                rules.moves().stream().map(Move::when),
                rules.events().stream().map(Event::when))
            .flatMap(each -> each));
  }

  @Override
  public Set<String> rateParameters() {
    Stream<Expression> ages =
        ageings().flatMap(each -> Stream.of(each.age(), each.restoration().value()));
    return parametersOf(
        Stream.of(rules.timings().map(Timing::expression), ages, restores().map(Share::value))
            .flatMap(each -> each));
  }

  private Stream<Ageing> ageings() {
    return rules.components().stream().flatMap(each -> Stream.ofNullable(each.ageing()));
  }

  private Stream<Share> restores() {
    return rules.events().stream().flatMap(event -> event.restores().values().stream());
  }

  @Override
  public Set<String> counts() {
    Stream<Expression> stages =
        rules
            .timings()
            .flatMap(
                timing ->
                    timing instanceof Timing.Duration time && time.law() == Law.ERLANG
                        ? Stream.of(time.arguments().get(0))
                        : Stream.empty());
    return parametersOf(
        Stream.of(sizes(), stages, blocks.stream().map(Block::needed))
            .flatMap(each -> each)
            .flatMap(ComponentSpace::terms));
  }

  /**
   * The names that a count adds up. One inside ceil(load) or if(load > 1, 2, 3) need not be whole.
   */
  private static Stream<Expression> terms(Expression count) {
    if (count instanceof Expression.Apply apply) {
      return List.of(Operator.ADD, Operator.SUBTRACT).contains(apply.operator())
          ? apply.operands().stream().flatMap(ComponentSpace::terms)
          : Stream.empty();
    }
    return Stream.of(count);
  }

  private Stream<Expression> sizes() {
    return Stream.concat(
        rules.crews().stream().map(Crew::size),
        rules.components().stream()
            .flatMap(
                each -> Stream.concat(Stream.of(each.count()), Stream.ofNullable(each.running()))));
  }

  private Set<String> parametersOf(Stream<Expression> expressions) {
    return names.parametersOf(expressions.toList());
  }

  @Override
  public Set<String> clockNames() {
    return rules.events().stream()
        .map(Event::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public Signatures signatures() {
    return Signatures.ofCounts(Query.SET_ARGUMENTS, clockNames());
  }

  @Override
  public List<Expression> calendarPeriods() {
    return rules
        .timings()
        .flatMap(
            timing ->
                timing instanceof Timing.Calendar calendar
                    ? Stream.of(calendar.period())
                    : Stream.empty())
        .toList();
  }

  @Override
  public boolean hasLaws() {
    return rules.timings().anyMatch(Timing.Duration.class::isInstance);
  }

  @Override
  public boolean dependsOnState(String name) {
    return names.dependsOnState(name);
  }

  @Override
  public Set<String> checkSet(Expression set, Location where) {
    return names.parametersOf(List.of(names.condition(set, where).value()));
  }

  @Override
  public Set<String> checkMoves(Query.Moves moves, Location where) {
    if (unitMoves(moves).isEmpty()) {
      // A misspelt state is the likelier mistake, so it is looked for first.
      names.expand(moves.from(), where);
      names.expand(moves.to(), where);
      return StateSpace.super.checkMoves(moves, where);
    }
    if (component(moves.from()) != component(moves.to())) {
      throw where.error(
          "'%s' and '%s' are states of different components, so no unit moves between them"
              .formatted(moves.from(), moves.to()));
    }
    return Set.of();
  }

  private int component(Expression units) {
    return rules.places().get(names.units(units).get(0)).component();
  }

  @Override
  public Set<String> checkAmount(Expression amount, Location where) {
    return names.parametersOf(List.of(names.expand(amount, where).value()));
  }

  @Override
  public Uses checkReward(String name, Location where) {
    throw where.error("only PRISM models have reward structures");
  }

  @Override
  public Chain chain(Map<String, Double> structure) {
    return chain(structure, Folding.ROUNDED);
  }

  public Chain chain(Map<String, Double> structure, Folding folding) {
    return new ComponentChainBuilder(this, structure, folding).build(file);
  }

  @Override
  public Chain exactChain(Map<String, Double> structure) {
    return chain(structure, Folding.EXACT);
  }

  @Override
  public Optional<Chain> smallChain(Map<String, Double> structure) {
    try {
      int[] units = new Plant(rules, structure).initial();
      // n units can be shared among k states in (n + 1)/1 · (n + 2)/2 ⋯ (n + k − 1)/(k − 1) ways.
      double ways = 1;
      for (int place = 0; place < units.length; place++) {
        int first = rules.components().get(rules.places().get(place).component()).first();
        ways *= place == first ? 1 : 1 + (double) units[first] / (place - first);
      }
      return ways <= MOST_STATES_FOR_NOTES ? Optional.of(chain(structure)) : Optional.empty();
    } catch (InputException e) {
      // The solver will report this, and a simulation may not need the chain at all.
      return Optional.empty();
    }
  }

  @Override
  public Optional<String> whyNever(Query.Moves moves) {
    return unitMoves(moves)
        .filter(List::isEmpty)
        .map(
            none -> {
              List<Integer> from = names.units(moves.from());
              List<String> next =
                  rules.routes().stream()
                      .filter(route -> from.contains(route.from()) && !from.contains(route.to()))
                      .map(route -> "'" + rules.places().get(route.to()).name() + "'")
                      .distinct()
                      .toList();
              return "no unit moves straight from '%s' to '%s'".formatted(moves.from(), moves.to())
                  + (next.isEmpty() ? "" : "; they move to " + String.join(" or ", next));
            });
  }

  @Override
  public Map<String, String> definition() {
    return RulesText.of(this, definitions);
  }
}
