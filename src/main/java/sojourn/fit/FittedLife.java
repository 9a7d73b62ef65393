package sojourn.fit;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sojourn.model.Law;

/**
 * The observations of one move, beside the distribution that was fitted to them.
 *
 * @param law null for a constant rate
 * @param curves the distribution at each covariate pattern of the spans
 * @param byCovariates whether those differ
 * @param virtualAges whether the ages in the spans are those that imperfect repair leaves
 */
public record FittedLife(
    String from,
    String to,
    @Nullable Law law,
    List<Span> spans,
    IntFunction<LifeCurve> curves,
    boolean byCovariates,
    boolean virtualAges) {}
