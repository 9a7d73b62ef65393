/**
 * The data of the page of a fit. Start at {@link sojourn.report.fits.FitOverview}; the components
 * of its records are the JSON keys that {@code fit.js} reads. {@code ProductLimit} and {@code
 * MeanCount} are the estimates that assume no law, against which the fitted laws are drawn.
 */
@Internal
@NullMarked
package sojourn.report.fits;

import org.jspecify.annotations.NullMarked;
import sojourn.input.Internal;
