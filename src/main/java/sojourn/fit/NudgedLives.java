package sojourn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.fit.FittedChain.Move;
import sojourn.model.Fitted;
import sojourn.model.Fitted.Estimate;
import sojourn.model.ModelDefinition;

/**
 * A fitted life at estimates that are moved a little, along each column of the Cholesky factor of
 * their covariance. The squared changes in a figure, such as the B10 life, add up to its variance
 * by the delta method, times {@link #STEP} squared.
 */
public final class NudgedLives {
  /** The size of a move, in standard errors. */
  public static final double STEP = 1e-5;

  private final FittedChain chain;

  public NudgedLives(ModelDefinition model, FitRequest request, Covariates covariates) {
    chain = new FittedChain(model, request.parameters(), covariates);
  }

  /** Whether a life is spent in a state in which new units start. */
  public boolean isFromNew(FittedLife life) {
    return moves(life).stream().anyMatch(move -> chain.initial().containsKey(move.from()));
  }

  /** Whether each estimate that a life depends on is an ordinary one, with a standard error. */
  public boolean isDetermined(FittedLife life, Fitted fitted) {
    return moves(life).stream()
        .flatMap(move -> move.arguments().stream())
        .flatMap(argument -> chain.sources(argument).stream())
        .map(name -> fitted.estimates().get(chain.estimated().indexOf(name)))
        .allMatch(estimate -> estimate.status() == Fitted.Status.ESTIMATED);
  }

  /**
   * The moved lives at one covariate pattern. There are none if the life is more than its move's
   * law, as when only a share of the units can fail.
   */
  public List<LifeCurve> of(FittedLife life, Fitted fitted, int pattern) {
    List<Move> moves = moves(life);
    if (moves.size() != 1 || life.curves().apply(pattern) instanceof LifeCurve.Limited) {
      return List.of();
    }
    Move move = moves.get(0);
    FitFormulas.Batch arguments = chain.formulas().compile(move.arguments(), new int[] {pattern});
    List<LifeCurve> curves = new ArrayList<>();
    for (double[] direction : cholesky(fitted.covariance())) {
      double[] point =
          IntStream.range(0, direction.length)
              .mapToDouble(i -> moved(fitted.estimates().get(i), STEP * direction[i]))
              .toArray();
      LifeCurve curve = LifeCurve.of(move.law(), arguments.at(point), 0, move.arguments().size());
      if (curve == null) {
        return List.of();
      }
      curves.add(curve);
    }
    return curves;
  }

  private List<Move> moves(FittedLife life) {
    return chain.moves().stream()
        .filter(move -> chain.name(move.from()).equals(life.from()))
        .filter(move -> chain.name(move.to()).equals(life.to()) && move.law() == life.law())
        .toList();
  }

  private static double moved(Estimate estimate, double by) {
    return by == 0
        ? estimate.value()
        : estimate.scale().value(estimate.scale().of(estimate.value()) + by);
  }

  /** The factor's columns. An estimate with no variance has none, which libraries refuse. */
  private static List<double[]> cholesky(double[][] covariance) {
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < covariance.length; j++) {
      double[] rest = covariance[j].clone();
      for (double[] column : columns) {
        for (int i = 0; i < rest.length; i++) {
          rest[i] -= column[i] * column[j];
        }
      }
      if (rest[j] > 0) {
        double root = Math.sqrt(rest[j]);
        columns.add(Arrays.stream(rest).map(each -> each / root).toArray());
      }
    }
    return columns;
  }
}
