package sojourn.solver.renewal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.expression.circuit.Node;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.solver.chain.Regenerations;
import sojourn.solver.chain.Regenerations.Period;
import sojourn.solver.chain.Start;
import sojourn.solver.chain.Subchain;
import sojourn.solver.chain.WeightedChain;
import sojourn.solver.law.Lifetime;
import sojourn.solver.law.Race;
import sojourn.util.Graph;
import sojourn.util.IntList;

/**
 * The {@link Regenerations} of one horizon as flat arrays, and the layout of an {@link
 * InversionKernel}'s inputs. Periods are numbered as they were found. A visit is a state that a
 * period passes through, and a move is an edge taken from a visit.
 */
final class RenewalLayout {
  /**
   * An edge taken from a state during a period.
   *
   * @param transform which of the period's transforms it is a multiple of
   * @param weight the input that is its rate or chance
   * @param next the period that it begins, or -1 if the same one goes on
   */
  record Move(int state, int edge, int transform, int weight, int next, boolean exponential) {}

  /**
   * One period. Without a named clock its transforms are those of its {@link Race}. With one, they
   * are a pair for each visit, of being there and of the clock's firing there, among those of all
   * the clock's periods.
   *
   * @param staying the transform of being in each of the {@link Period#visited} states
   */
  record Entry(Period period, int[] staying, List<Move> moves) {}

  /**
   * A named clock, with the inputs from which its subordinated chain's rates and its arguments
   * begin.
   */
  record Running(
      Law law, Subchain subchain, int[][] visited, int firstRate, int firstArgument, int end) {}

  private final Chain chain;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Integer, Running> clocks = new HashMap<>();
  private final Map<Integer, Integer> periodOf = new HashMap<>();
  private final List<Node> inputs = new ArrayList<>();

  /** The first input of each edge: its rate or chance, which a law's arguments follow. */
  private final int[] inputOf;

  private final int[] starts;
  private final int firstStart;

  RenewalLayout(WeightedChain weighted, Regenerations regenerations, Start start) {

    chain = weighted.chain();
    inputOf = new int[chain.graph().edges()];
    for (int edge = 0; edge < inputOf.length; edge++) {
      inputOf[edge] = inputs.size();
      if (chain.clock(edge) instanceof Clock.Timed timed) {
        inputs.add(weighted.parameters().of(timed.chance()));
        timed.arguments().forEach(argument -> inputs.add(weighted.parameters().of(argument)));
      } else {
        inputs.add(weighted.weight(edge));
      }
    }
    regenerations.periods().forEach(period -> periodOf.put(period.state(), periodOf.size()));
    Map<Integer, Integer> visitsSoFar = new HashMap<>();
    for (Period period : regenerations.periods()) {
      int before =
          visitsSoFar.merge(period.clock(), period.visited().length, Integer::sum)
              - period.visited().length;
      entries.add(entry(weighted, regenerations, period, before));
      if (period.clock() != Regenerations.NO_CLOCK) {
        clocks.computeIfAbsent(period.clock(), clock -> running(weighted, regenerations, clock));
      }
    }
    starts = Arrays.stream(start.states()).map(this::period).toArray();
    firstStart = inputs.size();
    inputs.addAll(start.probabilities());
  }

  private Entry entry(
      WeightedChain weighted, Regenerations regenerations, Period period, int visitsBefore) {
    boolean named = period.clock() != Regenerations.NO_CLOCK;
    int[] staying =
        IntStream.range(0, period.visited().length)
            .map(place -> named ? 2 * (visitsBefore + place) : 0)
            .toArray();
    List<Move> moves = new ArrayList<>();
    for (int place = 0; place < staying.length; place++) {
      int state = period.visited()[place];
      Map<String, Integer> laws = new HashMap<>();
      for (int edge : regenerations.edges(state).toArray()) {
        int next = regenerations.ends(period, edge) ? period(chain.graph().target()[edge]) : -1;
        if (chain.clock(edge) instanceof Clock.Timed) {
          int transform = laws.computeIfAbsent(chain.clock(edge).name(), name -> laws.size() + 1);
          moves.add(new Move(state, edge, transform, inputOf[edge], next, false));
        } else {
          boolean exponential = weighted.firedBy(edge) == Regenerations.NO_CLOCK;
          moves.add(
              new Move(
                  state,
                  edge,
                  staying[place] + (exponential ? 0 : 1),
                  inputOf[edge],
                  next,
                  exponential));
        }
      }
    }
    return new Entry(period, staying, moves);
  }

  private Running running(WeightedChain weighted, Regenerations regenerations, int clock) {
    Subchain subchain = regenerations.subordinated(clock);
    int[][] visited =
        regenerations.periodsOf(clock).stream()
            .map(period -> subchain.nodes(period.visited()))
            .toArray(int[][]::new);
    int firstRate = inputs.size();
    inputs.addAll(subchain.rates());
    inputs.addAll(weighted.arguments(clock));
    return new Running(
        requireNonNull(chain.named().get(clock).law()),
        subchain,
        visited,
        firstRate,
        firstRate + subchain.rates().size(),
        inputs.size());
  }

  private int period(int state) {
    return requireNonNull(periodOf.get(state));
  }

  boolean hasOneStart() {
    return starts.length == 1;
  }

  Chain chain() {
    return chain;
  }

  List<Entry> entries() {
    return entries;
  }

  /** By their places among the model's named clocks. */
  Map<Integer, Running> clocks() {
    return clocks;
  }

  /** Every input but the time, which follows them. */
  List<Node> inputs() {
    return inputs;
  }

  long bytes() {
    return chain.bytes()
        + entries.stream().mapToLong(entry -> 200 + 50L * entry.moves().size()).sum();
  }

  /** Whether a move has a law of its own, rather than a rate or a named clock. */
  boolean isTimed(Move move) {
    return chain.clock(move.edge()) instanceof Clock.Timed;
  }

  /** The law of a move that has one, at a point. */
  Lifetime law(Move move, double[] in) {
    return Race.laws(List.of((Clock.Timed) chain.clock(move.edge())), in, move.weight() + 1).get(0);
  }

  /** The probability that each period is the first, at a point. */
  double[] start(double[] in) {
    double[] start = new double[entries.size()];
    for (int i = 0; i < starts.length; i++) {
      start[starts[i]] += in[firstStart + i];
    }
    return start;
  }

  /** The graph of the periods. */
  Graph graph() {
    int[] first = new int[entries.size() + 1];
    IntList targets = new IntList();
    for (int period = 0; period < entries.size(); period++) {
      entries.get(period).moves().stream()
          .mapToInt(Move::next)
          .filter(next -> next >= 0)
          .distinct()
          .forEach(targets::add);
      first[period + 1] = targets.size();
    }
    return new Graph(first, targets.toArray());
  }
}
