package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.circuit.Loops;

/**
 * The sum of some log-likelihood terms, as a function of their parameters' {@link Coordinate}s. Not
 * thread-safe.
 */
final class Objective {
  /** The step for central differences of the model's expressions, whose error is near 1e-10. */
  private static final double STEP = 1e-5;

  /** Above this much work, the terms are evaluated in parallel. */
  private static final long WORTH_SHARING = 10_000;

  private final FittedChain chain;
  private final List<Coordinate> coordinates;
  private final List<Term> terms;
  private final long work;

  /** The quantities that must not be negative, other than the terms' inputs. */
  private final FitFormulas.Batch others;

  /** The inputs of a term that one coordinate moves, and their places among all its inputs. */
  private record Moved(int coordinate, int[] places, FitFormulas.Batch inputs) {}

  private record Term(Likelihood likelihood, FitFormulas.Batch inputs, List<Moved> moved) {}

  Objective(FittedChain chain, List<Coordinate> coordinates, List<Likelihood> terms) {
    this.chain = chain;
    this.coordinates = coordinates;
    this.terms = terms.stream().map(this::compile).toList();
    work = terms.stream().mapToLong(Likelihood::work).sum();
    List<String> names = coordinates.stream().map(Coordinate::name).toList();
    Set<Expression> inputs = new HashSet<>();
    terms.forEach(term -> inputs.addAll(term.inputs()));
    List<Expression> rest =
        chain.quantities().stream()
            .filter(each -> !inputs.contains(each) && !chain.sources(each).isEmpty())
            .filter(each -> names.containsAll(chain.sources(each)))
            .toList();
    BitSet patterns = new BitSet();
    terms.forEach(term -> Arrays.stream(term.patterns()).forEach(patterns::set));
    others =
        chain
            .formulas()
            .compile(
                rest,
                rest.stream().anyMatch(chain::usesCovariates)
                    ? patterns.stream().toArray()
                    : new int[] {0});
  }

  private Term compile(Likelihood term) {
    List<Expression> inputs = term.inputs();
    int[] patterns = term.patterns();
    List<Set<String>> sources = inputs.stream().map(chain::sources).toList();
    List<Moved> moved = new ArrayList<>();
    for (int i = 0; i < coordinates.size(); i++) {
      String name = coordinates.get(i).name();
      int[] places =
          IntStream.range(0, inputs.size()).filter(k -> sources.get(k).contains(name)).toArray();
      if (places.length > 0) {
        List<Expression> some = Arrays.stream(places).mapToObj(inputs::get).toList();
        moved.add(new Moved(i, places, chain.formulas().compile(some, patterns)));
      }
    }
    return new Term(term, chain.formulas().compile(inputs, patterns), moved);
  }

  List<Coordinate> coordinates() {
    return coordinates;
  }

  FittedChain chain() {
    return chain;
  }

  /** Whether the inputs of some term differ from one record to another. */
  boolean hasCovariates() {
    return terms.stream()
        .flatMap(term -> term.likelihood.inputs().stream())
        .anyMatch(chain::usesCovariates);
  }

  long work() {
    return work;
  }

  /** The value of each estimated parameter. */
  private double[] point(double[] z) {
    double[] point = new double[chain.estimated().size()];
    for (int i = 0; i < z.length; i++) {
      point[coordinates.get(i).index()] = coordinates.get(i).value(z[i]);
    }
    return point;
  }

  /** The log-likelihood; −∞ where the model is invalid or the records impossible. */
  double value(double[] z) {
    return sum(z, null);
  }

  /** The gradient of the log-likelihood; NaN where the log-likelihood is not finite. */
  double[] gradient(double[] z) {
    double[][] parts = new double[terms.size()][z.length];
    double[] gradient = new double[z.length];
    if (!Double.isFinite(sum(z, parts))) {
      Arrays.fill(gradient, Double.NaN);
      return gradient;
    }
    for (double[] part : parts) {
      Loops.add(gradient, part, gradient.length);
    }
    return gradient;
  }

  static double[] moved(double[] z, int index, double step) {
    double[] moved = z.clone();
    moved[index] += step;
    return moved;
  }

  /** {@code gradients}, if given, receives the gradient of each term. */
  private double sum(double[] z, double @Nullable [][] gradients) {
    double[] point = point(z);
    if (!isValid(others.at(point))) {
      return Double.NEGATIVE_INFINITY;
    }
    IntStream numbers = IntStream.range(0, terms.size());
    double[] parts =
        (work > WORTH_SHARING ? numbers.parallel() : numbers)
            .mapToDouble(i -> part(terms.get(i), z, point, gradients == null ? null : gradients[i]))
            .toArray();
    double sum = Arrays.stream(parts).sum();
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /** Whether no quantity is negative or undefined. */
  static boolean isValid(double[] quantities) {
    return Loops.allWithin(quantities, quantities.length, 0, Double.POSITIVE_INFINITY);
  }

  private double part(Term term, double[] z, double[] point, double @Nullable [] gradient) {
    double[] in = term.inputs.at(point);
    if (!isValid(in)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (gradient == null) {
      return term.likelihood.at(in, null);
    }
    double[] byInput = new double[in.length];
    double part = term.likelihood.at(in, byInput);
    int count = term.likelihood.inputs().size();
    double[] near = point.clone();
    for (Moved moved : term.moved) {
      Coordinate coordinate = coordinates.get(moved.coordinate);
      near[coordinate.index()] = coordinate.value(z[moved.coordinate] + STEP);
      double[] above = moved.inputs.at(near);
      near[coordinate.index()] = coordinate.value(z[moved.coordinate] - STEP);
      double[] below = moved.inputs.at(near);
      near[coordinate.index()] = point[coordinate.index()];
      for (int first = 0, k = 0; first < in.length; first += count) {
        for (int place : moved.places) {
          double slope = byInput[first + place];
          gradient[moved.coordinate] +=
              above[k] == below[k] || slope == 0 ? 0 : slope * (above[k] - below[k]) / (2 * STEP);
          k++;
        }
      }
    }
    return part;
  }

  /** A term's inputs, at each of its patterns. */
  double[] inputs(Likelihood term, double[] z) {
    return chain.formulas().compile(term.inputs(), term.patterns()).at(point(z));
  }

  List<TransitionCounts> agreement(double[] z) {
    return terms.stream()
        .flatMap(term -> term.likelihood.agreement(term.inputs.at(point(z))).stream())
        .toList();
  }

  /**
   * A starting point taken from the records, in case the model's defaults are far off: the point at
   * which the inputs best match their crude estimates, by least squares on their logarithms.
   */
  double[] guess(double[] defaults) {
    Objective nearness =
        new Objective(
            chain,
            coordinates,
            terms.stream().<Likelihood>map(term -> Nearness.of(term.likelihood, chain)).toList());
    // The defaults themselves may be so far off that a rate overflows, or is negative.
    double[] small = new double[defaults.length];
    Arrays.fill(small, -4);
    return Stream.of(defaults, new double[defaults.length], small)
        .filter(start -> Double.isFinite(nearness.value(start)))
        .findFirst()
        .map(start -> new Newton(nearness).climb(start).z())
        .orElse(defaults);
  }

  /**
   * −Σ ln²(input/guess), over a few patterns and the inputs that depend on an estimated parameter.
   * All patterns have the same guesses, so the search starts where the covariates have no effect.
   */
  private record Nearness(
      List<Expression> inputs, int[] patterns, double[] guesses, boolean[] moves)
      implements Likelihood {
    static Nearness of(Likelihood term, FittedChain chain) {
      List<Expression> inputs = term.inputs();
      int[] patterns = chain.formulas().sample(term.patterns());
      double[] tiny = new double[chain.estimated().size()];
      Arrays.fill(tiny, 1e-30);
      double[] probed = chain.formulas().compile(inputs, patterns).at(tiny);
      boolean[] moves = new boolean[probed.length];
      for (int i = 0; i < moves.length; i++) {
        Expression input = inputs.get(i % inputs.size());
        // No estimate moves rate*load where there is no load.
        moves[i] =
            !chain.sources(input).isEmpty() && (probed[i] != 0 || !chain.usesCovariates(input));
      }
      return new Nearness(inputs, patterns, term.guesses(), moves);
    }

    @Override
    public double at(double[] in, double @Nullable [] gradient) {
      double sum = 0;
      for (int i = 0; i < in.length; i++) {
        double miss = moves[i] ? Math.log(in[i] / guesses[i % guesses.length]) : 0;
        sum -= miss * miss;
        if (gradient != null && moves[i]) {
          gradient[i] = -2 * miss / in[i];
        }
      }
      return sum;
    }

    @Override
    public long work() {
      return 1;
    }

    @Override
    public List<TransitionCounts> agreement(double[] in) {
      return List.of();
    }
  }
}
