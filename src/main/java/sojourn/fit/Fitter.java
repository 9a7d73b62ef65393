package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import sojourn.input.Location;
import sojourn.model.Fitted;
import sojourn.model.Fitted.Estimate;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;

/**
 * Estimates some parameters of a model from records. One instance can fit any number of groups of
 * records, on any thread.
 */
public final class Fitter {
  /**
   * The outcome for one set of records.
   *
   * @param notes what was assumed, and why a parameter has no ordinary estimate
   */
  public record Result(Fitted fitted, List<TransitionCounts> agreement, List<String> notes) {}

  /**
   * The number of inspection runs in one term of the likelihood. Terms are evaluated in parallel;
   * the size is fixed, so that results do not depend on the number of cores.
   */
  private static final int SLICE = 20_000;

  private final FitRequest request;
  private final FittedChain chain;
  private final BitSet exact = new BitSet();
  private final List<Coordinate> coordinates = new ArrayList<>();
  private final Map<String, Double> defaults;

  /**
   * @throws InputException if this model cannot be fitted to that kind of records
   */
  public Fitter(ModelDefinition model, FitRequest request, Covariates covariates) {
    this.request = request;
    request.parameters().forEach(name -> model.parameter(name, Location.of("--estimate")));
    if (Set.copyOf(request.parameters()).size() < request.parameters().size()) {
      throw Location.of("--estimate").error("a parameter is repeated");
    }
    chain = new FittedChain(model, request.parameters(), covariates);
    defaults = Problem.defaults(model);
    request.exact().forEach(name -> exact.or(chain.states(name, Location.of("--exact"))));
    if (request.kind() == FitRequest.Kind.EVENTS) {
      if (!request.exact().isEmpty()) {
        throw Location.of("--exact")
            .error("goes with --as inspections; the time of every event is exact");
      }
      EventLog.check(chain);
    } else if (hasLaws()) {
      SingleLifetime.move(chain);
    } else if (chain.size() > PanelLikelihood.MOST_STATES) {
      throw chain.error(
          "inspections can be fitted to at most " + PanelLikelihood.MOST_STATES + " states");
    }
    for (String name : request.parameters()) {
      coordinates.add(Coordinate.of(chain, coordinates.size(), defaults.getOrDefault(name, 1.0)));
    }
  }

  /** Refuses, before any record is read, what no covariate could make valid. */
  public static void check(ModelDefinition model, FitRequest request) {
    request.parameters().forEach(name -> model.parameter(name, Location.of("--estimate")));
    new FittedChain(model, request.parameters(), Covariates.NONE);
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
    List<String> notes = new ArrayList<>();
    List<Likelihood> terms = likelihoods(histories, notes);
    if (terms.isEmpty()) {
      notes.add(
          "These records follow no unit over any time in which it could move."
              + (request.fromNew()
                  ? ""
                  : " If the times count from when each unit was new, add --from-new."));
    }
    int size = coordinates.size();
    Estimate[] estimates = new Estimate[size];
    double[][] covariance = new double[size][size];
    double logLikelihood = 0;
    List<TransitionCounts> agreement = new ArrayList<>();
    for (Objective objective : independent(terms)) {
      List<Coordinate> own = objective.coordinates();
      Maximum maximum =
          Maximum.of(
              objective,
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
        new Fitted(List.of(estimates), covariance, logLikelihood),
        TransitionCounts.summed(agreement, true),
        notes);
  }

  private String whyUnused(String name) {
    boolean used = chain.quantities().stream().anyMatch(each -> chain.sources(each).contains(name));
    return "These records do not determine "
        + name
        + (used ? ": none covers a move that uses it." : ": no transition uses it.");
  }

  private List<Likelihood> likelihoods(Histories histories, List<String> notes) {
    if (request.kind() == FitRequest.Kind.EVENTS) {
      return EventLog.of(chain, histories, request.fromNew(), notes);
    }
    if (hasLaws()) {
      return SingleLifetime.of(chain, histories, request.fromNew(), exact, notes);
    }
    Map<Visits.Run, Double> runs = Visits.of(chain, histories, request.fromNew(), exact, notes);
    List<Map.Entry<Visits.Run, Double>> all = List.copyOf(runs.entrySet());
    List<Likelihood> slices = new ArrayList<>();
    for (int first = 0; first < all.size(); first += SLICE) {
      slices.add(
          new PanelLikelihood(
              chain,
              histories.observations(),
              exact,
              all.subList(first, Math.min(all.size(), first + SLICE))));
    }
    return slices;
  }

  /**
   * Partitions the terms into sets that share no parameter. Each set is maximised separately, so
   * that if one has no maximum, the others still give estimates.
   */
  private List<Objective> independent(List<Likelihood> terms) {
    List<Set<String>> groups = new ArrayList<>();
    for (Likelihood term : terms) {
      Set<String> joined = parameters(term);
      List<Set<String>> shared = groups.stream().filter(group -> overlap(group, joined)).toList();
      groups.removeAll(shared);
      shared.forEach(joined::addAll);
      groups.add(joined);
    }
    return groups.stream()
        .map(
            group ->
                new Objective(
                    chain,
                    coordinates.stream().filter(each -> group.contains(each.name())).toList(),
                    terms.stream().filter(term -> overlap(group, parameters(term))).toList()))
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
