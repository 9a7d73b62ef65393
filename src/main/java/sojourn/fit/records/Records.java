package sojourn.fit.records;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.fit.Covariates;
import sojourn.fit.FitRequest;
import sojourn.fit.Histories;
import sojourn.input.InputException;
import sojourn.input.Location;
import sojourn.model.ModelDefinition;
import sojourn.table.source.RowSource;

/**
 * A file of records, checked and sorted.
 *
 * @param groups the records to fit together, by their value in each column of {@code by}, in the
 *     order of their first rows; without {@code by}, one group with no values
 * @param notes what was left out or assumed
 */
public record Records(
    Map<List<String>, Histories> groups, Covariates covariates, List<String> notes) {

  /**
   * How to read the file.
   *
   * @param request the layout, and the estimated parameters, which no column can give
   * @param columns by the name of a role such as {@code time}, or of a parameter, its header or a
   *     formula; an empty header means that there is no such column
   * @param by the columns that name each row's group
   * @param codes the state that each of the file's codes stands for
   * @param timeUnit the model's unit of time, to which dates are converted
   * @param dates the order in a date such as 01/02/2024; null to infer it from the file
   * @param from with {@code until}, the time that a file of outages covers, as the user wrote it
   */
  public record Options(
      FitRequest request,
      Map<String, String> columns,
      List<String> by,
      Map<String, String> codes,
      @Nullable UnitOfTime timeUnit,
      @Nullable DateOrder dates,
      @Nullable String from,
      @Nullable String until) {
    boolean fromNew() {
      return request.fromNew();
    }

    FitRequest.Kind layout() {
      return request.kind();
    }

    /** Refuses the options that mean nothing for this layout and these columns. */
    void check(RecordColumns columns) {
      boolean outages = layout() == FitRequest.Kind.OUTAGES;
      if (!outages && (from != null || until != null)) {
        throw Location.of(from != null ? "--from" : "--until")
            .error(
                "applies only to --as outages. In other records, each unit's own rows say when it was watched");
      }
      if (request.ages() && (outages || columns.rowsAreUnits())) {
        throw Location.of("--ages")
            .error(
                "applies only to events, and to inspections with one reading a row. "
                    + switch (layout()) {
                      case OUTAGES -> "If each unit was new when the outages begin, use --from-new";
                      case LIFETIMES ->
                          "Lifetimes are ages already, and a column 'entry' gives the age at which each record began";
                      default -> "Leave it out";
                    });
      }
      if (request.ages() && fromNew()) {
        throw Location.of("--ages")
            .error(
                "says that each unit was watched from its first row on, and --from-new from age 0; keep the one that is true");
      }
      if (fromNew() && columns.has(Role.PREVIOUS)) {
        throw Location.of("--from-new")
            .error(
                "each row starts from the state in %s, and not from new; leave out --from-new, or ignore that column with --columns previous="
                    .formatted(columns.quoted(columns.at(Role.PREVIOUS))));
      }
      if (!codes.isEmpty() && !columns.has(Role.STATE)) {
        List<Integer> likely = columns.likely(Role.STATE);
        throw columns
            .where()
            .error(
                "the records have no column 'state' for --states to explain; name it, as in "
                    + (likely.isEmpty()
                        ? "--columns state=HEADER"
                        : ColumnAdvice.option(columns, Role.STATE, likely.get(0))));
      }
    }
  }

  /**
   * Reads records of a model whose states are listed.
   *
   * @throws InputException if a row cannot be understood
   */
  public static Records read(
      String file, RowSource source, ModelDefinition model, Options options) {
    return new RecordsReader(file, source, model, options).read();
  }
}
