package sojourn.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import sojourn.Child;

/**
 * A plan for a large fleet within one budget, against its sweep and against a tenth of the fleet.
 */
final class BudgetBenchmark {
  private static final String HEAP = "-Xmx1g";

  private BudgetBenchmark() {}

  static void run(Path work) throws IOException {
    double[] plans = new double[2];
    double sweep = 0;
    for (int size = 0; size < plans.length; size++) {
      int assets = size == 0 ? 10_000 : 100_000;
      Path results = work.resolve("budget");
      sweep =
          Timing.of(1, results, HEAP, Child.LAUNCHER, "sweep", grid(work, assets), "--out", results)
              .seconds();
      plans[size] =
          Timing.of(
                  1,
                  work.resolve("plan"),
                  HEAP,
                  Child.LAUNCHER,
                  "optimize",
                  results,
                  "--minimize",
                  "risk",
                  "--by",
                  "asset",
                  "--budget",
                  "spend <= " + 3 * assets,
                  "--out",
                  work.resolve("plan.csv"),
                  "--overwrite")
              .seconds();
    }
    System.out.printf(
        Locale.ROOT,
        "--budget for 100,000 assets with 100 policies each, in 1 GB: %.1f s, %.2f times their sweep (limit 3) and %.2f times 10,000 assets (limit 12)%n",
        plans[1],
        plans[1] / sweep,
        plans[1] / plans[0]);
  }

  private static Path grid(Path work, int assets) throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("asset,years_to_degrade,consequence\n");
    for (int asset = 0; asset < assets; asset++) {
      table.append(
          "T%s,%s,%s\n"
              .formatted(asset, random.nextInt(50, 400) / 10.0, random.nextInt(100, 3000)));
    }
    Files.writeString(work.resolve("transformers.csv"), table);
    return Files.writeString(
        work.resolve("budget.yaml"),
        """
        model: %s
        table: transformers.csv
        labels: [asset]
        grid:
          oil: [0, 1]
          inspections: {from: 0, to: 4.9, step: 0.1}
        """
            .formatted(
                Path.of("src/test/resources/reference/plants/transformer.yaml").toAbsolutePath()));
  }
}
