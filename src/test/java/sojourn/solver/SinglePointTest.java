package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;

/** A point alone takes other code than a batch, which must give it the same bits. */
class SinglePointTest {
  private static final int POINTS = 40;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "three-stage",
        "two-stage",
        "inspection",
        "safety-function",
        "sample-grids/plant/compressor.yaml"
      })
  void aPointAloneHasTheBitsThatItHasInABatch(String name) {
    ModelDefinition model = Models.load(name);
    List<String> kept = List.copyOf(model.measures().keySet());
    Map<String, Double> defaults = Problem.defaults(model);
    List<String> varied = new ArrayList<>(model.parameters().keySet());
    varied.removeAll(Problem.of(model, List.of(), kept, Models.HERE).structural());
    Problem problem = Problem.of(model, varied, kept, Models.HERE);
    SplittableRandom random = new SplittableRandom(1);
    Batch batch = Batch.of(problem, POINTS);
    for (int i = 0; i < varied.size(); i++) {
      double usual = defaults.get(varied.get(i));
      Arrays.setAll(
          batch.parameters()[i],
          point -> usual * Math.exp(random.nextDouble(-3, usual < 1 ? 0 : 3)));
    }
    new Solver(problem).solve(batch, POINTS);
    assertThat(Arrays.stream(batch.errors()).filter(error -> error == null))
        .hasSizeGreaterThan(POINTS / 2);
    Solver alone = new Solver(problem);
    for (int point = 0; point < POINTS; point++) {
      int at = point;
      Batch one =
          alone.solve(
              Arrays.stream(batch.parameters()).mapToDouble(column -> column[at]).toArray());
      for (int m = 0; m < kept.size(); m++) {
        assertThat(Double.toString(one.measures()[m][0]))
            .as(kept.get(m))
            .isEqualTo(Double.toString(batch.measures()[m][point]));
      }
    }
  }
}
