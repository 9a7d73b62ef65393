package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.table.ColumnScan;

/**
 * The index of each column of the records, or {@link #ABSENT}.
 *
 * @param likelyUnits if there is no column of units, those whose headers suggest one
 */
record RecordColumns(
    List<String> header,
    int unit,
    int time,
    int state,
    int count,
    int group,
    List<Integer> likelyUnits) {
  static final int ABSENT = -1;

  private static final List<String> ROLES = List.of("unit", "time", "state", "count");

  /** Common words in headers. They never select a column, and only suggest one in a message. */
  private static final Map<String, Set<String>> USUAL =
      Map.of(
          "unit",
          words(
              "unit asset id serial tag equipment machine item component device vehicle subject patient ptnum sn"),
          "time",
          words("time date datetime timestamp age hours days years when"),
          "state",
          words("state status condition grade rating event"));

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** The header of a role such as "time"; empty if the user has said that there is none. */
  static String name(String role, Records.Options options) {
    return options.columns().getOrDefault(role, role);
  }

  /** Every name that the header may have. */
  static List<String> names(Records.Options options) {
    for (String role : options.columns().keySet()) {
      if (!ROLES.contains(role)) {
        throw Location.of("--columns").error(Names.unknown("column of records", role, ROLES));
      }
    }
    return Stream.concat(ROLES.stream().map(role -> name(role, options)), options.by().stream())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  static RecordColumns of(Location where, List<String> header, Records.Options options) {
    Map<String, Integer> places = new HashMap<>();
    for (String role : ROLES) {
      String name = options.columns().get(role);
      if (name != null && !name.isEmpty()) {
        int at = require(name, "--columns", where, header);
        if (places.containsValue(at)) {
          throw Location.of("--columns").error(Names.quote(name) + " is named twice");
        }
        places.put(role, at);
      }
    }
    for (String role : ROLES) {
      int at = options.columns().containsKey(role) ? ABSENT : find(role, where, header);
      if (at != ABSENT && !places.containsValue(at)) {
        places.put(role, at);
      }
    }
    if (!places.containsKey("time") || !places.containsKey("state")) {
      throw where.error(whyIncomplete(header, places, options));
    }
    int time = places.getOrDefault("time", ABSENT);
    int state = places.getOrDefault("state", ABSENT);
    int count = places.getOrDefault("count", ABSENT);
    int group =
        options.by().isEmpty() ? ABSENT : require(options.by().get(0), "--by", where, header);
    if (group != ABSENT && (group == time || group == state || group == count)) {
      throw Location.of("--by")
          .error(
              "must name a column that tells kinds of units apart, and not their time, state or count");
    }
    List<Integer> taken = new ArrayList<>(places.values());
    taken.add(group);
    return new RecordColumns(
        List.copyOf(header),
        places.getOrDefault("unit", ABSENT),
        time,
        state,
        count,
        group,
        places.containsKey("unit") || options.columns().containsKey("unit")
            ? List.of()
            : likely("unit", header, taken));
  }

  private static int find(String name, Location where, List<String> header) {
    List<Integer> found = ColumnScan.find(name, header);
    if (found.size() > 1) {
      throw where.error(
          "%s could be the column %s or %s; rename one, or name it in full with --columns"
              .formatted(
                  Names.quote(name),
                  Names.quote(header.get(found.get(0))),
                  Names.quote(header.get(found.get(1)))));
    }
    return found.isEmpty() ? ABSENT : found.get(0);
  }

  private static int require(String name, String option, Location where, List<String> header) {
    int at = find(name, where, header);
    if (at == ABSENT) {
      throw where.error(option + " names the " + Names.unknown("column", name, filled(header)));
    }
    return at;
  }

  private static String whyIncomplete(
      List<String> header, Map<String, Integer> places, Records.Options options) {
    List<String> missing = new ArrayList<>();
    List<String> advice = new ArrayList<>();
    List<Integer> taken = new ArrayList<>(places.values());
    for (String role : List.of("unit", "time", "state")) {
      List<Integer> likely = likely(role, header, taken);
      if (places.containsKey(role)) {
        if (options.columns().containsKey(role)) {
          advice.add(role + "=" + name(role, options));
        }
      } else if (!role.equals("unit") || !likely.isEmpty()) {
        missing.addAll(role.equals("unit") ? List.of() : List.of(Names.quote(role)));
        advice.add(role + "=" + (likely.isEmpty() ? "HEADER" : header.get(likely.get(0)).strip()));
        taken.addAll(likely.subList(0, Math.min(1, likely.size())));
      }
    }
    return "the records have no column %s; the header has %s. Name the columns, as in %s"
        .formatted(
            String.join(" or ", missing),
            Names.quote(String.join(", ", filled(header))),
            option(String.join(",", advice)));
  }

  /** The --columns option with this value, quoted for a shell. */
  static String option(String value) {
    return "--columns "
        + (value.matches("[\\p{L}\\p{N}_=,.-]*") ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  /**
   * The unassigned columns that may have a role: "Asset ID" may name units, but not "Asset type".
   */
  private static List<Integer> likely(String role, List<String> header, Collection<Integer> taken) {
    Set<String> usual = USUAL.getOrDefault(role, Set.of());
    Set<String> kinds = words("type class kind model group cost price date age site location");
    return IntStream.range(0, header.size())
        .filter(at -> !taken.contains(at))
        .filter(at -> Names.words(header.get(at)).stream().anyMatch(usual::contains))
        .filter(
            at ->
                !role.equals("unit")
                    || Names.words(header.get(at)).stream().noneMatch(kinds::contains))
        .boxed()
        .toList();
  }

  private static List<String> filled(List<String> header) {
    return header.stream().filter(cell -> !cell.isBlank()).map(String::strip).toList();
  }

  ColumnScan.Choice choice() {
    return new ColumnScan.Choice(present(time, count), present(unit, state, group));
  }

  private static List<Integer> present(int... places) {
    return IntStream.of(places).filter(at -> at != ABSENT).boxed().toList();
  }

  /** A column's header, for a message. */
  String quoted(int at) {
    return Names.quote(header.get(at).strip());
  }
}
