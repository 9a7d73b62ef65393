package sojourn.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sojourn.simulation.Simulated.assertCertain;
import static sojourn.simulation.Simulated.assertCovers;
import static sojourn.simulation.Simulated.estimates;
import static sojourn.simulation.Simulated.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.Simulation;
import sojourn.simulation.OutcomeSpread.AmountMark;
import sojourn.simulation.OutcomeSpread.AmountSpread;
import sojourn.simulation.OutcomeSpread.MarkKind;

/** The true values are closed forms of the exponential, Poisson and gamma distributions. */
class SpreadOfOutcomesTest {
  private static final double NO_HORIZON = Double.NaN;

  /** Its life is exponential with mean 1, but for a chance of e^−50. */
  private static final ModelDefinition LIFE =
      Models.yaml(
          """
          parameters: {limit: 1, level: 90, rate: 1}
          states: [up, down]
          transitions: {up -> down: rate}
          measures: {life: "time_in(up, 50)"}
          """);

  /** Its failures are a Poisson process of rate 1. */
  private static final ModelDefinition POISSON =
      Models.yaml(
          """
          components: {unit: {failure: 1, repair: at_once}}
          measures: {failures: "transitions(unit.working, unit.failed, 4)"}
          """);

  @Test
  void aContractAgreesWithTheDistributionOfItsDowntime() {
    ModelDefinition contract =
        Models.yaml(
            """
            parameters: {limit: 175.2}
            states: [up, down]
            transitions:
              up -> down: 1/2000
              down -> up: gamma(shape=2, mean=30)
            measures: {downtime: "time_in(down, 8760)"}
            """);
    double penalty = IntStream.range(0, 1000).mapToDouble(h -> chanceOver(175.7 + h)).sum();
    assertCovers(
        estimates(
            contract,
            40_000,
            NO_HORIZON,
            "chance(downtime > limit)",
            "expected(1000*max(0, downtime - limit))",
            "percentile(downtime, " + 100 * (1 - chanceOver(120)) + ")",
            "percentile(downtime, " + 100 * (1 - chanceOver(230)) + ")",
            "chance(transitions(up, down, 8760) == 0)"),
        chanceOver(175.2),
        1000 * penalty,
        120,
        230,
        Math.exp(-8760.0 / 2000));
  }

  /** Downtime exceeds x if the repairs of the failures in 8760 − x running hours do. */
  private static double chanceOver(double x) {
    PoissonDistribution failures = new PoissonDistribution(null, (8760 - x) / 2000, 1e-12, 1000);
    return IntStream.range(1, 30)
        .mapToDouble(
            n ->
                failures.probability(n)
                    * (1 - new GammaDistribution(null, 2 * n, 15).cumulativeProbability(x)))
        .sum();
  }

  @Test
  void amountsAtDifferentTimesComeFromOneHistory() {
    String early = "transitions(unit.working, unit.failed, 1)";
    assertCovers(
        estimates(
            POISSON,
            20_000,
            NO_HORIZON,
            "chance(failures == " + early + ")",
            "expected(failures*" + early + ")",
            "expected(failures^2) - expected(failures)^2",
            "expected(transitions(unit.working, unit.failed, discount=0.5)^2)"),
        Math.exp(-3),
        5,
        4,
        // Campbell's theorem: the mean is 1/r and the variance 1/2r.
        5);
    assertCovers(
        estimates(LIFE, 20_000, NO_HORIZON, "percentile(time_in(up, discount=2), 50)"), 0.375);
  }

  @Test
  void intervalsCoverTheTruthAbout95TimesIn100() {
    double[] covered =
        coverage(
            problem(
                LIFE,
                List.of(),
                "chance(life > limit)",
                "expected(max(0, life - limit))",
                "percentile(life, 50)",
                "percentile(life, 90)",
                "percentile(life, 98)",
                "percentile(life, 75) - percentile(life, 50)",
                "percentile(life, 80)/life"),
            Math.exp(-1),
            Math.exp(-1),
            Math.log(2),
            Math.log(10),
            Math.log(50),
            Math.log(2),
            Math.log(5));
    // Over 1,000 seeds a share of 0.95 has a deviation of 0.007.
    assertThat(Arrays.stream(covered))
        .allSatisfy(share -> assertThat(share).isBetween(0.925, 0.975));
  }

  @Test
  void theIntervalOfACountCoversItEvenAtTheEdgeOfAStep() {
    // With a mean of 4, P(N ≤ 5) = 0.785 and P(N ≤ 6) = 0.889.
    Problem problem =
        problem(POISSON, List.of(), "percentile(failures, 78)", "percentile(failures, 89)");
    assertThat(Arrays.stream(coverage(problem, 5, 7)))
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.95));
    SimulatedPoint clear = estimates(POISSON, 5000, NO_HORIZON, "percentile(failures, 84)");
    assertCertain(clear, 6);
  }

  private static double[] coverage(Problem problem, double... truths) {
    int seeds = 1000;
    double[] covered = new double[truths.length];
    for (int seed = 0; seed < seeds; seed++) {
      SimulatedPoint point =
          new Simulator(problem, new Simulation(600, NO_HORIZON, seed)).at(new double[0], 1);
      for (int i = 0; i < truths.length; i++) {
        boolean covers =
            Math.abs(point.values()[i] - truths[i]) <= 1.96 * point.standardErrors()[i];
        covered[i] += covers ? 1.0 / seeds : 0;
      }
    }
    return covered;
  }

  @Test
  void theBitsDependOnNeitherTheThreadsNorTheOtherMeasures() {
    Simulation beyondPilot = new Simulation(140_001, NO_HORIZON, 1);
    String[] asked = {"percentile(life, 90)", "chance(life > 2)", "expected(life^2)"};
    Simulator all = new Simulator(problem(LIFE, List.of(), asked), beyondPilot);
    SimulatedPoint one = all.at(new double[0], 1);
    assertCovers(one, Math.log(10), Math.exp(-2), 2);
    assertThat(all.at(new double[0], 3)).usingRecursiveComparison().isEqualTo(one);
    SimulatedPoint alone =
        new Simulator(problem(LIFE, List.of(), asked[0]), beyondPilot).at(new double[0], 2);
    assertThat(alone.values()).containsExactly(one.values()[0]);
    assertThat(alone.standardErrors()).containsExactly(one.standardErrors()[0]);
  }

  @Test
  void aLevelIsAParameterLikeAnyOther() {
    Simulator simulator =
        new Simulator(
            problem(LIFE, List.of("level"), "percentile(life, level)", "life"),
            new Simulation(2000, NO_HORIZON, 1));
    assertCovers(simulator.at(new double[] {50}, 1), Math.log(2), 1);
    assertCovers(simulator.at(new double[] {95}, 1), Math.log(20), 1);
    assertThat(simulator.at(new double[] {99.5}, 1).error()).isNull();
    assertThat(simulator.at(new double[] {99.9}, 1).error())
        .isEqualTo(
            "m0: too few runs for this percentile (fewer than 10 lie beyond it); simulate at least 10,000");
    assertThat(simulator.at(new double[] {100}, 1).error())
        .isEqualTo("m0: the level of a percentile must be above 0 and below 100");
  }

  @Test
  void aRareEventLeavesAPercentileButNoChance() {
    SimulatedPoint point =
        estimates(
            LIFE.set("rate", "1e-9", Models.HERE),
            200,
            NO_HORIZON,
            "percentile(life, 10)",
            "chance(life < 50)",
            "expected(life)");
    assertThat(point.values()[0]).isEqualTo(50);
    assertThat(point.error()).startsWith("m1, m2: too few events");
  }

  @Test
  void whatCannotVaryIsCertainWithFewRuns() {
    assertCertain(
        estimates(
            LIFE.set("rate", "0", Models.HERE),
            20,
            NO_HORIZON,
            "chance(life < 50)",
            "percentile(life, 99)",
            "expected(life + time_in(up, 0))",
            "chance(limit > 0)"),
        0,
        50,
        50,
        1);
  }

  @Test
  void roundingDoesNotDecideAComparison() {
    ModelDefinition fixed =
        Models.yaml(
            """
            states: [up, down]
            transitions:
              up -> down: 1/3000
              down -> up: deterministic(mean=8.1)
            measures: {downtime: "time_in(down, 8760)"}
            """);
    SimulatedPoint point =
        estimates(
            fixed,
            2000,
            NO_HORIZON,
            "chance(downtime > 3*8.1)",
            "chance(downtime - 24.3 > 0)",
            "chance(ceil(downtime/8.1) > 3)",
            "chance(transitions(up, down, 8760) > 3)",
            "percentile(downtime, 55)");
    assertThat(point.values()).containsOnly(point.values()[3], 24.3);
    assertThat(point.standardErrors()[4]).isZero();
  }

  @Test
  void aHistoryWithoutAValueFailsOnlyItsMeasure() {
    SimulatedPoint point =
        estimates(
            POISSON,
            2000,
            NO_HORIZON,
            "expected(1/failures)",
            "percentile(failures/failures, 50)",
            "percentile(4/failures, 50)",
            "percentile(4/failures, 99.5)",
            "chance(time_in(unit.working, -1) > 0)");
    assertThat(point.values()[2]).isEqualTo(1);
    assertThat(point.values()[3]).isInfinite();
    assertThat(point.error())
        .startsWith("m0, m1: its expression is infinite or undefined in some histories")
        .endsWith("m4: the time is negative, infinite or undefined");
  }

  @Test
  void aRareMoveIsNamedOnlyForAMean() {
    ModelDefinition rare =
        Models.yaml(
            """
            states: [up, down, wrecked]
            transitions: {up -> down: 1, down -> up: 10, up -> wrecked: 1e-7}
            measures: {lost: "time_in(not up, 10)"}
            """);
    assertThat(
            estimates(
                    rare,
                    500,
                    NO_HORIZON,
                    "expected(lost^2)",
                    "chance(lost > 1)",
                    "percentile(lost, 90)")
                .warnings())
        .singleElement()
        .asString()
        .contains("up -> wrecked", "so m0 may be off");
  }

  @Test
  void eachAmountHasItsDistributionAndMarks() {
    Problem problem =
        problem(
            LIFE,
            List.of(),
            "chance(life > limit)",
            "expected(min(9, 3*max(0, life - 2*limit)))",
            "percentile(time_in(up, 50), 90)",
            "expected(floor(life))");
    OutcomeSpread spread =
        new Simulator(problem, new Simulation(20_000, NO_HORIZON, 1)).spread(new double[0], 2);
    assertThat(spread.amounts())
        .extracting(AmountSpread::text)
        .containsExactly("life", "floor(life)");
    AmountSpread life = spread.amounts().get(0);
    assertThat(life.whole()).isFalse();
    assertThat(life.values()).hasSize(1001).isSorted();
    for (int i = 0; i < life.values().length; i++) {
      assertThat(life.atMost()[i]).isCloseTo(1 - Math.exp(-life.values()[i]), within(0.015));
    }
    assertThat(life.marks())
        .containsExactly(
            new AmountMark("m0", MarkKind.LIMIT, 1, Double.NaN),
            new AmountMark("m1", MarkKind.LIMIT, 2, Double.NaN),
            new AmountMark("m2", MarkKind.PERCENTILE, spread.point().values()[2], 90));
    AmountSpread count = spread.amounts().get(1);
    assertThat(count.whole()).isTrue();
    assertThat(count.values()).startsWith(0, 1, 2);
    assertThat(count.marks())
        .containsExactly(
            new AmountMark("m3", MarkKind.MEAN, spread.point().values()[3], Double.NaN));
  }
}
