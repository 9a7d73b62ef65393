package sojourn.fit;

import java.util.List;

/**
 * The parameters that columns of the records give. Each distinct combination of their values is a
 * covariate pattern, and the patterns are numbered from 0 across all groups.
 *
 * @param values for each parameter, its value in each pattern
 */
public record Covariates(List<String> names, double[][] values) {
  /** No such column, so every row has the pattern 0. */
  public static final Covariates NONE = new Covariates(List.of(), new double[0][]);

  public int patterns() {
    return names.isEmpty() ? 1 : values[0].length;
  }
}
