/**
 * Reads maintenance records from a table into the {@link sojourn.fit.Histories} that a fit takes.
 * Start at {@link sojourn.fit.records.Records}.
 *
 * <p>{@code RecordColumns} matches the header to each {@code Role} of the layout, and {@code
 * ColumnAdvice} words the hints. {@code RecordRows} gives each row's cells to {@code StateNames},
 * {@code RowTimes}, {@code CovariateColumns} and {@code Units}, which keep only arrays of numbers.
 * Dates become times at the end, since any row may show whether the day or the month comes first.
 * Then {@code SortedRows} orders the rows, and {@code GroupHistories} gathers them by group.
 */
@Internal
@NullMarked
package sojourn.fit.records;

import org.jspecify.annotations.NullMarked;
import sojourn.input.Internal;
