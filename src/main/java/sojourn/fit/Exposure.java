package sojourn.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;
import sojourn.expression.Operator;
import sojourn.fit.FittedChain.Move;
import sojourn.fit.MoveSpans.Start;
import sojourn.input.Numbers;
import sojourn.model.Law;

/** Gathers the spans of every move from the stays of units, whatever the layout of the records. */
final class Exposure {
  /** The state that follows a stay in which no move was made. */
  static final int STAYED = -1;

  /** A recorded time that differs from a deterministic one by more than this share gets a note. */
  private static final double ON_TIME = 0.05;

  final FittedChain chain;
  final Histories histories;

  private final List<List<MoveSpans>> exits;
  private final Set<Move> needPositiveAge;
  private final boolean knownAgesOnly;

  private @Nullable Expression keptByRepair;
  private @Nullable Expression susceptible;
  private boolean seesLoops;

  /** The failures at the very instant of an imperfect repair. */
  private long instantFailures;

  /** {@code knownAgesOnly} leaves out a span of unknown age even for a constant rate. */
  Exposure(FittedChain chain, Histories histories, boolean knownAgesOnly) {
    this.chain = chain;
    this.histories = histories;
    this.knownAgesOnly = knownAgesOnly;
    exits =
        IntStream.range(0, chain.size())
            .mapToObj(
                state ->
                    chain.movesFrom(state).stream()
                        .map(move -> new MoveSpans(chain, move))
                        .toList())
            .toList();
    needPositiveAge =
        chain.moves().stream().filter(this::needsPositiveAge).collect(Collectors.toSet());
  }

  /** At age 0, the density of a smooth law is 0 or infinite, unless its shape is 1. */
  private boolean needsPositiveAge(Move move) {
    Law law = move.law();
    return law != null
        && isEstimated(chain, move)
        && law != Law.UNIFORM
        && !law.isAged(move.arguments().size())
        && (law == Law.LOGNORMAL || !chain.isAlways(move.arguments().get(0), 1));
  }

  static boolean isEstimated(FittedChain chain, Move move) {
    return move.arguments().stream().anyMatch(argument -> !chain.sources(argument).isEmpty());
  }

  /** Whether the likelihood of a move depends on the unit's age. */
  static boolean ages(FittedChain chain, Move move) {
    return move.law() != null && !chain.isFixed(move);
  }

  /** Whether a stay in this state is of no use, to some move, without the unit's age. */
  boolean needsAge(int state) {
    return exits.get(state).stream().anyMatch(each -> knownAgesOnly || ages(chain, each.move));
  }

  boolean canLeave(int state) {
    return !exits.get(state).isEmpty();
  }

  boolean leads(int from, int to) {
    return exits.get(from).stream().anyMatch(each -> each.move.to() == to);
  }

  /** Makes repairs leave a unit this share of its age. */
  void keepByRepair(Expression share) {
    keptByRepair = share;
  }

  /** Says that only this share of the units can make any move. */
  void limitTo(Expression share) {
    susceptible = share;
  }

  /** The state that a row without one stands for: where the only way out of a state leads. */
  int failure(int state) {
    List<Move> ways = chain.movesFrom(state).stream().filter(move -> !chain.isFixed(move)).toList();
    List<Move> failures =
        ways.size() == 1
            ? ways
            : ways.stream().filter(move -> chain.name(move.to()).equals("failed")).toList();
    if (failures.isEmpty()) {
      throw chain.error(
          "the records have no column of states, so each row is a failure, but the model has %s out of '%s', and none to 'failed'; name the column with --columns state=HEADER"
              .formatted(Numbers.count(ways.size(), "move"), chain.name(state)));
    }
    seesLoops |= failures.get(0).to() == state;
    return failures.get(0).to();
  }

  /**
   * Adds a stay of a unit. Its end {@code by} applies to the move that was made, and the others are
   * censored at {@code after}.
   *
   * @param row the row that ends it, for a message
   * @param next the state that it moved to, or {@link #STAYED}
   */
  void add(int unit, int row, int state, Span stay, int next, Start start) {
    Span censored =
        stay.hasEnded()
            ? new Span(
                stay.entry(), stay.after(), Double.POSITIVE_INFINITY, stay.count(), stay.pattern())
            : stay;
    boolean asNew = start == Start.NEW || keptByRepair == null;
    for (MoveSpans each : exits.get(state)) {
      boolean made = each.move.to() == next;
      if ((each.move.to() == state && !seesLoops)
          || (start == Start.UNKNOWN && (knownAgesOnly || each.move.law() != null))
          || (!made && keptByRepair == null && stay.after() == stay.entry())) {
        continue;
      }
      if (made && stay.by() == 0 && asNew && needPositiveAge.contains(each.move)) {
        throw histories.error(unit, row, atAgeZero(each.move, start));
      }
      instantFailures += made && stay.by() == 0 && needPositiveAge.contains(each.move) ? 1 : 0;
      each.add(made ? stay : censored, start);
    }
  }

  private String atAgeZero(Move move, Start start) {
    return (chain.initial().containsKey(move.from())
            ? "failed at age 0, where %s has no density to fit. Delete a row that is repeated or was dead on arrival, give times that tell the rows apart, or fit a constant rate"
                .formatted(requireNonNull(move.law()).function())
            : "leaves '%s' at the instant that it enters, where %s has no density to fit. Give times of day, or fit a constant rate"
                .formatted(chain.name(move.from()), requireNonNull(move.law()).function()))
        + (start == Start.REPAIRED
            ? "; or if a repair leaves some age, estimate or set 'restoration'"
            : "");
  }

  /** Adds a time at risk of one move, in which it was made so many times. */
  void addTotal(int state, int next, double time, double moves, int pattern) {
    for (MoveSpans each : exits.get(state)) {
      if (each.move.to() == next) {
        each.add(new Span(0, time, Double.POSITIVE_INFINITY, 1, pattern), Start.NEW);
        if (moves > 0) {
          each.add(new Span(0, 0, 0, moves, pattern), Start.NEW);
        }
      }
    }
  }

  /** A likelihood for each move that units were at risk of. */
  List<Likelihood> likelihoods(List<String> notes) {
    Expression kept = keptByRepair;
    if (kept != null && instantFailures > 0 && !chain.sources(kept).isEmpty()) {
      // The search takes a negative input for an invalid model.
      Expression tooNew = Expression.of(Operator.LESS, kept, new Expression.Literal(0.01));
      kept = Expression.of(Operator.IF, tooNew, new Expression.Literal(-1), kept);
      CountedNotes.add(
          notes,
          instantFailures,
          "failure",
          "With %s at the very time of the repair before, the likelihood grows without limit as restoration nears 1. So only a restoration below 0.99 is searched.");
    }
    List<Likelihood> terms = new ArrayList<>();
    for (MoveSpans each : exits.stream().flatMap(List::stream).toList()) {
      if (chain.isFixed(each.move)) {
        noteLateOrEarly(each, notes);
      } else if (!each.spans.isEmpty()) {
        terms.add(new SpanLikelihood(each, kept, susceptible));
      }
    }
    return terms;
  }

  /** Notes planned moves that were early or late. They only censor the competing times. */
  private void noteLateOrEarly(MoveSpans planned, List<String> notes) {
    Move move = planned.move;
    double[] arguments = chain.evaluate(move.arguments(), new double[chain.estimated().size()]);
    double due = requireNonNull(move.law()).at(arguments).low();
    double missed =
        planned.spans.stream()
            .filter(
                span ->
                    (span.after() > (1 + ON_TIME) * due && span.entry() <= (1 + ON_TIME) * due)
                        || (span.hasEnded() && span.after() < (1 - ON_TIME) * due))
            .mapToDouble(Span::count)
            .sum();
    if (missed > 0 && move.arguments().stream().noneMatch(chain::usesCovariates)) {
      notes.add(
          "%s is due after %s, and %s did not keep to that. Such a move only censors the times of the competing moves, so the estimates do not depend on its time."
              .formatted(
                  chain.name(move),
                  Numbers.readable(due, 6),
                  Numbers.count((long) missed, "stay")));
    }
  }
}
