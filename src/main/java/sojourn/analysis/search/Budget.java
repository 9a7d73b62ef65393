package sojourn.analysis.search;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.input.Wording;

/**
 * A limit on the sum of a column over a fleet's chosen rows.
 *
 * @param floor whether the sum must be at least the limit, and not at most
 */
public record Budget(String column, boolean floor, double limit) {
  private static final Pattern FORM =
      Pattern.compile(
          "\\s*(?:`((?:[^`]|``)+)`|([^\\s<>=≤≥`()*/+]+))\\s*(<=|≤|>=|≥|<|>)\\s*(\\S+)\\s*");

  /** Reads a limit such as {@code spend <= 950}. */
  public static Budget parse(String text) {
    Matcher parts = FORM.matcher(text);
    double limit =
        parts.matches()
            ? Numbers.decimal(parts.group(4)).map(BigDecimal::doubleValue).orElse(Double.NaN)
            : Double.NaN;
    if (!Double.isFinite(limit) || List.of("<", ">").contains(parts.group(3))) {
      throw Wording.format(
              "%s takes a column, <= or >=, and a plain number, as in 'spend <= 950', and not %s. To limit an expression, make it a measure in the grid file",
              SearchOption.BUDGET, Names.quote(text))
          .error();
    }
    String column = parts.group(1) == null ? parts.group(2) : parts.group(1).replace("``", "`");
    return new Budget(column, List.of(">=", "≥").contains(parts.group(3)), limit);
  }

  public Budget with(String name, double other) {
    return new Budget(name, floor, other);
  }

  /** The column as an amount to keep low. */
  SearchGoal amount() {
    return new SearchGoal(column, floor);
  }

  @Override
  public String toString() {
    return column + (floor ? " >= " : " <= ") + Numbers.exact(limit);
  }
}
