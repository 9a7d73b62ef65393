package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Source;
import sojourn.model.Law;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.explore.Chances;
import sojourn.model.files.ModelFiles;

/** The models that the name of a law stands for, and the parameters that each one estimates. */
public final class BareLaws {
  /** The parameter that says how much of a unit's age a repair takes off. */
  public static final String RESTORATION = "restoration";

  private static final Map<String, Law> LAWS =
      Stream.of(Law.EXPONENTIAL, Law.WEIBULL_BY_SCALE, Law.LOGNORMAL, Law.GAMMA)
          .collect(Collectors.toMap(Law::function, law -> law, (a, b) -> a, LinkedHashMap::new));

  private BareLaws() {}

  public static List<String> names() {
    return List.copyOf(LAWS.keySet());
  }

  /** One life under that law; empty if there is no such law. */
  public static Optional<ModelDefinition> model(String name) {
    Law law = LAWS.get(Names.fold(name));
    if (law == null) {
      return Optional.empty();
    }
    List<String> keys = law.keywords();
    String text =
        """
        parameters: {%s}
        states: [working, failed, %s]
        transitions:
          working -> failed: %s
        """
            .formatted(
                keys.stream().map(key -> key + ": 1").collect(Collectors.joining(", ")),
                Histories.RENEWED,
                law.call(keys.stream().<Expression>map(Expression.Name::new).toList()));
    return Optional.of(new ModelFiles(new Source(law.function(), text), null).read());
  }

  /** The model with a restoration of 1, unless it has a parameter of that name. */
  public static ModelDefinition withRestoration(ModelDefinition model) {
    Map<String, Parameter> all = new LinkedHashMap<>(model.parameters());
    all.putIfAbsent(
        RESTORATION, new Parameter(RESTORATION, Chances.ONE, false, Location.of(model.name())));
    return model.withParameters(all, model.settings());
  }

  /**
   * What a law estimates: each argument that is not given, and the restoration if it is asked for.
   *
   * @param asked the names that the user listed, of this law or another
   * @param given the parameters that are set, or that a column gives
   */
  public static List<String> estimated(
      ModelDefinition model, List<String> asked, Set<String> given) {
    Law law = requireNonNull(LAWS.get(model.name()));
    List<String> estimated = new ArrayList<>();
    for (String argument : law.keywords()) {
      if (asked.contains(argument) || !given.contains(argument)) {
        estimated.add(argument);
      }
    }
    if (estimated.stream().anyMatch(asked::contains) && !asked.containsAll(estimated)) {
      String missing =
          estimated.stream().filter(each -> !asked.contains(each)).findFirst().orElseThrow();
      throw Location.of("--estimate")
          .error(
              "%s has no default %s; estimate it too, or give it as in --set %2$s=2"
                  .formatted(law.function(), missing));
    }
    if (asked.contains(RESTORATION) && law != Law.EXPONENTIAL) {
      estimated.add(RESTORATION);
    }
    return estimated;
  }
}
