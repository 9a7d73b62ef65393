package sojourn.api;

import java.util.List;
import sojourn.fit.TransitionCounts;
import sojourn.input.Supported;

/**
 * How often the records show a move between two states, and how often the fitted model expects it.
 */
@Supported
public final class MoveCount {
  private final TransitionCounts counts;

  private final List<String> group;
  private final String model;

  MoveCount(List<String> group, String model, TransitionCounts counts) {
    this.group = group;
    this.model = model;
    this.counts = counts;
  }

  /** As in {@link ParameterEstimate#group}. */
  public List<String> group() {
    return group;
  }

  public String model() {
    return model;
  }

  public String from() {
    return counts.from();
  }

  public String to() {
    return counts.to();
  }

  /** The time spent in the first state, such as "120 to 450"; empty if any time counts. */
  public String after() {
    return counts.stay();
  }

  public double observed() {
    return counts.observed();
  }

  public double expected() {
    return counts.expected();
  }
}
