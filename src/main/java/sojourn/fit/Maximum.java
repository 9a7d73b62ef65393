package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.fit.Newton.SearchPoint;
import sojourn.input.Numbers;
import sojourn.model.Fitted;
import sojourn.model.Fitted.Estimate;

/**
 * The maximum of one {@link Objective}, with each parameter's estimate and confidence interval.
 *
 * <p>The covariance is the inverse of the observed information, and an interval is the Wald
 * interval: ±1.96 standard errors on the parameter's log or logit scale, so that it stays in range.
 * If the information is singular, some combination of parameters is not identifiable. The
 * parameters in that combination get no estimate, and the others take their covariance from the
 * pseudo-inverse.
 */
final class Maximum {
  private static final double NORMAL_975 = 1.959963984540054;

  /** A smaller eigenvalue of the scaled information counts as zero: a correlation above 0.99999. */
  private static final double FLAT = 1e-5;

  /** A parameter with a larger component in such an eigenvector is not identifiable. */
  private static final double INVOLVED = 1e-3;

  /** With less information than this, a parameter may be at an end of its range. */
  private static final double WEAK = 1e-2;

  /** A larger variance, a standard error of 100 on a log scale, leaves a parameter undetermined. */
  private static final double GREATEST_VARIANCE = 1e4;

  /**
   * Up to this much work, both starting points are tried, even if the first gives a clear maximum.
   */
  private static final long CHEAP = 300;

  private static final int MOST_RESTARTS = 10;

  /** A count this many Poisson standard deviations above its mean shows a fault of the model. */
  private static final double MISFIT = 5;

  private final Objective objective;
  private final List<Coordinate> coordinates;
  private final Map<Integer, BoundaryEstimates.Finding> ends = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Estimate[] estimates;
  private final double[][] covariance;
  private SearchPoint summit;

  private Maximum(Objective objective, double[] start) {
    this.objective = objective;
    coordinates = objective.coordinates();
    estimates =
        coordinates.stream()
            .map(each -> Estimate.undetermined(each.name(), each.scale()))
            .toArray(Estimate[]::new);
    covariance = new double[start.length][start.length];
    summit = new Newton(objective).climb(start);
    ObservedInformation curvature = settle();
    if (curvature == null) {
      summit = new SearchPoint(summit.z(), summit.value(), false);
      notes.add(noMaximum(start));
    } else {
      describe(curvature);
    }
  }

  /**
   * Searches from the model's defaults or from crude estimates, whichever has the higher
   * likelihood. If the result is doubtful, or a search is cheap, it also tries the other.
   */
  static Maximum of(Objective objective, double[] defaults) {
    double[] guess = objective.guess(defaults);
    boolean guessFirst = objective.value(guess) > objective.value(defaults);
    Maximum first = new Maximum(objective, guessFirst ? guess : defaults);
    if (first.notes.isEmpty() && objective.work() > CHEAP) {
      return first;
    }
    double[] other = guessFirst ? defaults : guess;
    SearchPoint second = new Newton(objective).climb(other);
    boolean better =
        second.value() > first.summit.value() + Newton.slack(second.value())
            || (second.converged()
                && !first.isFound()
                && second.value() > first.summit.value() - 1e-3);
    return better ? new Maximum(objective, second.z()) : first;
  }

  /**
   * Finds the parameters whose estimates lie on a boundary, and gives the information matrix of the
   * rest; null if there is no maximum.
   */
  private @Nullable ObservedInformation settle() {
    int[] all = IntStream.range(0, coordinates.size()).toArray();
    for (int restarts = 0; summit.converged() && restarts < MOST_RESTARTS; restarts++) {
      ObservedInformation curvature = ObservedInformation.of(objective, summit.z(), all, null);
      if (curvature == null) {
        return null;
      }
      ends.clear();
      BitSet weak = new BitSet();
      Arrays.stream(all).forEach(i -> weak.set(i, curvature.diagonal()[i] < WEAK));
      double[] floors = BoundaryEstimates.floors(objective, summit, weak);
      double[] elsewhere = null;
      for (int i = 0; i < all.length && elsewhere == null; i++) {
        BoundaryEstimates.Finding finding =
            weak.get(i)
                ? BoundaryEstimates.of(objective, summit, i, floors)
                : new BoundaryEstimates.Inside();
        if (finding instanceof BoundaryEstimates.Elsewhere other) {
          elsewhere = other.z();
        } else if (!(finding instanceof BoundaryEstimates.Inside)) {
          ends.put(i, finding);
        }
      }
      if (elsewhere == null) {
        return ends.isEmpty()
            ? curvature
            : ObservedInformation.of(
                objective,
                summit.z(),
                Arrays.stream(all).filter(i -> !ends.containsKey(i)).toArray(),
                null);
      }
      summit = new Newton(objective).climb(elsewhere);
    }
    return null;
  }

  private String noMaximum(double[] start) {
    String names = names(IntStream.range(0, start.length));
    if (!Double.isFinite(summit.value())) {
      return "No values of %s were found at which the model is valid and these records are possible; check the parameters that are not estimated, and the unit of time."
          .formatted(names);
    }
    int furthest =
        IntStream.range(0, start.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(summit.z()[i] - start[i])))
            .orElseThrow();
    String cause =
        misfit()
            .map(
                row ->
                    "The records go from '%s' to '%s' %s times, and even there the model expects only %s, so it may need a transition %1$s -> %2$s."
                        .formatted(
                            row.from(),
                            row.to(),
                            Numbers.readable(row.observed(), 6),
                            Numbers.readable(row.expected(), 4)))
            .orElse(
                "There may be too few distinct times, or the best values may lie on a limit of the model.");
    return "No maximum was found for %s: the likelihood still rises with %s at %s. %s"
        .formatted(
            names, coordinates.get(furthest).name(), Numbers.readable(value(furthest), 3), cause);
  }

  /** The change of state, of those with no transition, that is most clearly seen too often. */
  private Optional<TransitionCounts> misfit() {
    ToDoubleFunction<TransitionCounts> excess =
        row -> (row.observed() - row.expected()) / Math.sqrt(row.expected() + 1);
    return TransitionCounts.summed(objective.agreement(summit.z())).stream()
        .filter(row -> objective.chain().lacksMove(row.from(), row.to()))
        .filter(row -> excess.applyAsDouble(row) > MISFIT)
        .max(Comparator.comparingDouble(excess));
  }

  private void describe(ObservedInformation curvature) {
    int size = coordinates.size();
    BitSet open = new BitSet();
    double[][] inverse = new double[size][size];
    List<BitSet> combinations = new ArrayList<>();
    BitSet inValleys = new BitSet();
    for (int k = 0; k < curvature.values().length; k++) {
      double[] direction = curvature.direction(k, size);
      double eigenvalue = curvature.values()[k];
      if (curvature.valleys().get(k)) {
        inValleys.or(involved(curvature, k, new ArrayList<>()));
      } else if (eigenvalue < FLAT) {
        combinations.add(involved(curvature, k, combinations));
        continue;
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          inverse[i][j] += direction[i] * direction[j] / eigenvalue;
        }
      }
    }
    combinations.forEach(open::or);
    combinations.forEach(this::noteCombination);
    int[] known =
        Arrays.stream(curvature.free())
            .filter(i -> !open.get(i) && (inValleys.get(i) || inverse[i][i] < GREATEST_VARIANCE))
            .toArray();
    for (int i : known) {
      Coordinate each = coordinates.get(i);
      double error = Math.sqrt(inverse[i][i]);
      estimates[i] =
          new Estimate(
              each.name(),
              Fitted.Status.ESTIMATED,
              each.scale(),
              value(i),
              each.value(summit.z()[i] - NORMAL_975 * error),
              each.value(summit.z()[i] + NORMAL_975 * error),
              error * each.unit() * each.scale().slope(value(i)));
      Arrays.stream(known)
          .forEach(j -> covariance[i][j] = inverse[i][j] * each.unit() * coordinates.get(j).unit());
    }
    for (int i = 0; i < size; i++) {
      if (ends.get(i) instanceof BoundaryEstimates.AtEnd end) {
        atEnd(i, end);
      } else if (!open.get(i) && estimates[i].status() == Fitted.Status.UNDETERMINED) {
        notes.add(undetermined(coordinates.get(i).name()));
      }
    }
    noteEnds();
    noteInterchangeable(known);
  }

  /**
   * The parameters in eigenvector k. Any {@code earlier} combination that shares one of them is
   * merged into the result, and removed from that list.
   */
  private static BitSet involved(ObservedInformation curvature, int k, List<BitSet> earlier) {
    BitSet members = new BitSet();
    for (int i = 0; i < curvature.free().length; i++) {
      members.set(curvature.free()[i], Math.abs(curvature.directions()[k][i]) > INVOLVED);
    }
    List<BitSet> overlapping = earlier.stream().filter(members::intersects).toList();
    overlapping.forEach(members::or);
    earlier.removeAll(overlapping);
    return members;
  }

  private static String undetermined(String name) {
    return "These records do not determine " + name + ".";
  }

  private void noteCombination(BitSet members) {
    if (members.cardinality() == 1) {
      notes.add(undetermined(names(members.stream())));
      return;
    }
    String example =
        members.stream()
            .mapToObj(i -> coordinates.get(i).name() + " = " + Numbers.readable(value(i), 4))
            .collect(Collectors.joining(", "));
    notes.add(
        "These records determine only a combination of %s: many values fit as well as %s. Set one of them in the model, and estimate the rest."
            .formatted(names(members.stream()), example));
  }

  private void atEnd(int i, BoundaryEstimates.AtEnd end) {
    Coordinate each = coordinates.get(i);
    double value = each.value(end.side() * Double.POSITIVE_INFINITY);
    double limit = each.value(end.limit());
    estimates[i] =
        new Estimate(
            each.name(),
            Fitted.Status.AT_END,
            each.scale(),
            value,
            Math.min(value, limit),
            Math.max(value, limit),
            Double.NaN);
  }

  /** One note for all the estimates that lie at each end. */
  private void noteEnds() {
    Map<Double, BitSet> byValue = new TreeMap<>();
    for (int i = 0; i < estimates.length; i++) {
      if (estimates[i].status() == Fitted.Status.AT_END) {
        byValue.computeIfAbsent(estimates[i].value(), key -> new BitSet()).set(i);
      }
    }
    byValue.forEach(
        (value, members) ->
            notes.add(
                "The records are likeliest with %s at %s, the end of %s range, as when a move was never seen. %s has a one-sided 95%% limit, and no standard error."
                    .formatted(
                        names(members.stream()),
                        Numbers.readable(value, 7),
                        members.cardinality() == 1 ? "its" : "their",
                        members.cardinality() == 1 ? "It" : "Each")));
  }

  /**
   * Notes pairs whose values can be swapped, as the rates of two unobserved stages in series can.
   */
  private void noteInterchangeable(int[] known) {
    for (int i : known) {
      for (int j : known) {
        if (i < j
            && coordinates.get(i).scale().equals(coordinates.get(j).scale())
            && Math.abs(summit.z()[i] - summit.z()[j]) > 0.01) {
          double[] exchanged = summit.z().clone();
          exchanged[i] = summit.z()[j];
          exchanged[j] = summit.z()[i];
          if (Math.abs(objective.value(exchanged) - summit.value())
              <= Newton.slack(summit.value())) {
            notes.add(
                "These records cannot tell which is which of %s: with their values exchanged, the fit is as good."
                    .formatted(names(IntStream.of(i, j))));
          }
        }
      }
    }
  }

  private double value(int i) {
    return coordinates.get(i).value(summit.z()[i]);
  }

  private String names(IntStream indices) {
    return indices
        .mapToObj(i -> coordinates.get(i).name())
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]*)$", " and $1");
  }

  boolean isFound() {
    return summit.converged();
  }

  double logLikelihood() {
    return isFound() ? summit.value() : Double.NaN;
  }

  /** In the order of the objective's coordinates, as the covariance is. */
  List<Estimate> estimates() {
    return List.of(estimates);
  }

  double[][] covariance() {
    return covariance;
  }

  List<String> notes() {
    return notes;
  }

  /** The inputs of one of the objective's terms where the search ended, at each of its patterns. */
  double[] inputs(Likelihood term) {
    return objective.inputs(term, summit.z());
  }

  /** Without a maximum, the counts are given only if they show what the model lacks. */
  List<TransitionCounts> agreement() {
    return isFound() || (Double.isFinite(summit.value()) && misfit().isPresent())
        ? objective.agreement(summit.z())
        : List.of();
  }
}
