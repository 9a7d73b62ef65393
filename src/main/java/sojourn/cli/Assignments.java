package sojourn.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sojourn.input.Location;
import sojourn.input.Names;

/** Parses the values of an option such as {@code --set N=2,T=10}. */
final class Assignments {
  /**
   * A value may contain commas, so a comma separates two pairs only if NAME= follows it. The first
   * alternative passes over what a formula has in quotes.
   */
  private static final Pattern QUOTED_OR_SEPARATOR =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}])(?:'[^']*'|\"[^\"]*\"|`[^`]*`)"
              + "|(?<comma>,)(?=\\s*[\\p{L}_][\\p{L}\\p{N}_]*\\s*=(?!=))");

  private Assignments() {}

  /**
   * The value for each name, in order.
   *
   * @param form how a pair is written, for an error message
   */
  static Map<String, String> parse(List<String> texts, String option, String form) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : texts.stream().flatMap(text -> pairs(text).stream()).toList()) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw Location.of(option).error("expected " + form + " but found " + Names.quote(pair));
      }
      if (values.put(parts[0].strip(), parts[1].strip()) != null) {
        throw Location.of(option).error(Names.quote(parts[0].strip()) + " is set twice");
      }
    }
    return values;
  }

  private static List<String> pairs(String text) {
    List<String> pairs = new ArrayList<>();
    int start = 0;
    Matcher found = QUOTED_OR_SEPARATOR.matcher(text);
    while (found.find()) {
      if (found.group("comma") != null) {
        pairs.add(text.substring(start, found.start()));
        start = found.end();
      }
    }
    pairs.add(text.substring(start));
    return pairs;
  }
}
