package sojourn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sojourn.input.Activity;
import sojourn.input.InputException;
import sojourn.model.Simulation;

/**
 * Simulates the runs (replications) of one point. They are grouped by their numbers alone, and a
 * thread takes a whole group, so the sums do not depend on the number of threads.
 */
final class Runs {
  /** With this many groups, the 97.5% point of Student's t is within 1% of the normal's 1.96. */
  private static final int GROUPS = 128;

  /** A run is cut off after this many firings and moves. */
  static final long MOST_WORK = 20_000_000;

  /**
   * The smaller limit for a first-passage time in the first runs. A passage that is too long is
   * then given up at once, and not hours later when a rare run reaches {@link #MOST_WORK}.
   */
  static final long MOST_TRIAL_WORK = 2_000_000;

  private static final int TRIAL_RUNS = 10;

  /** The firings and moves between checks of the limits, and of other threads' stops. */
  private static final long WORK_BETWEEN_CHECKS = 50_000;

  /** The reasons for which one run ends the simulation of a query, whatever other runs give. */
  enum Reason {
    TOO_LONG,
    INFINITE,
    UNDEFINED,
    FAULT
  }

  /** The first run that ended a query's simulation, with the model's error if that was why. */
  record Stop(long run, Reason reason, @Nullable RuntimeException fault) {}

  /** Sees the values of each whole run. Those of a query that has a {@link Stop} mean nothing. */
  interface Recorder {
    void record(int group, long run, PathObserver[] observers);
  }

  private final Dynamics dynamics;
  private final Supplier<@Nullable Recorder> recorders;
  private final List<Supplier<PathObserver>> queries;
  private final Simulation settings;
  private final RunTotals[][] samples;
  private final WayCounts allWays;
  private final AtomicReferenceArray<@Nullable Stop> stops;
  private final AtomicInteger nextGroup = new AtomicInteger();

  /** {@code recorders} gives one for each thread, or null if none is wanted. */
  Runs(
      Dynamics dynamics,
      List<Supplier<PathObserver>> queries,
      Simulation settings,
      Supplier<@Nullable Recorder> recorders) {
    this.recorders = recorders;
    this.dynamics = dynamics;
    this.queries = queries;
    this.settings = settings;
    samples = new RunTotals[queries.size()][groups(settings)];
    allWays = new WayCounts(queries.size(), dynamics.ways());
    stops = new AtomicReferenceArray<>(queries.size());
  }

  static int groups(Simulation settings) {
    return (int) Math.min(GROUPS, settings.runs());
  }

  /** The number of a group's first run. */
  static long firstRun(Simulation settings, int group) {
    int groups = groups(settings);
    return settings.runs() / groups * group + Math.min(group, settings.runs() % groups);
  }

  void make(int threads) {
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int thread = 1; thread < Math.min(threads, groups(settings)); thread++) {
      others.add(CompletableFuture.runAsync(() -> new Worker().work(), Runs::startThread));
    }
    try {
      new Worker().work();
      others.forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    } finally {
      nextGroup.set(GROUPS);
    }
  }

  private static void startThread(Runnable task) {
    Thread thread = new Thread(task, "sojourn-simulation");
    thread.setDaemon(true);
    thread.start();
  }

  /** A query's values in each group; complete only if it has no {@link #stop}. */
  RunTotals[] samples(int query) {
    return samples[query];
  }

  /** For each way, how many runs took it before the query was answered; see {@link WayCounts}. */
  int[] ways(int query) {
    return allWays.of(query);
  }

  @Nullable Stop stop(int query) {
    return stops.get(query);
  }

  /** Keeps the stop of the lowest run, which is the one that a single thread would find. */
  private synchronized void stop(int query, Stop stop) {
    if (!stoppedBefore(query, stop.run())) {
      stops.set(query, stop);
    }
  }

  private boolean stoppedBefore(int query, long run) {
    Stop stop = stops.get(query);
    return stop != null && stop.run() < run;
  }

  /** One thread's sample path, with an observer for each query. */
  private final class Worker {
    private final SamplePath path = dynamics.newPath();
    private final PathObserver[] observers =
        queries.stream().map(Supplier::get).toArray(PathObserver[]::new);
    private final @Nullable Recorder recorder = recorders.get();
    private final RunTotals[] group = new RunTotals[observers.length];
    private final WayCounts ways = new WayCounts(observers.length, dynamics.ways());

    /** The queries that the present run has yet to answer are the first {@link #count} of these. */
    private final int[] open = new int[observers.length];

    private int count;
    private long run;

    /** The earliest deadline of an open observer, raised just enough for a step at that time. */
    private double deadline;

    void work() {
      long seedKey = RandomStreams.draw(settings.seed(), 0);
      for (int g = nextGroup.getAndIncrement();
          g < groups(settings);
          g = nextGroup.getAndIncrement()) {
        Arrays.setAll(group, query -> new RunTotals());
        long end = firstRun(settings, g + 1);
        for (run = firstRun(settings, g); run < end && openQueries(); run++) {
          Activity.report("Simulating", "runs", run, settings.runs());
          try {
            follow(RandomStreams.draw(seedKey, run));
          } catch (PointFailure | InputException fault) {
            for (int i = 0; i < count; i++) {
              stop(open[i], new Stop(run, Reason.FAULT, fault));
            }
          }
          if (recorder != null) {
            recorder.record(g, run, observers);
          }
        }
        for (int query = 0; query < group.length; query++) {
          samples[query][g] = group[query];
        }
      }
      allWays.add(ways);
    }

    private boolean openQueries() {
      count = 0;
      for (int query = 0; query < observers.length; query++) {
        if (!stoppedBefore(query, run)) {
          observers[query].done = false;
          open[count++] = query;
        }
      }
      return count > 0;
    }

    private void follow(long key) {
      Step first = path.start(key);
      int[] state = first.after;
      ways.startRun();
      ways.note(first);
      for (int i = 0; i < count; i++) {
        observers[open[i]].start(key, state);
      }
      collect();
      long nextCheck = WORK_BETWEEN_CHECKS;
      while (count > 0) {
        double next = path.next();
        if (next >= deadline) {
          passDeadlines(next, state);
          if (count == 0) {
            return;
          }
        }
        Step step = path.advance();
        state = step.after;
        ways.note(step);
        double[] readings = path.opening ? openingReadings(step) : readings(step);
        boolean someDone = false;
        for (int i = 0; i < count; i++) {
          PathObserver observer = observers[open[i]];
          observer.observe(readings[open[i]], next);
          someDone |= observer.done;
        }
        if (someDone) {
          collect();
        }
        if (path.work >= nextCheck) {
          nextCheck += WORK_BETWEEN_CHECKS;
          checkLimits();
        }
      }
    }

    private double[] readings(Step step) {
      double[] readings = step.readings;
      if (readings == null) {
        readings = new double[observers.length];
        for (int query = 0; query < readings.length; query++) {
          readings[query] = observers[query].read(step);
        }
        step.readings = readings;
      }
      return readings;
    }

    private double[] openingReadings(Step step) {
      return Arrays.stream(observers).mapToDouble(observer -> observer.readOpening(step)).toArray();
    }

    private static double lastInstant(PathObserver observer) {
      return Math.nextUp(observer.deadline * (1 + SamplePath.SAME_INSTANT));
    }

    private void passDeadlines(double next, int[] state) {
      for (int i = 0; i < count; i++) {
        PathObserver observer = observers[open[i]];
        while (!observer.done && next >= lastInstant(observer)) {
          observer.reachDeadline(state);
        }
      }
      collect();
    }

    /** Records the values of the observers that are done, and finds the others' next deadline. */
    private void collect() {
      deadline = Double.POSITIVE_INFINITY;
      for (int i = count - 1; i >= 0; i--) {
        int query = open[i];
        PathObserver observer = observers[query];
        if (!observer.done) {
          deadline = Math.min(deadline, lastInstant(observer));
          continue;
        }
        open[i] = open[--count];
        if (Double.isFinite(observer.value)) {
          group[query].add(observer, path.firstChance);
          ways.credit(query);
        } else {
          Reason reason = Double.isNaN(observer.value) ? Reason.UNDEFINED : Reason.INFINITE;
          stop(query, new Stop(run, reason, null));
        }
      }
    }

    private void checkLimits() {
      for (int i = count - 1; i >= 0; i--) {
        int query = open[i];
        boolean trial = run < TRIAL_RUNS && observers[query] instanceof PathObserver.FirstPassage;
        if (path.work >= (trial ? MOST_TRIAL_WORK : MOST_WORK)) {
          stop(query, new Stop(run, Reason.TOO_LONG, null));
        }
        if (stoppedBefore(query, run + 1)) {
          open[i] = open[--count];
        }
      }
    }
  }
}
