package sojourn.fit.records;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sojourn.expression.Expression;
import sojourn.expression.SetParser;
import sojourn.fit.FitRequest.Kind;
import sojourn.fit.Histories;
import sojourn.fit.Histories.Observation;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Numbers;
import sojourn.model.Chain;
import sojourn.model.ModelDefinition;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;

/** Matches the cells of a column to a model's states and sets, by name or by a code for one. */
final class StateNames {
  static final int UNKNOWN = Integer.MIN_VALUE;

  private static final String SET = "set ";
  private static final Location OPTION = Location.of("--states");
  private static final int MOST_LISTED = 10;

  /** Ways to compare two names, from the strictest. */
  private static final List<UnaryOperator<String>> FORMS =
      List.of(SetParser::key, StateNames::loose, StateNames::asNumber);

  /** The first row with some cell. */
  private record Sighting(Location where, String unit) {}

  /** The states in the model's order, then the sets. */
  final List<Observation> observations = new ArrayList<>();

  /** The place among the observations of each name, and then of each code. */
  private final Map<String, Integer> meanings = new LinkedHashMap<>();

  private final Set<String> codes;
  private final Kind layout;
  private final Map<String, Integer> matched = new HashMap<>();
  private final Set<String> met = new HashSet<>();
  private final Map<String, Long> others = new LinkedHashMap<>();
  private final Map<String, Sighting> unknown = new LinkedHashMap<>();
  private long unknownRows;

  StateNames(ModelDefinition model, Records.Options options) {
    Chain chain = model.space().listing().orElseThrow();
    for (int state = 0; state < chain.size(); state++) {
      BitSet alone = new BitSet();
      alone.set(state);
      add(chain.labelling().name(state), alone);
    }
    for (String part : model.space().definition().keySet()) {
      String name = part.substring(part.indexOf(' ') + 1);
      if (part.startsWith(SET) && alike(name, SetParser::key).isEmpty()) {
        add(name, chain.labelling().states(new Expression.Name(name), Map.of()));
      }
    }
    layout = options.layout();
    if ((layout == Kind.OUTAGES || layout == Kind.LIFETIMES)
        && alike(Histories.RENEWED).isEmpty()) {
      add(Histories.RENEWED, new BitSet());
    }
    codes = options.codes().keySet();
    Map<String, Integer> coded = new LinkedHashMap<>();
    options.codes().forEach((code, state) -> coded.put(code, meaning(code, state)));
    meanings.putAll(coded);
  }

  private void add(String name, BitSet states) {
    meanings.put(name, observations.size());
    observations.add(new Observation(name, states));
  }

  /** Checks one pair of {@code --states} against the model's own names. */
  private int meaning(String code, String state) {
    int meant = only(alike(state));
    if (meant == UNKNOWN) {
      throw OPTION.error(
          only(alike(code)) == UNKNOWN
              ? Names.unknown("state", state, meanings.keySet())
              : "write the state first and then its code, as in "
                  + ColumnAdvice.forShell(code + "=" + state));
    }
    if (code.isBlank()) {
      throw OPTION.error("give a code after " + Names.quote(state + "="));
    }
    int own = only(alike(code));
    if (own != UNKNOWN && own != meant) {
      throw OPTION.error(
          "%s is the name of a state, so it cannot be a code for %s"
              .formatted(Names.quote(code), Names.quote(state)));
    }
    return meant;
  }

  /**
   * The place of a cell's state or set among the observations; else {@link Histories#OTHER_CODE} or
   * {@link #UNKNOWN}.
   */
  int of(RowCells cells, int at) {
    int shown = matched.computeIfAbsent(cells.label(at), this::match);
    return shown < 0
        ? Math.max(shown, matched.computeIfAbsent(cells.text(at), this::match))
        : shown;
  }

  private int match(String cell) {
    List<String> found = alike(cell);
    met.addAll(found);
    return found.isEmpty() && layout == Kind.OUTAGES && !codes.isEmpty()
        ? Histories.OTHER_CODE
        : only(found);
  }

  private int only(List<String> names) {
    List<Integer> meant =
        names.stream().map(name -> meanings.getOrDefault(name, UNKNOWN)).distinct().toList();
    return meant.size() == 1 ? meant.get(0) : UNKNOWN;
  }

  /** The names and codes that match in the strictest form in which any does. */
  private List<String> alike(String cell) {
    return FORMS.stream()
        .map(form -> alike(cell, form))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<String> alike(String cell, UnaryOperator<String> form) {
    String wanted = form.apply(cell);
    return meanings.keySet().stream().filter(name -> form.apply(name).equals(wanted)).toList();
  }

  /** Counts a row whose cell is {@link Histories#OTHER_CODE} or {@link #UNKNOWN}. */
  void unmatched(String cell, int meaning, Location where, String unit) {
    if (meaning == Histories.OTHER_CODE) {
      others.merge(cell, 1L, Long::sum);
      return;
    }
    unknownRows++;
    if (unknown.size() < MOST_LISTED) {
      unknown.putIfAbsent(cell, new Sighting(where, unit));
    }
  }

  /** Throws if some cell matched nothing. Each is named once, since one change mends its rows. */
  void refuseUnknown() {
    if (unknown.isEmpty()) {
      return;
    }
    List<String> cells = List.copyOf(unknown.keySet());
    Sighting first = unknown.values().iterator().next();
    List<String> sentences = new ArrayList<>();
    sentences.add(first.unit() + " has " + whyUnknown(cells.get(0)));
    if (unknownRows > 1) {
      sentences.add(
          "In all, %s rows have no known state: %s"
              .formatted(
                  Numbers.count(unknownRows),
                  unknown.entrySet().stream()
                      .map(
                          each ->
                              "%s from %s %s"
                                  .formatted(
                                      Names.quote(each.getKey()),
                                      first.where().isInSheet() ? "row" : "line",
                                      each.getValue().where().line()))
                      .collect(Collectors.joining(", "))));
    }
    sentences.add(
        "To say which state a code means, add --states "
            + ColumnAdvice.forShell(
                cells.stream().map(cell -> "STATE=" + cell).collect(Collectors.joining(",")))
            + (layout == Kind.OUTAGES ? "; stops of other codes are then left out" : ""));
    throw first.where().error(BadRows.joined(sentences));
  }

  private String whyUnknown(String cell) {
    List<String> alike = alike(cell).stream().map(Names::quote).toList();
    return alike.size() > 1
        ? "the state %s, which could be %s".formatted(Names.quote(cell), String.join(" or ", alike))
        : "the " + Names.unknown("state", cell, meanings.keySet());
  }

  /** Notes the rows that were left out, and the codes that no row has. */
  void finish(ColumnScan scan, Location file, boolean allLeftOut) {
    if (allLeftOut) {
      throw file.error(
          "no row has a code that --states lists; the file has "
              + String.join(
                  ", ", others.keySet().stream().limit(MOST_LISTED).map(Names::quote).toList()));
    }
    if (!others.isEmpty()) {
      List<String> counts =
          others.entrySet().stream()
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .limit(MOST_LISTED)
              .map(each -> Numbers.count(each.getValue()) + " of " + Names.quote(each.getKey()))
              .toList();
      scan.note(
          file,
          "left out %s whose code --states does not list: %s%s"
              .formatted(
                  Numbers.count(others.values().stream().mapToLong(Long::longValue).sum(), "row"),
                  String.join(", ", counts),
                  others.size() > MOST_LISTED
                      ? ", and " + Numbers.count(others.size() - MOST_LISTED, "more code")
                      : ""));
    }
    List<String> unmet =
        codes.stream().filter(code -> !met.contains(code)).map(Names::quote).toList();
    if (!unmet.isEmpty()) {
      scan.note(
          file,
          "no row has the code %s, which --states lists".formatted(String.join(" or ", unmet)));
    }
  }

  private static String loose(String name) {
    return Normalizer.normalize(Names.fold(SetParser.key(name)), Normalizer.Form.NFKC)
        .replaceAll("[_\\p{Cf}]", "");
  }

  /** A canonical form for numbered states, in which 1, 01, 1.0 and 1,0 are the same. */
  private static String asNumber(String name) {
    return Numbers.decimal(name.replaceFirst(",0{1,2}$", ""))
        .map(BigDecimal::stripTrailingZeros)
        .map(BigDecimal::toString)
        .orElse(name);
  }
}
