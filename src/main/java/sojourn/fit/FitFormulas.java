package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import sojourn.expression.Expression;
import sojourn.expression.circuit.Circuit;
import sojourn.expression.circuit.Node;
import sojourn.expression.circuit.Program;
import sojourn.model.Parameter;

/**
 * A model's expressions as functions of the estimated parameters and the covariates. Every other
 * parameter stands for its definition.
 */
final class FitFormulas {
  /** How many evenly spaced patterns a {@link #sample} has, beside the extreme ones. */
  private static final int SPACED = 32;

  /** The most patterns that are evaluated at once. */
  private static final int WIDEST = 1024;

  private final List<String> estimated;
  private final Covariates covariates;
  private final Map<String, Expression> definitions = new HashMap<>();

  FitFormulas(List<Parameter> parameters, List<String> estimated, Covariates covariates) {
    this.estimated = estimated;
    this.covariates = covariates;
    for (Parameter parameter : parameters) {
      if (parameter.value() != null) {
        definitions.put(parameter.name(), parameter.value());
      }
    }
    estimated.forEach(definitions::remove);
    covariates.names().forEach(definitions::remove);
  }

  /** The estimated parameters that an expression depends on, directly or through others. */
  Set<String> sources(Expression expression) {
    return dependencies(expression, estimated);
  }

  /** The same, for covariates. */
  Set<String> covariates(Expression expression) {
    return dependencies(expression, covariates.names());
  }

  private Set<String> dependencies(Expression expression, List<String> among) {
    Set<String> found = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(expression.names());
    while (!open.isEmpty()) {
      String name = open.pop();
      Expression definition = definitions.get(name);
      if (found.add(name) && definition != null) {
        definition.collectNames(open);
      }
    }
    found.retainAll(among);
    return found;
  }

  int[] allPatterns() {
    return IntStream.range(0, covariates.patterns()).toArray();
  }

  /** A few of these patterns, which include the least and the greatest value of each covariate. */
  int[] sample(int[] patterns) {
    if (patterns.length <= SPACED) {
      return patterns;
    }
    IntStream.Builder chosen = IntStream.builder();
    for (double[] values : covariates.values()) {
      chosen.add(
          Arrays.stream(patterns).reduce((a, b) -> values[b] < values[a] ? b : a).orElseThrow());
      chosen.add(
          Arrays.stream(patterns).reduce((a, b) -> values[b] > values[a] ? b : a).orElseThrow());
    }
    IntStream.range(0, SPACED).forEach(i -> chosen.add(patterns[i * (patterns.length / SPACED)]));
    return chosen.build().distinct().toArray();
  }

  Batch compile(List<Expression> expressions, int[] patterns) {
    return new Batch(expressions, patterns);
  }

  /** Some expressions, compiled for some covariate patterns. Not thread-safe. */
  final class Batch {
    private final int count;
    private final int[] patterns;
    private final Program program;

    /** The names of the program's columns, which are estimated parameters and covariates. */
    private final List<String> names = new ArrayList<>();

    /** For each column, its place among the estimated parameters; −1 for a covariate. */
    private final int[] places;

    private final double[][] columns;

    private Batch(List<Expression> expressions, int[] patterns) {
      count = expressions.size();
      this.patterns = patterns;
      Circuit circuit = new Circuit();
      Map<String, Node> known = new HashMap<>();
      program =
          new Program(
              expressions.stream().map(each -> node(each, circuit, known)).toList(),
              Math.max(1, Math.min(WIDEST, patterns.length)));
      places = names.stream().mapToInt(estimated::indexOf).toArray();
      columns = new double[names.size()][program.width()];
    }

    private Node node(Expression expression, Circuit circuit, Map<String, Node> known) {
      if (expression instanceof Expression.Literal literal) {
        return circuit.constant(literal.value());
      }
      if (expression instanceof Expression.Apply apply) {
        return circuit.apply(
            apply.operator(),
            apply.operands().stream().map(each -> node(each, circuit, known)).toArray(Node[]::new));
      }
      String name = ((Expression.Name) expression).name();
      if (!known.containsKey(name)) {
        Expression definition = definitions.get(name);
        if (definition == null) {
          known.put(name, circuit.input(names.size()));
          names.add(name);
        } else {
          known.put(name, node(definition, circuit, known));
        }
      }
      return requireNonNull(known.get(name));
    }

    /**
     * All the expressions at the first pattern, then all at the second, and so on.
     *
     * @param point a value for each estimated parameter
     */
    double[] at(double[] point) {
      double[] values = new double[Math.multiplyExact(count, patterns.length)];
      for (int done = 0; count > 0 && done < patterns.length; done += program.width()) {
        int lanes = Math.min(program.width(), patterns.length - done);
        for (int column = 0; column < columns.length; column++) {
          if (places[column] >= 0) {
            Arrays.fill(columns[column], point[places[column]]);
          } else {
            double[] covariate = covariates.values()[covariates.names().indexOf(names.get(column))];
            for (int lane = 0; lane < lanes; lane++) {
              columns[column][lane] = covariate[patterns[done + lane]];
            }
          }
        }
        program.run(columns, 0, lanes);
        for (int i = 0; i < count; i++) {
          double[] output = program.output(i);
          for (int lane = 0; lane < lanes; lane++) {
            values[(done + lane) * count + i] = output[lane];
          }
        }
      }
      return values;
    }
  }
}
