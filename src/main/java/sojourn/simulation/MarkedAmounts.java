package sojourn.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sojourn.expression.Expression;
import sojourn.expression.Expression.Apply;
import sojourn.expression.Log10;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.SpreadMeasure;
import sojourn.simulation.OutcomeSpread.AmountMark;
import sojourn.simulation.OutcomeSpread.AmountSpread;
import sojourn.simulation.OutcomeSpread.MarkKind;

/**
 * Finds the amounts of an {@link OutcomeSpread}, and their marks. Both {@code chance(x > limit)}
 * and {@code expected(max(0, x - limit))} are about x, with a mark at the limit.
 */
final class MarkedAmounts {
  private static final int MOST_RUNS = 100_000;
  private static final int MOST_STEPS = 1000;

  /** An amount, with the marks that are known beforehand, and those that the runs will give. */
  private record Marked(
      String text,
      OutcomeTally.FirstRuns sample,
      List<AmountMark> limits,
      List<Estimated> estimated) {}

  private record Estimated(String measure, SpreadMeasure spread) {}

  private final Problem problem;
  private final MeasureArithmetic formulas;
  private final double[] parameters;
  private final int runs;
  private final Map<Integer, Marked> bySlot = new LinkedHashMap<>();

  MarkedAmounts(Problem problem, MeasureArithmetic formulas, double[] parameters, long runs) {
    this.problem = problem;
    this.formulas = formulas;
    this.parameters = parameters;
    this.runs = (int) Math.min(MOST_RUNS, runs);
    for (Measure measure : problem.measures()) {
      SpreadMeasure.in(measure)
          .filter(spread -> varies(spread.outcome()))
          .forEach(spread -> add(measure.name(), spread));
    }
  }

  private void add(String measure, SpreadMeasure spread) {
    if (spread.kind() == SpreadMeasure.Kind.PERCENTILE || !addLimits(measure, spread.outcome())) {
      marked(spread.outcome()).estimated().add(new Estimated(measure, spread));
    }
  }

  /** Adds the amounts that an outcome compares with something, and tells whether it has any. */
  private boolean addLimits(String measure, Expression outcome) {
    boolean found = false;
    Set<Expression> seen = new HashSet<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(outcome));
    while (!open.isEmpty()) {
      Expression next = open.remove();
      if (!varies(next) || !seen.add(next)) {
        continue;
      }
      if (next instanceof Expression.Name name) {
        open.add(problem.model().measure(name.name(), Location.of(measure)).expression());
      } else if (next instanceof Apply apply && isThreshold(apply) && !capsThreshold(apply)) {
        addSide(measure, apply.operands().get(0), apply.operands().get(1));
        addSide(measure, apply.operands().get(1), apply.operands().get(0));
        found = true;
      } else if (next instanceof Apply apply) {
        open.addAll(Log10.argument(apply).map(List::of).orElse(apply.operands()));
      }
    }
    return found;
  }

  private boolean isThreshold(Apply apply) {
    Operator operator = apply.operator();
    return operator.isComparison()
        || ((operator == Operator.MIN || operator == Operator.MAX)
            && !apply.operands().stream().allMatch(this::varies));
  }

  /** In min(cap, max(0, x − limit)) the amount is x, and not the penalty that the cap limits. */
  private boolean capsThreshold(Apply apply) {
    return !apply.operator().isComparison()
        && apply.operands().stream().anyMatch(this::hasThreshold);
  }

  private boolean hasThreshold(Expression expression) {
    return expression instanceof Apply apply
        && varies(apply)
        && (isThreshold(apply) || apply.operands().stream().anyMatch(this::hasThreshold));
  }

  private void addSide(String measure, Expression side, Expression other) {
    if (varies(side) && varies(other)) {
      marked(side);
    } else if (varies(side)) {
      addLimit(measure, side, value(other));
    }
  }

  /** Where x − k meets 0, it is x that meets the limit k. */
  private void addLimit(String measure, Expression amount, double limit) {
    if (limit == 0 && amount instanceof Apply apply) {
      List<Expression> sides = apply.operands();
      if (apply.operator() == Operator.SUBTRACT && !sides.stream().allMatch(this::varies)) {
        addSide(measure, sides.get(0), sides.get(1));
        addSide(measure, sides.get(1), sides.get(0));
        return;
      }
      if (apply.operator() == Operator.MULTIPLY && !sides.stream().allMatch(this::varies)) {
        addLimit(measure, sides.get(varies(sides.get(0)) ? 0 : 1), 0);
        return;
      }
    }
    marked(amount).limits().add(new AmountMark(measure, MarkKind.LIMIT, limit, Double.NaN));
  }

  private boolean varies(Expression expression) {
    return !formulas.queries(formulas.slot(expression)).isEmpty();
  }

  private double value(Expression expression) {
    return formulas.argument(expression, parameters);
  }

  private Marked marked(Expression amount) {
    return bySlot.computeIfAbsent(
        formulas.slot(amount),
        slot ->
            new Marked(
                amount instanceof Expression.Name
                    ? amount.toString()
                    : problem.measures().stream()
                        .map(Measure::name)
                        .filter(name -> formulas.slot(name) == slot)
                        .findFirst()
                        .orElseGet(amount::toString),
                new OutcomeTally.FirstRuns(slot, new double[runs]),
                new ArrayList<>(),
                new ArrayList<>()));
  }

  /** The tallies that the runs must fill. */
  List<OutcomeTally.FirstRuns> samples() {
    return bySlot.values().stream().map(Marked::sample).toList();
  }

  /** The distributions, once the runs are made. */
  List<AmountSpread> distributions(List<QueryEstimate> answers) {
    return bySlot.values().stream()
        .filter(
            amount ->
                formulas.queries(amount.sample().slot()).stream()
                    .noneMatch(query -> answers.get(query).lacksAmounts()))
        .filter(amount -> Arrays.stream(amount.sample().values()).allMatch(Double::isFinite))
        .map(amount -> distribution(amount, marks(amount, answers)))
        .toList();
  }

  private List<AmountMark> marks(Marked amount, List<QueryEstimate> answers) {
    List<AmountMark> marks = new ArrayList<>(amount.limits());
    for (Estimated each : amount.estimated()) {
      SpreadMeasure spread = each.spread();
      double at = answers.get(formulas.slot(spread)).value();
      marks.add(
          spread.kind() == SpreadMeasure.Kind.PERCENTILE
              ? new AmountMark(each.measure(), MarkKind.PERCENTILE, at, value(spread.level()))
              : new AmountMark(each.measure(), MarkKind.MEAN, at, Double.NaN));
    }
    return marks.stream().filter(mark -> Double.isFinite(mark.at())).distinct().toList();
  }

  private AmountSpread distribution(Marked amount, List<AmountMark> marks) {
    double[] sorted = Arrays.stream(amount.sample().values()).sorted().toArray();
    int[] lasts =
        IntStream.range(0, runs)
            .filter(i -> i == runs - 1 || !HistoryArithmetic.ties(sorted[i], sorted[i + 1]))
            .toArray();
    // Of many values, keep the least, and each with which the share passes another thousandth.
    int[] steps =
        IntStream.range(0, lasts.length)
            .filter(
                i ->
                    lasts.length <= MOST_STEPS + 1
                        || i == 0
                        || (lasts[i] + 1) * MOST_STEPS / runs
                            > (lasts[i - 1] + 1) * MOST_STEPS / runs)
            .map(i -> lasts[i])
            .toArray();
    return new AmountSpread(
        amount.text(),
        Arrays.stream(sorted).allMatch(value -> value == Math.rint(value)),
        runs,
        Arrays.stream(sorted).sum() / runs,
        Arrays.stream(steps).mapToDouble(i -> sorted[i]).toArray(),
        Arrays.stream(steps).mapToDouble(i -> (i + 1.0) / runs).toArray(),
        marks);
  }
}
