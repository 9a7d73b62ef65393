package sojourn.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sojourn.expression.Expression;
import sojourn.model.ModelDefinition;

/** A {@link Choice} as a factor of a design, with a row for each option. */
final class ChoiceFactor implements Factor {
  /** Values that differ by less than this share are equal but for rounding, as 0.3 and 3*0.1. */
  private static final double ROUNDING = 1e-12;

  final String name;
  final List<String> parameters;
  private final List<OptionValues> options;
  private final List<Choice.Option> written;
  private final ModelDefinition model;

  /** The parameters of the table and of earlier choices, which its values may follow. */
  private final List<Dimension> inputs;

  private final List<String> inputNames;

  /** Each option's values. Those that follow inputs are for the least of each. */
  private final double[][] rows;

  ChoiceFactor(
      String name,
      List<String> parameters,
      List<OptionValues> options,
      List<Choice.Option> written,
      ModelDefinition model,
      List<Dimension> inputs) {
    this.name = name;
    this.parameters = parameters;
    this.options = options;
    this.written = written;
    this.model = model;
    this.inputs = inputs;
    inputNames = inputs.stream().map(Dimension::name).toList();
    rows = atCorner(false);
  }

  private double[][] atCorner(boolean greatest) {
    double[] corner =
        inputs.stream().mapToDouble(each -> greatest ? each.high() : each.low()).toArray();
    return IntStream.range(0, options.size())
        .mapToObj(option -> values(option, input -> corner[input]))
        .toArray(double[][]::new);
  }

  Choice choice(long stride) {
    return new Choice(name, stride, parameters, written);
  }

  /** The values of an option, given the value in each earlier column of the study, by its index. */
  double[] values(int option, IntToDoubleFunction earlier) {
    return options
        .get(option)
        .of(parameters, input -> earlier.applyAsDouble(inputNames.indexOf(input)));
  }

  /** The inputs that a parameter follows under some option. */
  Set<String> sources(String parameter) {
    return options.stream()
        .flatMap(option -> option.sources(parameter).stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  boolean followsInputs() {
    return parameters.stream().anyMatch(parameter -> !sources(parameter).isEmpty());
  }

  /** The names that the options' values use. */
  List<String> used() {
    return options.stream().flatMap(option -> option.used.stream()).distinct().toList();
  }

  /** The first option that has a point's values. The point has the inputs too. */
  Optional<String> optionAt(ToDoubleFunction<String> point) {
    double[] wanted = parameters.stream().mapToDouble(point).toArray();
    for (int option = 0; option < options.size(); option++) {
      double[] values = options.get(option).of(parameters, point);
      if (IntStream.range(0, values.length).allMatch(i -> same(values[i], wanted[i]))) {
        return Optional.of(options.get(option).name);
      }
    }
    return Optional.empty();
  }

  /** The first option that equals an asset's defaults. */
  Optional<String> today(Map<String, Double> asset) {
    Map<String, Double> values = new HashMap<>();
    inputs.stream()
        .filter(each -> each.kind() == Dimension.Kind.TABLE)
        .forEach(each -> values.put(each.name(), asset.getOrDefault(each.name(), Double.NaN)));
    return optionAt(parameter -> defaultOf(parameter, values));
  }

  private double defaultOf(String parameter, Map<String, Double> known) {
    Double value = known.get(parameter);
    if (value == null) {
      Expression initial = requireNonNull(model.parameters().get(parameter)).value();
      value = initial == null ? Double.NaN : initial.evaluate(used -> defaultOf(used, known));
      known.put(parameter, value);
    }
    return value;
  }

  /**
   * Writes the values of a range of points, each from its own inputs.
   *
   * @param all the columns of every varied parameter, of which the inputs come first
   */
  void fillFromInputs(long first, int count, long stride, double[][] all, double[][] own) {
    for (int at = 0; at < count; ) {
      int start = at;
      long point = first + start;
      at = (int) Math.min(count, start + stride - point % stride);
      double[] values = values((int) (point / stride % size()), input -> all[input][start]);
      for (int i = 0; i < values.length; i++) {
        Arrays.fill(own[i], start, at, values[i]);
      }
    }
  }

  private static boolean same(double one, double other) {
    return one == other
        || Math.abs(one - other) < ROUNDING * Math.min(Math.abs(one), Math.abs(other));
  }

  @Override
  public long size() {
    return options.size();
  }

  /** The range of a value that follows inputs is only that at their two corners. */
  @Override
  public List<Dimension> dimensions(long stride) {
    List<double[]> corners = new ArrayList<>(Arrays.asList(rows));
    corners.addAll(Arrays.asList(atCorner(true)));
    List<Dimension> dimensions = new ArrayList<>();
    for (String parameter : parameters) {
      int column = dimensions.size();
      DoubleSummaryStatistics range =
          corners.stream()
              .mapToDouble(row -> row[column])
              .filter(Double::isFinite)
              .summaryStatistics();
      boolean known = range.getCount() > 0;
      dimensions.add(
          new Dimension(
              parameter,
              Dimension.Kind.OPTION,
              size(),
              stride,
              known ? range.getMin() : 0,
              known ? range.getMax() : 0,
              false,
              false));
    }
    return dimensions;
  }

  @Override
  public List<String> labels() {
    return List.of(name);
  }

  /** {@link Design#fill} replaces the values that follow inputs. */
  @Override
  public void row(long index, double[] values, String[] labels, TableRows assets) {
    System.arraycopy(rows[(int) index], 0, values, 0, values.length);
    labels[0] = options.get((int) index).name;
  }

  @Override
  public void describe(Map<String, String> definition) {
    for (int i = 0; i < options.size(); i++) {
      OptionValues option = options.get(i);
      String values =
          option.settings.values().stream()
              .map(each -> each.name() + " = " + each.value())
              .sorted()
              .collect(Collectors.joining(", ", " {", "}"));
      definition.put("option " + (i + 1) + " of " + name, option.name + values);
    }
    for (String parameter : parameters) {
      Object initial = requireNonNull(model.parameters().get(parameter)).value();
      definition.put("present " + parameter, initial == null ? "none" : initial.toString());
    }
  }
}
