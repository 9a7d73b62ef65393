package sojourn.fit.records;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.fit.Covariates;
import sojourn.fit.FitRequest;
import sojourn.fit.Histories;
import sojourn.input.InputException;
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
