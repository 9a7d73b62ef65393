package sojourn.analysis.sensitivity;

import java.util.Set;
import java.util.stream.Collectors;
import sojourn.design.Dimension;
import sojourn.results.Manifest;

/** The methods of ranking parameters. A study's design determines which one applies. */
public enum RankingMethod {
  SOBOL("Sobol indices from Saltelli's design"),
  GRID("exact first-order and total indices over the full grid"),
  BINNING(
      "first-order indices by binning, and Spearman's rank correlations; total indices need a full grid, or a saltelli sample on its own"),
  SWING("each parameter's swing, with the others at their defaults");

  private final String description;

  RankingMethod(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public static RankingMethod of(Manifest manifest) {
    Set<Dimension.Kind> kinds =
        manifest.varied().stream().map(Dimension::kind).collect(Collectors.toSet());
    if (kinds.equals(Set.of(Dimension.Kind.ONE_AT_A_TIME))) {
      return SWING;
    }
    if (manifest.files().table() == null
        && manifest.varied().stream().allMatch(Dimension::isCrossed)) {
      return GRID;
    }
    boolean alone = kinds.equals(Set.of(Dimension.Kind.SAMPLE)) && manifest.labels().isEmpty();
    return alone && "saltelli".equals(manifest.sampling()) ? SOBOL : BINNING;
  }
}
