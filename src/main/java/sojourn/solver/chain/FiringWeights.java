package sojourn.solver.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.expression.circuit.Circuit;
import sojourn.expression.circuit.Kernel;
import sojourn.expression.circuit.Node;
import sojourn.model.Clock;
import sojourn.model.Law;
import sojourn.model.NamedClock;

/** Writes into a circuit the weight of each edge that a named clock can take. */
final class FiringWeights {
  /** Chances such as 0.7, 0.2 and 0.1 are meant to sum to 1, but miss it by up to this much. */
  private static final double ROUNDING = 1e-15;

  private final Circuit circuit;
  private final Function<Expression, Node> nodeOf;

  /** For each clock: its rate if it is exponential, and otherwise 1, or 0 where it never fires. */
  private final List<Node> factors = new ArrayList<>();

  FiringWeights(List<NamedClock> clocks, Circuit circuit, Function<Expression, Node> nodeOf) {
    this.circuit = circuit;
    this.nodeOf = nodeOf;
    for (NamedClock clock : clocks) {
      List<Node> arguments = clock.arguments().stream().map(nodeOf).toList();
      Node fires = circuit.frozen(circuit.output(circuit.call(new Fires(clock), arguments), 0));
      factors.add(
          clock.isExponential()
              ? circuit.apply(Operator.IF, fires, rate(arguments.get(0)), rate(arguments.get(0)))
              : fires);
    }
  }

  private Node rate(Node mean) {
    return circuit.apply(Operator.DIVIDE, circuit.one(), mean);
  }

  Node of(Clock.Outcome outcome) {
    List<Node> chances = outcome.arguments().stream().map(nodeOf).toList();
    Node chance = outcome instanceof Clock.Stay ? rest(chances) : chances.get(0);
    return circuit.apply(Operator.MULTIPLY, chance, factors.get(outcome.clock()));
  }

  private Node rest(List<Node> chances) {
    Node rest =
        circuit.subtract(circuit.one(), chances.stream().reduce(circuit.zero(), circuit::add));
    if (chances.size() < 2) {
      return rest;
    }
    Node isRounding =
        circuit.apply(
            Operator.AT_MOST, circuit.apply(Operator.ABS, rest), circuit.constant(ROUNDING));
    // The value of this node is zero, but its derivative is that of the remaining probability.
    Node zero = circuit.subtract(rest, circuit.frozen(rest));
    return circuit.apply(Operator.IF, isRounding, zero, rest);
  }

  /** Gives 1, or 0 if the clock's time is infinite, or a failure if its arguments are invalid. */
  private record Fires(NamedClock clock) implements Kernel {
    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public void solve(double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
      Law law = clock.law();
      double[] arguments = new double[in.length];
      for (int lane = 0; lane < lanes; lane++) {
        for (int i = 0; i < in.length; i++) {
          arguments[i] = in[i][lane];
        }
        String need =
            law == null
                ? NamedClock.unmetRequirement(arguments[0], arguments[1])
                : law.at(arguments).unmetRequirement();
        causes[lane] = need == null ? null : "the clock " + clock.name() + " needs " + need;
        boolean fires = law == null ? Double.isFinite(arguments[1]) : law.at(arguments).ends();
        out[0][lane] = need != null ? Double.NaN : fires ? 1 : 0;
      }
    }
  }
}
