package sojourn.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import sojourn.analysis.search.Policies;
import sojourn.analysis.sql.Sql;
import sojourn.design.Choice;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * The settings of a policy as the page has them. A choice among named options is one setting, whose
 * value is the index of an option; the page's script writes its name.
 */
final class PolicyColumns {
  private PolicyColumns() {}

  /** The settings that are left to choose once the {@code held} columns are fixed. */
  static List<Dimension> except(Manifest manifest, List<String> held) {
    List<Dimension> parameters = Policies.settings(manifest);
    return manifest.factors().stream()
        .filter(each -> !held.contains(each.name()))
        .filter(
            each ->
                manifest
                    .choice(each.name())
                    .map(choice -> !held.containsAll(choice.parameters()))
                    .orElseGet(() -> parameters.contains(each)))
        .toList();
  }

  /** A setting or a measure as a number, from the column that holds it. */
  static Column number(Manifest manifest, String name, String column) {
    return manifest
        .choice(name)
        .map(choice -> functions.lit(choice.names().toArray(String[]::new)))
        .map(names -> functions.array_position(names, Sql.column(column)).minus(1).cast("double"))
        .orElse(Sql.column(column));
  }

  /** An array of such numbers; {@code column} gives the column of each name. */
  static Column array(Manifest manifest, List<String> names, UnaryOperator<String> column) {
    return functions
        .array(
            names.stream()
                .map(name -> number(manifest, name, column.apply(name)))
                .toArray(Column[]::new))
        .cast("array<double>");
  }

  static Column array(Manifest manifest, List<String> names) {
    return array(manifest, names, name -> name);
  }

  /** The names of each choice's options. */
  static Map<String, List<String>> options(Manifest manifest) {
    Map<String, List<String>> options = new LinkedHashMap<>();
    for (Choice choice : manifest.choices()) {
      options.put(
          choice.name(),
          choice.names().stream()
              .map(name -> Asset.shortened(name, Overview.LONGEST_TITLE))
              .toList());
    }
    return options;
  }
}
