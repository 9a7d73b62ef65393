package sojourn.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sojourn.fit.BareLaws;
import sojourn.fit.FitRequest;
import sojourn.fit.Fitter;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.ModelDefinition;
import sojourn.results.HadoopStorage;

/** The laws and models that a fit is given, each with the parameters that it estimates. */
final class FitModels {
  /** One of them, with the user's settings. */
  record Named(ModelDefinition model, boolean bareLaw, FitRequest request) {}

  private FitModels() {}

  /** {@code names} are joined by commas. A file of that whole name, or of a law's name, wins. */
  static List<Named> of(String names, FitOptions.OptionValues given, HadoopStorage storage) {
    Map<ModelDefinition, Boolean> models = new LinkedHashMap<>();
    List<String> parts =
        names.contains(",") && !storage.exists(names)
            ? Arrays.stream(names.split(",", -1)).map(String::strip).distinct().toList()
            : List.of(names);
    for (String name : parts) {
      Optional<ModelDefinition> law = BareLaws.model(name).filter(found -> !storage.exists(name));
      ModelDefinition model = law.orElseGet(() -> read(name, storage));
      models.put(
          given.layout == FitRequest.Kind.OUTAGES ? BareLaws.withRestoration(model) : model,
          law.isPresent());
    }
    Set<String> known = new LinkedHashSet<>();
    models.keySet().forEach(model -> known.addAll(model.parameters().keySet()));
    given.estimated.forEach(name -> require(name, known, "--estimate"));
    given.settings.keySet().forEach(name -> require(name, known, "--set"));
    List<Named> all = new ArrayList<>();
    models.forEach((model, bareLaw) -> all.add(named(model, bareLaw, given)));
    return all;
  }

  private static ModelDefinition read(String name, HadoopStorage storage) {
    Optional<String> law = Names.nearest(name, BareLaws.names());
    if (law.isPresent() && !storage.exists(name)) {
      throw Location.of("fit").error(Names.unknown("law", name, BareLaws.names()));
    }
    return new ModelLoader(storage, Location.of("fit")).files(name, null).read();
  }

  private static void require(String name, Set<String> known, String option) {
    if (!known.contains(name)) {
      throw Location.of(option)
          .error(
              name.equals(BareLaws.RESTORATION)
                  ? "restoration says how much a repair renews, so it goes with --as outages"
                  : Names.unknown("parameter", name, known));
    }
  }

  private static Named named(ModelDefinition read, boolean bareLaw, FitOptions.OptionValues given) {
    Map<String, String> settings = new LinkedHashMap<>(given.settings);
    settings.keySet().retainAll(read.parameters().keySet());
    ModelDefinition model = ModelLoader.set(read, settings);
    Set<String> fixed = new HashSet<>(settings.keySet());
    fixed.addAll(given.columns.keySet());
    List<String> estimated =
        bareLaw
            ? BareLaws.estimated(model, given.estimated, fixed)
            : given.estimated.stream().filter(model.parameters()::containsKey).toList();
    if (estimated.isEmpty()) {
      throw Location.of("--estimate")
          .error(
              bareLaw
                  ? "every argument of " + model.name() + " is set, so there is nothing to estimate"
                  : "name at least one parameter of %s; it has %s"
                      .formatted(model.name(), String.join(", ", read.parameters().keySet())));
    }
    FitRequest request =
        new FitRequest(given.layout, estimated, given.fromNew, given.ages, given.exact);
    Fitter.check(model, request);
    return new Named(model, bareLaw, request);
  }
}
