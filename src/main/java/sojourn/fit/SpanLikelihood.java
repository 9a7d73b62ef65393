package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.model.Law;

/**
 * The log-likelihood of the {@link Span}s of one move. With density f and survival S, a move at t
 * adds ln f(t), no move by a adds ln S(a), and a move in (a, b] adds ln(S(a) − S(b)). Each span
 * also adds −ln S(entry), since the unit was only seen because it had lasted that long (Meeker and
 * Escobar, "Statistical Methods for Reliability Data"). Competing moves are independent, so each
 * censors the others, and has a likelihood of its own.
 */
final class SpanLikelihood implements Likelihood {
  /** The relative step of the central differences, whose error is then near 1e-10. */
  private static final double STEP = 1e-5;

  /** Above this many spans, they are evaluated in parallel. */
  private static final int WORTH_SHARING = 5_000;

  private final MoveSpans observed;
  private final List<Expression> inputs;
  private final int arguments;

  // The index of each further input; −1 if there is none.
  private final int kept;
  private final int share;

  private final int[] patterns;

  /**
   * Observations with the same likelihood as the observed ones, and each one's place in patterns.
   */
  private final List<Span> spans;

  private final int[] slots;

  /**
   * @param keptByRepair the share of its age that a repaired unit keeps; null if it keeps none
   * @param susceptible the share of the units that can make the move at all; null if all can
   */
  SpanLikelihood(
      MoveSpans observed, @Nullable Expression keptByRepair, @Nullable Expression susceptible) {
    this.observed = observed;
    inputs = new ArrayList<>(observed.move.arguments());
    arguments = inputs.size();
    kept = addInput(observed.move.law() == null ? null : keptByRepair);
    share = addInput(susceptible);
    patterns = observed.patterns();
    spans =
        kept >= 0
            ? observed.spans
            : Span.merged(isMemoryless() ? totals(observed.spans) : observed.spans);
    slots = spans.stream().mapToInt(span -> slot(span.pattern())).toArray();
  }

  private int addInput(@Nullable Expression input) {
    if (input == null) {
      return -1;
    }
    inputs.add(input);
    return inputs.size() - 1;
  }

  private boolean isMemoryless() {
    return observed.move.law() == null && share < 0;
  }

  private int slot(int pattern) {
    return Arrays.binarySearch(patterns, pattern);
  }

  /** At a constant rate, exact times matter only by their number and the total time at risk. */
  private List<Span> totals(List<Span> all) {
    List<Span> totals = new ArrayList<>();
    double[] exposure = new double[patterns.length];
    double[] moves = new double[patterns.length];
    for (Span span : all) {
      int slot = slot(span.pattern());
      exposure[slot] += span.count() * (span.after() - span.entry());
      if (span.isExact()) {
        moves[slot] += span.count();
      } else if (span.hasEnded()) {
        totals.add(new Span(0, 0, span.by() - span.after(), span.count(), span.pattern()));
      }
    }
    for (int slot = 0; slot < patterns.length; slot++) {
      totals.add(new Span(0, exposure[slot], Double.POSITIVE_INFINITY, 1, patterns[slot]));
      if (moves[slot] > 0) {
        totals.add(new Span(0, 0, 0, moves[slot], patterns[slot]));
      }
    }
    return totals;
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
    // DoubleStream.sum is compensated, which a million records need.
    double value = Arrays.stream(terms(in)).sum();
    if (gradient != null && Double.isFinite(value)) {
      for (int input = 0; input < inputs.size(); input++) {
        if (isMemoryless()) {
          addSlopeOfRate(in, gradient);
        } else {
          addSlope(in, input, gradient);
        }
      }
    }
    return value;
  }

  /**
   * A span depends on the inputs of its own pattern alone, so all patterns take a step together.
   */
  private void addSlope(double[] in, int input, double[] gradient) {
    double[] above = in.clone();
    double[] below = in.clone();
    for (int at = input; at < in.length; at += inputs.size()) {
      above[at] *= 1 + STEP;
      below[at] *= 1 - STEP;
    }
    double[] high = terms(above);
    double[] low = terms(below);
    for (int i = 0; i < slots.length; i++) {
      int at = slots[i] * inputs.size() + input;
      gradient[at] += in[at] == 0 ? 0 : (high[i] - low[i]) / (above[at] - below[at]);
    }
  }

  private void addSlopeOfRate(double[] rates, double[] gradient) {
    for (int i = 0; i < slots.length; i++) {
      Span span = spans.get(i);
      double rate = rates[slots[i]];
      double slope =
          span.isExact()
              ? 1 / rate
              : span.hasEnded() ? span.by() / Math.expm1(rate * span.by()) : -span.after();
      gradient[slots[i]] += span.count() * slope;
    }
  }

  /** What each span adds. */
  private double[] terms(double[] in) {
    @Nullable LifeCurve[] curves = new LifeCurve[patterns.length];
    Arrays.setAll(curves, slot -> curve(in, slot));
    double[] ages = virtualAges(in);
    IntStream all = IntStream.range(0, slots.length);
    return (slots.length > WORTH_SHARING ? all.parallel() : all)
        .mapToDouble(
            i -> {
              LifeCurve curve = curves[slots[i]];
              Span span = kept < 0 ? spans.get(i) : spans.get(i).olderBy(ages[i]);
              return curve == null
                  ? Double.NEGATIVE_INFINITY
                  : span.count() * logChance(curve, span);
            })
        .toArray();
  }

  private double[] virtualAges(double[] in) {
    return kept < 0
        ? new double[0]
        : observed.virtualAges(i -> in[slots[i] * inputs.size() + kept]);
  }

  private @Nullable LifeCurve curve(double[] in, int slot) {
    int first = slot * inputs.size();
    LifeCurve curve = LifeCurve.of(observed.move.law(), in, first, first + arguments);
    return curve == null || share < 0 ? curve : new LifeCurve.Limited(curve, in[first + share]);
  }

  private static double logChance(LifeCurve curve, Span span) {
    double entered = curve.cumulative(span.entry());
    if (span.isExact()) {
      return entered + curve.logDensity(span.after());
    }
    double lasted = curve.cumulative(span.after());
    return entered
        - lasted
        + (span.hasEnded() ? Math.log(-Math.expm1(lasted - curve.cumulative(span.by()))) : 0);
  }

  @Override
  public double[] guesses() {
    List<Span> all = observed.spans;
    double exposure = all.stream().mapToDouble(span -> span.count() * span.exposure()).sum();
    double mean = exposure / Math.max(0.5, Span.moves(all));
    Law law = observed.move.law();
    double[] guesses = new double[inputs.size()];
    Arrays.fill(guesses, 0.5);
    double[] own = law == null ? new double[] {1 / mean} : guesses(law, mean);
    System.arraycopy(own, 0, guesses, 0, own.length);
    if (own.length < arguments) {
      guesses[own.length] = mean;
    }
    return guesses;
  }

  private double[] guesses(Law law, double mean) {
    return switch (law) {
      case EXPONENTIAL, DETERMINISTIC -> new double[] {mean};
      case ERLANG, GAMMA, WEIBULL, WEIBULL_BY_SCALE -> new double[] {1, mean};
      case LOGNORMAL -> new double[] {mean, 1};
      case UNIFORM ->
          new double[] {
            spans.stream().mapToDouble(Span::by).min().orElseThrow() / 100,
            2
                * spans.stream()
                    .mapToDouble(span -> span.entry() + span.exposure())
                    .max()
                    .orElseThrow()
          };
    };
  }

  @Override
  public long work() {
    return spans.size();
  }

  @Override
  public List<TransitionCounts> agreement(double[] in) {
    return fitted(in).map(HazardBands::byAge).orElse(List.of());
  }

  /** The observations and their distribution at these inputs; empty if those are invalid. */
  Optional<FittedLife> fitted(double[] in) {
    List<LifeCurve> curves =
        IntStream.range(0, patterns.length)
            .boxed()
            .flatMap(slot -> Stream.ofNullable(curve(in, slot)))
            .toList();
    if (curves.size() < patterns.length) {
      return Optional.empty();
    }
    double[] ages = virtualAges(in);
    return Optional.of(
        new FittedLife(
            observed.from,
            observed.to,
            observed.move.law(),
            kept < 0
                ? observed.spans
                : IntStream.range(0, ages.length)
                    .mapToObj(i -> spans.get(i).olderBy(ages[i]))
                    .toList(),
            pattern -> curves.get(slot(pattern)),
            curves.stream().anyMatch(curve -> !curve.equals(curves.get(0))),
            kept >= 0));
  }
}
