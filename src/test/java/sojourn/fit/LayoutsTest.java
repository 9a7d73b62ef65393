package sojourn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sojourn.Models.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.api.Fit;
import sojourn.api.FitOptions;
import sojourn.api.MoveCount;
import sojourn.api.ParameterEstimate;

/**
 * Each layout of records. The fits of the files in records/ are SciPy's, and the rest closed forms.
 */
class LayoutsTest {
  private static final String FILES = "src/test/resources/records/";
  private static final FitOptions EVENTS = FitOptions.as("events");
  private static final FitOptions OUTAGES = FitOptions.as("outages");

  @TempDir private Path folder;

  private static Fit fit(String model, String records, FitOptions options) {
    return Fit.of(model.endsWith(".yaml") ? FILES + model : model, FILES + records, options);
  }

  /** Fits rows that are separated by semicolons. */
  private Fit fitRows(String model, String rows, FitOptions options) throws IOException {
    Path file = Files.writeString(folder.resolve("r.csv"), rows.replaceAll("; *", "\n"));
    return Fit.of(model.endsWith(".yaml") ? FILES + model : model, file.toString(), options);
  }

  private static void assertEstimates(Fit fit, double... expected) {
    assertThat(fit.estimates()).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertClose(fit.estimates().get(i).estimate(), expected[i], 2e-5);
    }
  }

  private static void assertLogLikelihood(Fit fit, double expected) {
    assertThat(fit.estimates().get(0).logLikelihood()).isCloseTo(expected, within(1e-6));
  }

  private static String notes(Fit fit) {
    return String.join("\n", fit.notes());
  }

  @ParameterizedTest
  @CsvSource({"events", "inspections"})
  void unitsThatEnterLateAreOnlyAtRiskFromThen(String layout) {
    FitOptions options = layout.equals("events") ? EVENTS : FitOptions.as(layout).exact("failed");
    Fit fit = fit("weibull", "late-entry.csv", options.ages());
    assertEstimates(fit, 2.266312, 40.23727);
    assertLogLikelihood(fit, -86.392743);
    assertThat(fit.notes()).isEmpty();
    assertThat(notes(fit("weibull", "late-entry.csv", options)))
        .contains("as if the unit were new", "--ages");
    assertThat(notes(fit("weibull", "late-entry.csv", options.fromNew())))
        .contains("watched from age 0", "--ages");
  }

  @Test
  void repeatedFailuresAreCountedAsOutagesAndNotedAsEvents() {
    assertThat(notes(fit("up-down.yaml", "failures-only.csv", EVENTS.estimate("lam"))))
        .contains("In 3 rows", "--as outages");
    assertEstimates(fit("up-down.yaml", "failures-only.csv", OUTAGES.estimate("lam")), 4.0 / 900);
    FitOptions events = EVENTS.estimate("rate").fromNew();
    assertThat(notes(fit("repeat-failures.yaml", "repeat-failures.csv", events)))
        .contains("In 4 rows", "--as outages");
    assertThat(notes(fit("repeat-failures-loop.yaml", "repeat-failures-loop.csv", events)))
        .contains("In 9 rows", "--as outages");
    FitOptions outages = OUTAGES.estimate("rate").fromNew();
    assertEstimates(fit("repeat-failures.yaml", "repeat-failures.csv", outages), 6.0 / 1200);
    assertEstimates(
        fit("repeat-failures-loop.yaml", "repeat-failures-loop.csv", outages.column("state", "")),
        9.0 / 1200);
  }

  @Test
  void aColumnGivesAParameter() {
    Fit fit = fit("covariate.yaml", "covariate.csv", EVENTS.estimate("base", "b").fromNew());
    assertEstimates(fit, 0.00163692, 1.262878);
    assertLogLikelihood(fit, -83.278437);
  }

  /** Two failures in 30 hours at a load of 0, and one in 5 at a load of 1. */
  @Test
  void aCovariateHoldsFromItsRowToTheNext() throws IOException {
    String rows =
        "unit,time,state,load; A,0,working,0; A,10,working,1; A,15,failed,0; B,0,working,0; B,12,failed,1; C,0,working,0; C,8,failed,0; D,0,working,; D,9,failed,";
    Fit fit = fitRows("covariate.yaml", rows, EVENTS.estimate("base", "b"));
    assertEstimates(fit, 2.0 / 30, Math.log(3));
    assertThat(notes(fit)).contains("r.csv:9: left out 1 unit with no value of load");
  }

  @Test
  void pairsIntervalsAndTotals() {
    Fit pairs =
        fit(
            "grades.yaml",
            "layout-pairs.csv",
            FitOptions.as("inspections")
                .estimate("a", "b")
                .column("previous", "before")
                .column("state", "after")
                .column("time", "years"));
    assertEstimates(pairs, 0.43091, 0.25479);
    assertLogLikelihood(pairs, -3.561078);
    Fit intervals =
        fit(
            "weibull",
            "layout-interval.csv",
            FitOptions.as("lifetimes")
                .column("after", "last_seen_working")
                .column("time", "first_seen_failed"));
    assertEstimates(intervals, 1.709393, 9.181145);
    assertLogLikelihood(intervals, -6.075837);
    FitOptions totals =
        FitOptions.as("totals").column("time", "unit_days").column("count", "failures").by("type");
    Fit byType = fit("exponential", "layout-exposure.csv", totals);
    assertEstimates(byType, 730_000.0 / 12, Double.POSITIVE_INFINITY);
    assertClose(byType.estimates().get(1).low(), 146_000 / Math.log(20), 1e-6);
    assertThatThrownBy(() -> fit("weibull", "layout-exposure.csv", totals))
        .hasMessageContaining("only a constant rate");
  }

  @Test
  void rowsAtOneTimeTakeTheOrderThatTheModelAllows() throws IOException {
    FitOptions options = EVENTS.estimate("rate", "fix");
    assertEstimates(
        fit("same-day-swap.yaml", "same-day-swap.csv", options.timeUnit("days")), 0.01, 1);
    String swapped =
        "unit,time,state; A,0,working; A,40,working; A,40,failed; A,100,failed; A,102,working; A,202,working";
    assertEstimates(fitRows("same-day-swap.yaml", swapped, options), 0.01, 1);
    // Either the unit was swapped at 40 and read at 42, or it was read at 40 and repaired at 42.
    String ambiguous =
        "unit,time,state; A,0,working; A,40,working; A,40,failed; A,42,working; A,99,failed";
    assertThatThrownBy(() -> fitRows("same-day-swap.yaml", ambiguous, options))
        .hasMessageContainingAll("r.csv:4", "at one time");
  }

  @Test
  void aUnitThatIsDeadOnArrivalCountsOnlyAtAConstantRate() {
    assertEstimates(fit("exponential", "dead-on-arrival.csv", EVENTS.fromNew()), 1000.0 / 3);
    assertEstimates(
        fit("weibull", "dead-on-arrival.csv", EVENTS.fromNew().set("shape", 1)), 1000.0 / 3);
    assertThatThrownBy(() -> fit("weibull", "dead-on-arrival.csv", EVENTS.fromNew()))
        .hasMessageContainingAll("dead-on-arrival.csv:2", "failed at age 0");
  }

  @Test
  void onlyAShareOfTheUnitsMayHaveTheFlaw() {
    FitOptions options = FitOptions.as("inspections").exact("failed").fromNew();
    assertEstimates(
        fit("weak-share.yaml", "weak-share.csv", options.estimate("shape", "scale", "p")),
        2.478449,
        45.57256,
        0.11);
  }

  /** A runs for 10 + 15 + 10 + 0 + 49 hours, and B for 100; the repairs take 5, 10, 0, 0 and 1. */
  @Test
  void ordersThatOverlapAreOneStop() throws IOException {
    String rows =
        "unit,time,end,state; A,10,14,CM; A,12,15,CM; A,30,35,CM; A,35,40,CM; A,50,50,CM; A,50,50,CM; A,60,61,CM; A,70,90,WALK; B,5,6,WALK";
    Fit fit =
        fitRows(
            "up-down.yaml",
            rows,
            OUTAGES.estimate("lam", "mu").state("down", "CM").from("0").until("100"));
    assertEstimates(fit, 5.0 / 184, 5.0 / 16);
    assertThat(notes(fit)).contains("overlaps 2 rows", "WALK");
  }

  /** With a shape of 2, the scale is the root of the sum of squared ages over the failures. */
  @Test
  void aStretchOfUnknownAgeServesOnlyAConstantRate() throws IOException {
    String rows = "unit,time,state; A,7,failed; A,10,renewed; A,14,failed; A,19,failed";
    FitOptions options = OUTAGES.from("0").until("20").set("shape", 2);
    Fit wear = fitRows("weibull", rows, options);
    assertEstimates(wear, Math.sqrt((9 + 16 + 25 + 1) / 2.0));
    assertThat(notes(wear))
        .contains("The age of 1 unit is unknown before the first stop", "1 failure", "--from-new");
    assertEstimates(
        fitRows("weibull", rows, options.fromNew()), Math.sqrt((49 + 9 + 16 + 25 + 1) / 3.0));
    assertEstimates(fitRows("exponential", rows, OUTAGES.from("0").until("20")), 20.0 / 3);
    // From the renewal on, the virtual ages run 0 to 4, 2 to 7, and 3.5 to 4.5.
    assertEstimates(
        fitRows("weibull", rows, options.set("restoration", 0.5)), Math.sqrt((16 + 45 + 8) / 2.0));
    // In a ranking, the constant rate is given the same 13 hours.
    Fit both = fitRows("exponential,weibull", rows, options);
    assertThat(both.estimates())
        .extracting(ParameterEstimate::model)
        .containsExactly("weibull", "exponential");
    assertClose(both.estimates().get(1).estimate(), 13.0 / 2, 1e-7);
    assertClose(both.estimates().get(1).aic(), 2 + 4 * Math.log(6.5) + 4, 1e-9);
  }

  /** Crow's estimate is n/Σ ln(T/t), and Laplace's statistic (Σt − n·T/2)/(T·√(n/12)). */
  @Test
  void minimalRepairIsThePowerLawProcess() throws IOException {
    String rows = "time,state; 40,failed; 70,failed; 90,failed; 90,failed; 100,working";
    Fit fit = fitRows("weibull", rows, OUTAGES.fromNew().set("restoration", 0));
    double shape = 4 / -Math.log(0.4 * 0.7 * 0.9 * 0.9);
    assertEstimates(fit, shape, 100 / Math.pow(4, 1 / shape));
    assertThat(notes(fit)).contains("Laplace's test of a trend gives 1.5588 (p = 0.12)");
    assertThatThrownBy(() -> fitRows("weibull", rows, OUTAGES.fromNew()))
        .hasMessageContainingAll("failed at age 0", "restoration");
  }

  /** The local maximum is from SciPy's Nelder–Mead search. */
  @Test
  void twoFailuresAtOneTimeDoNotMakeRepairsLookPerfect() throws IOException {
    String rows = "time,state; 40,failed; 70,failed; 90,failed; 90,failed; 100,working";
    Fit fit = fitRows("weibull", rows, OUTAGES.fromNew().estimate("shape", "scale", "restoration"));
    assertEstimates(fit, 5.62086, 51.65633, 0.3201081);
    assertThat(notes(fit)).contains("only a restoration below 0.99");
  }

  @Test
  void whatARecordDoesNotCoverIsNoted() throws IOException {
    Fit fit = fitRows("exponential", "unit,time; A,5; A,9; A,15; B,3; B,5", OUTAGES);
    assertEstimates(fit, 12.0 / 3);
    assertThat(notes(fit))
        .contains("2 units begins with a stop", "--from", "2 units ends with a stop", "--until");
  }

  @Test
  void eachGroupHasItsOwnCheckByAge() throws IOException {
    StringBuilder rows = new StringBuilder("time,type,site");
    for (int i = 1; i <= 9; i++) {
      rows.append("; %d,pump,north; %d,pump,south".formatted(i, 10 * i));
    }
    Fit fit =
        fitRows("exponential", rows.toString(), FitOptions.as("lifetimes").by("type", "site"));
    assertEstimates(fit, 5, 50);
    assertThat(fit.moves())
        .extracting(MoveCount::after)
        .containsExactly("up to 3", "3 to 6", "over 6", "up to 30", "30 to 60", "over 60");
    assertThat(fit.moves().get(5).group()).isEqualTo(List.of("pump", "south"));
    assertClose(fit.moves().get(5).expected(), 60.0 / 50, 1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "weibul, shape, did you mean 'weibull'",
    "weibull, scale, weibull has no default shape",
    "weibull, restoration, goes with --as outages"
  })
  void aLawIsNeverFittedWithAMeaninglessDefault(String law, String estimate, String message) {
    assertThatThrownBy(() -> fit(law, "late-entry.csv", EVENTS.estimate(estimate)))
        .hasMessageContaining(message);
  }
}
