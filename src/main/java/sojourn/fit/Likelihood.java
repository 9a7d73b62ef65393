package sojourn.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Expression;

/** The log-likelihood of some records, as a function of a few rates or of one law's arguments. */
interface Likelihood {
  /** The rates or arguments on which it depends, as expressions of the parameters. */
  List<Expression> inputs();

  /** The {@linkplain Covariates covariate patterns} at which it needs its inputs. */
  default int[] patterns() {
    return new int[] {0};
  }

  /**
   * Its value, given all the inputs at its first pattern, then all at its second, and so on. It is
   * −∞ or NaN where the inputs are invalid, or make the records impossible.
   *
   * @param gradient if given, all zeros; receives the derivative by each input
   */
  double at(double[] in, double @Nullable [] gradient);

  /**
   * One crude estimate of each input, whatever the pattern, from the records alone, as a starting
   * point for the search.
   */
  double[] guesses();

  /** About how many records one evaluation goes through. */
  long work();

  /** The observed counts of moves, and the expected counts at these inputs. */
  List<TransitionCounts> agreement(double[] in);
}
