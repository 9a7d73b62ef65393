package sojourn.fit.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sojourn.expression.Expression;
import sojourn.expression.ExpressionParser;
import sojourn.expression.Operator;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.model.Chain;
import sojourn.model.ModelDefinition;
import sojourn.model.Parameter;
import sojourn.table.ColumnRules.ColumnRule;
import sojourn.table.ColumnScan;
import sojourn.table.RowFormulas;
import sojourn.table.source.RowCells;

/** The parameters that columns give, directly or through a formula, and their value in each row. */
final class CovariateColumns {
  /**
   * The source of one parameter.
   *
   * @param compared the columns that it compares with a text, and in which an empty cell is missing
   */
  private record Covariate(ColumnRule rule, Set<Integer> compared, DoubleStream.Builder values) {}

  /** The columns that are read as numbers. */
  final Set<Integer> numberCells = new TreeSet<>();

  private final ColumnScan scan;
  private final RecordColumns columns;
  private final RowFormulas formulas;
  private final List<Covariate> covariates = new ArrayList<>();
  private final Map<Expression, Integer> cellOf = new HashMap<>();

  /** Whether the value being computed has met an empty cell. */
  private boolean missing;

  CovariateColumns(
      ColumnScan scan, RecordColumns columns, ModelDefinition model, List<String> estimated) {
    this.scan = scan;
    this.columns = columns;
    formulas = scan.formulas(columns.where(), columns.header());
    Set<String> used = used(model, estimated);
    for (String name : model.parameters().keySet()) {
      String text = columns.requests().parameters().get(name);
      if (text == null) {
        if (used.contains(name) && !estimated.contains(name)) {
          addByName(name, model);
        }
      } else if (!text.isEmpty()) {
        String conflict =
            estimated.contains(name)
                ? "is estimated, so a column cannot give it"
                : model.settings().contains(name)
                    ? "is also given by --set; leave out one of them"
                    : used.contains(name) ? "" : "enters no rate or law of the model";
        if (!conflict.isEmpty()) {
          throw ColumnRequests.OPTION.error(Names.quote(name) + " " + conflict);
        }
        addRequested(name, text);
      }
    }
  }

  /** The parameters that the moves depend on. A column such as "Cost" gives none of them. */
  private static Set<String> used(ModelDefinition model, List<String> estimated) {
    Chain chain = model.space().listing().orElseThrow();
    List<Expression> open = new ArrayList<>(chain.initial().values());
    chain.clocks().forEach(clock -> open.addAll(clock.arguments()));
    Set<String> used = new HashSet<>();
    while (!open.isEmpty()) {
      for (String name : open.remove(open.size() - 1).names()) {
        Parameter parameter = model.parameters().get(name);
        if (parameter != null
            && used.add(name)
            && !estimated.contains(name)
            && parameter.value() != null) {
          open.add(parameter.value());
        }
      }
    }
    return used;
  }

  private void addByName(String name, ModelDefinition model) {
    int at = RecordColumns.find(name, columns.where(), columns.header());
    if (at == RecordColumns.ABSENT) {
      noteResembling(name, model);
      return;
    }
    // A column "T" is not the parameter t if the model has both.
    if (columns.places().containsValue(at)
        || (!columns.name(at).equals(name) && model.parameters().containsKey(columns.name(at)))) {
      return;
    }
    boolean set = model.settings().contains(name);
    scan.note(
        columns.where(),
        (set
                ? "the column %s is ignored, since --set gives %s"
                : "the column %s gives the parameter %s. To ignore the column, add --columns %2$s=")
            .formatted(columns.quoted(at), name));
    if (!set) {
      addColumn(name, at);
    }
  }

  /** A column such as "Load factor" may be meant for the parameter load. */
  private void noteResembling(String name, ModelDefinition model) {
    List<String> header = columns.header();
    IntStream.range(0, model.settings().contains(name) ? 0 : header.size())
        .filter(at -> columns.isUnused(at) && !model.parameters().containsKey(columns.name(at)))
        .filter(at -> ColumnScan.resembled(header.get(at), List.of(name)).isPresent())
        .findFirst()
        .ifPresent(
            at ->
                scan.note(
                    columns.where(),
                    "%s keeps its default. If the column %s gives it, add --columns %s"
                        .formatted(
                            name,
                            columns.quoted(at),
                            ColumnAdvice.forShell(name + "=" + columns.name(at)))));
  }

  private void addRequested(String name, String text) {
    // Two words are no formula, so they get the error for a misspelt header.
    boolean header =
        text.matches("(?!not )\\p{L}[\\p{L}\\p{N}_]*( [\\p{L}\\p{N}_]+)?")
            || !ColumnScan.find(text, columns.header()).isEmpty();
    if (header) {
      addColumn(name, RecordColumns.require(text, "--columns", columns.where(), columns.header()));
    } else {
      add(ColumnRule.parse(name, text, ColumnRequests.OPTION));
    }
  }

  private void addColumn(String name, int at) {
    Expression cell = new Expression.Name("`" + columns.header().get(at).replace("`", "``") + "`");
    add(new ColumnRule(name, columns.name(at), cell, ColumnRequests.OPTION));
  }

  private void add(ColumnRule rule) {
    formulas.add(rule, name -> false);
    Set<Integer> compared = new TreeSet<>();
    Set<Integer> mayBeEmpty = new HashSet<>();
    findCells(rule.expression(), rule, compared, mayBeEmpty);
    compared.removeAll(mayBeEmpty);
    covariates.add(new Covariate(rule, compared, DoubleStream.builder()));
  }

  private void findCells(
      Expression part, ColumnRule rule, Set<Integer> compared, Set<Integer> mayBeEmpty) {
    if (part instanceof Expression.Call call) {
      throw rule.where()
          .error(
              rule.parameter()
                  + ": "
                  + Names.unknown("function", call.function(), ExpressionParser.functionNames()));
    }
    if (part instanceof Expression.Name) {
      cellOf.put(part, formulas.column(part, rule));
      numberCells.add(formulas.column(part, rule));
      return;
    }
    List<Expression> operands = part.operands();
    boolean equality = part instanceof Expression.Apply apply && apply.operator() == Operator.EQUAL;
    for (int side = 0; equality && side < 2; side++) {
      // Every other name is a column, as RowFormulas has checked.
      if (operands.get(side) instanceof Expression.Name text && formulas.column(text, rule) < 0) {
        (RowFormulas.unquoted(text.name()).isBlank() ? mayBeEmpty : compared)
            .add(formulas.column(operands.get(1 - side), rule));
        return;
      }
    }
    operands.forEach(operand -> findCells(operand, rule, compared, mayBeEmpty));
  }

  /** Reads a row. If it is {@code leftOut}, a cell that holds no number counts as empty. */
  void add(Location where, RowCells cells, boolean leftOut) {
    for (Covariate covariate : covariates) {
      missing = covariate.compared().stream().anyMatch(at -> cells.label(at).isBlank());
      ColumnRule rule = covariate.rule();
      double value =
          formulas
              .inRow(
                  rule.expression(),
                  where,
                  cells,
                  name -> number(name, rule, where, cells, leftOut))
              .evaluate(name -> Double.NaN);
      if (!missing && !leftOut && !Double.isFinite(value)) {
        throw where.error(
            "--columns makes %s %s"
                .formatted(rule.parameter(), Double.isNaN(value) ? "undefined" : "infinite"));
      }
      // Adding 0.0 turns -0.0 into 0.0.
      covariate.values().add(missing || !Double.isFinite(value) ? Double.NaN : value + 0.0);
    }
    if (!covariates.isEmpty()) {
      formulas.observe(where, cells);
    }
  }

  private Expression number(
      Expression.Name name, ColumnRule rule, Location where, RowCells cells, boolean leftOut) {
    int at = cellOf.getOrDefault(name, RecordColumns.ABSENT);
    double value = scan.number(where, cells, at);
    if (Double.isNaN(value)) {
      if (!leftOut && !cells.text(at).isBlank()) {
        throw where
            .cell(at)
            .error(
                "column %s, which gives %s: %s%s"
                    .formatted(
                        columns.quoted(at),
                        rule.parameter(),
                        cells.whyNoNumber(at),
                        advice(rule, name, cells, at)));
      }
      missing = true;
    }
    return new Expression.Literal(value);
  }

  /** How to turn a column of labels into a number. */
  private String advice(ColumnRule rule, Expression.Name name, RowCells cells, int at) {
    String label = cells.label(at).strip();
    String column = columns.name(at);
    return rule.expression().equals(name)
            && label.matches("\\p{L}[\\p{L}\\p{N} _-]*")
            && column.matches("\\p{L}\\w*")
        ? ". To compare it, add --columns \"%s=if(%s == '%s', 1, 0)\""
            .formatted(rule.parameter(), column, label)
        : "";
  }

  List<String> names() {
    return covariates.stream().map(covariate -> covariate.rule().parameter()).toList();
  }

  /** For each parameter, its value in each row, which is NaN where a cell is empty. */
  double[][] finish() {
    formulas.finish();
    for (Covariate covariate : covariates) {
      Integer at = cellOf.get(covariate.rule().expression());
      if (at != null) {
        scan.noteUnit(covariate.rule().parameter(), at);
      }
    }
    return covariates.stream()
        .map(each -> each.values().build().toArray())
        .toArray(double[][]::new);
  }
}
