package sojourn.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import sojourn.analysis.Results;
import sojourn.analysis.sql.Sql;
import sojourn.design.Study;
import sojourn.expression.Expression;
import sojourn.model.Chain;
import sojourn.model.Clock;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.groups.Decomposition;
import sojourn.results.Manifest;
import sojourn.solver.Solver;
import sojourn.sweep.ChainSurvey;
import sojourn.util.Graph;

/**
 * The states, transitions and clocks; for a chain too large to draw, only their numbers.
 *
 * @param varies whether other points of the study have other chains
 */
record Diagram(
    int stateCount,
    int transitionCount,
    int clockCount,
    boolean varies,
    List<String> states,
    List<Arc> arcs,
    List<ClockLine> clocks) {
  private static final int MOST_STATES = 12;
  private static final int MOST_ARCS = 40;
  private static final int LONGEST = 300;

  /**
   * A transition.
   *
   * @param law the name of its distribution, if it has one of its own
   * @param clock the index of the named clock (timer) that triggers it, if any
   * @param value the rate, if it is the same at every point
   */
  record Arc(
      int from,
      int to,
      String formula,
      @Nullable String law,
      @Nullable Integer clock,
      @Nullable Double value) {}

  /** A named clock, with its law or calendar. */
  record ClockLine(String name, String formula, boolean calendar) {}

  /** The diagram, or null if there is no chain: a simulation has one only if its model lists it. */
  static @Nullable Diagram of(Results results, Study study) {
    Manifest manifest = results.manifest();
    Optional<Chain> chain =
        manifest.simulation() != null
            ? study.problem().model().space().listing()
            : Optional.of(study)
                // A corner may mix the counts of two options into a design that the study lacks.
                .filter(any -> manifest.choices().isEmpty())
                .flatMap(any -> ChainSurvey.ofCorners(study).largest())
                .or(() -> ofSolvedPoint(results, study))
                .flatMap(Diagram::whole);
    boolean varies = new Solver(study.problem()).structureVaries();
    return chain.map(found -> of(found, varies, manifest.parameters())).orElse(null);
  }

  /** The diagram of a model at its defaults, or null if it has no single chain. */
  static @Nullable Diagram of(ModelDefinition model, Solver solver) {
    return model
        .space()
        .listing()
        .or(
            () ->
                Optional.ofNullable(Section.of(solver::decomposition).content())
                    .flatMap(Diagram::whole))
        .map(chain -> of(chain, false, Problem.defaults(model)))
        .orElse(null);
  }

  /** Independent groups have no joint chain. Their block diagram shows them. */
  private static Optional<Chain> whole(Decomposition chains) {
    return chains.isWhole() ? chains.chains().stream().findFirst() : Optional.empty();
  }

  private static Optional<Decomposition> ofSolvedPoint(Results results, Study study) {
    return results
        .rows()
        .where("error is null")
        .orderBy(functions.desc("point"))
        .takeAsList(1)
        .stream()
        .findFirst()
        .map(
            row ->
                results.manifest().variedNames().stream()
                    .mapToDouble(name -> Sql.number(row, name))
                    .toArray())
        .flatMap(point -> ChainSurvey.ofPoint(study, point).largest());
  }

  private static Diagram of(Chain chain, boolean varies, Map<String, Double> fixed) {
    Graph graph = chain.graph();
    List<String> states = new ArrayList<>();
    List<Arc> arcs = new ArrayList<>();
    for (int state = 0;
        state < chain.size() && chain.size() <= MOST_STATES && chain.transitions() <= MOST_ARCS;
        state++) {
      states.add(Provenance.cut(chain.labelling().name(state), LONGEST));
      for (int edge = graph.start()[state]; edge < graph.start()[state + 1]; edge++) {
        if (chain.isMove(edge)) {
          arcs.add(arc(chain, state, edge, fixed));
        }
      }
    }
    List<ClockLine> clocks =
        chain.named().stream()
            .limit(MOST_ARCS)
            .map(
                clock ->
                    new ClockLine(
                        Provenance.cut(clock.name(), LONGEST),
                        Provenance.cut(clock.expression().toString(), LONGEST),
                        clock.isCalendar()))
            .toList();
    return new Diagram(
        chain.size(), chain.transitions(), chain.named().size(), varies, states, arcs, clocks);
  }

  private static Arc arc(Chain chain, int state, int edge, Map<String, Double> fixed) {
    Clock clock = chain.clock(edge);
    Expression formula = chain.expression(clock);
    return new Arc(
        state,
        chain.graph().target()[edge],
        Provenance.cut(formula.toString(), LONGEST),
        clock instanceof Clock.Timed timed ? timed.law().function() : null,
        clock instanceof Clock.Firing firing ? firing.clock() : null,
        clock instanceof Clock.Rate && fixed.keySet().containsAll(formula.names())
            ? formula.evaluate(name -> requireNonNull(fixed.get(name)))
            : null);
  }
}
