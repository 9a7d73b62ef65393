package sojourn.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sojourn.analysis.Goal;
import sojourn.analysis.Search;

/** What {@code optimize} and {@code pareto} have in common. */
final class SearchOptions {
  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "SQL that each row must meet, such as a least availability. May be repeated.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      description = "Give a separate answer for each value of this label or parameter.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--statistic",
      paramLabel = "NAME",
      description =
          "Over the draws of a crossed sample: mean (default), or a percentile such as p05.")
  private @Nullable String statistic;

  Search search(List<Goal> goals) {
    Search search = Search.of(goals.toArray(new Goal[0])).by(groups.toArray(new String[0]));
    for (String condition : conditions) {
      search = search.and(condition);
    }
    return statistic == null ? search : search.statistic(statistic);
  }
}
