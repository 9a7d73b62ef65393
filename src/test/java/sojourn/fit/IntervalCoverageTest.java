package sojourn.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.fit.FitRequest.Kind;
import sojourn.fit.Histories.Observation;
import sojourn.input.Location;
import sojourn.model.Fitted;
import sojourn.model.ModelDefinition;

/** The 95% intervals of fits to records that are drawn here, by inverting the Weibull hazard. */
class IntervalCoverageTest {
  private static final int FITS = 300;
  private static final double SHAPE = 2.5;
  private static final double SCALE = 10;
  private static final int WORKING = 0;
  private static final int FAILED = 1;

  /** The age at which a unit that has reached an age fails. */
  private static double failure(SplittableRandom random, double age, double scale) {
    return scale
        * Math.pow(Math.pow(age / scale, SHAPE) - Math.log(1 - random.nextDouble()), 1 / SHAPE);
  }

  /** Each count must be within three standard deviations of 95%. */
  private static void assertCovers(
      Fitter fitter, Function<SplittableRandom, Histories> records, double... truths) {
    List<List<Fitted.Estimate>> fits =
        IntStream.range(0, FITS)
            .parallel()
            .mapToObj(
                seed -> fitter.fit(records.apply(new SplittableRandom(seed))).fitted().estimates())
            .toList();
    for (int i = 0; i < truths.length; i++) {
      int at = i;
      assertThat(
              fits.stream()
                  .filter(
                      fit -> fit.get(at).low() <= truths[at] && truths[at] <= fit.get(at).high())
                  .count())
          .as(fits.get(0).get(i).parameter())
          .isBetween(274L, 296L);
    }
  }

  private static Histories histories(
      int[] firstRow, double[] time, int[] observed, Histories.Details details) {
    return new Histories(
        List.of(
            new Observation("working", BitSet.valueOf(new long[] {1})),
            new Observation("failed", BitSet.valueOf(new long[] {2}))),
        firstRow,
        DoubleStream.generate(() -> 1).limit(firstRow.length - 1).toArray(),
        time,
        observed,
        details,
        unit -> "unit " + unit,
        row -> new Location("r.csv", row));
  }

  private static Fitter fitter(
      ModelDefinition model, Kind kind, Covariates covariates, String... estimated) {
    return new Fitter(
        model,
        new FitRequest(kind, List.of(estimated), kind == Kind.OUTAGES, false, List.of()),
        covariates,
        false);
  }

  @Test
  void withLateEntryAndACovariate() {
    ModelDefinition model =
        Rows.model(
            "k: 1, s: 1, b: 0, load: 0",
            "working, failed",
            "working -> failed: weibull(shape=k, scale=s*exp(b*load))");
    int units = 150;
    assertCovers(
        fitter(
            model,
            Kind.LIFETIMES,
            new Covariates(List.of("load"), new double[][] {{0, 1, 2}}),
            "k",
            "s",
            "b"),
        random -> {
          int[] load = random.ints(units, 0, 3).toArray();
          double[] entry = random.doubles(units, 0, 8).toArray();
          double[] time = new double[units];
          int[] observed = new int[units];
          for (int i = 0; i < units; i++) {
            double failure = failure(random, entry[i], SCALE * Math.exp(-0.3 * load[i]));
            time[i] = Math.min(failure, entry[i] + 5);
            observed[i] = time[i] == failure ? FAILED : WORKING;
          }
          return histories(
              IntStream.rangeClosed(0, units).toArray(),
              time,
              observed,
              new Histories.Details(
                  load, new double[0], entry, new double[0], Double.NaN, Double.NaN));
        },
        SHAPE,
        SCALE,
        -0.3);
  }

  @Test
  void withImperfectRepair() {
    ModelDefinition model = BareLaws.withRestoration(BareLaws.model("weibull").orElseThrow());
    int units = 40;
    double until = 30;
    assertCovers(
        fitter(model, Kind.OUTAGES, Covariates.NONE, "shape", "scale", "restoration"),
        random -> {
          int[] firstRow = new int[units + 1];
          DoubleStream.Builder times = DoubleStream.builder();
          IntStream.Builder observed = IntStream.builder();
          for (int unit = 0; unit < units; unit++) {
            firstRow[unit + 1] = firstRow[unit];
            for (double now = 0, age = 0; now < until; firstRow[unit + 1]++) {
              double failure = failure(random, age, SCALE);
              now += failure - age;
              age = 0.6 * failure;
              times.add(Math.min(now, until));
              observed.add(now < until ? FAILED : WORKING);
            }
          }
          return histories(
              firstRow,
              times.build().toArray(),
              observed.build().toArray(),
              Histories.Details.NONE);
        },
        SHAPE,
        SCALE,
        0.4);
  }
}
