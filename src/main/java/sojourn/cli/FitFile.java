package sojourn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sojourn.api.Fit;
import sojourn.api.ParameterEstimate;
import sojourn.cli.TableFile.Kind;
import sojourn.export.TableFormat;
import sojourn.fit.GroupFits;
import sojourn.input.Location;
import sojourn.input.Names;

/**
 * The file that {@code fit --out} names. Create it before fitting, so that a bad name is refused
 * early.
 */
final class FitFile {
  private final Cli cli;
  private final String location;

  private final boolean yaml;

  private final TableFile table;

  FitFile(Cli cli, String location, TableFormat format, boolean overwrite, boolean byGroup)
      throws IOException {
    this.cli = cli;
    this.location = location;

    String name = Names.fold(location);
    yaml = name.endsWith(".yaml") || name.endsWith(".yml");
    if (yaml && byGroup) {
      throw Location.of(location)
          .error(
              "a file of estimates holds one fit. With --by, end the name in .csv or .xlsx, and give it to a grid file as its 'table'");
    }
    if (!yaml && format != TableFormat.CSV && !name.matches("(?s).*\\.(csv|xls[xbm]?|ods)")) {
      throw Location.of(location).error("the name for --out must end in .yaml, .xlsx or .csv");
    }
    Kind kind = Kind.of(location, yaml || format == TableFormat.CSV ? Kind.CSV : null);
    table = new TableFile(cli, location, kind, overwrite);
  }

  /** Refuses to replace the model or the records. */
  void comesFrom(String model, String records) throws IOException {
    table.protect(model);
    table.protect(records);
  }

  void save(Fit fit) throws IOException {
    if (fit.compares() && (yaml || !fit.by().isEmpty())) {
      throw Location.of(location)
          .error(
              "a grid file takes the estimates of one law, so nothing was saved. Choose one from the rows above, and fit it alone");
    }
    if (yaml) {
      table.saveText(notes -> fit.estimatesFile(String.join("\n", notes)));
    } else if (fit.by().isEmpty()) {
      table.save(FitTables.columns(fit), FitTables.rows(fit).iterator());
    } else {
      saveForGrid(fit);
    }
  }

  /**
   * Saves a row for each group and a column for each parameter, for a grid file's {@code table}. A
   * cell without a finite estimate gets a word, which the grid file's error message will quote.
   */
  private void saveForGrid(Fit fit) throws IOException {
    Set<String> columns = new LinkedHashSet<>(fit.by());
    Map<List<String>, List<@Nullable Object>> rows = new LinkedHashMap<>();
    Set<String> incomplete = new LinkedHashSet<>();
    for (ParameterEstimate each : fit.estimates()) {
      double value = each.estimate();
      columns.add(each.parameter());
      rows.computeIfAbsent(each.group(), group -> new ArrayList<>(group))
          .add(Double.isFinite(value) ? value : Double.isNaN(value) ? "undetermined" : "infinite");
      if (!Double.isFinite(value)) {
        incomplete.add(String.join(", ", each.group()));
      }
    }
    if (!incomplete.isEmpty()) {
      cli.note(
          List.of(
              "%s has 'undetermined' or 'infinite' in place of a number for %s %s. A grid file refuses such a row: put in a value, or delete the row."
                  .formatted(
                      location,
                      String.join(", ", fit.by()),
                      GroupFits.some(List.copyOf(incomplete)))));
    }
    table.save(List.copyOf(columns), rows.values().iterator());
  }
}
