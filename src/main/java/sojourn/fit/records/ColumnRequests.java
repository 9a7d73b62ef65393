package sojourn.fit.records;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.ModelDefinition;

/**
 * What {@code --columns} asks for. An empty text means that there is no such column.
 *
 * @param roles the header of each role that it names
 * @param parameters the header or formula of each parameter that it names
 */
record ColumnRequests(Kind layout, Map<Role, String> roles, Map<String, String> parameters) {
  static final Location OPTION = Location.of("--columns");

  static ColumnRequests of(Records.Options options, ModelDefinition model) {
    Kind layout = options.layout();
    Map<Role, String> roles = new EnumMap<>(Role.class);
    Map<String, String> parameters = new LinkedHashMap<>();
    options
        .columns()
        .forEach(
            (name, text) -> {
              boolean parameter = model.parameters().containsKey(name);
              Role role =
                  Role.of(layout).stream()
                      .filter(each -> each.word().equals(parameter ? name : Names.fold(name)))
                      .findFirst()
                      .orElse(null);
              if (role == null && !parameter) {
                throw unknown(name, options, model);
              }
              if (role == null) {
                parameters.put(name, text);
              } else if (roles.put(role, text) != null) {
                throw OPTION.error(Names.quote(name) + " is set twice");
              }
            });
    return new ColumnRequests(layout, roles, parameters);
  }

  private static InputException unknown(
      String name, Records.Options options, ModelDefinition model) {
    for (Kind other : Kind.values()) {
      if (Role.of(other).stream().anyMatch(role -> role.word().equals(Names.fold(name)))) {
        return OPTION.error(
            "only records that are read %s have a column %s"
                .formatted(ColumnAdvice.option(other), Names.quote(name)));
      }
    }
    List<String> known = new ArrayList<>();
    Role.of(options.layout()).forEach(role -> known.add(role.word()));
    known.addAll(model.parameters().keySet());
    known.removeAll(options.request().parameters());
    return OPTION.error(Names.unknown("column of records", name, known));
  }

  /** The header that a role is looked for under. */
  String name(Role role) {
    return roles.getOrDefault(role, role.word());
  }

  /** The names by which the header is told from any rows above it. */
  List<String> names(List<String> by) {
    return Stream.of(
            Role.of(layout).stream().map(this::name), parameters.values().stream(), by.stream())
        .flatMap(names -> names)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
