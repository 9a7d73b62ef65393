package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.fit.FittedChain.Move;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.model.Fitted;
import sojourn.model.Fitted.Estimate;
import sojourn.model.Law;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.explore.Chances;

/**
 * Estimates some parameters of a model from records. One instance can fit any number of groups of
 * records, on any thread.
 */
public final class Fitter {
  /**
   * The outcome for one set of records.
   *
   * @param lives the observations of each move, unless they are inspections of several
   * @param recurrences null unless the records are outages
   * @param notes what was assumed, and why a parameter has no ordinary estimate
   */
  public record Result(
      String model,
      Fitted fitted,
      List<TransitionCounts> agreement,
      List<FittedLife> lives,
      @Nullable Recurrences recurrences,
      List<String> notes) {
    /** Akaike's information criterion, 2·parameters − 2·log-likelihood. The lowest is the best. */
    public double aic() {
      return 2 * fitted.estimates().size() - 2 * fitted.logLikelihood();
    }
  }

  /**
   * What must have happened to a unit of unknown age before its running counts, in rising order.
   */
  enum Knowledge {
    NOTHING,
    A_STOP,
    A_RENEWAL
  }

  private final String name;
  private final boolean bareLaw;

  /** The share of its age that a repaired unit keeps; null if it is as good as new. */
  private final @Nullable Expression keptByRepair;

  private final FitRequest request;
  private final FittedChain chain;
  private final BitSet exact = new BitSet();
  private final List<Coordinate> coordinates = new ArrayList<>();
  private final Map<String, Double> defaults;

  /**
   * @param bareLaw whether the model is one of {@link BareLaws}
   * @throws InputException if this model cannot be fitted to that kind of records
   */
  public Fitter(ModelDefinition model, FitRequest request, Covariates covariates, boolean bareLaw) {
    this.request = request;
    this.bareLaw = bareLaw;
    name = model.name();
    chain = new FittedChain(model, request.parameters(), covariates);
    defaults = Problem.defaults(model);
    request.exact().forEach(state -> exact.or(chain.states(state, Location.of("--exact"))));
    checkLayout();
    keptByRepair = request.kind() == FitRequest.Kind.OUTAGES ? keptByRepair(model) : null;
    for (String each : request.parameters()) {
      coordinates.add(Coordinate.of(chain, coordinates.size(), defaults.getOrDefault(each, 1.0)));
    }
  }

  /** Refuses, before any record is read, what no covariate could make valid. */
  public static void check(ModelDefinition model, FitRequest request) {
    request.parameters().forEach(name -> model.parameter(name, Location.of("--estimate")));
    if (Set.copyOf(request.parameters()).size() < request.parameters().size()) {
      throw Location.of("--estimate").error("a parameter is repeated");
    }
    if (request.kind() != FitRequest.Kind.INSPECTIONS && !request.exact().isEmpty()) {
      throw Location.of("--exact")
          .error("goes with --as inspections; the time of every event is exact");
    }
    FittedChain chain = new FittedChain(model, request.parameters(), Covariates.NONE);
    request.exact().forEach(state -> chain.states(state, Location.of("--exact")));
  }

  private void checkLayout() {
    if (request.kind() == FitRequest.Kind.INSPECTIONS) {
      if (isOneLife()) {
        SingleLifetime.move(chain);
      } else if (chain.size() > PanelLikelihood.MOST_STATES) {
        throw chain.error(
            "inspections can be fitted to at most " + PanelLikelihood.MOST_STATES + " states");
      }
      return;
    }
    if (request.kind() == FitRequest.Kind.EVENTS) {
      EventLog.check(chain);
    } else if (request.kind() == FitRequest.Kind.TOTALS) {
      LifeRows.checkTotals(chain);
    }
    for (Move move : chain.moves()) {
      if (Exposure.isEstimated(chain, move) && (chain.isFixed(move) || move.law() == Law.UNIFORM)) {
        String first =
            move.arguments().stream()
                .flatMap(each -> chain.sources(each).stream())
                .findFirst()
                .orElseThrow();
        throw chain.error(
            "'%s' cannot be estimated from %s, since it sets a limit of the %s time of %s; set it, or use a law with no limits, such as lognormal"
                .formatted(
                    first,
                    Names.fold(request.kind().name()),
                    chain.isFixed(move) ? "fixed" : "uniform",
                    chain.name(move)));
      }
    }
  }

  /** A parameter named restoration that a transition uses has the model's own meaning. */
  private @Nullable Expression keptByRepair(ModelDefinition model) {
    Expression restoration = new Expression.Name(BareLaws.RESTORATION);
    if (!model.parameters().containsKey(BareLaws.RESTORATION)
        || model.space().rateParameters().contains(BareLaws.RESTORATION)
        || chain.isAlways(restoration, 1)) {
      return null;
    }
    Location where = model.parameter(BareLaws.RESTORATION, Location.of(name)).location();
    if (chain.sources(restoration).isEmpty()) {
      double value =
          chain.evaluate(List.of(restoration), new double[request.parameters().size()])[0];
      if (!(value >= 0 && value <= 1)) {
        throw where.error(
            "the restoration is " + Numbers.exact(value) + ", but must be a share from 0 to 1");
      }
    } else if (chain.usesCovariates(restoration)) {
      throw where.error(
          "an estimated restoration cannot depend on a column; fit each kind of unit alone, with --by");
    }
    chain.requireShare(restoration);
    return Expression.of(Operator.SUBTRACT, Chances.ONE, restoration);
  }

  /** What this model needs to know of a unit's age. */
  Knowledge needs() {
    if (chain.moves().stream()
        .noneMatch(
            move -> Exposure.ages(chain, move) && chain.initial().containsKey(move.from()))) {
      return Knowledge.NOTHING;
    }
    return keptByRepair == null ? Knowledge.A_STOP : Knowledge.A_RENEWAL;
  }

  private boolean isOneLife() {
    return bareLaw || hasLaws();
  }

  private boolean hasLaws() {
    return chain.moves().stream().anyMatch(move -> move.law() != null);
  }

  /**
   * Fits one group of records. If units are followed from new, no time may be negative.
   *
   * @throws InputException if they contradict themselves or the model
   */
  public Result fit(Histories histories) {
    return fit(histories, Knowledge.NOTHING);
  }

  /**
   * Models that are compared must leave out the same stretches, so {@code shared} is the most that
   * any needs.
   */
  Result fit(Histories histories, Knowledge shared) {
    List<String> notes = new ArrayList<>();
    if (request.kind() == FitRequest.Kind.INSPECTIONS && !isOneLife()) {
      return maximise(Panels.of(chain, histories, request, exact, notes), null, notes);
    }
    Exposure exposure = new Exposure(chain, histories, shared != Knowledge.NOTHING);
    if (keptByRepair != null) {
      exposure.keepByRepair(keptByRepair);
    }
    Recurrences recurrences = null;
    switch (request.kind()) {
      case EVENTS -> EventLog.read(exposure, request, bareLaw, notes);
      case INSPECTIONS -> SingleLifetime.read(exposure, request, exact, notes);
      case LIFETIMES -> LifeRows.readLifetimes(exposure, notes);
      case TOTALS -> LifeRows.readTotals(exposure);
      case OUTAGES -> {
        boolean perfect = shared != Knowledge.A_RENEWAL && needs() != Knowledge.A_RENEWAL;
        recurrences = Outages.read(exposure, request.fromNew(), perfect, notes);
      }
    }
    return maximise(exposure.likelihoods(notes), recurrences, notes);
  }

  private Result maximise(
      List<Likelihood> terms, @Nullable Recurrences recurrences, List<String> notes) {
    if (terms.isEmpty()) {
      boolean mayBeAges =
          !request.fromNew()
              && (request.kind() == FitRequest.Kind.EVENTS
                  || request.kind() == FitRequest.Kind.INSPECTIONS);
      notes.add(
          "These records follow no unit over any time in which it could move."
              + (mayBeAges
                  ? " If the times count from when each unit was new, add --from-new."
                  : ""));
    }
    List<FittedLife> lives = new ArrayList<>();
    int size = coordinates.size();
    Estimate[] estimates = new Estimate[size];
    double[][] covariance = new double[size][size];
    double logLikelihood = 0;
    List<TransitionCounts> agreement = new ArrayList<>();
    for (List<Likelihood> linked : independent(terms)) {
      Set<String> names = new HashSet<>();
      linked.forEach(term -> names.addAll(parameters(term)));
      List<Coordinate> own =
          coordinates.stream().filter(each -> names.contains(each.name())).toList();
      Maximum maximum =
          Maximum.of(
              new Objective(chain, own, linked),
              own.stream()
                  .mapToDouble(each -> each.of(defaults.getOrDefault(each.name(), 1.0)))
                  .toArray());
      for (int i = 0; i < own.size(); i++) {
        estimates[own.get(i).index()] = maximum.estimates().get(i);
        for (int j = 0; j < own.size(); j++) {
          covariance[own.get(i).index()][own.get(j).index()] = maximum.covariance()[i][j];
        }
      }
      logLikelihood += maximum.logLikelihood();
      agreement.addAll(maximum.agreement());
      for (Likelihood term : linked) {
        if (maximum.isFound() && term instanceof SpanLikelihood spans) {
          spans.fitted(maximum.inputs(term)).ifPresent(lives::add);
        }
      }
      notes.addAll(
          own.isEmpty() && !maximum.isFound()
              ? List.of(
                  "Some records are impossible at the values of the parameters that are not estimated, so there is no log-likelihood.")
              : maximum.notes());
    }
    for (Coordinate each : coordinates) {
      if (estimates[each.index()] == null) {
        estimates[each.index()] = Estimate.undetermined(each.name(), each.scale());
        if (!terms.isEmpty()) {
          notes.add(whyUnused(each.name()));
        }
      }
    }
    return new Result(
        name,
        new Fitted(List.of(estimates), covariance, logLikelihood),
        TransitionCounts.summed(agreement),
        lives,
        recurrences,
        notes);
  }

  private String whyUnused(String parameter) {
    boolean used =
        chain.quantities().stream().anyMatch(each -> chain.sources(each).contains(parameter));
    return "These records do not determine "
        + parameter
        + (used ? ": none covers a move that uses it." : ": no transition uses it.");
  }

  /**
   * Partitions the terms into sets that share no parameter. Each set is maximised separately, so
   * that if one has no maximum, the others still give estimates.
   */
  private List<List<Likelihood>> independent(List<Likelihood> terms) {
    List<Set<String>> groups = new ArrayList<>();
    for (Likelihood term : terms) {
      Set<String> joined = parameters(term);
      List<Set<String>> shared = groups.stream().filter(group -> overlap(group, joined)).toList();
      groups.removeAll(shared);
      shared.forEach(joined::addAll);
      groups.add(joined);
    }
    return groups.stream()
        .map(group -> terms.stream().filter(term -> overlap(group, parameters(term))).toList())
        .toList();
  }

  /** Two empty sets count as overlapping, which puts all constant terms together. */
  private static boolean overlap(Set<String> one, Set<String> other) {
    return one.equals(other) || !Collections.disjoint(one, other);
  }

  private Set<String> parameters(Likelihood term) {
    return term.inputs().stream()
        .flatMap(input -> chain.sources(input).stream())
        .collect(Collectors.toCollection(HashSet::new));
  }
}
