package sojourn.solver.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import sojourn.expression.circuit.Circuit;
import sojourn.expression.circuit.Kernel;
import sojourn.expression.circuit.Node;
import sojourn.expression.circuit.PointKernel;
import sojourn.expression.circuit.SmoothRange;
import sojourn.expression.circuit.Subcircuit;
import sojourn.solver.calendar.Calendars;
import sojourn.solver.calendar.Coincidences;
import sojourn.solver.chain.Course;
import sojourn.solver.chain.Horizon;

/**
 * The integral over time of a value f that independent groups give at each instant, with what their
 * calendars' firings add:
 *
 * <pre>
 * ∫ e^(−r·u)·f(u) du + Σ e^(−r·u)·g(c, u)   over (0, t], and each firing of a calendar c at a time u
 * </pre>
 *
 * For the long run it is taken over one common period, and divided by that. This class gathers the
 * inputs, and {@link PointIntegral} does the work.
 */
public final class TimeIntegral implements Kernel {
  /** What is asked. */
  public enum Span {
    UP_TO_A_TIME,
    /** The end may be infinite, and the integrand then dies away. */
    UNTIL_NEGLIGIBLE,
    ONE_CYCLE
  }

  /**
   * A calendar of some group.
   *
   * @param counted g, of the base alone
   * @param firingsPerCycle for {@link Span#ONE_CYCLE}, after how many of its firings each of some
   *     groups repeats
   */
  public record Calendar(Node period, Node first, Node counted, List<Node> firingsPerCycle) {}

  /**
   * The function to integrate.
   *
   * @param base with {@code offset}, the variables whose sum is the time
   * @param level f
   * @param scale the size beside which a rough course's errors must be small; 0 for a count of
   *     moves
   * @param units how many times faster than its fastest group f can fall
   */
  public record Integrand(
      Node base,
      Node offset,
      Node level,
      List<Calendar> calendars,
      List<Course> courses,
      Node scale,
      int units) {}

  /** A part of the integrand, with the places of its captured values among the inputs. */
  private record Part(Subcircuit function, int[] inputs) {}

  private final Span span;
  private final Integrand integrand;
  private final Map<Node, Integer> inputs = new LinkedHashMap<>();
  private final Part level;
  private final List<@Nullable Part> counted = new ArrayList<>();
  private final int[] controls;
  private final int[] periods;
  private final int[] firsts;
  private final List<int[]> cycles;
  private final List<int[]> landmarks;

  private TimeIntegral(Circuit circuit, Span span, Integrand integrand, Node end, Node discount) {
    this.span = span;
    this.integrand = integrand;
    controls = places(List.of(end, discount, integrand.scale()));
    level = part(integrand.level());
    integrand
        .calendars()
        .forEach(
            calendar ->
                counted.add(
                    calendar.counted() == circuit.zero() ? null : part(calendar.counted())));
    periods = places(integrand.calendars().stream().map(Calendar::period).toList());
    firsts = places(integrand.calendars().stream().map(Calendar::first).toList());
    cycles =
        integrand.calendars().stream().map(calendar -> places(calendar.firingsPerCycle())).toList();
    landmarks = integrand.courses().stream().map(course -> places(course.inputs())).toList();
  }

  public static Node write(
      Circuit circuit, Span span, Integrand integrand, Node end, Node discount) {
    TimeIntegral kernel = new TimeIntegral(circuit, span, integrand, end, discount);
    return circuit.output(circuit.call(kernel, List.copyOf(kernel.inputs.keySet())), 0);
  }

  private int[] places(List<Node> nodes) {
    return nodes.stream()
        .mapToInt(node -> inputs.computeIfAbsent(node, key -> inputs.size()))
        .toArray();
  }

  private Part part(Node value) {
    Subcircuit function = new Subcircuit(value, List.of(integrand.base(), integrand.offset()));
    return new Part(function, places(function.captured()));
  }

  private static double[] pick(double[] in, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> in[place]).toArray();
  }

  private Stream<Part> parts() {
    return Stream.concat(Stream.of(level), counted.stream().flatMap(Stream::ofNullable));
  }

  private Calendars calendars(double[] in) {
    return new Calendars(pick(in, periods), pick(in, firsts));
  }

  private boolean isRough() {
    return integrand.courses().stream().anyMatch(Course::isRough);
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public long bytes() {
    return parts().mapToLong(part -> part.function().bytes()).sum();
  }

  @Override
  public double noise() {
    return isRough() ? 1e-9 : 1e-13;
  }

  @Override
  public SmoothRange smoothRange(double[] in, double[] direction) {
    double end = in[controls[0]];
    if (periods.length == 0 || Arrays.stream(pick(in, periods)).anyMatch(Double::isNaN)) {
      return SmoothRange.UNLIMITED;
    }
    if (span != Span.ONE_CYCLE && Double.isFinite(end)) {
      return Coincidences.until(calendars(in), calendars(direction), end, direction[controls[0]]);
    }
    DD[] cycle = calendars(in).firstCycle();
    return cycle == null
        ? new SmoothRange(0, 0, Calendars.NO_CYCLE)
        : Coincidences.forEver(calendars(in), calendars(direction), cycle[1].hi());
  }

  @Override
  public @Nullable String foreseenFailure(double[] in) {
    if (span == Span.ONE_CYCLE && calendars(in).firstCycle() == null) {
      return Calendars.NO_CYCLE;
    }
    String cause = span == Span.UP_TO_A_TIME ? Horizon.foreseenFailure(in[controls[0]]) : null;
    return cause != null
        ? cause
        : parts()
            .flatMap(part -> part.function().foreseenFailure(pick(in, part.inputs())).stream())
            .findFirst()
            .orElse(null);
  }

  @Override
  public void solve(double[][] in, double[][] out, int lanes, @Nullable String[] causes) {
    PointKernel.solveEach(this::solve, in, out, lanes, causes);
  }

  private @Nullable String solve(double[] in, double[] out) {
    double end = in[controls[0]];
    if (!(end >= 0) || (span == Span.UP_TO_A_TIME && Double.isInfinite(end))) {
      return Horizon.BAD_TIME;
    }
    if (Arrays.stream(in).anyMatch(Double::isNaN)) {
      // Whatever gave that input has the cause.
      return null;
    }
    parts().forEach(part -> part.function().bind(pick(in, part.inputs())));
    List<Course.Landmarks> marks =
        IntStream.range(0, landmarks.size())
            .mapToObj(i -> integrand.courses().get(i).landmarks(pick(in, landmarks.get(i))))
            .toList();
    double discount = in[controls[1]];
    GaussPanels panels =
        new GaussPanels(
            level.function(),
            marks,
            integrand.units(),
            discount,
            isRough() ? in[controls[2]] : Double.NaN);
    PointIntegral integral =
        new PointIntegral(
            panels,
            calendars(in),
            counted.stream().map(part -> Optional.ofNullable(part).map(Part::function)).toList(),
            discount);
    try {
      out[0] =
          span == Span.ONE_CYCLE
              ? integral.meanOverCycle(repeats(in))
              : integral.upTo(end, span == Span.UNTIL_NEGLIGIBLE);
      return null;
    } catch (GaussPanels.Failure failure) {
      return failure.getMessage();
    }
  }

  /** The calendars, and one more for each distinct length of time after which a group repeats. */
  private Calendars repeats(double[] in) {
    double[] own = pick(in, periods);
    double[] all =
        IntStream.range(0, own.length)
            .boxed()
            .flatMapToDouble(
                c ->
                    DoubleStream.concat(
                        DoubleStream.of(own[c]),
                        Arrays.stream(pick(in, cycles.get(c))).map(firings -> firings * own[c])))
            .distinct()
            .toArray();
    double[] latest = new double[all.length];
    Arrays.fill(latest, Arrays.stream(pick(in, firsts)).max().orElseThrow());
    return new Calendars(all, latest);
  }
}
