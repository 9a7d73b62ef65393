package sojourn.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.api.Sojourn;
import sojourn.api.SweepOptions;
import sojourn.cli.Run;
import sojourn.input.Numbers;

/** After each fault, the study must end with the same bytes as an undisturbed one. */
class FaultsTest {
  private static final String GRID =
      "model: three-stage\nkeep: [availability, availability_t]\ngrid:\n  alpha21: {from: 0, to: 1, points: 200}\n  alpha51: {from: 0.1, to: 1, points: 300}\n";

  @TempDir static Path shared;
  private static Path grid;
  private static Map<String, ByteBuffer> undisturbed;
  @TempDir Path folder;
  private Path results;

  @BeforeAll
  static void sweepOnce() throws IOException {
    undisturbed = files(Run.sweep(shared, "clean", GRID));
    grid = shared.resolve("clean.yaml");
    assertThat(undisturbed).hasSizeGreaterThan(6);
  }

  @BeforeEach
  void reset() {
    results = folder.resolve("résultats [1] *");
    FaultyStore.reset();
  }

  static Map<String, ByteBuffer> files(Path directory) throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    for (String name : directory.toFile().list()) {
      files.put(name, ByteBuffer.wrap(Files.readAllBytes(directory.resolve(name))));
    }
    return files;
  }

  private Path part(int number) {
    return results.resolve(
        undisturbed.keySet().stream().filter(name -> name.startsWith("part")).toList().get(number));
  }

  @Test
  void lostAndTruncatedPartsAreNoticedAndRepaired() throws IOException {
    Run.ok("sweep", grid, "--out", results);
    Files.delete(part(1));
    Files.write(part(2), Arrays.copyOf(Files.readAllBytes(part(2)), 5_000));
    Files.write(part(3), new byte[0]);
    long missing =
        3 * Sojourn.on(Run.spark()).openPartial(results.toString()).manifest().pointsPerPart();
    assertThat(Run.refused("query", results, "select 1"))
        .contains(
            "lost or cut short",
            Numbers.count(missing) + " of 60,000 points are missing",
            "--partial");
    assertThat(
            Run.number(
                Run.rows("query", results, "select count(*) n from results", "--partial").get(0),
                "n"))
        .isEqualTo(60_000 - missing);
    assertThat(Run.ok("sweep", grid, "--out", results).out())
        .contains("resumed from " + Numbers.count(60_000 - missing));
    assertThat(files(results)).isEqualTo(undisturbed);
    assertThat(
            Run.number(
                Run.rows("query", results, "select count(distinct point) n from results").get(0),
                "n"))
        .isEqualTo(60_000);
  }

  @Test
  void aFlippedBitIsNeverReadAsANumber() throws IOException {
    Run.ok("sweep", grid, "--out", results);
    byte[] bytes = Files.readAllBytes(part(0));
    bytes[bytes.length / 2] ^= 1;
    Files.write(part(0), bytes);
    Run run =
        Run.of("query", results, "select sum(availability), sum(availability_t) from results");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(part(0).getFileName().toString(), "checksum", "--verify");
  }

  @Test
  void aFullDiskLosesNothing() throws IOException {
    FaultyStore.ROOM.set(500_000);
    Run run = Run.of("sweep", grid, "--out", "faulty://" + results);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("No space left on device", "the same sweep again resumes it")
        .doesNotContain("\tat ");
    assertThat(Run.refused("sensitivity", results, "--measure", "availability"))
        .contains("unfinished");
    FaultyStore.ROOM.set(Long.MAX_VALUE);
    assertThat(Run.ok("sweep", grid, "--out", "faulty://" + results).out())
        .contains("resumed from");
    assertThat(files(results)).isEqualTo(undisturbed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "faulty://"})
  void twoDriversOfOneStudyBothFinish(String scheme) throws IOException {
    CompletableFuture<Run> other =
        CompletableFuture.supplyAsync(() -> Run.ok("sweep", grid, "--out", scheme + results));
    Run.ok("sweep", grid, "--out", scheme + results);
    other.join();
    assertThat(files(results)).isEqualTo(undisturbed);
  }

  @Test
  void ofTwoDriversOfDifferentStudiesOneIsRefused() throws IOException {
    Path rival = Files.writeString(folder.resolve("rival.yaml"), GRID + "set: {t: 11}");
    CompletableFuture<Run> other =
        CompletableFuture.supplyAsync(() -> Run.of("sweep", rival, "--out", results));
    assertThat(List.of(Run.of("sweep", grid, "--out", results).status(), other.join().status()))
        .containsExactlyInAnyOrder(0, 2);
    assertThat(
            Run.spark()
                .read()
                .parquet(results.toString().replaceAll("[\\[\\]*]", "\\\\$0"))
                .count())
        .isEqualTo(60_000);
  }

  @Test
  void aSweepStopsIfItsDirectoryIsTakenOver() throws IOException {
    Sojourn sojourn = Sojourn.on(Run.spark());
    Path rival =
        Files.writeString(folder.resolve("rival.yaml"), "model: two-stage\ngrid: {mu_r: [1]}");
    AtomicBoolean once = new AtomicBoolean();
    Progress takeOver =
        (done, total) -> {
          if (!once.getAndSet(true)) {
            Run.ok("sweep", rival, "--out", results, "--overwrite");
          }
        };
    assertThatThrownBy(
            () ->
                sojourn.sweep(
                    sojourn.load(grid.toString()),
                    results.toString(),
                    SweepOptions.defaults().progress(takeOver)))
        .hasMessageContaining("another study has taken");
    assertThat(files(results)).hasSize(3);
  }

  @Test
  void overwriteRemovesOnlyAStudysOwnFiles() throws IOException {
    Path other =
        Files.writeString(folder.resolve("other.yaml"), GRID.replace("300", "3") + "set: {c1: 7}");
    Run.ok("sweep", other, "--out", results);
    List<Path> foreign =
        List.of(
            results.resolve("notes.txt"),
            results.resolve("part-00000-mine.parquet"),
            results.resolve("_mine.tmp"));
    for (Path file : foreign) {
      Files.writeString(file, "mine");
    }
    assertThat(Run.refused("sweep", grid, "--out", results))
        .contains(
            "different study", "parameter c1: was '7', is now '50'", "grid alpha51", "--overwrite");
    Run.ok("sweep", grid, "--out", results, "--overwrite");
    for (Path file : foreign) {
      assertThat(file).hasContent("mine");
      Files.delete(file);
    }
    assertThat(files(results)).isEqualTo(undisturbed);
    assertThat(Run.refused("sweep", grid, "--out", folder, "--overwrite"))
        .contains("holds no study but is not empty");
    assertThat(Run.refused("sweep", grid, "--out", other, "--overwrite")).contains("is a file");
  }

  @Test
  void aNewerOrDamagedManifestIsRefusedAndLeftAlone() throws IOException {
    Run.ok("sweep", grid, "--out", results);
    Path manifest = results.resolve("_study.json");
    String text = Files.readString(manifest);
    Files.writeString(manifest, text.replace("\"format_version\": 1", "\"format_version\": 4"));
    assertThat(Run.refused("query", results, "select 1")).contains("format version 4", "upgrade");
    assertThat(Run.refused("sweep", grid, "--out", results, "--overwrite"))
        .contains("format version 4");
    Files.writeString(manifest, text.substring(0, 300));
    assertThat(Run.refused("sweep", grid, "--out", results)).contains("damaged");
    assertThat(files(results).keySet()).isEqualTo(undisturbed.keySet());
  }
}
