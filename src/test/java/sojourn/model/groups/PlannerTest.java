package sojourn.model.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.input.Location;
import sojourn.input.Source;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.model.yaml.YamlModelReader;

class PlannerTest {
  /** A diagram that reaches the limit takes 600 MB, so only the refusal is built here. */
  @Test
  void theRefusalOfADiagramNamesItsMeasureAndLine() {
    ModelDefinition model =
        YamlModelReader.read(
            new Source(
                "m.yaml",
                """
                components:
                  a: {failure: 1, repair: 1}
                  b: {failure: 1, repair: 1}
                measures:
                  both: steady(a.failed and b.failed)
                  hours: 8760*steady(a.failed or b.failed)
                  cost: 100*hours
                """));
    Problem problem = Problem.of(model, List.of(), List.of("both", "cost"), Location.of("test"));
    assertThat(
            problem.queries().stream().map(query -> Planner.tooLarge(problem, query).getMessage()))
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).startsWith("m.yaml:5: the decision diagram of both has"),
            text -> assertThat(text).startsWith("m.yaml:6: the decision diagram of hours has"));
  }
}
