package sojourn.fit.records;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.input.Activity;
import sojourn.input.Location;
import sojourn.model.ModelDefinition;
import sojourn.table.ColumnScan;
import sojourn.table.source.RowCells;
import sojourn.table.source.RowSource;

/** One pass over a file of records: its header, and then its rows. */
final class RecordsReader implements ColumnScan.Reader {
  private final ColumnScan scan;
  private final ModelDefinition model;
  private final Records.Options options;
  private final ColumnRequests requests;
  private final StateNames states;
  private @Nullable RecordRows rows;

  RecordsReader(String file, RowSource source, ModelDefinition model, Records.Options options) {
    scan = new ColumnScan(file, source);
    this.model = model;
    this.options = options;
    requests = ColumnRequests.of(options, model);
    states = new StateNames(model, options);
  }

  Records read() {
    try {
      scan.read(requests.names(options.by()), this);
    } finally {
      // Bad rows come before whatever else stopped the scan, and may be its cause.
      if (rows != null) {
        rows.refuseBad();
      }
    }
    return requireNonNull(rows).finish();
  }

  @Override
  public ColumnScan.Choice header(Location where, List<String> cells) {
    RecordColumns columns = RecordColumns.of(where, cells, requests, options.by());
    options.check(columns);
    CovariateColumns covariates =
        new CovariateColumns(scan, columns, model, options.request().parameters());
    rows = new RecordRows(scan, columns, options, states, covariates);
    return columns.choice(covariates.numberCells);
  }

  @Override
  public boolean isData(RowCells cells) {
    return requireNonNull(rows).isData(cells);
  }

  @Override
  public void row(Location where, RowCells cells) {
    requireNonNull(rows).add(where, cells);
    Activity.report("Reading the records", "lines", where.line(), 0);
  }
}
