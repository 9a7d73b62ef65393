package sojourn.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class ModelSettings {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replace a parameter's default. May be repeated.")
  private List<String> settings = new ArrayList<>();

  /** The expression for each parameter that is set, in order. */
  Map<String, String> values() {
    return Assignments.parse(settings, "--set", "NAME=VALUE");
  }
}
