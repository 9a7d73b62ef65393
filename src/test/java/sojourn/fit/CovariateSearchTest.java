package sojourn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static sojourn.Models.assertClose;
import static sojourn.fit.Rows.estimate;
import static sojourn.fit.Rows.model;
import static sojourn.fit.Rows.value;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.fit.FitRequest.Kind;
import sojourn.model.ModelDefinition;

/** The search for the coefficient of a covariate, whatever its size and spread. */
class CovariateSearchTest {

  /** A fit in which each row has its own value of the covariate x. */
  private static Fitter.Result fit(
      ModelDefinition model, Rows rows, double[] x, Kind kind, String estimate) {
    Histories plain = rows.histories();
    double[] none = new double[0];
    return new Fitter(
            model,
            new FitRequest(kind, List.of(estimate.split(",", -1)), false, false, List.of()),
            new Covariates(List.of("x"), new double[][] {x}),
            false)
        .fit(
            new Histories(
                plain.observations(),
                plain.firstRow(),
                plain.count(),
                plain.time(),
                plain.observed(),
                new Histories.Details(
                    IntStream.range(0, x.length).toArray(),
                    none,
                    none,
                    none,
                    Double.NaN,
                    Double.NaN),
                plain.unitName(),
                plain.where()));
  }

  /** With a rate f down and 1 up, P(down) nears f/(f + 1) at the rate f + 1. */
  private static double down(double before, double failure, double gap) {
    double limit = failure / (failure + 1);
    return limit + (before - limit) * Math.exp(-(failure + 1) * gap);
  }

  /**
   * The load changes at each reading, some readings tell nothing, and some gaps hold hundreds of
   * moves. The estimates must maximise the closed form of two states.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e5})
  void aLoadHoldsUntilTheNextInspection(double scale) {
    ModelDefinition model =
        model(
            "a: 1, b: 1, x: 0",
            "up, down; {either: [up, down]}",
            "up -> down: a*exp(b*x)",
            "down -> up: 1");
    Random random = new Random(1);
    double[] x = random.doubles(300, 0, 2 * scale).toArray();
    double[] gaps = random.doubles(x.length).map(u -> u < 0.1 ? 400 : u).toArray();
    String[] seen = new String[x.length];
    Rows rows = new Rows(model).unit(1).add(0, "up");
    double time = 0;
    boolean down = false;
    for (int i = 1; i < x.length; i++) {
      down = random.nextDouble() < down(down ? 1 : 0, 0.3 * Math.exp(x[i - 1] / scale), gaps[i]);
      seen[i] = random.nextInt(3) == 0 ? "either" : down ? "down" : "up";
      time += gaps[i];
      rows.add(time, seen[i]);
    }
    DoubleBinaryOperator closed =
        (a, b) -> {
          double sum = 0;
          double chance = 0;
          for (int i = 1; i < x.length; i++) {
            chance = down(chance, a * Math.exp(b * x[i - 1]), gaps[i]);
            if (!seen[i].equals("either")) {
              sum += Math.log(seen[i].equals("down") ? chance : 1 - chance);
              chance = seen[i].equals("down") ? 1 : 0;
            }
          }
          return sum;
        };
    Fitter.Result fit = fit(model, rows, x, Kind.INSPECTIONS, "a,b");
    double a = value(fit, "a");
    double b = value(fit, "b");
    double top = closed.applyAsDouble(a, b);
    assertClose(fit.fitted().logLikelihood(), top, 1e-11);
    for (double factor : new double[] {1 - 1e-5, 1 + 1e-5}) {
      assertThat(closed.applyAsDouble(a * factor, b)).isLessThan(top);
      assertThat(closed.applyAsDouble(a, b * factor)).isLessThan(top);
    }
  }

  /** With no censoring, the fit is the least-squares line of the logarithms. */
  @ParameterizedTest
  @ValueSource(doubles = {50, 1})
  void anArrheniusLawIsDeterminedOverAnySpreadOfTemperatures(double spread) {
    ModelDefinition model =
        model(
            "a: 0, b: 0, s: 1, x: 20",
            "up, down",
            "'up -> down': 'lognormal(mean=exp(a + b*1000/(273.2 + x) + s^2/2), sigma=s)'");
    Random random = new Random(2);
    int units = 100;
    double[] x = new double[2 * units];
    Rows rows = new Rows(model);
    SimpleRegression line = new SimpleRegression();
    for (int unit = 0; unit < units; unit++) {
      double temperature = 40 + random.nextDouble(spread);
      Arrays.fill(x, 2 * unit, 2 * unit + 2, temperature);
      double log = -15 + 7_000 / (273.2 + temperature) + 0.5 * random.nextGaussian();
      line.addData(1000 / (273.2 + temperature), log);
      rows.unit(1).add(0, "up").add(Math.exp(log), "down");
    }
    Fitter.Result fit = fit(model, rows, x, Kind.EVENTS, "a,b,s");
    assertClose(value(fit, "a"), line.getIntercept(), 1e-4);
    assertClose(value(fit, "b"), line.getSlope(), 1e-4);
    assertClose(
        estimate(fit, "b").standardError(),
        line.getSlopeStdErr() * Math.sqrt((units - 2.0) / units),
        1e-3);
  }

  /** One failure in 10 hours at the first value of x, and one in 20 at the second. */
  private static Fitter.Result twoGroups(String rate, double first, double second) {
    ModelDefinition model = model("a: 1, b: 0, x: 0", "up, down", "up -> down: " + rate);
    Rows rows = Rows.of(model, "0:up 10:down", "0:up 20:down");
    return fit(model, rows, new double[] {first, first, second, second}, Kind.EVENTS, "a,b");
  }

  @Test
  void aYearIsACovariateLikeAnyOther() {
    assertClose(value(twoGroups("a*exp(b*x)", 2015, 2025), "b"), Math.log(0.5) / 10, 1e-5);
  }

  @Test
  void aLinearEffectCanBeNegative() {
    assertClose(value(twoGroups("a*(1 + b*x)", 0, 100), "b"), -0.005, 1e-6);
  }

  @Test
  void aCovariateThatNeverVariesDeterminesNothing() {
    assertThat(twoGroups("a*exp(b*x)", 7, 7).notes())
        .anyMatch(note -> note.contains("only a combination of a and b"));
  }
}
