package sojourn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sojourn.Models.assertClose;
import static sojourn.fit.Rows.estimate;
import static sojourn.fit.Rows.model;
import static sojourn.fit.Rows.value;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.fit.FitRequest.Kind;
import sojourn.model.ModelDefinition;

/** Inspections with rows at one time, with many rates at 0, and of a model that lacks a move. */
class PanelSearchTest {
  private static final String STATES = "abcdefgh";

  private static final ModelDefinition REPAIRED =
      model("a: 1, b: 1", "up, down", "up -> down: a", "down -> up: b");

  /** Units that were read twice, a time of 1 apart, counted by their first and second state. */
  private static Rows pairs(ModelDefinition model, int[][] counts) {
    Rows rows = new Rows(model);
    for (int from = 0; from < counts.length; from++) {
      for (int to = 0; to < counts.length; to++) {
        if (counts[from][to] > 0) {
          rows.unit(counts[from][to])
              .add(0, "" + STATES.charAt(from))
              .add(1, "" + STATES.charAt(to));
        }
      }
    }
    return rows;
  }

  /** Two failures in 15 hours. */
  @Test
  void aReadingComesBeforeAnEntryAtItsTime() {
    ModelDefinition model = model("a: 1", "up, down", "up -> down: a");
    for (String unit : List.of("0:up 5:up 5:down", "0:up 5:down 5:up")) {
      assertClose(
          value(Rows.of(model, unit, "0:up 10:down").inspections("a", "down"), "a"),
          2.0 / 15,
          1e-8);
    }
  }

  /** One failure in 8 hours, and two repairs in 4. */
  @Test
  void twoEntriesAtOneTimeTakeTheOrderThatTheModelAllows() {
    Fitter.Result fit =
        Rows.of(REPAIRED, "0:down 4:up 12:up 12:down").inspections("a,b", "up", "down");
    assertClose(value(fit, "a"), 1.0 / 8, 1e-8);
    assertClose(value(fit, "b"), 2.0 / 4, 1e-8);
  }

  @Test
  void anOrderThatCannotBeToldIsRefused() {
    assertThatThrownBy(() -> Rows.of(REPAIRED, "0:up 0:down").inspections("a,b", "up", "down"))
        .hasMessageStartingWith("r.csv:3: unit 1 is in 'up' and in 'down' at one time");
  }

  /** Three failures in 1,000 hours. */
  @Test
  void anEntryAtTimeZeroCounts() {
    ModelDefinition model = model("a: 1", "up, down", "up -> down: a");
    Rows rows = Rows.of(model, "0:down", "120:down", "300:down", "580:up");
    assertClose(value(rows.fit(model, Kind.INSPECTIONS, "a", true, "down"), "a"), 0.003, 1e-8);
    assertThatThrownBy(() -> rows.fit(model, Kind.INSPECTIONS, "a", true))
        .hasMessageContaining("unit 1 is in 'down' at time 0, where no new unit can be");
  }

  /**
   * At each limit, the profile from SciPy's bounded L-BFGS-B has fallen by ln 20. That of gc has a
   * lower branch too, which would give 5.5.
   */
  @Test
  void everyRateAtZeroHasItsLimit() {
    List<String> names = new ArrayList<>();
    List<String> moves = new ArrayList<>();
    for (char from : STATES.toCharArray()) {
      for (char to : STATES.replace("" + from, "").toCharArray()) {
        names.add("" + from + to);
        moves.add(from + " -> " + to + ": " + from + to);
      }
    }
    ModelDefinition model =
        model(
            String.join(": 0.1, ", names) + ": 0.1",
            "a, b, c, d, e, f, g, h",
            moves.toArray(String[]::new));
    int[][] counts = {
      {1643, 8, 148, 28, 992, 145, 3, 33},
      {41, 59, 51, 14, 52, 31, 0, 52},
      {162, 41, 277, 18, 160, 24, 0, 18},
      {69, 9, 32, 110, 43, 51, 0, 86},
      {50, 16, 182, 14, 666, 53, 2, 17},
      {120, 20, 123, 120, 71, 204, 0, 142},
      {2, 0, 0, 2, 0, 0, 0, 2},
      {31, 40, 128, 15, 38, 21, 0, 227}
    };
    Fitter.Result fit = pairs(model, counts).inspections(String.join(",", names));
    assertClose(fit.fitted().logLikelihood(), -8974.748040, 1e-10);
    assertThat(fit.fitted().estimates())
        .filteredOn(each -> each.value() == 0 && Double.isFinite(each.high()))
        .hasSize(19);
    assertClose(estimate(fit, "ab").high(), 0.00723333138, 1e-6);
    assertClose(estimate(fit, "gc").high(), 33.2351708, 1e-6);
    assertThat(fit.notes()).singleElement().asString().contains("ha and hg at 0");
  }

  @Test
  void withNoMaximumTheCountsShowTheMissingMove() {
    ModelDefinition model =
        model(
            "ab: 0.1, bc: 0.1, cb: 0.1, cd: 0.1, dc: 0.1, da: 0.1",
            "a, b, c, d",
            "a -> b: ab",
            "b -> c: bc",
            "c -> b: cb",
            "c -> d: cd",
            "d -> c: dc",
            "d -> a: da");
    int[][] counts = {
      {2500, 100, 200, 2300}, {50, 120, 220, 70}, {50, 120, 800, 260}, {1000, 60, 400, 4400}
    };
    Fitter.Result fit = pairs(model, counts).inspections("ab,bc,cb,cd,dc,da");
    assertThat(fit.agreement()).hasSize(16);
    assertThat(fit.notes())
        .singleElement()
        .asString()
        .contains("may need a transition a -> d")
        .doesNotContain("distinct times");
  }
}
