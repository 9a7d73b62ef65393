package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.Models;
import sojourn.expression.Expression;
import sojourn.fit.FitRequest.Kind;
import sojourn.input.Location;
import sojourn.model.Chain;
import sojourn.model.Fitted;
import sojourn.model.ModelDefinition;
import sojourn.util.IntList;

/** Records that a test builds row by row, and the fits to them. */
final class Rows {
  private final ModelDefinition model;
  private final Map<String, Integer> observations = new LinkedHashMap<>();
  private final IntList firstRows = new IntList();
  private final IntList observed = new IntList();
  private final List<Double> counts = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();

  Rows(ModelDefinition model) {
    this.model = model;
  }

  /** A model whose states are followed by any sets, as in "a, b, c; {either: [a, b]}". */
  static ModelDefinition model(String parameters, String states, String... transitions) {
    String[] parts = states.split("; ", -1);
    return Models.yaml(
        "parameters: {%s}\nstates: [%s]\nsets: %s\nmeasures: {one: 1}\ntransitions:\n  %s"
            .formatted(
                parameters,
                parts[0],
                parts.length > 1 ? parts[1] : "{}",
                String.join("\n  ", transitions)));
  }

  /** Units written as "0:up 5:down", with "3x" in front for three alike. */
  static Rows of(ModelDefinition model, String... units) {
    Rows rows = new Rows(model);
    for (String unit : units) {
      String[] counted = unit.split("x ", -1);
      rows.unit(counted.length == 1 ? 1 : Double.parseDouble(counted[0]));
      for (String row : counted[counted.length - 1].split(" ", -1)) {
        rows.add(Double.parseDouble(row.split(":", -1)[0]), row.split(":", -1)[1]);
      }
    }
    return rows;
  }

  Rows unit(double count) {
    firstRows.add(times.size());
    counts.add(count);
    return this;
  }

  Rows add(double time, String state) {
    times.add(time);
    observed.add(observations.computeIfAbsent(state, key -> observations.size()));
    return this;
  }

  Histories histories() {
    Chain.Labelling states = model.space().listing().orElseThrow().labelling();
    return new Histories(
        observations.keySet().stream()
            .map(
                name ->
                    new Histories.Observation(
                        name, states.states(new Expression.Name(name), Map.of())))
            .toList(),
        IntStream.concat(Arrays.stream(firstRows.toArray()), IntStream.of(times.size())).toArray(),
        counts.stream().mapToDouble(x -> x).toArray(),
        times.stream().mapToDouble(x -> x).toArray(),
        observed.toArray(),
        Histories.Details.NONE,
        unit -> "unit " + (unit + 1),
        row -> new Location("r.csv", row + 2));
  }

  Fitter.Result events(String estimate) {
    return fit(model, Kind.EVENTS, estimate, false);
  }

  Fitter.Result inspections(String estimate, String... exact) {
    return fit(model, Kind.INSPECTIONS, estimate, false, exact);
  }

  Fitter.Result fit(
      ModelDefinition from, Kind kind, String estimate, boolean fromNew, String... exact) {
    return new Fitter(
            from,
            new FitRequest(kind, List.of(estimate.split(",", -1)), fromNew, false, List.of(exact)),
            Covariates.NONE,
            false)
        .fit(histories());
  }

  static Fitted.Estimate estimate(Fitter.Result result, String name) {
    return result.fitted().estimates().stream()
        .filter(each -> each.parameter().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static double value(Fitter.Result result, String name) {
    return estimate(result, name).value();
  }
}
