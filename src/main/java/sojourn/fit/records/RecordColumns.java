package sojourn.fit.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.table.ColumnScan;

/**
 * The header of the records, matched to the roles of their layout.
 *
 * @param places the index of each column that has a role
 * @param groups the indices of the columns of {@code --by}
 */
record RecordColumns(
    Location where,
    List<String> header,
    ColumnRequests requests,
    Map<Role, Integer> places,
    List<Integer> groups) {
  static final int ABSENT = -1;

  static RecordColumns of(
      Location where, List<String> header, ColumnRequests requests, List<String> by) {
    Map<Role, Integer> places = new EnumMap<>(Role.class);
    requests
        .roles()
        .forEach(
            (role, name) -> {
              if (!name.isEmpty()) {
                int at = require(name, "--columns", where, header);
                if (places.containsValue(at)) {
                  throw Location.of("--columns").error(Names.quote(name) + " is named twice");
                }
                places.put(role, at);
              }
            });
    for (Role role : Role.of(requests.layout())) {
      int at = requests.roles().containsKey(role) ? ABSENT : find(role.word(), where, header);
      if (at != ABSENT && !places.containsValue(at)) {
        places.put(role, at);
      }
    }
    List<Integer> groups = by.stream().map(name -> require(name, "--by", where, header)).toList();
    RecordColumns columns = new RecordColumns(where, List.copyOf(header), requests, places, groups);
    if (!places.keySet().containsAll(Role.required(requests.layout()))) {
      throw where.error(ColumnAdvice.whyIncomplete(columns));
    }
    places.forEach(
        (role, at) -> {
          if (role != Role.UNIT && role != Role.PREVIOUS && groups.contains(at)) {
            throw Location.of("--by")
                .error(
                    "must name a column that tells kinds of units apart, and not their time, state or count");
          }
        });
    if (groups.stream().distinct().count() < groups.size()) {
      throw Location.of("--by").error("names a column twice");
    }
    return columns;
  }

  /** The index of the column with this name, or {@link #ABSENT}. */
  static int find(String name, Location where, List<String> header) {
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

  /** The same, for a column that {@code option} names and that must exist. */
  static int require(String name, String option, Location where, List<String> header) {
    int at = find(name, where, header);
    if (at == ABSENT) {
      throw where.error(option + " names the " + Names.unknown("column", name, filled(header)));
    }
    return at;
  }

  static List<String> filled(List<String> header) {
    return header.stream().filter(cell -> !cell.isBlank()).map(String::strip).toList();
  }

  Kind layout() {
    return requests.layout();
  }

  /** The index of a role's column, or {@link #ABSENT}. */
  int at(Role role) {
    return places.getOrDefault(role, ABSENT);
  }

  boolean has(Role role) {
    return places.containsKey(role);
  }

  /** Whether a role has no column, though the user has not said that there is none. */
  boolean isUnsettled(Role role) {
    return !has(role) && !requests.roles().containsKey(role);
  }

  /** Whether a column has no role and names no group. */
  boolean isUnused(int at) {
    return !places.containsValue(at) && !groups.contains(at);
  }

  /** Whether a row is a whole history: a life, an exposure or a pair of readings. */
  boolean rowsAreUnits() {
    return layout() == Kind.LIFETIMES || layout() == Kind.TOTALS || has(Role.PREVIOUS);
  }

  /** The unused columns whose headers suggest a role, unless the role has been settled. */
  List<Integer> likely(Role role) {
    return likely(role, List.of());
  }

  /** The same, without the columns that are already suggested for other roles. */
  List<Integer> likely(Role role, Collection<Integer> suggested) {
    return IntStream.range(0, isUnsettled(role) ? header.size() : 0)
        .filter(at -> isUnused(at) && !suggested.contains(at))
        .filter(at -> role.suits(header.get(at)))
        .boxed()
        .toList();
  }

  /** The columns to read, given those that covariates need as numbers. */
  ColumnScan.Choice choice(Collection<Integer> covariates) {
    List<Integer> numbers = present(Role.TIME, Role.COUNT, Role.END, Role.ENTRY, Role.AFTER);
    numbers.addAll(covariates);
    List<Integer> labels = present(Role.UNIT, Role.STATE, Role.PREVIOUS);
    labels.addAll(groups);
    return new ColumnScan.Choice(numbers, labels);
  }

  private List<Integer> present(Role... roles) {
    return new ArrayList<>(Stream.of(roles).filter(this::has).map(this::at).toList());
  }

  /** A column's header, for an option. */
  String name(int at) {
    return header.get(at).strip();
  }

  /** A column's header, for a message. */
  String quoted(int at) {
    return Names.quote(name(at));
  }
}
