package sojourn.benchmark;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import sojourn.Child;
import sojourn.ManyStructures;
import sojourn.Models;
import sojourn.model.ModelDefinition;
import sojourn.model.Problem;
import sojourn.solver.Solver;
import sojourn.util.Graph;

/** The program behind jobs/benchmark. */
public final class Benchmarks {
  private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();
  private static final Path OUT = WORK.resolve("results");

  private Benchmarks() {}

  /** Takes the names of the groups to run; by default, all. */
  public static void main(String[] arguments) throws IOException, RunnerException {
    Files.createDirectories(WORK);
    for (String group :
        arguments.length > 0
            ? arguments
            : new String[] {
              "solver",
              "components",
              "plants",
              "sweep",
              "scale",
              "chains",
              "hard",
              "workbook",
              "fleet",
              "budget",
              "sql",
              "fit",
              "formula",
              "analyses",
              "dataframe"
            }) {
      print("%n== %s", group);
      switch (group) {
        case "solver" -> solver();
        case "components" -> components();
        case "plants" -> PlantsBenchmark.run(WORK);
        case "sweep" -> sweep();
        case "scale" -> scale();
        case "chains" -> chains();
        case "hard" -> HardChainsBenchmark.run(WORK);
        case "workbook" -> workbook();
        case "fleet" -> FleetBenchmark.run(WORK);
        case "budget" -> BudgetBenchmark.run(WORK);
        case "formula" -> formula();
        case "analyses" -> AnalysesBenchmark.run(WORK);
        case "dataframe" -> inSession(DataFrameBenchmark.class);
        case "sql" -> inSession(CatalogBenchmark.class);
        case "fit" -> FitBenchmark.run(WORK);
        default -> throw new IllegalArgumentException("no benchmark is called " + group);
      }
    }
    Timing.remove(WORK);
  }

  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format + "%n", values);
  }

  /** The nanoseconds of each benchmark that matches, by its case or else by its method. */
  private static Map<String, Double> measure(String pattern) throws RunnerException {
    Map<String, Double> nanos = new LinkedHashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(pattern)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      String method = result.getPrimaryResult().getLabel();
      nanos.put(
          Objects.requireNonNullElse(
              result.getParams().getParam("name"), method.equals("lu") ? "EJML LU" : method),
          result.getPrimaryResult().getScore());
    }
    return nanos;
  }

  /** Runs a benchmark that needs a Spark session, in a JVM of its own. */
  private static void inSession(Class<?> benchmark) throws IOException {
    System.out.print(
        Child.ok(
                Path.of("."),
                Map.of(),
                Child.JAVA,
                "@conf/jvm.options",
                "-Dlog4j2.configurationFile=conf/log4j2.properties",
                "-cp",
                System.getProperty("java.class.path"),
                benchmark.getName(),
                WORK)
            .out());
  }

  private static void components() throws RunnerException {
    Map<String, Double> nanos = measure("SimulatorBenchmark|ComponentBenchmark|SolverBenchmark.lu");
    print(
        "simulated-parallel: %.1f µs a run, by a plain loop %.1f µs: %.2f times the time",
        nanos.get("simulator") / 1000,
        nanos.get("plain") / 1000,
        nanos.get("simulator") / nanos.get("plain"));
    print(
        "the PFD of safety-function: %.0f ns a point, LU %.0f ns: %.2f times the time",
        nanos.get("safety-function"),
        nanos.get("EJML LU"),
        nanos.get("safety-function") / nanos.get("EJML LU"));
    print(
        "deteriorating-units: as components %.0f ns a point, in PRISM %.0f ns: %.2f times the time",
        nanos.get("components"), nanos.get("PRISM"), nanos.get("components") / nanos.get("PRISM"));
  }

  private static void workbook() throws RunnerException {
    Map<String, Double> nanos = measure("WorkbookBenchmark");
    print(
        "in a heap of 512 MB: 10,000 rows %.2f s, 100,000 rows %.2f s: %.1f times the time",
        nanos.get("10000") / 1e9,
        nanos.get("100000") / 1e9,
        nanos.get("100000") / nanos.get("10000"));
  }

  private static void solver() throws RunnerException {
    Map<String, Double> nanos = measure("SolverBenchmark");
    double lu = nanos.get("EJML LU");
    nanos.forEach(
        (name, time) ->
            print(
                "%-38s %9.1f ns a point  %8.3f of LU's time  %6.2f times as fast",
                name, time, time / lu, lu / time));
  }

  private static Timing sojourn(int runs, String options, Object... arguments) throws IOException {
    return Timing.of(
        runs,
        arguments[0].equals("sweep") ? OUT : WORK.resolve("none"),
        options,
        Child.LAUNCHER,
        List.of(arguments));
  }

  private static void formula() throws IOException {
    for (String model :
        List.of(
            "three-stage",
            "three-stage-general-repair",
            "three-stage-minimal-repair",
            "three-of-four",
            "active-parallel",
            "two-stage")) {
      double solve = sojourn(5, "", "solve", model).seconds();
      double formula = sojourn(5, "", "formula", model).seconds();
      print(
          "%-27s %.2f s, solve %.2f s: %.2f times the time",
          model, formula, solve, formula / solve);
    }
  }

  private static Path grid(String text) throws IOException {
    return Files.writeString(WORK.resolve("grid.yaml"), text);
  }

  private static long bytes() {
    return FileUtils.sizeOfDirectory(OUT.toFile());
  }

  private static void sweep() throws IOException {
    // The first run makes the class archive.
    sojourn(1, "", "sweep", grid(PlainSpark.grid(1)), "--out", OUT);
    String ejml =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> jar.contains("ejml"))
            .collect(Collectors.joining(File.pathSeparator));
    List<Object> plainJob =
        List.of(
            Child.JAVA,
            "@conf/jvm.options",
            "-Dlog4j2.configurationFile=conf/log4j2.properties",
            "-cp",
            "target/test-classes:target/spark/jars/*:" + ejml,
            PlainSpark.class.getName());
    for (int millions : new int[] {1, 50}) {
      double plain = Timing.of(3, OUT, "", plainJob, millions * 1_000_000L, OUT).seconds();
      long plainBytes = bytes();
      Path grid = grid(PlainSpark.grid(50 * millions));
      double own = sojourn(3, "", "sweep", grid, "--out", OUT).seconds();
      print(
          "%d million points: plain Spark %.1f s, Sojourn %.1f s: %.2f times as fast; files %.2f times the size (%d MB)",
          millions, plain, own, plain / own, (double) bytes() / plainBytes, bytes() / 1_000_000);
      if (millions == 1) {
        for (List<Object> command :
            List.<List<Object>>of(
                List.of("solve", "three-stage"),
                List.of("check", grid),
                List.of("query", OUT, "select * from results order by profit desc limit 5"))) {
          double seconds = sojourn(3, "", command.toArray()).seconds();
          print("  %-5s %.2f s: %.3f of the plain job", command.get(0), seconds, seconds / plain);
        }
      } else {
        double disk = writeBytes(bytes());
        print(
            "  writing as many bytes, and nothing else: %.1f s; the sweep takes %.1f times that",
            disk, own / disk);
      }
    }
  }

  /** As the sweep does, through the page cache and without a sync. */
  private static double writeBytes(long count) throws IOException {
    Timing.remove(OUT);
    byte[] block = new byte[1 << 20];
    new Random(1).nextBytes(block);
    long start = System.nanoTime();
    try (OutputStream out =
        new FileOutputStream(Files.createDirectories(OUT).resolve("raw").toFile())) {
      for (long done = 0; done < count; done += block.length) {
        out.write(block);
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void scale() throws IOException {
    Timing small = sojourn(3, "-Xmx1g", "sweep", grid(PlainSpark.grid(500)), "--out", OUT);
    Timing large = sojourn(3, "-Xmx1g", "sweep", grid(PlainSpark.grid(5000)), "--out", OUT);
    print(
        "in a 1 GB heap: 10 million points %.1f s, %d MB; 100 million %.1f s, %d MB: %.1f times the time",
        small.seconds(),
        small.megabytes(),
        large.seconds(),
        large.megabytes(),
        large.seconds() / small.seconds());
    Path queues = ManyStructures.write(WORK);
    double tight = sojourn(3, "-Xmx512m", "sweep", queues, "--out", OUT).seconds();
    double roomy = sojourn(3, "-Xmx6g", "sweep", queues, "--out", OUT).seconds();
    print(
        "121 structures: in a 512 MB heap %.1f s, in 6 GB %.1f s: %.2f times the time",
        tight, roomy, tight / roomy);
    Path heavy =
        grid(
            PlainSpark.grid(1500)
                .replaceFirst("keep: .*", "set: {t: 1e6}\nkeep: [availability_t]"));
    double one = sojourn(3, "-Dspark.master=local[1]", "sweep", heavy, "--out", OUT).seconds();
    double two = sojourn(3, "-Dspark.master=local[2]", "sweep", heavy, "--out", OUT).seconds();
    print(
        "bound by the solver: one core %.1f s, two cores %.1f s: %.2f times as fast",
        one, two, one / two);
    print(
        "check on 10^12 points: %.2f s",
        sojourn(3, "", "check", grid(PlainSpark.grid(50_000_000))).seconds());
    Timing.remove(OUT);
    long start = System.nanoTime();
    try (Child driver =
        new Child(
            Path.of("."),
            Map.of("SOJOURN_OPTS", "-Xmx1g"),
            Child.LAUNCHER,
            "sweep",
            grid(PlainSpark.grid(500_000)),
            "--out",
            OUT)) {
      driver.await(
          () ->
              Stream.ofNullable(OUT.toFile().list())
                  .flatMap(Arrays::stream)
                  .anyMatch(name -> name.startsWith("part-")));
      print(
          "10^10 points in a 1 GB heap: the first part is written after %.1f s",
          (System.nanoTime() - start) / 1e9);
    }
  }

  private static void chains() throws IOException {
    for (int units : new int[] {9, 19, 36, 67}) {
      String settings =
          "units=%d,needed=%d,spares=1,crews=%d".formatted(units, units * 2 / 3, units / 2);
      ModelDefinition model = Models.load("sample-grids/prism/deteriorating-units.prism");
      for (String setting : settings.split(",")) {
        model = model.set(setting.split("=")[0], setting.split("=")[1], Models.HERE);
      }
      Graph graph =
          new Solver(Problem.of(model, List.of(), List.of("availability"), Models.HERE))
              .decomposition()
              .chains()
              .get(0)
              .graph();
      for (String measure : List.of("availability", "reliability_t")) {
        Timing timing =
            sojourn(
                1,
                "-Xmx2g",
                "solve",
                "sample-grids/prism/deteriorating-units.prism",
                "--set",
                settings,
                "--keep",
                measure);
        print(
            "%,10d states %,11d transitions  %-13s %6.1f s %5d MB",
            graph.size(), graph.edges(), measure, timing.seconds(), timing.megabytes());
      }
    }
  }
}
