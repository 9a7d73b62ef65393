package sojourn.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.input.InputException;
import sojourn.input.Numbers;
import sojourn.results.HadoopStorage;
import sojourn.results.Manifest;
import sojourn.storage.ShippedFiles;

/** The {@code options} of a grid file. The expected values are worked out by hand. */
class ChoiceTest {
  private static final HadoopStorage STORAGE =
      new HadoopStorage(Configuration::new, ShippedFiles.NONE);
  private static final String TABLE = "table: t.csv\nlabels: [asset]\n";

  private static final TableRows ASSETS =
      (index, values, labels) -> {
        values[0] = index == 0 ? 2 : 5;
        labels[0] = index == 0 ? "A" : "B";
      };

  @TempDir private Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("m.yaml"),
        """
        parameters: {now: 2, units: now, price: 10*units, rate: 1}
        states: [up, down]
        transitions: {up -> down: rate, down -> up: units}
        measures: {cost: price*steady(up)}
        """);
    Files.writeString(folder.resolve("t.csv"), "asset,now\nA,2\nB,5\n");
  }

  private Study study(String text) throws IOException {
    Path grid = Files.writeString(folder.resolve("g.yaml"), "model: m.yaml\n" + text);
    return GridReader.read(grid.toString(), STORAGE, STORAGE::table);
  }

  private static List<String> points(Study study, int first, int count) {
    Design design = study.design();
    double[][] columns = new double[design.dimensions().size()][count];
    String[][] texts = new String[design.labels().size()][count];
    design.fill(first, count, columns, texts, ASSETS);
    List<String> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<String> cells = new ArrayList<>();
      for (String[] text : texts) {
        cells.add(text[i]);
      }
      for (double[] column : columns) {
        cells.add(Numbers.exact(column[i]));
      }
      points.add(String.join(" ", cells));
    }
    return points;
  }

  @Test
  void optionsComeBetweenTheTableAndTheGridAndTheirNamesStayText() throws IOException {
    Study study =
        study(
            TABLE
                + "grid: {rate: [1, 3]}\noptions: {kind: {no: {}, yes: {units: units + 1}, 007: {price: 7}}}");
    assertThat(study.columns())
        .containsExactly(
            "point", "asset", "kind", "now", "units", "price", "rate", "cost", "error");
    List<String> all =
        List.of(
            "A no 2 2 20 1",
            "A no 2 2 20 3",
            "A yes 2 3 30 1",
            "A yes 2 3 30 3",
            "A 007 2 2 7 1",
            "A 007 2 2 7 3",
            "B no 5 5 50 1",
            "B no 5 5 50 3",
            "B yes 5 6 60 1",
            "B yes 5 6 60 3",
            "B 007 5 5 7 1",
            "B 007 5 5 7 3");
    for (int first = 0; first < all.size(); first++) {
      assertThat(points(study, first, all.size() - first))
          .isEqualTo(all.subList(first, all.size()));
    }
    assertThat(study.notes()).isEmpty();
  }

  @Test
  void aChoiceMayFollowThoseAboveIt() throws IOException {
    Study study =
        study(
            TABLE
                + "options: {size: {same: {}, more: {units: 2*now}}, maker: {usual: , cheap: {price: price/2}}}");
    assertThat(points(study, 3, 5))
        .containsExactly(
            "A more cheap 2 4 20",
            "B same usual 5 5 50",
            "B same cheap 5 5 25",
            "B more usual 5 10 100",
            "B more cheap 5 10 50");
    assertThat(Combinations.of(study, List.of("price"), STORAGE::table).points())
        .extracting(point -> point[2])
        .containsExactlyInAnyOrder(20.0, 10.0, 40.0, 20.0, 50.0, 25.0, 100.0, 50.0);
    assertThat(study.design().todaysOption(study.design().choices().get(1), Map.of("now", 5.0)))
        .contains("usual");
  }

  @Test
  void todaysOptionDependsOnTheAssetAndMayBeNone() throws IOException {
    Design design =
        study(TABLE + "options: {kind: {two: {units: 0.1*3/0.15}, five: {units: 5}}}").design();
    Choice kind = design.choices().get(0);
    assertThat(design.todaysOption(kind, Map.of("now", 2.0))).contains("two");
    assertThat(design.todaysOption(kind, Map.of("now", 5.0))).contains("five");
    assertThat(design.todaysOption(kind, Map.of("now", 3.0))).isEmpty();
  }

  @Test
  void whatChangesARowChangesTheFingerprint() throws IOException {
    String options = "options: {kind: {a: {}, b: {rate: 2}}}";
    List<String> fingerprints = new ArrayList<>();
    for (String text :
        List.of(
            options,
            options + "\nset: {rate: 3}",
            options.replace("2", "4"),
            options.replace("b:", "c:"),
            "options: {kind: {b: {rate: 2}, a: {}}}")) {
      fingerprints.add(study(text).fingerprint());
    }
    assertThat(fingerprints).doesNotHaveDuplicates();
    assertThat(study("options:\n  kind:\n    'a':\n    b: {rate: 2.0}").fingerprint())
        .isEqualTo(fingerprints.get(0));
  }

  @Test
  void onlyAStudyWithOptionsTakesVersionThree() throws IOException {
    assertThat(Manifest.of(study("options: {kind: {a: {rate: 2}}}"), 1).formatVersion())
        .isEqualTo(3);
    assertThat(Manifest.of(study("grid: {rate: [2]}"), 1).formatVersion()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{} | in the option 'b', 'n' has no default",
        "{n: 1.5} | in the option 'b', 'n' is 1.5, and must be a whole number"
      })
  void anOpenIntegerOfPrismNeedsAWholeValueInEveryOption(String option, String message)
      throws IOException {
    Files.writeString(
        folder.resolve("m.prism"),
        "ctmc\nconst int n;\nmodule m\n x: [0..n];\n [] x < n -> 1: (x'=x+1);\nendmodule\n");
    Path grid =
        Files.writeString(
            folder.resolve("g.yaml"),
            "model: m.prism\noptions: {k: {a: {n: 1}, b: " + option + "}}");
    assertThatThrownBy(() -> GridReader.read(grid.toString(), STORAGE, STORAGE::table))
        .hasMessageContaining("g.yaml:2: " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{k: {}} | the choice 'k' needs options",
        "{k: [a, b]} | the choice 'k' needs options",
        "{a: {rate: 1}} | 'rate' must be an option",
        "{k: {a: {}, b: {}}} | no option of the choice 'k' sets a parameter",
        "{k: {a: {rat: 1}}} | did you mean 'rate'",
        "{k: {a: {rate: pryce}}} | did you mean 'price'",
        "{k: {a: {rate: [1, 2]}}} | rate must be a single value",
        "{k: {a: {rate: steady(up)}}} | steady",
        "{k: {a: {rate: 1/0}}} | 'rate' is Infinity, and must be finite",
        "{k: {a: {rate: 1}, a: {rate: 2}}} | 'a'",
        "{k: {a: {units: price}}} | 'units' is defined by itself: units -> price -> units",
        "{k: {a: {rate: 1}}, j: {a: {rate: 2}}} | is also set by the choice 'k'",
        "{k: {a: {rate: 1}}}~grid: {rate: [1]} | is also an axis of the grid",
        "{k: {a: {rate: 1}}}~sample: {points: 2, parameters: {rate: [1, 2]}} | is also drawn",
        "{k: {a: {price: 1}, b: {}}}~grid: {now: [1]} | 'price' would follow 'now', which is an axis",
        "{k: {a: {price: units}}, j: {a: {units: 1}}} | which is set by the choice 'j'",
        "{k: {a: {now: 1}}}~table: t.csv~labels: [asset] | both set by an option and a column",
        "{rate: {a: {rate: 1}}} | the model already uses the name 'rate'",
        "{Cost: {a: {rate: 1}}} | a choice gives its name to a text column",
        "{error: {a: {rate: 1}}} | a choice gives its name to a text column",
        "{asset: {a: {rate: 1}}}~table: t.csv~labels: [asset] | two columns named 'asset'",
        "{my choice: {a: {rate: 1}}} | 'my choice'"
      })
  void aMistakeIsRefusedWithItsLine(String options, String message) {
    assertThatThrownBy(() -> study("options: " + options.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("g.yaml:2: ")
        .hasMessageContaining(message);
  }
}
