package sojourn.report.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import sojourn.fit.Recurrences;
import sojourn.fit.Span;

class EstimatorsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Spans from rows of entry, after, by and count. */
  private static List<Span> spans(double... rows) {
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < rows.length; i += 4) {
      spans.add(new Span(rows[i], rows[i + 1], rows[i + 2], rows[i + 3], 0));
    }
    return spans;
  }

  private static <T> void assertValues(
      List<T> items, ToDoubleFunction<T> value, double tolerance, double... expected) {
    assertThat(items.stream().mapToDouble(value).toArray())
        .containsExactly(expected, within(tolerance));
  }

  private static double survival(ProductLimit.Step step) {
    return Math.exp(-step.hazard());
  }

  private static Ranged bounds(ProductLimit.Step step) {
    return Ranged.ofLog(step.hazard(), Math.sqrt(step.variance()) / step.hazard());
  }

  /**
   * SciPy 1.17: stats.ecdf(CensoredData(...)).sf, and its confidence_interval(method="log-log").
   */
  @Test
  void kaplanMeierAndItsBoundsAreSciPys() {
    List<Span> spans = spans(0, 3, 3, 1, 0, 5, 5, 2, 0, 9, 9, 1, 0, 14, 14, 1);
    spans.addAll(spans(0, 4, NEVER, 1, 0, 5, NEVER, 1, 0, 11, NEVER, 1, 0, 20, NEVER, 1));
    List<ProductLimit.Step> steps = ProductLimit.of(spans, 100).steps();
    assertValues(steps, ProductLimit.Step::age, 0, 3, 5, 9, 14);
    assertValues(steps, EstimatorsTest::survival, 1e-7, 0.8888889, 0.6349206, 0.4761905, 0.2380952);
    assertValues(
        steps, s -> Math.exp(-bounds(s).high()), 1e-5, 0.432965, 0.238226, 0.123107, 0.013142);
    assertValues(
        steps, s -> Math.exp(-bounds(s).low()), 1e-5, 0.983564, 0.866024, 0.768901, 0.621627);
  }

  /** By hand: 3 are at risk at age 4, since one enters just then, and 3 at age 6, and 2 at 8. */
  @Test
  void aUnitIsAtRiskOnlyAfterItsEntryHoweverItsLifeIsCut() {
    List<Span> others = spans(1, 4, 4, 1, 2, 6, 6, 1, 4, 8, 8, 1);
    for (List<Span> last : List.of(spans(1, 9, NEVER, 1), spans(1, 6, NEVER, 1, 6, 9, NEVER, 1))) {
      last.addAll(others);
      ProductLimit estimate = ProductLimit.of(last, 100);
      assertThat(estimate.start()).isEqualTo(1);
      assertValues(estimate.steps(), EstimatorsTest::survival, 1e-14, 2 / 3.0, 4 / 9.0, 2 / 9.0);
    }
  }

  @Test
  void aFailureAtAgeZeroCountsAmongAllNewUnits() {
    ProductLimit estimate = ProductLimit.of(spans(0, 0, 0, 1, 0, 2, 2, 1, 0, 3, NEVER, 2), 100);
    assertValues(estimate.steps(), EstimatorsTest::survival, 1e-14, 0.75, 0.5);
  }

  @Test
  void aLoneEarlyFailureOrAGapInTheWatchDoesNotEndTheEstimate() {
    List<Span> spans = spans(0, 1, 1, 1, 2, 3, NEVER, 1, 5, 6, 6, 1, 5, 7, 7, 1, 5, 9, NEVER, 2);
    ProductLimit estimate = ProductLimit.of(spans, 100);
    assertThat(estimate.start()).isEqualTo(5);
    assertThat(estimate.omitted()).isEqualTo(1);
    assertValues(estimate.steps(), EstimatorsTest::survival, 1e-14, 0.75, 0.5);
    assertThat(ProductLimit.of(spans(0, 3, NEVER, 4), 100).steps()).isEmpty();
  }

  /**
   * SciPy 1.17's Nelder–Mead on Σ ln((S(after) − S(by))/S(entry)), over H at the ages 2, 4 and 6,
   * and the inverse of its Hessian by central differences.
   */
  @Test
  void turnbullWithLateEntryMaximisesTheLikelihood() {
    List<Span> spans = spans(0, 0, 2, 3, 0, 0, 4, 5, 0, 2, 4, 2, 0, 2, 6, 4, 2, 4, 6, 3);
    spans.addAll(spans(2, 2, 4, 1, 4, 4, 6, 2, 0, 4, NEVER, 4, 2, 6, NEVER, 5, 0, 2, NEVER, 2));
    List<ProductLimit.Step> steps = ProductLimit.of(spans, 100).steps();
    assertValues(steps, ProductLimit.Step::hazard, 1e-6, 0.3373550, 0.7445216, 1.6330680);
    assertValues(steps, ProductLimit.Step::variance, 1e-5, 0.031176, 0.050657, 0.163064);
  }

  /** The truth is H = t², and each unit enters late and is inspected at its own times. */
  @Test
  void aThinnedTurnbullEstimateFindsTheTrueLaw() {
    Random random = new Random(1);
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      double entry = i % 3 == 0 ? 0 : random.nextDouble();
      double life = Math.sqrt(entry * entry - Math.log(random.nextDouble()));
      double after = entry + 0.2 * Math.floor((life - entry) / 0.2);
      spans.add(new Span(entry, after, after + 0.2, 1, 0));
    }
    ProductLimit estimate = ProductLimit.of(spans, 20);
    assertThat(estimate.steps()).hasSizeBetween(8, 20);
    assertThat(estimate.steps().stream().filter(step -> step.age() > 0.3 && step.age() < 2))
        .hasSizeGreaterThan(4)
        .allSatisfy(
            step -> {
              assertThat(survival(step))
                  .isCloseTo(Math.exp(-step.age() * step.age()), within(0.05));
              assertThat(Math.sqrt(step.variance()) / step.hazard()).isBetween(0.01, 0.2);
            });
  }

  /**
   * By hand. Of 6 units, one fails at 2 and 7, and one fails at 2 and leaves at 5. At 2, two units
   * are 4/36 above the mean and four are 2/36 below. At 7, the first gains 4/25 and the other four
   * that are left lose 1/25.
   */
  @Test
  void theMeanCountIsNelsonsWithARobustVariance() {
    MeanCount count =
        MeanCount.of(
            new Recurrences(
                new double[] {10, 5, 10},
                new double[] {1, 1, 4},
                new int[] {0, 2, 3, 3},
                new double[] {2, 7, 2}),
            100);
    assertValues(count.levels(), MeanCount.Level::units, 0, 6, 5);
    assertValues(count.levels(), level -> level.mean().value(), 1e-6, 1 / 3.0, 8 / 15.0);
    assertValues(
        count.levels(),
        level ->
            level.mean().value() * Math.log(level.mean().high() / level.mean().low()) / 3.91993,
        1e-5,
        Math.sqrt(2 * 16 + 4 * 4) / 36,
        Math.sqrt(Math.pow(1 / 9.0 + 0.16, 2) + 1 / 81.0 + 4 * Math.pow(1 / 18.0 + 0.04, 2)));
    assertThat(count.rate()).isEqualTo(3 / 55.0);
  }
}
