package sojourn.analysis.stats;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sojourn.analysis.scan.Scan;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/**
 * Some columns of a study, held in memory: every point of a small study, and about 65,536 points of
 * a larger one. NULL is NaN.
 *
 * @param whole whether it holds every stored point
 */
public record ColumnSample(long[] points, Map<String, double[]> columns, boolean whole) {
  /**
   * Samples the study's factors and these measures. The sample is left empty for a complete grid
   * and for a one-at-a-time study, where the means along the axes suffice.
   */
  public static ColumnSample of(Scan scan, List<Spread> spreads) {
    Manifest manifest = scan.manifest();
    boolean needed =
        manifest.varied().stream().anyMatch(Bins::isScattered)
            || (manifest.varied().stream().anyMatch(Dimension::isCrossed)
                && spreads.stream()
                    .anyMatch(each -> each.varies() && each.finite() < manifest.points()));
    List<String> names =
        Stream.concat(manifest.factorNames().stream(), spreads.stream().map(Spread::measure))
            .toList();
    long stored = manifest.points() - scan.missing();
    SampledPoints empty = new SampledPoints(names, null, stored);
    SampledPoints sample = needed ? scan.summarise(empty) : empty;
    Map<String, double[]> columns = new HashMap<>();
    names.forEach(name -> columns.put(name, sample.column(name)));
    long[] points = sample.points();
    return new ColumnSample(points, columns, points.length == stored);
  }

  public double[] column(String name) {
    return requireNonNull(columns.get(name));
  }
}
