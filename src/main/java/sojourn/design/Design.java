package sojourn.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.input.Limits;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.model.Simulation;

/**
 * The points of a study: the Cartesian product of its factors, with the last varying fastest. Point
 * p takes row {@code p / stride % size} of each factor, where a factor's stride is the product of
 * the sizes of those after it. A table is always the first factor, and a sample the last. If the
 * study is simulated, the design also says how each point is run.
 */
public final class Design {
  /** The key in {@link Study#definition} that lists the parameters with correlated draws. */
  public static final String CORRELATED = "correlated in the sample";

  private final List<Factor> factors;
  private final @Nullable Simulation simulation;
  private final long[] strides;

  /** How many parameters each factor varies. */
  private final int[] widths;

  private final long points;
  private final List<Dimension> dimensions = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();

  Design(List<Factor> factors, @Nullable Simulation simulation, Location where) {
    this.simulation = simulation;
    this.factors = factors;
    strides = new long[factors.size()];
    widths = new int[factors.size()];
    long size = 1;
    for (int i = factors.size() - 1; i >= 0; i--) {
      strides[i] = size;
      size = Limits.checkPoints((double) size * (double) factors.get(i).size(), where);
    }
    points = size;
    for (int i = 0; i < factors.size(); i++) {
      List<Dimension> own = factors.get(i).dimensions(strides[i]);
      widths[i] = own.size();
      dimensions.addAll(own);
      labels.addAll(factors.get(i).labels());
      if (factors.get(i) instanceof ChoiceFactor choice) {
        choices.add(choice.choice(strides[i]));
      }
    }
  }

  public long points() {
    return points;
  }

  /** The varied parameters, in the order of their columns. */
  public List<Dimension> dimensions() {
    return Collections.unmodifiableList(dimensions);
  }

  /**
   * The parameters under {@code options} and {@code grid}. Searches take the default of each as
   * today's policy.
   */
  public List<String> axes() {
    return dimensions.stream().filter(Dimension::isCrossed).map(Dimension::name).toList();
  }

  /** The entries of {@code options}. */
  public List<Choice> choices() {
    return Collections.unmodifiableList(choices);
  }

  private Stream<ChoiceFactor> choiceFactors() {
    return factors.stream().filter(ChoiceFactor.class::isInstance).map(ChoiceFactor.class::cast);
  }

  private ChoiceFactor factorOf(Choice choice) {
    return choiceFactors().filter(each -> each.name.equals(choice.name())).findAny().orElseThrow();
  }

  /**
   * The name of the first option that equals the defaults; empty if none does.
   *
   * @param asset the values of the table's parameters in one row; other entries are ignored. A
   *     default that uses a column which it lacks equals nothing.
   */
  public Optional<String> todaysOption(Choice choice, Map<String, Double> asset) {
    return factorOf(choice).today(asset);
  }

  /**
   * The name of the first option that has a point's values; empty if none does.
   *
   * @param point the values of the table's parameters and the choices'
   */
  public Optional<String> optionAt(Choice choice, ToDoubleFunction<String> point) {
    return factorOf(choice).optionAt(point);
  }

  /**
   * For each parameter of a choice, the columns that it follows under some option, directly or not.
   * They belong to the table, or to an earlier choice.
   */
  public Map<String, Set<String>> columnsFollowed() {
    Map<String, Set<String>> followed = new LinkedHashMap<>();
    for (ChoiceFactor choice : choiceFactors().toList()) {
      for (String parameter : choice.parameters) {
        Set<String> all = new HashSet<>(choice.sources(parameter));
        choice
            .sources(parameter)
            .forEach(each -> all.addAll(followed.getOrDefault(each, Set.of())));
        followed.put(parameter, all);
      }
    }
    return followed;
  }

  /** How each point is simulated; empty if it is solved exactly. */
  public Optional<Simulation> simulation() {
    return Optional.ofNullable(simulation);
  }

  public List<Factor> factors() {
    return factors;
  }

  /** The text columns. */
  public List<String> labels() {
    return Collections.unmodifiableList(labels);
  }

  /** The method of its sample, or null if it has none. */
  public @Nullable String sampling() {
    return factors.get(factors.size() - 1) instanceof Sample sample ? sample.method() : null;
  }

  /**
   * Writes {@code count} points from {@code first} on, into one array for each parameter and one
   * for each label.
   */
  public void fill(
      long first, int count, double[][] parameters, String[][] texts, TableRows table) {
    int column = 0;
    int text = 0;
    for (int i = 0; i < factors.size(); i++) {
      double[][] own = Arrays.copyOfRange(parameters, column, column + widths[i]);
      int named = factors.get(i).labels().size();
      fill(i, first, count, own, Arrays.copyOfRange(texts, text, text + named), table);
      if (factors.get(i) instanceof ChoiceFactor choice && choice.followsInputs()) {
        choice.fillFromInputs(first, count, strides[i], parameters, own);
      }
      column += widths[i];
      text += named;
    }
  }

  /** Writes one draw of the sample into the last entries of a point. */
  public void draw(long index, double[] point) {
    double[] values = new double[widths[widths.length - 1]];
    factors.get(factors.size() - 1).row(index, values, new String[0], TableRows.NONE);
    System.arraycopy(values, 0, point, point.length - values.length, values.length);
  }

  private void fill(
      int place, long first, int count, double[][] columns, String[][] texts, TableRows table) {
    Factor factor = factors.get(place);
    long stride = strides[place];
    long size = factor.size();
    double[] values = new double[columns.length];
    String[] names = new String[factor.labels().size()];
    // A factor's values repeat every stride*size points, so one period is computed and then copied.

    int period = (int) Math.min(count, stride * size);
    long index = first / stride % size;
    long run = stride - first % stride;
    for (int at = 0; at < period; run = stride) {
      int end = (int) Math.min(period, at + run);
      factor.row(index, values, names, table);
      for (int i = 0; i < values.length; i++) {
        Arrays.fill(columns[i], at, end, values[i]);
      }
      for (int i = 0; i < names.length; i++) {
        Arrays.fill(texts[i], at, end, names[i]);
      }
      at = end;
      index = index + 1 == size ? 0 : index + 1;
    }
    for (int done = period; done < count; done *= 2) {
      int length = Math.min(done, count - done);
      for (double[] column : columns) {
        System.arraycopy(column, 0, column, done, length);
      }
      for (String[] column : texts) {
        System.arraycopy(column, 0, column, done, length);
      }
    }
  }

  /** The parameters that the options' values and the sample's distributions use. */
  List<String> defaultsUsed() {
    List<String> used = new ArrayList<>();
    choiceFactors().forEach(choice -> used.addAll(choice.used()));
    if (factors.get(factors.size() - 1) instanceof Sample sample) {
      sample.marginals().forEach(each -> used.addAll(each.defaultsUsed()));
    }
    return used;
  }

  void describe(Map<String, String> definition) {
    factors.forEach(factor -> factor.describe(definition));
    if (simulation != null) {
      definition.put("simulation runs", Long.toString(simulation.runs()));
      definition.put("simulation seed", Long.toString(simulation.seed()));
      if (!Double.isNaN(simulation.horizon())) {
        definition.put("simulation horizon", Numbers.exact(simulation.horizon()));
      }
    }
  }
}
