package sojourn.api;

import java.util.List;
import sojourn.fit.Fitter;
import sojourn.input.Supported;
import sojourn.model.Fitted;

/** One row of a {@link Fit}. A number that the records do not determine is NaN. */
@Supported
public final class ParameterEstimate {
  private final List<String> group;
  private final Fitted.Estimate estimate;
  private final String model;
  private final double logLikelihood;
  private final double aic;

  ParameterEstimate(List<String> group, Fitter.Result fit, Fitted.Estimate estimate) {
    this.group = group;
    this.estimate = estimate;
    model = fit.model();
    logLikelihood = fit.fitted().logLikelihood();
    aic = fit.aic();
  }

  /** The value of each column in {@link Fit#by}; empty if all records were fitted together. */
  public List<String> group() {
    return group;
  }

  /** The law or model, as it was named. */
  public String model() {
    return model;
  }

  public String parameter() {
    return estimate.parameter();
  }

  /** The maximum likelihood estimate. It is 0 for the rate of a transition that was never seen. */
  public double estimate() {
    return estimate.value();
  }

  /** The lower limit of the 95% confidence interval. */
  public double low() {
    return estimate.low();
  }

  /** The upper limit of the 95% confidence interval. */
  public double high() {
    return estimate.high();
  }

  /** NaN for an estimate at an end of its range, whose interval is one-sided. */
  public double standardError() {
    return estimate.standardError();
  }

  /** The log-likelihood of this group's fit; NaN if the likelihood has no maximum. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Akaike's information criterion of that fit. Of several models, the lowest is the best. */
  public double aic() {
    return aic;
  }
}
