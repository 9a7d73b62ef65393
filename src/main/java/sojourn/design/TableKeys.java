package sojourn.design;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.ExpressionParser;
import sojourn.input.Encodings;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Yaml;
import sojourn.model.Measure;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.table.ColumnNames;
import sojourn.table.ColumnRules;
import sojourn.table.ColumnRules.ColumnRule;
import sojourn.table.Table;
import sojourn.table.TableScan;
import sojourn.table.source.RowSource;

/** The keys of a grid file that say how to read its table. */
record TableKeys(Yaml.Mapping file) {

  /** Refuses these keys, in a file that has no table. */
  void refuseAll() {
    for (String key : List.of("labels", "encoding", "totals", "sheet", "columns")) {
      Yaml.Entry entry = file.byKey().get(key);
      if (entry != null) {
        throw entry
            .location()
            .error("'" + key + "' says how to read a table, and there is no table");
      }
    }
  }

  /** Reads the table through, to check and summarise it. */
  Table check(String path, RowSource source, ModelDefinition model, List<String> labels) {
    Charset encoding =
        file.find("encoding")
            .map(node -> Encodings.named(node.text("encoding"), node.location()))
            .orElse(null);
    String sheet = file.find("sheet").map(node -> node.text("sheet")).orElse(null);
    List<ColumnRule> rules = rules(model);
    ModelDefinition extended = extend(model, rules.stream().map(ColumnRule::parameter).toList());
    Set<String> varied = new HashSet<>(axes());
    file.find("sample").stream()
        .flatMap(node -> node.mapping("sample").find("parameters").stream())
        .map(node -> node.mapping("parameters"))
        .flatMap(written -> SampledNames.expand(written, extended.parameters().keySet()).stream())
        .forEach(entry -> varied.add(entry.key()));
    Set<String> taken = new HashSet<>(varied);
    taken.addAll(keys("set"));
    ColumnRules all =
        new ColumnRules(
            rules,
            file.find("columns").isPresent(),
            taken,
            own ->
                Problem.fixedValues(
                    withSettings(extended), Stream.concat(own.stream(), varied.stream()).toList()),
            keepsTotals());
    ColumnNames names = new ColumnNames(extended.parameters().keySet(), labels, all);
    return TableScan.check(path, source, names, sheet, encoding);
  }

  private boolean keepsTotals() {
    Yaml totals = file.find("totals").orElse(null);
    if (totals != null && !totals.text("totals").equals("keep")) {
      throw totals
          .location()
          .error(
              "totals can only be 'keep'; without the key, rows that sum up others are left out");
    }
    return totals != null;
  }

  /**
   * The entries of {@code columns}, plus a rule for each column that an option or an axis's default
   * uses.
   */
  private List<ColumnRule> rules(ModelDefinition model) {
    Set<String> used = new HashSet<>();
    Map<String, ColumnRule> implied = new LinkedHashMap<>();
    List<Yaml.Entry> values = new ArrayList<>(file.section("set"));
    values.addAll(ChoiceReader.settings(file));
    List<String> axes = axes();
    for (Yaml.Entry entry : values) {
      String text = entry.value().text(entry.key());
      boolean axis = axes.contains(entry.key());
      if (axis && text.contains("`")) {
        throw entry.location().error("backticks go under 'columns'; " + advice(entry.key(), text));
      }
      for (String name : ExpressionParser.parse(text, entry.location()).names()) {
        used.add(name);
        if (axis && !model.parameters().containsKey(name) && !name.matches("true|false")) {
          implied.put(name, ColumnRule.parse(name, name, entry.location()));
        }
      }
    }
    for (Yaml.Entry entry : file.section("measures")) {
      Measure.parse(entry, model.space()).expression().collectNames(used);
    }
    List<ColumnRule> rules = new ArrayList<>();
    for (Yaml.Entry entry : file.section("columns")) {
      String name = entry.key();
      if (!model.parameters().containsKey(name) && !used.contains(name)) {
        throw entry
            .location()
            .error(
                Names.unknown("parameter", name, model.parameters().keySet())
                    + " (a key of 'columns' is a parameter of the model, or a new one that 'set', 'options' or 'measures' uses)");
      }
      implied.remove(name);
      rules.add(ColumnRule.parse(name, entry.value().text(name), entry.location()));
    }
    rules.addAll(implied.values());
    for (ColumnRule rule : rules) {
      if (model.measures().containsKey(rule.parameter())) {
        throw rule.where().error("'" + rule.parameter() + "' is a measure, not a parameter");
      }
    }
    return rules;
  }

  /** The model with the parameters that the table adds, and the defaults that the file sets. */
  ModelDefinition apply(ModelDefinition model, @Nullable Table table) {
    if (table == null) {
      return withSettings(model);
    }
    for (Yaml.Entry axis : crossed()) {
      Map<String, String> columns = table.columns() == null ? Map.of() : table.columns();
      for (String name : table.parameters()) {
        boolean added = !model.parameters().containsKey(name);
        if (name.equals(axis.key()) || (added && name.equalsIgnoreCase(axis.key()))) {
          throw axis.location()
              .error(
                  "'%s' is both %s and a column of %s; %s"
                      .formatted(
                          axis.key(),
                          keys("grid").contains(axis.key()) ? "an axis" : "set by an option",
                          table.file(),
                          advice(axis.key(), columns.getOrDefault(name, name))));
        }
      }
    }
    return withSettings(extend(model, table.parameters()));
  }

  private static String advice(String axis, String expression) {
    return "to take each row's present value from the table, write 'columns: {%s_now: \"%s\"}' and 'set: {%s: %s_now}'"
        .formatted(axis, expression, axis, axis);
  }

  private ModelDefinition withSettings(ModelDefinition model) {
    ModelDefinition set = model;
    for (Yaml.Entry entry : file.section("set")) {
      set = set.set(entry.key(), entry.value().text(entry.key()), entry.location());
    }
    return set;
  }

  private ModelDefinition extend(ModelDefinition model, Collection<String> names) {
    Map<String, Parameter> parameters = new LinkedHashMap<>(model.parameters());
    Location where = file.find("columns").orElse(file).location();
    names.forEach(name -> parameters.putIfAbsent(name, new Parameter(name, null, false, where)));
    return model.withParameters(parameters, model.settings());
  }

  /** The entries that vary a parameter by policy: the grid's axes, and the options' values. */
  private List<Yaml.Entry> crossed() {
    return Stream.concat(file.section("grid").stream(), ChoiceReader.settings(file).stream())
        .toList();
  }

  private List<String> axes() {
    return crossed().stream().map(Yaml.Entry::key).toList();
  }

  private List<String> keys(String section) {
    return file.section(section).stream().map(Yaml.Entry::key).toList();
  }
}
