package sojourn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sojourn.Models.assertClose;
import static sojourn.fit.Rows.estimate;
import static sojourn.fit.Rows.model;
import static sojourn.fit.Rows.value;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.fit.FitRequest.Kind;
import sojourn.model.Fitted;
import sojourn.model.Fitted.Status;
import sojourn.model.ModelDefinition;

/**
 * Logs of events, against closed forms. For n moves in a time T, the rate is n/T, and its standard
 * error √n/T.
 */
class EventLogTest {
  private static final String[] LOG = {
    "0:up 10:down 12:up 42:down 43:up 50:up", "2x 5:up 25:down 28:down"
  };

  @ParameterizedTest
  @CsvSource({"1e-6, 1e3", "1e3, 1e-6", "0, 1"})
  void ratesAreMovesOverTimeAtRisk(double failure, double hours) {
    Fitter.Result fit =
        Rows.of(
                model(
                    "f: " + failure + ", hours: " + hours,
                    "up, down",
                    "up -> down: f",
                    "down -> up: 1/hours"),
                LOG)
            .events("f,hours");
    assertClose(value(fit, "f"), 4.0 / 87, 1e-8);
    assertClose(value(fit, "hours"), 9.0 / 2, 1e-8);
    assertClose(estimate(fit, "f").standardError(), 2.0 / 87, 1e-6);
    assertClose(estimate(fit, "f").high(), 4.0 / 87 * Math.exp(1.959964 / 2), 1e-6);
    assertClose(
        fit.fitted().logLikelihood(), 4 * Math.log(4.0 / 87) + 2 * Math.log(2.0 / 9) - 6, 1e-12);
    assertThat(fit.notes()).singleElement().asString().contains("In 1 row", "read as no change");
    assertClose(fit.agreement().get(0).expected(), 4, 1e-8);
  }

  @Test
  void aSharedRateCountsEachUnitAtRisk() {
    ModelDefinition pair =
        model("f: 1, twice: 2*f", "two, one, none", "two -> one: twice", "one -> none: f");
    assertClose(
        value(Rows.of(pair, "0:two 3:one 7:none", "0:two 5:two").events("f"), "f"), 2.0 / 20, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.9, 1, 500})
  void aShareIsBinomialAndStaysInRange(double start) {
    ModelDefinition model =
        model(
            "f: 1, c: " + start, "up, seen, hidden", "up -> seen: c*f", "up -> hidden: (1 - c)*f");
    Fitter.Result fit = Rows.of(model, "9x 0:up 2:seen", "0:up 2:hidden").events("f,c");
    assertClose(value(fit, "c"), 0.9, 1e-8);
    assertClose(estimate(fit, "c").standardError(), Math.sqrt(0.09 / 10), 1e-6);
    assertThat(estimate(fit, "c").high()).isBetween(0.98, 0.99);
    // With none hidden in ten, the lower limit has c^10 = 1/20.
    Fitted.Estimate all = estimate(Rows.of(model, "10x 0:up 2:seen").events("f,c"), "c");
    assertThat(List.of(all.value(), all.high())).containsOnly(1.0);
    assertClose(all.low(), Math.pow(0.05, 0.1), 1e-6);
  }

  @Test
  void anExponentMayBeNegative() {
    ModelDefinition model =
        model(
            "a: 3000, b: 0",
            "cold, hot, dead",
            "cold -> hot: exp(a)",
            "hot -> dead: exp(a + 300*b)");
    Fitter.Result fit = Rows.of(model, "4x 0:cold 10:hot 30:dead").events("a,b");
    assertClose(value(fit, "a"), Math.log(0.1), 1e-8);
    assertClose(value(fit, "b"), Math.log(0.5) / 300, 1e-7);
    assertClose(estimate(fit, "b").standardError(), Math.sqrt(0.5) / 300, 1e-6);
    assertClose(fit.fitted().covariance()[0][1], -0.25 / 300, 1e-6);
  }

  @Test
  void aMoveNeverSeenIsZeroWithTheRuleOfThree() {
    ModelDefinition model =
        model(
            "f: 1, g: 1, life: 1, idle: 1, cost: 1",
            "up, down, burnt, lost, spare",
            "up -> down: f",
            "down -> up: 1",
            "up -> burnt: g",
            "up -> lost: 1/life",
            "spare -> up: idle");
    Fitter.Result fit = Rows.of(model, LOG).events("f,g,life,idle,cost");
    assertThat(List.of(value(fit, "g"), estimate(fit, "g").low())).containsOnly(0.0);
    assertClose(estimate(fit, "g").high(), Math.log(20) / 87, 1e-6);
    assertThat(value(fit, "life")).isInfinite();
    assertClose(estimate(fit, "life").low(), 87 / Math.log(20), 1e-6);
    assertClose(value(fit, "f"), 4.0 / 87, 1e-8);
    assertThat(String.join(" ", fit.notes()))
        .contains("idle: none covers a move", "cost: no transition uses it");
  }

  @ParameterizedTest
  @CsvSource({"a*b, 1, 1", "a/b, 1e3, 1e-3", "a + b, 1, 1", "a + b, 1e-12, 1"})
  void aCombinationIsNamedAndTheRestAreGiven(String rate, double a, double b) {
    ModelDefinition model =
        model(
            "a: %s, b: %s, r: 1".formatted(a, b),
            "up, down",
            "up -> down: r*(" + rate + ")",
            "down -> up: r");
    Fitter.Result fit = Rows.of(model, LOG).events("a,b,r");
    assertThat(List.of(estimate(fit, "a").status(), estimate(fit, "b").status()))
        .containsOnly(Status.UNDETERMINED);
    assertThat(fit.notes()).last().asString().contains("only a combination of a and b");
    assertClose(value(fit, "r"), 2.0 / 9, 1e-6);
    assertClose(estimate(fit, "r").standardError(), Math.sqrt(2) / 9, 1e-5);
  }

  /**
   * The mean and variance of the logarithms; and a row that repeats a state does not restart its
   * law.
   */
  @Test
  void aLognormalTimeHasTheMomentsOfItsLogarithms() {
    ModelDefinition model =
        model("m: 1e4, s: 0", "down, up", "down -> up: lognormal(mean=m, sigma=s)");
    Fitter.Result fit =
        Rows.of(model, "0:down 0.5:down 1:up", "3:down 5:down 7:up", "0:down 16:up").events("m,s");
    double variance = 2 * Math.pow(Math.log(4), 2) / 3;
    assertClose(value(fit, "s"), Math.sqrt(variance), 1e-7);
    assertClose(value(fit, "m"), 4 * Math.exp(variance / 2), 1e-7);
    assertClose(estimate(fit, "s").standardError(), Math.sqrt(variance / 6), 1e-5);
  }

  /** With its shape k known, a Weibull scale is (Σ t^k / failures)^(1/k), over every stay. */
  @Test
  void racingLawsCensorOneAnother() {
    ModelDefinition model =
        model(
            "scale: 1, shock: 1",
            "up, worn, hit, renewed",
            "up -> worn: weibull(shape=2, scale=scale)",
            "up -> hit: shock",
            "up -> renewed: deterministic(mean=10)");
    Fitter.Result fit =
        Rows.of(model, "3:worn", "4:hit", "10.1:renewed", "6:worn", "12:up")
            .fit(model, Kind.EVENTS, "scale,shock", true);
    assertClose(value(fit, "scale"), Math.sqrt((9 + 16 + 10.1 * 10.1 + 36 + 144) / 2), 1e-7);
    assertClose(value(fit, "shock"), 1 / 35.1, 1e-8);
    assertThat(fit.notes()).singleElement().asString().contains("due after 10, and 1 stay did not");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weibull(shape=k, mean=m)",
        "gamma(shape=k, mean=m)",
        "lognormal(sigma=k, mean=m)"
      })
  void aLikelihoodWithoutAMaximumGivesNoEstimate(String law) {
    ModelDefinition model =
        model("k: 1, m: 1, r: 1", "up, down", "up -> down: " + law, "down -> up: r");
    Fitter.Result fit = Rows.of(model, "0:up 5:down 7:up").events("k,m,r");
    assertThat(List.of(value(fit, "k"), value(fit, "m"), fit.fitted().logLikelihood()))
        .allMatch(x -> x.isNaN());
    assertThat(fit.notes()).last().asString().contains("No maximum was found for k and m");
    assertClose(value(fit, "r"), 0.5, 1e-8);
  }

  @Test
  void theWrongShapeShowsInTheAgreement() {
    ModelDefinition model = model("f: 1", "up, down", "up -> down: f");
    Rows rows = new Rows(model);
    IntStream.range(0, 30).forEach(i -> rows.unit(1).add(0, "up").add(100 + i, "down"));
    List<TransitionCounts> bands = rows.events("f").agreement();
    assertThat(bands)
        .extracting(TransitionCounts::stay)
        .containsExactly("up to 109", "109 to 119", "over 119");
    assertThat(bands).extracting(TransitionCounts::observed).containsOnly(10.0);
    assertClose(bands.get(2).expected(), 55 * 30.0 / 3435, 1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0:a 1:b 2:a | r.csv:5: unit 2 moves from 'b' to 'a'",
        "0:c 1:a 1:b | r.csv:5: unit 2 is in 'a' and in 'b' at one time",
        "0:a 1:late | r.csv:4: unit 2 has the set 'late'"
      })
  void aRecordThatCannotBeNamesItsLineAndUnit(String unit, String message) {
    ModelDefinition model =
        model("f: 1", "a, b, c; {late: [b, c]}", "a -> b: f", "b -> c: f", "b -> a: 0*f");
    assertThatThrownBy(() -> Rows.of(model, "0:a", unit).events("f"))
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a -> b: deterministic(mean=x) | a limit of the fixed time",
        "a -> b: uniform(low=0, high=x) | a limit of the uniform time",
        "a -> b: erlang(stages=x, mean=1) | gamma(shape=x",
        "a -> a: gamma(shape=x, mean=1) | starts that state's laws again"
      })
  void whatALogCannotGiveIsRefusedByName(String transition, String message) {
    assertThatThrownBy(() -> Rows.of(model("x: 2", "a, b", transition), "0:a").events("x"))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "inspection, interval, calendars",
    "cold-standby, lambda, named clocks",
    "pump-station, sigma, listed states"
  })
  void otherModelsAreRefusedByName(String name, String parameter, String message) {
    assertThatThrownBy(
            () ->
                new Fitter(
                    Models.load(name),
                    new FitRequest(Kind.EVENTS, List.of(parameter), false, false, List.of()),
                    Covariates.NONE,
                    false))
        .hasMessageContaining(message);
  }
}
