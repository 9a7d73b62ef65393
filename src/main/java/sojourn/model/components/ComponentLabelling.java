package sojourn.model.components;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Query;
import sojourn.model.explore.Chances;
import sojourn.model.explore.Folding;
import sojourn.model.explore.StateFunction;
import sojourn.model.explore.StateLayout;
import sojourn.model.explore.StateTable;
import sojourn.model.explore.TermTable;
import sojourn.util.IntList;

/**
 * Evaluates sets, amounts and counts of moves over the chain of a model with components.
 *
 * @param labels what each clock of the chain stands for
 */
record ComponentLabelling(
    ComponentSpace space,
    StateLayout layout,
    FirstLives firstLives,
    StateTable table,
    List<EdgeLabel> labels,
    Folding folding)
    implements Chain.Labelling {
  @Override
  public String name(int number) {
    int[] state = new int[firstLives.ranges().size()];
    table.read(number, state);
    return space.rules().describe(state) + firstLives.describe(state);
  }

  @Override
  public long bytes() {
    return table.bytes() + labels.size() * (200 + 4L * space.rules().moves().size());
  }

  @Override
  public BitSet states(Expression set, Map<String, Double> structure) {
    StateFunction condition =
        layout.condition(
            space.condition(set), structure, "the set '" + set + "'", Location.of("a measure"));
    BitSet members = new BitSet();
    int[] state = new int[firstLives.ranges().size()];
    for (int number = 0; number < table.size(); number++) {
      table.read(number, state);
      members.set(number, condition.at(state) != 0);
    }
    return members;
  }

  /** Only the count of a place is asked for. */
  @Override
  public double[] values(Expression place) {
    int index = layout.indexOf(place.toString());
    double[] counts = new double[table.size()];
    int[] state = new int[firstLives.ranges().size()];
    for (int number = 0; number < counts.length; number++) {
      table.read(number, state);
      counts[number] = state[index];
    }
    return counts;
  }

  @Override
  public List<Chain.Earning> reward(String name, boolean withMoves, Map<String, Double> structure) {
    throw new IllegalArgumentException("a model with components has no reward " + name);
  }

  @Override
  public List<Chain.Earning> amounts(Expression amount, Map<String, Double> structure) {
    TermTable terms = new TermTable(layout, structure, folding);
    ToIntFunction<int[]> termIn = terms.compile(space.expand(amount), Location.of("a measure"));
    Map<Integer, IntList> statesByTerm = new TreeMap<>();
    int[] state = new int[firstLives.ranges().size()];
    for (int number = 0; number < table.size(); number++) {
      table.read(number, state);
      statesByTerm.computeIfAbsent(termIn.applyAsInt(state), term -> new IntList()).add(number);
    }
    return terms.earnings(statesByTerm);
  }

  /**
   * The moves expected after a choice are the same on each of its edges. Those edges' rates add up
   * to that of the move before the choice, so the total is right without a division by their
   * chances.
   */
  @Override
  public Optional<List<Chain.Tally>> tallies(Query.Quantity quantity) {
    ComponentRules rules = space.rules();
    if (quantity instanceof Query.Firings firings) {
      int rule = rules.moves().size() + List.copyOf(space.clockNames()).indexOf(firings.clock());
      return Optional.of(tallies(label -> label.rule() == rule ? Chances.ONE : Chances.ZERO));
    }
    return space
        .unitMoves((Query.Moves) quantity)
        .map(routes -> routes.stream().map(rules.routes()::indexOf).toList())
        .map(routes -> tallies(label -> units(label, routes)));
  }

  private static Expression units(EdgeLabel label, List<Integer> routes) {
    Expression made = new Expression.Literal(routes.stream().mapToInt(label.made()::get).sum());
    return routes.stream()
        .flatMap(route -> Stream.ofNullable(label.expected().get(route)))
        .reduce(made, (a, b) -> Expression.of(Operator.ADD, a, b));
  }

  private List<Chain.Tally> tallies(Function<EdgeLabel, Expression> amount) {
    Map<Expression, BitSet> clocks = new LinkedHashMap<>();
    for (int clock = 0; clock < labels.size(); clock++) {
      clocks.computeIfAbsent(amount.apply(labels.get(clock)), key -> new BitSet()).set(clock);
    }
    clocks.remove(Chances.ZERO);
    return clocks.entrySet().stream()
        .map(each -> new Chain.Tally(each.getKey(), each.getValue()))
        .toList();
  }

  /** A discounted chain has one more clock than there are labels, and that clock is a move. */
  @Override
  public boolean isMove(int clock) {
    return clock >= labels.size() || labels.get(clock).changes();
  }

  @Override
  public boolean repeatsTransitions() {
    return true;
  }
}
