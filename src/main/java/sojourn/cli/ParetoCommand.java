package sojourn.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import sojourn.analysis.Analyses;
import sojourn.analysis.Search;

/** {@code sojourn pareto}. */
@Command(
    description = "Find the rows that no other row beats on every goal.",
    footer = "%nExample: sojourn pareto results/million --maximize availability --minimize upkeep")
final class ParetoCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Mixin private ResultsOptions study;
  @Mixin private GoalOptions goals;
  @Mixin private SearchOptions options;

  @Option(
      names = "--total",
      description =
          "With --by: give the fleet's totals of two goals, and so what each budget buys.")
  private boolean total;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Search plain = options.search(goals.goals());
    Search search = total ? plain.total() : plain;
    output.answer(cli, study, results -> Analyses.pareto(results, search));
    return 0;
  }
}
