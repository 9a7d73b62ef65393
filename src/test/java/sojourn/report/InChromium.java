package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import sojourn.cli.Run;

/** Opens reports in Chromium, and fails a test whose page complains or asks for anything. */
public abstract class InChromium {
  @TempDir static Path folder;
  private static Playwright playwright;
  private static Browser browser;
  private final List<String> complaints = new ArrayList<>();
  protected Page page;

  @BeforeAll
  static void startChromium() {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                directory ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(directory, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (System.getenv("SOJOURN_REQUIRE_BROWSER") == null) {
      Assumptions.assumeTrue(chromium.isPresent(), "Chromium is not on PATH");
    }
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium.orElseThrow())
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--no-first-run",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync")));
  }

  @AfterAll
  static void stopChromium() {
    if (playwright != null) {
      playwright.close();
    }
  }

  @AfterEach
  void nothingWentWrongOrLeftThePage() {
    if (page != null) {
      page.close();
    }
    assertThat(complaints).isEmpty();
  }

  void open(Path results, String... options) throws IOException {
    Path file = Path.of(results + ".html");
    Run.ok(
        Stream.concat(Stream.of("report", results, "--out", file), Arrays.stream(options))
            .toArray());
    assertThat(Files.size(file)).isLessThan(5_000_000);
    assertThat(Files.readString(file).contains(folder.toString())).as("an absolute path").isFalse();
    show(file);
  }

  protected void show(Path file) {
    page = browser.newPage();
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.onPageError(complaints::add);
    page.onDialog(dialog -> complaints.add(dialog.message()));
    page.onRequest(
        request -> {
          if (!request.url().equals(file.toUri().toString())
              && !request.url().startsWith("data:")) {
            complaints.add(request.url());
          }
        });
    page.navigate(file.toUri().toString());
  }

  JsonElement chart(String id, String script) {
    String instance =
        "echarts.getInstanceByDom(document.querySelector(`[data-chart='" + id + "']`))";
    return JsonParser.parseString(
        (String) page.evaluate("JSON.stringify((chart => " + script + ")(" + instance + "))"));
  }

  List<Double> plotted(String id, int dimension) {
    return chart(id, "chart.getOption().series[0].data.map(datum => datum[" + dimension + "])")
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsDouble)
        .toList();
  }
}
