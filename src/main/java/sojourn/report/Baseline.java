package sojourn.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.search.Policies;
import sojourn.analysis.search.PolicySolver;
import sojourn.design.Choice;
import sojourn.design.Design;
import sojourn.design.Study;
import sojourn.results.Manifest;
import sojourn.results.SimulationSettings;

/**
 * The model at its defaults, which the best point is compared with. Where policies are means over
 * draws, the defaults are judged by the mean over the same draws.
 */
final class Baseline {
  /** The most runs over all draws for which the defaults are simulated, on the driver alone. */
  static final long MOST_RUNS = 10_000_000;

  private final Manifest manifest;
  private final Design design;

  /** The value of each numeric column; empty if a default is missing or takes too many runs. */
  private final Map<String, Double> values = new HashMap<>();

  Baseline(Manifest manifest, Study study) {
    this.manifest = manifest;
    design = study.design();
    SimulationSettings simulation = manifest.simulation();
    boolean affordable =
        simulation == null
            || (double) simulation.runs() * (double) Policies.draws(manifest) <= MOST_RUNS;
    if (affordable && manifest.defaults().keySet().containsAll(manifest.variedNames())) {
      double[] defaults =
          manifest.variedNames().stream()
              .mapToDouble(name -> requireNonNull(manifest.defaults().get(name)))
              .toArray();
      double[] solved = PolicySolver.ofMeans(manifest, study).solve(defaults);
      manifest.numericColumns().forEach(column -> values.put(column, solved[values.size()]));
    }
  }

  @Nullable Double measure(String name) {
    return values.get(name);
  }

  /** The standard error of a measure, if it is simulated. */
  @Nullable Double error(String name) {
    return manifest.standardError(name).map(values::get).orElse(null);
  }

  /** The defaults of the varied parameters, and the index of each option that equals them. */
  Map<String, Double> settings() {
    Map<String, Double> settings = new TreeMap<>(manifest.defaults());
    settings.keySet().retainAll(manifest.variedNames());
    for (Choice choice : manifest.choices()) {
      design
          .todaysOption(choice, Map.of())
          .ifPresent(name -> settings.put(choice.name(), (double) choice.names().indexOf(name)));
    }
    return settings;
  }
}
