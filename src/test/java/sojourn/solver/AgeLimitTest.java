package sojourn.solver;

import static sojourn.Models.assertClose;
import static sojourn.Models.value;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.model.ModelDefinition;

/** The closed form of age replacement against the quadrature, which a negligible rate calls in. */
class AgeLimitTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "weibull(shape=0.2, scale=1000)",
        "weibull(shape=3.5, mean=1000)",
        "gamma(shape=0.4, mean=1000)",
        "erlang(stages=12, mean=1000)",
        "lognormal(mean=1000, sigma=0.3)",
        "lognormal(mean=1000, sigma=2.5)"
      })
  void agreesWithQuadratureInBothTails(String law) {
    // The order of the states is that of the two clocks.
    for (String states : List.of("up, failed, serviced", "up, serviced, failed")) {
      ModelDefinition model =
          Models.yaml(
              """
              parameters: {age: 1, shock: 0}
              states: [%s, hit]
              transitions:
                up -> failed: %s
                up -> serviced: deterministic(mean=age)
                up -> hit: shock
              """
                  .formatted(states, law));
      for (double age : new double[] {1, 300, 1000, 4000}) {
        for (String measure :
            List.of("steady(failed)", "steady(serviced)", "mean_time_to(not up)")) {
          assertClose(
              value(model, measure, "age=" + age),
              value(model, measure, "shock=1e-40 age=" + age),
              1e-11);
        }
      }
    }
  }
}
