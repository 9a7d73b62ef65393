package sojourn.table;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.table.source.Numeral;

/**
 * Matches the columns of a caller's DataFrame to a model's parameters, by the rules for a header.
 *
 * @param places the column index of each parameter that has a column, in the order of the columns
 * @param notes the notes on inexact matches, and on columns that nearly match
 */
public record ParameterColumns(Map<String, Integer> places, List<String> notes) {
  /**
   * Refuses a header in which no column is a parameter, or two are the same one.
   *
   * @param numeric whether a column may hold an amount
   */
  public static ParameterColumns of(
      Collection<String> parameters, List<String> header, IntPredicate numeric, Location where) {
    ColumnNames names = new ColumnNames(parameters, List.of(), ColumnRules.NONE);
    TableNotes notes = new TableNotes();
    Map<String, Integer> places = new LinkedHashMap<>();
    if (header.stream().noneMatch(names::isKnown)) {
      throw where.error(
          "no column is a parameter of the model; the columns are %s, and the parameters are %s"
              .formatted(Names.quote(String.join(", ", header)), String.join(", ", parameters)));
    }
    List<String> matched = TableHeader.of(names, where, header, notes).matched();
    List<String> absent = parameters.stream().filter(name -> !matched.contains(name)).toList();
    for (int at = 0; at < header.size(); at++) {
      String column = Names.quote(header.get(at));
      if (!matched.get(at).isEmpty()) {
        places.put(matched.get(at), at);
      } else if (numeric.test(at)) {
        ColumnNames.resembled(header.get(at), absent)
            .ifPresent(
                near ->
                    notes.add(
                        where,
                        "the column %s is no parameter, and %s keeps its default; rename the column if it is meant to give that parameter"
                            .formatted(column, near)));
      }
    }
    return new ParameterColumns(places, notes.list(where.toString()));
  }

  /** Whether a column's name matches a parameter. */
  public static boolean isParameter(Collection<String> parameters, String column) {
    return new ColumnNames(parameters, List.of(), ColumnRules.NONE).isKnown(column);
  }

  /**
   * The number in a text, or NaN if it holds none. A text such as 1,250 gives NaN too, since one
   * cell cannot show whether its comma marks decimals or thousands.
   */
  public static double number(String text) {
    Numeral numeral = Numeral.of(text);
    boolean unclear =
        numeral == null
            || numeral.underflows()
            || (numeral.ambiguous() && (numeral.mark() == ',' || !numeral.currency().isEmpty()));
    return numeral == null || unclear ? Double.NaN : numeral.value(false);
  }
}
