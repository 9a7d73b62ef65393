package sojourn.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import sojourn.fit.FittedLife;
import sojourn.fit.LifeCurve;
import sojourn.fit.Span;
import sojourn.model.Law;

/**
 * A fitted law beside the {@link ProductLimit} estimate. Shares failed are given as cumulative
 * hazards H = −ln(1 − F), which keep their digits at both ends.
 *
 * <p>Where units differ in their covariates, or in what repairs have left of their age, no one
 * curve of age describes them. Each age is then replaced by its Cox–Snell residual, the unit's own
 * fitted H. If the model is right, the residuals are exponential with mean 1.
 *
 * @param lognormal whether the paper is lognormal, and not Weibull
 * @param start the age that the records' estimate starts from, at the law's own H
 * @param late whether any unit came under watch after {@code start}
 * @param line pairs of an age and the law's H
 */
record ProbabilityPlot(
    boolean residuals,
    boolean lognormal,
    boolean intervals,
    boolean settled,
    boolean late,
    double start,
    double omitted,
    List<Dot> dots,
    List<double[]> line) {
  /**
   * One step of the estimate.
   *
   * @param plotted the middle of a step at an exact age, whose top would lie above a true law
   * @param seen the estimate, with pointwise bounds that are symmetric in ln H
   */
  record Dot(double age, double plotted, Ranged seen, double fitted) {}

  private static final int LINE_POINTS = 24;

  static ProbabilityPlot of(FittedLife life, int most) {
    boolean residuals = life.byCovariates() || life.virtualAges();
    List<Span> spans = residuals ? residuals(life) : life.spans();
    LifeCurve first = life.curves().apply(life.spans().get(0).pattern());
    DoubleUnaryOperator law = residuals ? age -> age : first::cumulative;
    ProductLimit estimate = ProductLimit.of(spans, most);
    double start = estimate.steps().isEmpty() ? 0 : estimate.start();
    double unseen = start > 0 ? law.applyAsDouble(start) : 0;
    List<Dot> dots = new ArrayList<>();
    for (ProductLimit.Step step : estimate.steps()) {
      double middle = -Math.log1p((Math.expm1(-step.before()) + Math.expm1(-step.hazard())) / 2);
      Ranged seen = Ranged.ofLog(step.hazard(), Math.sqrt(step.variance()) / step.hazard());
      dots.add(
          new Dot(
              Ranged.brief(step.age()),
              Ranged.brief(unseen + middle),
              new Ranged(
                  Ranged.brief(unseen + seen.value()),
                  Ranged.brief(unseen + seen.low()),
                  Ranged.brief(unseen + seen.high())),
              Ranged.brief(law.applyAsDouble(step.age()))));
    }
    double[] ages = dots.stream().mapToDouble(Dot::age).filter(age -> age > 0).toArray();
    List<double[]> line = new ArrayList<>();
    int points = Math.min(LINE_POINTS, most);
    for (int i = 0; ages.length > 0 && i < points; i++) {
      double low = ages[0] / 1.2;
      double age = low * Math.pow(1.2 * ages[ages.length - 1] / low, i / (points - 1.0));
      line.add(new double[] {Ranged.brief(age), Ranged.brief(law.applyAsDouble(age))});
    }
    return new ProbabilityPlot(
        residuals,
        !residuals && life.law() == Law.LOGNORMAL,
        estimate.intervals(),
        estimate.settled(),
        spans.stream().anyMatch(span -> span.entry() > start),
        start,
        estimate.omitted(),
        dots,
        line);
  }

  /**
   * The spans on the scale of H. After imperfect repairs a unit's H grows without end, so there
   * each span counts from 0, which an exponential's lack of memory allows.
   */
  private static List<Span> residuals(FittedLife life) {
    List<Span> spans = new ArrayList<>();
    for (Span span : life.spans()) {
      LifeCurve curve = life.curves().apply(span.pattern());
      double entry = span.entry() > 0 ? curve.cumulative(span.entry()) : 0;
      double origin = life.virtualAges() ? entry : 0;
      double after = Math.max(entry, curve.cumulative(span.after()));
      double by = Double.isFinite(span.by()) ? curve.cumulative(span.by()) : span.by();
      spans.add(
          new Span(entry - origin, after - origin, Math.max(after, by) - origin, span.count(), 0));
    }
    return spans;
  }
}
