package sojourn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sojourn.model.Simulation;
import sojourn.model.SpreadMeasure;

/** Estimates the chances, expected values and percentiles of one point, from its histories. */
final class SpreadEstimator {
  static final String UNDEFINED =
      "its expression is infinite or undefined in some histories, as 0/0 is; use if(...) to say what it is there";

  private final MeasureArithmetic formulas;
  private final double[] parameters;
  private final Simulation settings;

  /** One for each spread, in order, and then those that the caller reads. */
  private final List<OutcomeTally> tallies = new ArrayList<>();

  /** {@code parameters} are the slots at the point, with every query still 0. */
  SpreadEstimator(
      MeasureArithmetic formulas,
      double[] parameters,
      Simulation settings,
      List<? extends OutcomeTally> others) {
    this.formulas = formulas;
    this.parameters = parameters.clone();
    this.settings = settings;
    formulas.spreads().forEach(spread -> tallies.add(tally(spread)));
    tallies.addAll(others);
  }

  private OutcomeTally tally(SpreadMeasure spread) {
    int slot = formulas.slot(spread.outcome());
    if (hasInvalidLevel(spread)) {
      return new OutcomeTally.FirstRuns(slot, new double[0]);
    }
    if (spread.kind() == SpreadMeasure.Kind.PERCENTILE) {
      return new PercentileTally(slot, formulas.argument(spread.level(), parameters), settings);
    }
    RunTotals[] groups = new RunTotals[Runs.groups(settings)];
    Arrays.setAll(groups, group -> new RunTotals());
    return new OutcomeTally.Sums(slot, groups);
  }

  private boolean hasInvalidLevel(SpreadMeasure spread) {
    return spread.kind() == SpreadMeasure.Kind.PERCENTILE
        && !SpreadMeasure.isLevel(formulas.argument(spread.level(), parameters));
  }

  /**
   * Makes the point's runs, and tallies their outcomes.
   *
   * @param observers by the numbers of their queries, in order; any other query's amount is 0
   */
  Runs run(Dynamics dynamics, Map<Integer, Supplier<PathObserver>> observers, int threads) {
    int pilotRuns = PercentileTally.pilotRuns(settings.runs());
    List<PercentileTally> percentiles =
        tallies.stream()
            .filter(PercentileTally.class::isInstance)
            .map(PercentileTally.class::cast)
            .toList();
    if (pilotRuns > 0 && !percentiles.isEmpty()) {
      List<OutcomeTally.FirstRuns> pilots =
          percentiles.stream()
              .map(PercentileTally::slot)
              .distinct()
              .map(slot -> new OutcomeTally.FirstRuns(slot, new double[pilotRuns]))
              .toList();
      Simulation first = new Simulation(pilotRuns, settings.horizon(), settings.seed());
      runs(dynamics, observers, first, pilots).make(threads);
      for (OutcomeTally.FirstRuns pilot : pilots) {
        Arrays.sort(pilot.values());
        percentiles.stream()
            .filter(percentile -> percentile.slot() == pilot.slot())
            .forEach(percentile -> percentile.bracket(pilot.values()));
      }
    }
    Runs runs = runs(dynamics, observers, settings, tallies);
    runs.make(threads);
    return runs;
  }

  private Runs runs(
      Dynamics dynamics,
      Map<Integer, Supplier<PathObserver>> observers,
      Simulation extent,
      List<? extends OutcomeTally> wanted) {
    int[] queries = observers.keySet().stream().mapToInt(Integer::intValue).toArray();
    return new Runs(
        dynamics,
        List.copyOf(observers.values()),
        extent,
        () -> wanted.isEmpty() ? null : recorder(queries, wanted.toArray(OutcomeTally[]::new)));
  }

  private Runs.Recorder recorder(int[] queries, OutcomeTally[] wanted) {
    HistoryArithmetic arithmetic =
        formulas.inHistory(Arrays.stream(wanted).mapToInt(OutcomeTally::slot));
    double[] history = parameters.clone();
    return (group, run, observers) -> {
      for (int i = 0; i < queries.length; i++) {
        history[queries[i]] = observers[i].value;
      }
      arithmetic.evaluate(history);
      for (OutcomeTally tally : wanted) {
        tally.add(group, run, history[tally.slot()]);
      }
    };
  }

  /**
   * The estimate of each spread, once the runs are made.
   *
   * @param means the estimate of each query
   * @param rareMoves the rare moves that can affect a query
   */
  List<QueryEstimate> estimates(List<QueryEstimate> means, IntFunction<List<String>> rareMoves) {
    List<QueryEstimate> estimates = new ArrayList<>();
    for (SpreadMeasure spread : formulas.spreads()) {
      estimates.add(estimate(spread, tallies.get(estimates.size()), means, rareMoves));
    }
    return estimates;
  }

  private QueryEstimate estimate(
      SpreadMeasure spread,
      OutcomeTally tally,
      List<QueryEstimate> means,
      IntFunction<List<String>> rareMoves) {
    if (hasInvalidLevel(spread)) {
      return QueryEstimate.failure(SpreadMeasure.INVALID_LEVEL);
    }
    int[] amounts = formulas.queries(tally.slot()).stream().toArray();
    for (int amount : amounts) {
      if (means.get(amount).lacksAmounts()) {
        return means.get(amount);
      }
    }
    int[] random = Arrays.stream(amounts).filter(amount -> !means.get(amount).isExact()).toArray();
    if (random.length == 0) {
      return certain(tally.slot(), means);
    }
    if (tally instanceof PercentileTally percentile) {
      return percentile.estimate();
    }
    QueryEstimate mean = mean(((OutcomeTally.Sums) tally).groups());
    // A few unseen runs can move a chance or a percentile only by about its error.
    return spread.kind() == SpreadMeasure.Kind.CHANCE
        ? mean
        : mean.withRareMoves(
            Arrays.stream(random).mapToObj(rareMoves).flatMap(List::stream).distinct().toList());
  }

  /** Every statistic of an outcome that is the same in all histories is that outcome. */
  private QueryEstimate certain(int slot, List<QueryEstimate> means) {
    HistoryArithmetic arithmetic = formulas.inHistory(IntStream.of(slot));
    double[] history = parameters.clone();
    for (int amount : arithmetic.amounts()) {
      history[amount] = means.get(amount).value();
    }
    arithmetic.evaluate(history);
    return Double.isNaN(history[slot])
        ? QueryEstimate.failure(UNDEFINED)
        : QueryEstimate.exact(history[slot]);
  }

  private static QueryEstimate mean(RunTotals[] groups) {
    RunTotals all = new RunTotals();
    Arrays.stream(groups).forEach(all::add);
    if (!Double.isFinite(all.sum)) {
      return QueryEstimate.failure(UNDEFINED);
    }
    return all.hasEnoughEvents() ? QueryEstimate.mean(all, groups) : QueryEstimate.fewEvents("");
  }
}
