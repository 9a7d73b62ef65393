package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code importance}, {@code cuts}, and {@code solve --out}. */
class PlantCommandsTest {
  private static final String WATER_WORKS = "sample-grids/equipment/water-works.yaml";

  @TempDir Path folder;

  private Path model() throws IOException {
    Files.writeString(folder.resolve("list.csv"), "Tag,MTBF,MTTR\nP-1,1,1\n");
    return Files.writeString(
        folder.resolve("m.yaml"),
        "equipment: {table: list.csv, name: Tag}\nmeasures: {down: steady(output == 0)}\n");
  }

  @Test
  void theColumnsAreThoseOfTheManual() throws IOException {
    assertThat(Run.ok("importance", model(), "--measure", "down", "--format", "csv").out().lines())
        .containsExactly(
            "component,if_perfect,if_failed,fussell_vesely,birnbaum,raw,rrw",
            "P-1,0.0,1.0,1.0,1.0,2.0,Infinity");
    assertThat(
            Run.ok("cuts", model(), "--of", "output == 0", "--set", "P_1_mttr=3", "--format", "csv")
                .out()
                .lines())
        .containsExactly("units,order,probability", "P-1,1,0.75");
    assertThat(
            Run.rows("importance", model(), "--measure", "down", "--simulate", 20, "--horizon", 50)
                .get(0)
                .keySet())
        .contains("if_perfect_se", "raw_se");
  }

  @Test
  void aBlockHasItsTagInTheColumnOfTheComponents() {
    assertThat(
            Run.rows("importance", WATER_WORKS, "--measure", "lost", "--by", "block")
                .get(0)
                .keySet())
        .startsWith("component", "if_perfect");
  }

  /** With an item in series failed, all the output is lost. */
  @Test
  void aTotalLossIsExactlyOne() {
    assertThat(
            Run.rows("importance", WATER_WORKS, "--measure", "lost").stream()
                .map(row -> Run.number(row, "if_failed"))
                .filter(lost -> lost > 0.999))
        .containsOnly(1.0);
  }

  /** By hand: with one of three failed, the other two are both down (1e-7)² of the time. */
  @Test
  void anAvailabilityKeepsItsNines() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("nines.yaml"),
            """
            components:
              a: {failure: 1e-7, repair: 1}
              b: {failure: 1e-7, repair: 1}
              c: {failure: 1e-7, repair: 1}
            measures:
              up: steady(a.working or b.working or c.working)
            """);
    assertThat(1 - Run.number(Run.rows("importance", model, "--measure", "up").get(0), "if_failed"))
        .isBetween(0.9e-14, 1.1e-14);
  }

  @Test
  void cutSetsNeedNoMeasure() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("bare.yaml"), "components:\n  a: {failure: 1, repair: 3}\n");
    assertThat(Run.ok("cuts", model, "--of", "a.failed", "--format", "csv").out().lines())
        .containsExactly("units,order,probability", "a,1,0.25");
    assertThat(Run.refused("solve", model)).contains("bare.yaml: there is no measure");
    assertThat(Run.refused("formula", model)).contains("there is no measure");
    assertThat(Run.refused("importance", model, "--measure", "m")).contains("there is no measure");
  }

  @Test
  void aResultIsSavedButNeverOverAnInput() throws IOException {
    Path saved = folder.resolve("out.csv");
    assertThat(Run.ok("solve", model(), "--out", saved).out()).isEmpty();
    assertThat(Files.readAllLines(saved)).containsExactly("measure,value", "down,0.5");
    assertThat(Run.refused("cuts", model(), "--of", "P_1.failed", "--out", saved))
        .contains("already exists");
    assertThat(
            Run.refused(
                "importance",
                model(),
                "--measure",
                "down",
                "--out",
                folder.resolve("list.csv"),
                "--overwrite"))
        .contains("is an input");
  }

  @Test
  void badInputNamesItsCause() throws IOException {
    assertThat(Run.refused("importance", "three-stage", "--measure", "availability"))
        .contains("'components'");
    assertThat(Run.refused("importance", model(), "--measure", "dwn"))
        .contains("--measure", "'down'");
    assertThat(Run.refused("cuts", model(), "--of", "P_1.faild")).contains("--of", "'failed'");
    assertThat(Run.refused("cuts", model(), "--of", "P_1.failed", "--at=-1")).contains("--at");
    assertThat(Run.refused("cuts", model(), "--of", "P_1.failed", "--top", 0)).contains("--top");
  }
}
