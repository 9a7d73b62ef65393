package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.fit.FittedChain.Move;
import sojourn.fit.Propagator.Gap;
import sojourn.fit.Visits.Run;
import sojourn.fit.Visits.Visit;

/**
 * The likelihood of inspections (panel data) of a continuous-time Markov chain (Kalbfleisch and
 * Lawless, "The analysis of panel data under a Markov assumption").
 *
 * <p>It uses the forward algorithm of hidden Markov models. A row vector α holds the probability of
 * each state. Over a gap t it becomes α·P(t); the states that the inspection rules out are set to
 * zero, and the remaining sum is the probability of that inspection. Every entry to an exactly
 * timed state is recorded, so in P such transitions lead to an extra absorbing state, which no
 * inspection allows. A recorded entry has the density α·P(t)·R, where R holds the rates of those
 * transitions.
 *
 * <p>The inputs are the moves' rates, then the initial probabilities if units are followed from
 * new. Each gap, with an entry at its end, has the rates of its own covariate pattern.
 */
final class PanelLikelihood implements Likelihood {
  /** One evaluation multiplies 50 or more dense matrices of this size. */
  static final int MOST_STATES = 200;

  /** A run that {@code count} units share, with the gap before each of its inspections. */
  private record Prepared(Run run, double count, Gap[] gaps) {}

  private final FittedChain chain;
  private final List<Histories.Observation> observations;
  private final BitSet exact;
  private final Move[] moves;
  private final int[] starts;
  private final List<Expression> inputs = new ArrayList<>();
  private final List<Prepared> runs = new ArrayList<>();

  /** The number of states, including the extra absorbing one if any state is exactly timed. */
  private final int size;

  private final int[] patterns;
  private final Propagator propagator;

  /** The successive α of one run, end to end; then the probability of each of its inspections. */
  private final double[] vectors;

  private final double[] chances;

  /** For each inspection of that run, the offset of the α that it finds. */
  private final int[] offsets;

  /** The gradient with respect to one α, and a buffer for that with respect to the previous α. */
  private double[] adjoint;

  private double[] earlier;

  PanelLikelihood(
      FittedChain chain,
      List<Histories.Observation> observations,
      BitSet exact,
      List<Map.Entry<Run, Double>> counted) {
    this.chain = chain;
    this.observations = observations;
    this.exact = exact;
    size = chain.size() + (exact.isEmpty() ? 0 : 1);
    moves = chain.moves().stream().filter(move -> move.from() != move.to()).toArray(Move[]::new);
    Arrays.stream(moves).forEach(move -> inputs.add(move.arguments().get(0)));
    Map<Integer, Expression> initial =
        counted.stream().map(Map.Entry::getKey).anyMatch(run -> run.start() == Visits.NEW)
            ? chain.initial()
            : Map.of();
    starts = initial.keySet().stream().mapToInt(Integer::intValue).toArray();
    inputs.addAll(initial.values());
    List<Visit> visits = counted.stream().flatMap(each -> each.getKey().visits().stream()).toList();
    patterns = visits.stream().mapToInt(Visit::pattern).distinct().sorted().toArray();
    propagator =
        new Propagator(
            size,
            Arrays.stream(moves).mapToInt(Move::from).toArray(),
            Arrays.stream(moves)
                .mapToInt(move -> exact.get(move.to()) ? size - 1 : move.to())
                .toArray(),
            visits.stream().mapToDouble(Visit::gap).summaryStatistics(),
            patterns.length == 1);
    for (Map.Entry<Run, Double> each : counted) {
      Gap[] gaps = each.getKey().visits().stream().map(this::gap).toArray(Gap[]::new);
      runs.add(new Prepared(each.getKey(), each.getValue(), gaps));
    }
    chances = new double[runs.stream().mapToInt(each -> each.gaps.length).max().orElseThrow()];
    offsets = new int[chances.length];
    vectors =
        new double[Math.multiplyExact(size, 1 + chances.length * (propagator.mostSteps() + 1))];
    adjoint = new double[size];
    earlier = new double[size];
  }

  private Gap gap(Visit visit) {
    return propagator.gap(
        visit.gap(), inputs.size() * Arrays.binarySearch(patterns, visit.pattern()));
  }

  @Override
  public List<Expression> inputs() {
    return inputs;
  }

  @Override
  public int[] patterns() {
    return patterns;
  }

  @Override
  public double at(double[] in, double @Nullable [] gradient) {
    propagator.begin(in, gradient);
    double sum = 0;
    for (Prepared each : runs) {
      forward(each, in);
      for (int visit = 0; visit < each.gaps.length; visit++) {
        sum += each.count * Math.log(chances[visit]);
      }
      if (!Double.isFinite(sum)) {
        return Double.NEGATIVE_INFINITY;
      }
      if (gradient != null) {
        backward(each, in, gradient);
      }
    }
    propagator.finish();
    return sum;
  }

  /** The forward pass. Each inspection rescales α to sum to 1. */
  private void forward(Prepared each, double[] in) {
    Arrays.fill(vectors, 0, size, 0);
    if (each.run.start() == Visits.NEW) {
      for (int i = 0; i < starts.length; i++) {
        vectors[starts[i]] = in[each.gaps[0].first() + moves.length + i];
      }
    } else {
      BitSet first = observations.get(each.run.start()).states();
      for (int state = first.nextSetBit(0); state >= 0; state = first.nextSetBit(state + 1)) {
        vectors[state] = 1.0 / first.cardinality();
      }
    }
    int at = 0;
    for (int visit = 0; visit < each.gaps.length; visit++) {
      Gap gap = each.gaps[visit];
      offsets[visit] = propagator.forward(gap, vectors, at);
      chances[visit] = inspect(each.run.visits().get(visit), in, gap.first(), offsets[visit]);
      at = offsets[visit] + size;
    }
  }

  /**
   * Conditions the α at offset {@code at} on an inspection, and gives that inspection's
   * probability.
   */
  private double inspect(Visit visit, double[] in, int first, int at) {
    BitSet seen = observations.get(visit.observed()).states();
    int to = at + size;
    for (int state = 0; state < size; state++) {
      vectors[to + state] = !visit.entry() && seen.get(state) ? vectors[at + state] : 0;
    }
    for (int i = 0; visit.entry() && i < moves.length; i++) {
      if (seen.get(moves[i].to())) {
        vectors[to + moves[i].to()] += vectors[at + moves[i].from()] * in[first + i];
      }
    }
    double chance = 0;
    for (int state = 0; state < size; state++) {
      chance += vectors[to + state];
    }
    for (int state = 0; state < size; state++) {
      vectors[to + state] /= chance;
    }
    return chance;
  }

  /**
   * The backward pass of the forward-backward algorithm: the gradient with respect to α is its β.
   */
  private void backward(Prepared each, double[] in, double[] gradient) {
    Arrays.fill(adjoint, each.count);
    for (int number = each.gaps.length - 1; number >= 0; number--) {
      Visit visit = each.run.visits().get(number);
      BitSet seen = observations.get(visit.observed()).states();
      int at = offsets[number];
      int first = each.gaps[number].first();
      for (int state = 0; state < size; state++) {
        earlier[state] = !visit.entry() && seen.get(state) ? adjoint[state] / chances[number] : 0;
      }
      for (int i = 0; visit.entry() && i < moves.length; i++) {
        if (seen.get(moves[i].to())) {
          double slope = adjoint[moves[i].to()] / chances[number];
          earlier[moves[i].from()] += slope * in[first + i];
          gradient[first + i] += slope * vectors[at + moves[i].from()];
        }
      }
      swap();
      propagator.backward(
          each.gaps[number], vectors, number == 0 ? 0 : offsets[number - 1] + size, adjoint);
    }
    for (int i = 0; each.run.start() == Visits.NEW && i < starts.length; i++) {
      gradient[each.gaps[0].first() + moves.length + i] += adjoint[starts[i]];
    }
  }

  private void swap() {
    double[] later = adjoint;
    adjoint = earlier;
    earlier = later;
  }

  /**
   * Changes of state divided by time at risk. A change that has no direct transition is divided
   * among the exits of its first state.
   */
  @Override
  public double[] guesses() {
    double[][] changes = new double[size][size];
    double[] exposure = new double[size];
    double time = 0;
    double gaps = 0;
    for (Prepared each : runs) {
      int from = each.run.start() == Visits.NEW ? starts[0] : firstState(each.run.start());
      for (Visit visit : each.run.visits()) {
        int to =
            observations.get(visit.observed()).states().get(from) && !visit.entry()
                ? from
                : firstState(visit.observed());
        changes[from][to] += from == to && !visit.entry() ? 0 : each.count;
        exposure[from] += each.count * visit.gap();
        time += each.count * visit.gap();
        gaps += each.count;
        from = to;
      }
    }
    double[] guesses = new double[inputs.size()];
    Arrays.fill(guesses, 1.0 / Math.max(1, starts.length));
    for (int i = 0; i < moves.length; i++) {
      int from = moves[i].from();
      List<Move> exits = chain.movesFrom(from);
      double indirect =
          Arrays.stream(changes[from]).sum()
              - exits.stream().mapToDouble(exit -> changes[from][exit.to()]).sum();
      guesses[i] =
          exposure[from] > 0
              ? (changes[from][moves[i].to()] + (indirect + 0.5) / exits.size()) / exposure[from]
              : gaps / time;
    }
    return guesses;
  }

  private int firstState(int observation) {
    return observations.get(observation).states().nextSetBit(0);
  }

  @Override
  public long work() {
    return runs.size() + (long) size * size;
  }

  /**
   * Counts by the state at the previous inspection. The expected entries to exactly timed states
   * are the cumulative hazard over each gap. For other states, the expected count is the
   * probability given that there was no such entry.
   */
  @Override
  public List<TransitionCounts> agreement(double[] in) {
    propagator.begin(in, null);
    Map<Integer, double[][]> tallies = new TreeMap<>();
    for (Prepared each : runs) {
      forward(each, in);
      int before = each.run.start();
      for (int number = 0; number < each.gaps.length; number++) {
        Visit visit = each.run.visits().get(number);
        tally(
            visit,
            each.count,
            offsets[number],
            tallies.computeIfAbsent(before, key -> new double[2][size]));
        before = visit.observed();
      }
    }
    String entered = exact.stream().mapToObj(chain::name).collect(Collectors.joining(" or "));
    List<TransitionCounts> rows = new ArrayList<>();
    tallies.keySet().stream()
        .sorted(Comparator.comparingInt(before -> before == Visits.NEW ? -1 : firstState(before)))
        .forEach(
            before -> {
              double[][] tally = requireNonNull(tallies.get(before));
              for (int state = 0; state < size; state++) {
                if (tally[0][state] + tally[1][state] > 0) {
                  rows.add(
                      new TransitionCounts(
                          before == Visits.NEW ? "(new)" : observations.get(before).name(),
                          state < chain.size() ? chain.name(state) : entered,
                          "",
                          tally[0][state],
                          tally[1][state]));
                }
              }
            });
    return rows;
  }

  /** Adds one inspection to the observed and the expected counts. */
  private void tally(Visit visit, double count, int at, double[][] tally) {
    double noEntry = Arrays.stream(vectors, at, at + chain.size()).sum();
    if (!exact.isEmpty()) {
      tally[0][size - 1] += visit.entry() ? count : 0;
      tally[1][size - 1] -= count * Math.log(Math.min(1, noEntry));
    }
    for (int state = 0; !visit.entry() && state < chain.size(); state++) {
      tally[0][state] += count * vectors[at + size + state];
      tally[1][state] += count * vectors[at + state] / noEntry;
    }
  }
}
