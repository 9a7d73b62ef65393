package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands in the comment of the sample of work orders, and the files that they may replace.
 */
class WorkOrderSampleTest {
  private static final Path SAMPLE = Path.of("sample-grids/work-orders");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  @TempDir Path folder;

  private Object[] words(String command) {
    return WORD.matcher(command)
        .results()
        .skip(2)
        .map(word -> word.group().replace("\"", ""))
        .map(word -> word.replaceFirst("^(sample-grids/work-orders|results)/", folder + "/"))
        .toArray();
  }

  /** The ages minimise the renewal-reward cost rate of the fitted laws, by SciPy 1.17's quad. */
  @Test
  void theExportGivesEachTypeItsBestAge() throws IOException {
    for (String name : List.of("export.csv", "replacement-age.yaml")) {
      Files.copy(SAMPLE.resolve(name), folder.resolve(name));
    }
    List<Object[]> commands =
        Files.readString(SAMPLE.resolve("replacement-age.yaml"))
            .replace("\\\n#", "")
            .lines()
            .filter(line -> line.startsWith("#   jobs/sojourn"))
            .map(this::words)
            .toList();
    Run.ok(commands.get(0));
    Run.ok(commands.get(1));
    Map<String, JsonObject> best =
        Run.rows(commands.get(2)).stream()
            .collect(Collectors.toMap(row -> row.get("Type").getAsString(), row -> row));
    assertThat(Run.number(best.get("Slurry pump"), "age")).isEqualTo(3500);
    assertThat(Run.number(best.get("Gearbox"), "age")).isEqualTo(6000);
    assertThat(Run.number(best.get("Drive"), "age")).isEqualTo(30_000);

    List<String> kept = Files.readAllLines(SAMPLE.resolve("lives.csv"));
    assertThat(kept).hasSize(4).startsWith("Type,shape,scale");
    for (String line : kept.subList(1, 4)) {
      String[] cells = line.split(",", -1);
      JsonObject row = best.get(cells[0]);
      assertThat(Run.number(row, "shape") / Double.parseDouble(cells[1]))
          .isCloseTo(1, within(1e-5));
      assertThat(Run.number(row, "scale") / Double.parseDouble(cells[2]))
          .isCloseTo(1, within(1e-5));
    }
  }

  @Test
  void aPageReplacesNothingUnaskedAndNeverTheRecords() throws IOException {
    String lives = "time\n3\n5\n9\n";
    Path records = Files.writeString(folder.resolve("lives.csv"), lives);
    Path page = Files.writeString(folder.resolve("old.html"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), records);
    String fit = "# sojourn fit weibull results/lives.csv --as lifetimes --report results/";
    assertThat(Run.refused(words(fit + "old.html"))).contains("--overwrite replaces it");
    assertThat(Run.refused(words(fit + "lives.csv --overwrite"))).contains("must end in .html");
    assertThat(Run.refused(words(fit + "link.html --overwrite"))).contains("is an input");
    assertThat(page).hasContent("old");
    assertThat(link).hasContent(lives);
    Run.ok(words(fit + "old.html --overwrite"));
    assertThat(page).content().startsWith("<!DOCTYPE html>");
  }
}
