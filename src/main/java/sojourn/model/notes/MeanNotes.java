package sojourn.model.notes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Expression.Apply;
import sojourn.expression.Expression.Call;
import sojourn.expression.Log10;
import sojourn.expression.Operator;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.Query;
import sojourn.model.SpreadMeasure;
import sojourn.model.StateSpace;

/**
 * Notes a measure that is a nonlinear function f of an expected amount X. It gives f(E[X]), where a
 * penalty or a stock of spares usually calls for E[f(X)]. Ratios and logarithms are usual ways to
 * present a mean, so they get no note.
 */
final class MeanNotes {
  /**
   * The query whose expected value a subexpression uses.
   *
   * @param isAmount false for a long-run share or rate, which is the same in every history, until a
   *     factor such as 8760 makes it the mean amount of a period
   */
  private record ExpectedValue(Call call, boolean isAmount) {}

  private final Map<String, Double> values;
  private final Map<String, ExpectedValue> means = new HashMap<>();

  /** For each measure, the first nonlinear function that it applies to a mean, and that mean. */
  private final Map<String, Map.Entry<String, Call>> found = new HashMap<>();

  private MeanNotes(Problem problem) {
    values = problem.values(Map.of());
  }

  static List<String> of(Problem problem) {
    MeanNotes search = new MeanNotes(problem);
    Set<String> asMeans = asMeans(problem);
    GroupedNotes notes = new GroupedNotes();
    for (Measure measure : problem.measures()) {
      ExpectedValue mean = search.visit(measure.expression(), measure);
      Map.Entry<String, Call> use = search.found.get(measure.name());
      if (use != null && asMeans.contains(measure.name())) {
        notes.add(
            measure.location(),
            "%s in '%s' acts on the mean, %s, so it ignores how that amount varies %s.",
            use.getKey(),
            measure.name(),
            GroupedNotes.brief(use.getValue().toString(), use.getValue().function() + "(...)"),
            remedy(Query.of(use.getValue()), problem));
      } else if (mean != null) {
        search.means.put(measure.name(), mean);
      }
    }
    return notes.list();
  }

  /** The measures whose means are given or used, and not only their amounts in one history. */
  private static Set<String> asMeans(Problem problem) {
    Set<String> names = new HashSet<>(problem.kept());
    for (int i = problem.measures().size() - 1; i >= 0; i--) {
      Measure measure = problem.measures().get(i);
      if (names.contains(measure.name())) {
        names.addAll(measure.namesOutsideCalls());
        MeasureNotes.calls(measure.expression())
            .filter(call -> SpreadMeasure.of(call, measure.location()).isEmpty())
            .forEach(call -> call.collectNames(names));
      }
    }
    return names;
  }

  private static String remedy(Query query, Problem problem) {
    if (query instanceof Query.LongRun && query.quantity() instanceof Query.Amount) {
      return "over time. To apply it in each state, move it inside average(...)";
    }
    String varies = "from one history to another";
    StateSpace space = problem.model().space();
    boolean simulable = space.listing().isPresent() || space.signatures().counts();
    if (!simulable || query instanceof Query.Before) {
      return varies;
    }
    return varies
        + ". To apply it in each history, "
        + (query instanceof Query.LongRun
            ? "write the amount with time_in or transitions"
            : "move it")
        + " inside chance(...), expected(...) or percentile(...), and simulate";
  }

  private @Nullable ExpectedValue visit(Expression expression, Measure measure) {
    if (expression instanceof Call call) {
      return Query.of(call, measure.location()).map(query -> mean(call, query)).orElse(null);
    }
    if (!(expression instanceof Apply apply)) {
      return expression instanceof Expression.Name name ? means.get(name.name()) : null;
    }
    // log10 is written out with comparisons, and a guard against dividing by 0 is no threshold.
    List<Expression> operands =
        Log10.argument(apply)
            .map(List::of)
            .orElse(guardsDivision(apply) ? apply.operands().subList(1, 3) : apply.operands());
    List<ExpectedValue> inside =
        operands.stream().map(operand -> visit(operand, measure)).filter(Objects::nonNull).toList();
    if (inside.isEmpty()) {
      return null;
    }
    ExpectedValue mean =
        inside.stream().filter(ExpectedValue::isAmount).findFirst().orElse(inside.get(0));
    String function = Log10.argument(apply).isPresent() ? null : nonlinear(apply);
    if (function != null && mean.isAmount()) {
      found.putIfAbsent(measure.name(), Map.entry(function, mean.call()));
    }
    return coversPeriod(apply) ? new ExpectedValue(mean.call(), true) : mean;
  }

  private static @Nullable ExpectedValue mean(Call call, Query query) {
    if (query instanceof Query.LongRun) {
      return new ExpectedValue(call, query.quantity() instanceof Query.Amount);
    }
    boolean isAmount =
        query instanceof Query.During
            || query instanceof Query.Discounted
            || query instanceof Query.Before
            || query instanceof Query.Total
            || (query instanceof Query.At && query.quantity() instanceof Query.Reward);
    return isAmount ? new ExpectedValue(call, true) : null;
  }

  /** The name of a nonlinear operation in a note; null for an operation that gets no note. */
  private @Nullable String nonlinear(Apply apply) {
    List<Expression> operands = apply.operands();
    return switch (apply.operator()) {
      case LESS, AT_MOST, EQUAL -> "the comparison";
      case MIN, MAX, ABS, FLOOR, CEIL, MOD, SQRT, EXP, SIN, COS -> apply.operator().symbol();
      case POWER -> Math.abs(value(operands.get(1))) == 1 ? null : "the power";
      case MULTIPLY -> operands.get(0).equals(operands.get(1)) ? "the square" : null;
      default -> null;
    };
  }

  /** Whether it multiplies by what may be a length of time. A factor of 100 gives a percentage. */
  private boolean coversPeriod(Apply apply) {
    return apply.operator() == Operator.MULTIPLY
        && apply.operands().stream()
            .mapToDouble(this::value)
            .anyMatch(factor -> factor > 1 && factor != 100);
  }

  /** Whether it has the form if(n > 0, x/n, y), or that with its branches exchanged. */
  private static boolean guardsDivision(Apply apply) {
    if (apply.operator() != Operator.IF) {
      return false;
    }
    List<Expression> compared = apply.operands().get(0).operands();
    return compared.contains(new Expression.Literal(0))
        && apply.operands().stream()
            .anyMatch(
                branch ->
                    branch instanceof Apply ratio
                        && ratio.operator() == Operator.DIVIDE
                        && compared.contains(ratio.operands().get(1)));
  }

  /** The value of an expression of fixed parameters; NaN for any other expression. */
  private double value(Expression expression) {
    return MeasureNotes.calls(expression).findAny().isPresent()
        ? Double.NaN
        : expression.evaluate(name -> values.getOrDefault(name, Double.NaN));
  }
}
