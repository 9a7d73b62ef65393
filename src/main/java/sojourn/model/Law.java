package sojourn.model;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.input.Location;

/** The families of probability distributions (laws) of a duration, with their arguments' names. */
public enum Law {
  EXPONENTIAL("exponential", "mean"),
  ERLANG("erlang", "stages mean"),
  GAMMA("gamma", "shape mean"),
  WEIBULL("weibull", "shape mean"),
  WEIBULL_BY_SCALE("weibull", "shape scale"),
  LOGNORMAL("lognormal", "mean sigma"),
  UNIFORM("uniform", "low high"),
  DETERMINISTIC("deterministic", "mean");

  /** The advice that ends the error about a time of 0, or an infinite rate. */
  public static final String INSTEAD_OF_ZERO = "; for a move that takes no time, write at_once";

  /** The optional last argument of every law: the time that has passed when the duration begins. */
  public static final String AGE = "age";

  private final String function;
  private final String keywords;
  private final int arity;

  Law(String function, String keywords) {
    this.function = function;
    this.keywords = keywords;
    arity = keywords().size();
  }

  public String function() {
    return function;
  }

  public List<String> keywords() {
    return List.of(keywords.split(" ", -1));
  }

  private List<String> keywords(boolean aged) {
    return aged ? Stream.concat(keywords().stream(), Stream.of(AGE)).toList() : keywords();
  }

  /** Whether this many arguments include an age. */
  public boolean isAged(int arguments) {
    return arguments > arity;
  }

  /** The function names of all laws, such as {@code weibull}. */
  public static List<String> functions() {
    return Arrays.stream(values()).map(Law::function).distinct().toList();
  }

  /** Whether an expression has the form of a law, even if its name or arguments are wrong. */
  public static boolean isCall(Expression expression) {
    return expression instanceof Expression.Call call
        && !call.function().equals(NamedClock.EVERY)
        && (!call.keywords().isEmpty() || functions().contains(call.function()));
  }

  /** The law that a call names, by its function and keywords. */
  public static Law of(Expression.Call call, Location where) {
    StringJoiner forms = new StringJoiner(" or ");
    for (Law law : values()) {
      if (law.function.equals(call.function())) {
        List<String> expected = law.keywords(call.keywords().contains(AGE));
        if (call.keywords().size() == expected.size() && call.keywords().containsAll(expected)) {
          return law;
        }
        forms.add(law.function + "(" + String.join("=..., ", law.keywords()) + "=...)");
      }
    }
    throw where.error(
        forms.length() == 0
            ? Vocabulary.unknownCall("law", call.function(), functions())
            : "write the law as " + forms + Vocabulary.arguments(call.function()));
  }

  /** The law as a model file would give it, from its arguments in order. */
  public Expression.Call call(List<Expression> arguments) {
    return new Expression.Call(function, arguments, keywords(isAged(arguments.size())));
  }

  /** The call's arguments in this law's order, and then its age if it has one. */
  public List<Expression> arguments(Expression.Call call) {
    return keywords(call.keywords().contains(AGE)).stream()
        .map(keyword -> call.operands().get(call.keywords().indexOf(keyword)))
        .toList();
  }

  /** The arguments of the same law for a unit that is older by some time. */
  public List<Expression> olderBy(Expression time, List<Expression> arguments) {
    Expression age =
        isAged(arguments.size()) ? Expression.of(Operator.ADD, arguments.get(arity), time) : time;
    return Stream.concat(arguments.stream().limit(arity), Stream.of(age)).toList();
  }

  /** The law with the arguments in {@code values}, from index {@code from} up to {@code to}. */
  public LawValues at(double[] values, int from, int to) {
    return new LawValues(
        this, values[from], values[from + arity - 1], isAged(to - from) ? values[from + arity] : 0);
  }

  public LawValues at(double... arguments) {
    return at(arguments, 0, arguments.length);
  }
}
