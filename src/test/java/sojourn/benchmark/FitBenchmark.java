package sojourn.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import sojourn.Child;

/** The time of {@code fit}, as a whole process, on simulated inspections and work orders. */
final class FitBenchmark {
  /** The rates out of each of three grades, to each grade and to the end of life. */
  private static final double[][] RATES = {
    {0, 0.13, 0, 0.04}, {0.22, 0, 0.34, 0.04}, {0, 0.13, 0, 0.31}
  };

  private static final int DEAD = 3;

  private FitBenchmark() {}

  static void run(Path work) throws IOException {
    Path model =
        Files.writeString(
            work.resolve("grades.yaml"),
            """
        parameters: {a: 0.25, b: 0.25, c: 0.166, d: 0.166, e: 0.166, f: 0.25, g: 0.25}
        states: [1, 2, 3, 4]
        transitions: {1 -> 2: a, 1 -> 4: b, 2 -> 1: c, 2 -> 3: d, 2 -> 4: e, 3 -> 2: f, 3 -> 4: g}
        """);
    double solve =
        Timing.of(5, work.resolve("none"), "", Child.LAUNCHER, "solve", "three-stage").seconds();
    double small = fit(5, model, 2_846).seconds();
    System.out.printf(
        Locale.ROOT,
        "2,846 inspections: %.2f s, solve %.2f s: %.2f times the time%n",
        small,
        solve,
        small / solve);
    printGrowth("rows", fit(1, model, 100_000), fit(1, model, 1_000_000));
    manyRatesAndWorkOrders(work, solve);
  }

  private static void manyRatesAndWorkOrders(Path work, double solve) throws IOException {
    double many = manyRates(work).seconds();
    System.out.printf(
        Locale.ROOT,
        "56 rates: %.2f s, solve %.2f s: %.1f times the time%n",
        many,
        solve,
        many / solve);
    printGrowth("work orders", workOrders(work, 100_000), workOrders(work, 1_000_000));
  }

  private static void printGrowth(String what, Timing tenth, Timing million) {
    System.out.printf(
        Locale.ROOT,
        "in a 1 GB heap: 100,000 %s %.1f s, a million %.1f s, %d MB: %.1f times the time%n",
        what,
        tenth.seconds(),
        million.seconds(),
        million.megabytes(),
        million.seconds() / tenth.seconds());
  }

  /** Every move between eight states is estimated, and about half of the true rates are 0. */
  private static Timing manyRates(Path work) throws IOException {
    Random random = new Random(1);
    double[][] rates = new double[8][8];
    List<String> names = new ArrayList<>();
    StringBuilder moves = new StringBuilder();
    for (int from = 0; from < rates.length; from++) {
      for (int to = 0; to < rates.length; to++) {
        if (from != to) {
          rates[from][to] = random.nextBoolean() ? random.nextDouble(0.1, 0.6) : 0;
          names.add("q" + from + to);
          moves.append("  s" + from + " -> s" + to + ": q" + from + to + "\n");
        }
      }
    }
    StringBuilder text = new StringBuilder("unit,time,state\n");
    for (int unit = 0; unit < 7_000; unit++) {
      int state = unit % rates.length;
      text.append(unit + ",0,s" + state + "\n");
      double time = random.nextExponential() / exit(rates[state]);
      while (time < 1) {
        state = next(rates[state], random);
        time += random.nextExponential() / exit(rates[state]);
      }
      text.append(unit + ",1,s" + state + "\n");
    }
    String model =
        "parameters: {%s: 0.1}\nstates: [s0, s1, s2, s3, s4, s5, s6, s7]\ntransitions:\n%s"
            .formatted(String.join(": 0.1, ", names), moves);
    return Timing.of(
        3,
        work.resolve("none"),
        "",
        Child.LAUNCHER,
        "fit",
        Files.writeString(work.resolve("many-rates.yaml"), model),
        Files.writeString(work.resolve("many-rates.csv"), text),
        List.of("--as", "inspections", "--estimate", String.join(",", names)));
  }

  /**
   * Twenty dated orders for each asset, of two types with Weibull lives. An asset is renewed after
   * 8,000 hours if it has not failed by then.
   */
  private static Timing workOrders(Path work, int rows) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("unit,type,time,end,state\n");
    for (int asset = 0; asset < rows / 20; asset++) {
      boolean pump = asset % 2 == 0;
      LocalDateTime now = LocalDateTime.of(2000, 1, 1, 0, 0).plusHours(random.nextInt(8_000));
      for (int order = 0; order < 20; order++) {
        double life = 7_000 * Math.pow(random.nextExponential(), pump ? 1 / 2.5 : 1 / 1.2);
        LocalDateTime stop = now.plusMinutes(1 + Math.round(60 * Math.min(life, 8_000)));
        now = stop.plusMinutes(random.nextInt(60, 1_500));
        text.append(
            String.join(
                ",",
                "A" + asset,
                pump ? "pump" : "fan",
                stop.toString(),
                now.toString(),
                life < 8_000 ? "CM\n" : "PM\n"));
      }
    }
    return Timing.of(
        1,
        work.resolve("none"),
        "-Xmx1g",
        Child.LAUNCHER,
        "fit",
        "weibull",
        Files.writeString(work.resolve("orders.csv"), text),
        List.of(
            "--as",
            "outages",
            "--states",
            "failed=CM,renewed=PM",
            "--by",
            "type",
            "--time-unit",
            "hours"));
  }

  private static Timing fit(int runs, Path model, int rows) throws IOException {
    Path records = Files.writeString(model.resolveSibling("records.csv"), records(rows));
    return Timing.of(
        runs,
        model.resolveSibling("none"),
        "-Xmx1g",
        Child.LAUNCHER,
        "fit",
        model,
        records,
        List.of("--as", "inspections", "--exact", "4", "--estimate", "a,b,c,d,e,f,g"));
  }

  /** Each unit is inspected about once a year, up to six times. No two gaps are equal. */
  private static String records(int rows) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("unit,time,state\n");
    for (int unit = 0, written = 0; written < rows; unit++) {
      int state = 0;
      double move = random.nextExponential() / exit(RATES[state]);
      double time = 0;
      for (int visit = 0; visit < 6 && state != DEAD && written < rows; visit++, written++) {
        while (state != DEAD && move < time) {
          state = next(RATES[state], random);
          if (state == DEAD) {
            time = move;
          } else {
            move += random.nextExponential() / exit(RATES[state]);
          }
        }
        text.append(unit + "," + time + "," + (state + 1) + "\n");
        time += random.nextDouble(0.5, 2);
      }
    }
    return text.toString();
  }

  private static double exit(double[] rates) {
    return Arrays.stream(rates).sum();
  }

  private static int next(double[] rates, Random random) {
    double left = random.nextDouble(exit(rates));
    int to = 0;
    while (to < rates.length - 1 && left >= rates[to]) {
      left -= rates[to++];
    }
    return to;
  }
}
