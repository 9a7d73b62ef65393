package sojourn.sweep;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.files.ModelFiles;
import sojourn.solver.Batch;
import sojourn.solver.Solver;
import sojourn.table.ParameterColumns;

/** Solves batches of points that a Java caller supplies. It is thread-safe, and needs no Spark. */
public final class RowSolver {
  /** A long-lived executor may serve many models, so only a few keep their chains. */
  private static final Cache<Request, RowSolver> RECENT =
      Caffeine.newBuilder().maximumSize(4).executor(Runnable::run).build();

  /**
   * What to solve, in a form that can be sent to executors.
   *
   * @param settings expressions that replace some defaults
   * @param given the parameters that each point gives
   */
  public record Request(
      ModelFiles files, Map<String, String> settings, List<String> given, List<String> kept)
      implements Serializable {}

  private final Problem problem;
  private final boolean[] needed;
  private final boolean[] whole;

  /** Solvers are not thread-safe, so each call takes its own. */
  private final Queue<Solver> idle = new ConcurrentLinkedQueue<>();

  private RowSolver(Request request) {
    ModelDefinition model = request.files.read();
    for (Map.Entry<String, String> each : request.settings.entrySet()) {
      model = model.set(each.getKey(), each.getValue(), Location.of("set"));
    }
    problem = Problem.of(model, request.given, request.kept, Location.of(model.name()));
    problem.requireExact();
    needed = new boolean[request.given.size()];
    whole = new boolean[needed.length];
    for (Parameter parameter : problem.parameters()) {
      int at = request.given.indexOf(parameter.name());
      if (at >= 0) {
        needed[at] = true;
        whole[at] = parameter.whole();
      }
    }
  }

  /** The solver that this JVM has for a request, made now if there is none. */
  public static RowSolver of(Request request) {
    return RECENT.get(request, RowSolver::new);
  }

  public Problem problem() {
    return problem;
  }

  /** The value of a cell, read as a table's is, or NaN if it has none. */
  public static double number(@Nullable Object cell) {
    // Adding 0.0 turns -0.0 into 0.0.
    if (cell instanceof Float single && Float.isFinite(single)) {
      // A float gives its own digits: 0.1 stays 0.1.
      return Double.parseDouble(Numbers.shortestOfFloat(single).toString()) + 0.0;
    }
    if (cell instanceof Number number) {
      return number.doubleValue() + 0.0;
    }
    return cell == null ? Double.NaN : ParameterColumns.number(cell.toString()) + 0.0;
  }

  /** Puts a cell into a batch as one parameter of one point; or gives the reason why it cannot. */
  public @Nullable String put(Batch batch, int point, int parameter, @Nullable Object cell) {
    double value = needed[parameter] ? number(cell) : 0;
    batch.parameters()[parameter][point] = value;
    return accepts(parameter, value) ? null : refusal(parameter, value, cell);
  }

  /** Whether this value is valid for the given parameter with this index. */
  public boolean accepts(int parameter, double value) {
    return !needed[parameter]
        || (Double.isFinite(value) && (!whole[parameter] || value == Math.rint(value)));
  }

  /**
   * Why a value is not {@link #accepts accepted}.
   *
   * @param cell what the value was read from
   */
  public String refusal(int parameter, double value, @Nullable Object cell) {
    String name = problem.varied().get(parameter);
    if (cell == null) {
      return name + " is NULL";
    }
    return "%s is %s, which is not %s"
        .formatted(
            name,
            cell instanceof String text ? Names.quote(text) : cell,
            Double.isFinite(value)
                ? "a whole number"
                : cell instanceof String ? "clearly a finite number" : "a finite number");
  }

  /** Refuses a model whose chain is the same at every point and cannot be solved. */
  public void checkChain() {
    use(
        solver -> {
          if (!solver.structureVaries()) {
            solver.decomposition();
          }
        });
  }

  /** Solves the first {@code count} points of a batch. */
  public void solve(Batch batch, int count) {
    use(solver -> solver.solve(batch, count));
  }

  private void use(Consumer<Solver> action) {
    Solver solver = borrow();
    action.accept(solver);
    giveBack(solver);
  }

  /** A solver for one thread alone, for a caller that solves many single points. */
  public Solver borrow() {
    return Objects.requireNonNullElseGet(idle.poll(), () -> new Solver(problem));
  }

  /** Keeps a solver, with all that it has compiled, for a later caller. */
  public void giveBack(Solver solver) {
    idle.add(solver);
  }
}
