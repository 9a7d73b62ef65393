package sojourn.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.expression.ExpressionParser;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Yaml;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.table.Table;

/** Reads the {@code options} of a grid file. */
final class ChoiceReader {
  private static final String EXAMPLE = "{single: {units: 1}, duplicated: {units: 2}}";

  private final ModelDefinition model;

  /** The parameters of the table, and of the choices read so far. */
  private final List<Dimension> earlier = new ArrayList<>();

  /** The parameters that the design varies, apart from the table's, with the words for how. */
  private final Map<String, String> varied = new HashMap<>();

  private ChoiceReader(ModelDefinition model, @Nullable Table table) {
    this.model = model;
    if (table != null) {
      earlier.addAll(new TableFactor(table).dimensions(1));
    }
  }

  /** The file's choices, which are crossed with the table and with {@code later} factors. */
  static List<ChoiceFactor> read(
      Yaml.Mapping file, ModelDefinition model, @Nullable Table table, List<Factor> later) {
    ChoiceReader reader = new ChoiceReader(model, table);
    for (Factor factor : later) {
      String how = factor instanceof Sample ? "drawn in the sample" : "an axis of the grid";
      factor.dimensions(1).forEach(each -> reader.varied.put(each.name(), how));
    }
    Collection<Yaml.Entry> choices = file.section("options");
    List<List<String>> parameters = choices.stream().map(reader::claim).toList();
    List<ChoiceFactor> factors = new ArrayList<>();
    choices.forEach(choice -> factors.add(reader.factor(choice, parameters.get(factors.size()))));
    return factors;
  }

  /** Every {@code parameter: value} of every option in a file. */
  static List<Yaml.Entry> settings(Yaml.Mapping file) {
    return file.section("options").stream()
        .flatMap(choice -> options(choice).stream())
        .flatMap(option -> settings(option).stream())
        .toList();
  }

  private static Collection<Yaml.Entry> options(Yaml.Entry choice) {
    if (!(choice.value() instanceof Yaml.Mapping options) || options.entries().isEmpty()) {
      throw choice
          .location()
          .error(
              "the choice %s needs options, each a name with the values that it sets, such as %s"
                  .formatted(Names.quote(choice.key()), EXAMPLE));
    }
    return options.entries();
  }

  private static Collection<Yaml.Entry> settings(Yaml.Entry option) {
    if (option.value() instanceof Yaml.Scalar scalar && !scalar.value().isEmpty()) {
      throw option
          .location()
          .error(
              "%s must be an option, with the values that it sets; options has a choice, then its options, then their values, as in 'design: %s'"
                  .formatted(Names.quote(option.key()), EXAMPLE));
    }
    return option.value().mapping("the option " + Names.quote(option.key())).entries();
  }

  /** Checks a choice's name, and gives its parameters, which nothing else may vary. */
  private List<String> claim(Yaml.Entry choice) {
    String name = choice.key();
    ExpressionParser.checkName(name, "choice", choice.location());
    if (model.parameters().containsKey(name) || model.measures().containsKey(name)) {
      throw choice
          .location()
          .error(
              "the model already uses the name '%s'; a choice gives its name to a text column, so it needs another"
                  .formatted(name));
    }
    List<String> own = new ArrayList<>();
    for (Yaml.Entry option : options(choice)) {
      for (Yaml.Entry setting : settings(option)) {
        String parameter = model.parameter(setting.key(), setting.location()).name();
        if (!own.contains(parameter)) {
          String other = varied.put(parameter, "set by the choice '" + name + "'");
          if (other != null) {
            throw setting
                .location()
                .error(
                    "'%s' is set by the choice '%s', and is also %s; each parameter is varied once"
                        .formatted(parameter, name, other));
          }
          own.add(parameter);
        }
      }
    }
    if (own.isEmpty()) {
      throw choice.location().error("no option of the choice '" + name + "' sets a parameter");
    }
    return List.copyOf(own);
  }

  private ChoiceFactor factor(Yaml.Entry choice, List<String> parameters) {
    Map<String, String> others = new HashMap<>(varied);
    parameters.forEach(others::remove);
    List<String> columns = earlier.stream().map(Dimension::name).toList();
    List<OptionValues> options = new ArrayList<>();
    List<Choice.Option> written = new ArrayList<>();
    for (Yaml.Entry option : options(choice)) {
      if (option.key().isBlank()) {
        throw option.location().error("an option of '" + choice.key() + "' has no name");
      }
      Map<String, Parameter> settings = new LinkedHashMap<>();
      Map<String, String> texts = new LinkedHashMap<>();
      for (Yaml.Entry setting : settings(option)) {
        texts.put(setting.key(), setting.value().text(setting.key()));
        settings.put(setting.key(), checked(setting));
      }
      OptionValues values =
          new OptionValues(
              option.key(), settings, option.location(), parameters, model, columns, others);
      checkNumbers(values, parameters);
      options.add(values);
      written.add(new Choice.Option(option.key(), texts));
    }
    ChoiceFactor factor =
        new ChoiceFactor(
            choice.key(), parameters, options, List.copyOf(written), model, List.copyOf(earlier));
    earlier.addAll(factor.dimensions(1));
    return factor;
  }

  /** Parses a value, and checks it as the default of one more parameter. */
  private Parameter checked(Yaml.Entry setting) {
    String name = setting.key();
    Parameter parsed =
        model
            .set(name, setting.value().text(name), setting.location())
            .parameter(name, setting.location());
    Map<String, Parameter> all = new LinkedHashMap<>(model.parameters());
    String unused = name + " in an option";
    all.put(unused, new Parameter(unused, parsed.value(), false, setting.location()));
    Problem.defaults(model.withParameters(all, model.settings()));
    return parsed;
  }

  /** Checks the values that follow no column. */
  private void checkNumbers(OptionValues option, List<String> parameters) {
    double[] values = option.of(parameters, column -> Double.NaN);
    for (int i = 0; i < values.length; i++) {
      String name = parameters.get(i);
      boolean whole = requireNonNull(model.parameters().get(name)).whole();
      if (option.sources(name).isEmpty()
          && (!Double.isFinite(values[i]) || (whole && values[i] != Math.rint(values[i])))) {
        throw option.refusal(
            "'%s' is %s, and must be %s"
                .formatted(name, Numbers.exact(values[i]), whole ? "a whole number" : "finite"));
      }
    }
  }
}
