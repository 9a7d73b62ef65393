package sojourn.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sojourn.formula.algebra.Algebra;
import sojourn.formula.algebra.Fraction;
import sojourn.formula.algebra.NoFormula;
import sojourn.formula.algebra.Symbol;
import sojourn.formula.algebra.TooLarge;
import sojourn.formula.print.FormulaSheet;
import sojourn.input.Activity;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.model.Measure;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.model.Problem;
import sojourn.model.explore.Folding;
import sojourn.model.groups.Decomposition;
import sojourn.model.notes.ProblemNotes;

/** Derives each measure of a request. One without a formula is left out with a note, or refused. */
final class MeasureFormulas {
  private final ModelDefinition model;
  private final FormulaRequest request;
  private final List<String> measures;
  private final List<String> structural;
  private final SymbolChoice symbols;
  private final Problem problem;
  private final Algebra algebra = new Algebra();

  /** For each cause, the measures that it leaves out. */
  private final Map<String, List<String>> leftOut = new LinkedHashMap<>();

  /** The formula being derived, for an error message. Another thread reads it on a timeout. */
  private volatile String inHand = "the formula";

  /** Checks the request, so that a refusal can tell at any time which symbols are in use. */
  MeasureFormulas(ModelDefinition model, FormulaRequest request) {
    this.model = model;
    this.request = request;
    measures = withoutTime();
    structural =
        survey(measures).structural().stream().filter(model.parameters()::containsKey).toList();
    symbols = SymbolChoice.of(model, request.symbols(), structural);
    checkValues();
    problem = Problem.of(model, symbols.names(), measures, Location.of("--keep"));
  }

  DerivedFormulas derive() {
    Map<String, Double> structure = new TreeMap<>(problem.values(Map.of()));
    structure.keySet().retainAll(problem.structural());
    // A switch that tests a symbol is off, and the formula has the other case as its limit.
    model.space().switches().forEach(each -> structure.putIfAbsent(each.name(), 0.0));
    // Symbols are printed in the order of their creation, so create them in the model's order.
    symbols.names().forEach(name -> algebra.symbol(new Symbol.Named(name)));
    Derivation derivation =
        new Derivation(
            model,
            algebra,
            symbols,
            structure,
            Decomposition.of(problem, structure, Folding.EXACT));
    FormulaSheet sheet =
        new FormulaSheet(
            algebra,
            Stream.concat(model.parameters().keySet().stream(), model.measures().keySet().stream())
                .toList(),
            request.symbols());
    for (String measure : measures) {
      inHand = "the formula of " + measure;
      Activity.report("Deriving " + measure);
      try {
        sheet.add(measure, writable(derivation.value(measure)));
      } catch (NoFormula none) {
        leaveOut(measure, requireNonNull(none.getMessage()));
      }
    }
    if (sheet.isEmpty()) {
      throw noneLeft();
    }
    return new DerivedFormulas(sheet, notes(structure));
  }

  /** Refuses a needed parameter that is neither a symbol nor has a value. */
  private void checkValues() {
    List<String> given =
        model.parameters().values().stream()
            .filter(each -> each.value() == null || symbols.names().contains(each.name()))
            .map(Parameter::name)
            .toList();
    for (Parameter needed :
        Problem.of(model, given, measures, Location.of("--keep")).parameters()) {
      if (needed.value() == null && !symbols.names().contains(needed.name())) {
        throw needed
            .location()
            .error(
                Names.quote(needed.name())
                    + " has no value; give it one with --set"
                    + (SymbolChoice.sources(model, structural).contains(needed.name())
                        ? ", since it decides which states there are"
                        : ", or add it to --in"));
      }
    }
  }

  /** The parameters and queries that some measures need, even if a parameter has no value. */
  private Problem survey(List<String> some) {
    return Problem.of(model, List.copyOf(model.parameters().keySet()), some, Location.of("--keep"));
  }

  private List<String> withoutTime() {
    List<String> timeless = new ArrayList<>();
    for (String name : request.kept().isEmpty() ? model.measures().keySet() : request.kept()) {
      if (request.kept().isEmpty() && isUnsupported(name)) {
        leaveOut(name, "is a property that Sojourn does not support");
      } else if (!survey(List.of(name)).onlySimulated().isEmpty()) {
        leaveOut(name, "depends on the spread of outcomes, which is only simulated");
      } else if (survey(List.of(name)).queries().stream()
          .anyMatch(query -> !query.times().isEmpty())) {
        leaveOut(name, "depends on time");
      } else {
        timeless.add(name);
      }
    }
    if (timeless.isEmpty()) {
      throw noneLeft();
    }
    return timeless;
  }

  private boolean isUnsupported(String name) {
    Measure measure = model.measures().get(name);
    return measure != null && measure.refusal() != null;
  }

  private Fraction writable(Fraction value) {
    for (Symbol symbol : algebra.symbols(value)) {
      if (request.standalone() && symbol instanceof Symbol.Defined) {
        throw new NoFormula(
            "needs "
                + (symbol instanceof Symbol.WeibullMean
                    ? "the gamma function"
                    : "the transform of a law")
                + ", which only text and LaTeX can define, and not in JSON");
      }
    }
    return value;
  }

  private void leaveOut(String measure, String cause) {
    if (!request.kept().isEmpty()) {
      throw model
          .measure(measure, Location.of("--keep"))
          .location()
          .error(measure + " has no formula: it " + cause);
    }
    leftOut.computeIfAbsent(cause, key -> new ArrayList<>()).add(measure);
  }

  private InputException noneLeft() {
    return Location.of(model.name())
        .error(
            leftOut.isEmpty()
                ? "there is no measure to derive"
                : "no measure has a formula. " + String.join(" ", omissions()));
  }

  private List<String> omissions() {
    return leftOut.entrySet().stream()
        .map(
            each ->
                "Left out %s: %s %s."
                    .formatted(
                        String.join(", ", each.getValue()),
                        each.getValue().size() == 1 ? "it" : "each",
                        each.getKey()))
        .toList();
  }

  private List<String> notes(Map<String, Double> structure) {
    List<String> notes =
        new ArrayList<>(
            ProblemNotes.of(Problem.of(model, used(), problem.kept(), Location.of("--keep"))));
    notes.addAll(omissions());
    for (String name : request.symbols()) {
      if (!used().contains(name)) {
        notes.add("No formula uses " + name + ".");
      }
    }
    if (!structural.isEmpty()) {
      notes.add(
          "The states are those of "
              + structure.entrySet().stream()
                  .filter(each -> structural.contains(each.getKey()))
                  .map(each -> each.getKey() + " = " + Numbers.exact(each.getValue()))
                  .collect(Collectors.joining(", "))
              + "; --set changes them.");
    }
    return notes;
  }

  private List<String> used() {
    return problem.parameters().stream()
        .map(Parameter::name)
        .filter(problem.varied()::contains)
        .toList();
  }

  InputException refusal(TooLarge limit) {
    return Location.of(model.name()).error(inHand + " " + limit.getMessage() + advice(limit));
  }

  /** Advice on a formula that is too large. It names only options that would help. */
  private String advice(TooLarge limit) {
    List<String> inUse = used();
    String numbers = "; make the model smaller, or get numbers from 'solve' or 'sweep'";
    if (limit.isWithAnySymbols()) {
      return numbers;
    }
    if (inUse.size() <= 1) {
      return (inUse.isEmpty() ? ", even with no symbol" : ", even with one symbol") + numbers;
    }
    List<String> unset =
        inUse.stream()
            .filter(name -> requireNonNull(model.parameters().get(name)).value() == null)
            .toList();
    return "; name fewer symbols with --in, as in --in "
        + (unset.isEmpty() ? inUse : unset).get(0)
        + (unset.size() > 1
            ? ", and give "
                + String.join(", ", unset.subList(1, unset.size()))
                + " a value with --set"
            : "");
  }
}
