package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AssignmentsTest {
  @Test
  void commasInAFormulaOrHeaderSeparateNothing() {
    String formula = "if(Site == 'a,b=c', max(x, y == 1), `p,q=r`)";
    assertThat(
            Assignments.parse(
                List.of("unit=Owner's tag,south=" + formula + ",time=Day, month,T=Pump's age"),
                "",
                ""))
        .isEqualTo(
            Map.of(
                "unit", "Owner's tag", "south", formula, "time", "Day, month", "T", "Pump's age"));
  }
}
