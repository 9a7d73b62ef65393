package sojourn.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The scripts of a page share one scope, in which a second function silently replaces the first.
 */
class ScriptsTest {
  private static final Pattern DECLARATION = Pattern.compile("(?m)^(?:function|const|let) (\\w+)");

  @Test
  void noTwoScriptsDeclareOneName() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/resources/sojourn/report"))) {
      for (Path script : files.filter(file -> file.toString().endsWith(".js")).toList()) {
        DECLARATION
            .matcher(Files.readString(script))
            .results()
            .forEach(found -> names.add(found.group(1)));
      }
    }
    assertThat(names).hasSizeGreaterThan(50).doesNotHaveDuplicates();
  }
}
