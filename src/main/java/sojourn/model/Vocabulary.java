package sojourn.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import sojourn.input.Names;

/** Advice for errors: how to write in a model file what textbooks and other tools call by name. */
final class Vocabulary {
  private static final Map<String, String> MEASURES =
      table(
          "reliability rel r sf",
          "write survival(up, t), the probability of not having left the set up by t",
          "unreliability cdf failure_probability",
          "write reached(down, t), the probability of having entered the set down by t",
          "availability avail a",
          "write steady(up) for the long run, or probability(up, t) for an instant",
          "unavailability unavail",
          "write steady(not up) for the long run, or probability(not up, t) for an instant",
          "steady_state stationary long_run",
          "write steady(S), the long-run share of time in the set S",
          "prob p pr transient",
          "write probability(S, t) for an instant, or steady(S) for the long run",
          "mttf mttff mtsf mtta mean_time_to_failure first_passage hitting_time",
          "write mean_time_to(down), the mean time until the set down is first entered",
          "mtbf mean_time_between_failures",
          "write 1/frequency(up, not up) for a whole cycle, or steady(up)/frequency(up, not up)"
              + " for its time up",
          "mttr mdt mean_time_to_repair mean_down_time",
          "write steady(not up)/frequency(up, not up), the mean length of an outage",
          "mut mean_up_time",
          "write steady(up)/frequency(up, not up), the mean time from a repair to a failure",
          "uptime downtime",
          "write time_in(S, t), the expected time in the set S by t",
          "interval_availability mean_availability average_availability",
          "write time_in(up, t)/t",
          "pfd pfd_avg",
          "write time_in(down, t)/t for the average over (0, t], or steady(down) for the long run",
          "rocof pfh failure_frequency",
          "write frequency(up, not up), the failures per unit time in the long run",
          "visits failures expected_failures",
          "write transitions(A, B, t), the expected number of moves from A to B by t",
          "quantile pctl percentile_of median value_at_risk",
          "write percentile(x, 90), the least amount that 90% of histories do not exceed",
          "expectation expected_value mean_of",
          "write expected(x), the mean over histories of any function of their amounts",
          "variance stdev stddev std",
          "a variance over histories is expected(x^2) - expected(x)^2",
          "sensitivity diff gradient",
          "write derivative(m, p) or elasticity(m, p)");

  private static final Map<String, String> LAWS =
      table(
          "fixed constant const det delay dirac",
          "a fixed time is deterministic(mean=...), and a constant rate is written alone",
          "normal norm gaussian gauss truncnorm",
          "a normal time could be negative; for a mean m and a standard deviation s, the nearest"
              + " law is gamma(shape=(m/s)^2, mean=m)",
          "exp expo expon exponent negexp poisson rate",
          "for an exponential time, write its rate alone or exponential(mean=...); exp(x) is e^x",
          "lognorm logn lnorm log_normal",
          "write lognormal(mean=..., sigma=...)",
          "weib wbl weibull_min",
          "write weibull(shape=..., scale=...) or weibull(shape=..., mean=...)",
          "rayleigh",
          "write weibull(shape=2, mean=...)",
          "unif",
          "write uniform(low=..., high=...)");

  private static final Map<String, String> ARITHMETIC =
      table(
          "log2", "write log(x)/log(2)",
          "power", "write a^b",
          "round", "write floor(x + 0.5)",
          "tan", "write sin(x)/cos(x)",
          "ifelse iif", "write if(condition, a, b)");

  /** For each law, how to convert its other usual parameterisations. */
  private static final Map<String, String> ARGUMENTS =
      table(
          "exponential",
          "a rate, often called lambda, is written alone, and the mean is 1/rate",
          "erlang",
          "k is stages, and the mean is that of the whole time: k/rate",
          "gamma",
          "the mean is shape*scale, or shape/rate",
          "weibull",
          "beta or k is the shape, and eta, the characteristic life, is the scale",
          "lognormal",
          "mean is that of the time: exp(mu + sigma^2/2), or median*exp(sigma^2/2). sigma is that"
              + " of its logarithm: sqrt(log(1 + (sd/mean)^2)) for a standard deviation sd");

  private Vocabulary() {}

  /** The message for a function or law that does not exist. */
  static String unknownCall(String kind, String name, Collection<String> known) {
    return advice(MEASURES, name)
        .or(() -> advice(LAWS, name))
        .or(() -> advice(ARITHMETIC, name))
        .map(advice -> "unknown " + kind + " " + Names.quote(name) + "; " + advice)
        .orElseGet(() -> Names.unknown(kind, name, known));
  }

  /** The message for an unknown measure. If it is a standard one, says how to define it. */
  static String unknownMeasure(String kind, String name, Collection<String> known) {
    String message = Names.unknown(kind, name, known);
    // A single letter is more likely a parameter.
    return Names.nearest(name, known).isPresent() || name.length() == 1
        ? message
        : message + advice(MEASURES, name).map(". To define it as a measure, "::concat).orElse("");
  }

  /** The advice on a law's arguments that ends an error; empty if there is none. */
  static String arguments(String law) {
    return advice(ARGUMENTS, law).map("; "::concat).orElse("");
  }

  private static Optional<String> advice(Map<String, String> table, String name) {
    return Optional.ofNullable(table.get(key(name)));
  }

  private static String key(String name) {
    return Names.fold(name).replace("_", "");
  }

  /** Builds a table from pairs of strings: words separated by spaces, and the advice for them. */
  private static Map<String, String> table(String... pairs) {
    Map<String, String> table = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      for (String word : pairs[i].split(" ", -1)) {
        table.put(key(word), pairs[i + 1]);
      }
    }
    return Map.copyOf(table);
  }
}
