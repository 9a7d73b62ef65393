package sojourn.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import sojourn.analysis.Analyses;
import sojourn.analysis.Search;

/** {@code sojourn optimize}. */
@Command(
    description = "Find the best rows for one goal.",
    footer =
        "%nExample: sojourn optimize results/million --maximize net --where 'availability >= 0.98' --refine")
final class OptimizeCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Mixin private ResultsOptions study;
  @Mixin private GoalOptions goals;
  @Mixin private SearchOptions options;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many rows to give, for each group. Default: 1.")
  private int top = 1;

  @Option(names = "--refine", description = "Search between the swept values for a better optimum.")
  private boolean refine;

  @Option(
      names = "--compare",
      description =
          "Compare with today's policy (the defaults of the grid's parameters), and sort by the gain.")
  private boolean compare;

  @Option(
      names = "--budget",
      paramLabel = "LIMIT",
      description =
          "With --by: one limit on a column's total over the fleet, as in 'spend <= 950'. The total of the goal is then the best.")
  private @Nullable String budget;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Search plain = options.search(goals.goals()).top(top);
    Search refined = refine ? plain.refine() : plain;
    Search compared = compare ? refined.compare() : refined;
    Search search = budget == null ? compared : compared.budget(budget);
    output.answer(cli, study, results -> Analyses.optimize(results, search));
    return 0;
  }
}
