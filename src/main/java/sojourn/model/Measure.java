package sojourn.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.input.Location;
import sojourn.input.Yaml;

/**
 * A named expression that the user can ask for, such as {@code availability: steady(up)}.
 *
 * @param refusal the error to raise if the measure is asked for; null if it can be computed
 */
public record Measure(
    String name, Expression expression, Location location, @Nullable String refusal) {
  /** Reads {@code name: expression}. */
  public static Measure parse(Yaml.Entry entry, StateSpace space) {
    ExpressionParser.checkName(entry.key(), "measure", entry.location());
    String text = entry.value().text("the measure " + entry.key());
    Expression expression = ExpressionParser.parse(text, entry.location(), space.signatures());
    return new Measure(entry.key(), expression, entry.location(), null);
  }

  /** The outermost calls in its expression. */
  List<Expression.Call> calls() {
    return terms(Expression.Call.class);
  }

  /** The parameters and measures that it uses other than in the arguments of a call. */
  public List<String> namesOutsideCalls() {
    return terms(Expression.Name.class).stream().map(Expression.Name::name).toList();
  }

  private <T extends Expression> List<T> terms(Class<T> kind) {
    List<T> terms = new ArrayList<>();
    addTerms(expression, kind, terms);
    return terms;
  }

  private static <T extends Expression> void addTerms(
      Expression part, Class<T> kind, List<T> terms) {
    if (part instanceof Expression.Apply) {
      part.operands().forEach(operand -> addTerms(operand, kind, terms));
    } else if (kind.isInstance(part)) {
      terms.add(kind.cast(part));
    }
  }
}
