package sojourn.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Child;
import sojourn.cli.Run;

/** The packaged jar on real clusters. Every result must equal that of a local run. */
class ClusterIT {
  private static final Path PLANT = Path.of("sample-grids/plant").toAbsolutePath();

  @TempDir Path folder;

  private static String succeeded(Run run) {
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return run.out();
  }

  @ParameterizedTest(name = "Spark {0}")
  @ValueSource(strings = {"4", "3.5"})
  void sweepsAndAnalysesInBothDeployModes(String version) throws IOException {
    Path local = folder.resolve("local");
    Run.ok("sweep", PLANT.resolve("fleet.yaml"), "--out", local);
    try (Standalone cluster = new Standalone(SparkHome.of(version, folder))) {
      Path client = folder.resolve("client");
      succeeded(cluster.submit(folder, "sweep", PLANT.resolve("fleet.yaml"), "--out", client));
      assertThat(Run.content(client)).isEqualTo(Run.content(local));
      analysesAgree(cluster, client, local);
      catalogAgrees(cluster, local);
      assertThat(succeeded(cluster.submitProgram(RegisterJob.class, folder.resolve("register"))))
          .isEqualTo(RegisterJob.EXPECTED);

      Path remote = folder.resolve("remote");
      String files =
          Stream.of("fleet.yaml", "fleet.csv", "compressor.yaml")
              .map(name -> PLANT.resolve(name).toString())
              .collect(Collectors.joining(","));
      succeeded(
          cluster.submit(
              folder,
              "--deploy-mode",
              "cluster",
              "--driver-memory",
              "800m",
              "--conf",
              "spark.standalone.submit.waitAppCompletion=true",
              "--files",
              files,
              "sweep",
              "fleet.yaml",
              "--out",
              remote));
      assertThat(Run.content(remote)).isEqualTo(Run.content(local));
    }
  }

  /** Each executor works in a directory of its own, where the relative names lead to no file. */
  static void catalogAgrees(Standalone cluster, Path swept) throws IOException {
    String sql =
        """
        select count(*) n, count_if(g.cost = s.cost and g.asset = s.asset) grid,
          count_if(s.cost = sojourn.`compressor.yaml`(struct(
            g.hours_to_wear, g.downtime_cost, g.inspections, g.repair_hours, g.hours_to_fail)).cost) model,
          (select cost from sojourn.`%1$s` order by cost limit 1) = (select min(cost) from parquet.`%1$s`) top
        from sojourn.`fleet.yaml` g join sojourn.`%1$s` s using (point)
        where g.inspections = 30 and g.asset like 'K-1%%'
        """
            .formatted(swept);
    // Two assets, four repair times and 256 draws.
    assertThat(succeeded(cluster.submit(PLANT, "query", sql, "--format", "csv")))
        .isEqualTo("n,grid,model,top\n2048,2048,2048,true\n");
  }

  private void analysesAgree(Standalone cluster, Path client, Path local) throws IOException {
    for (List<String> command :
        List.of(
            List.of(
                "query",
                "select asset, max(cost), array(count(*)) from results where inspections = 30 group by 1 order by 1"),
            List.of("sensitivity", "--measure", "cost"),
            List.of(
                "optimize",
                "--minimize",
                "cost",
                "--by",
                "asset",
                "--statistic",
                "p95",
                "--where",
                "budget <= 90000",
                "--refine"),
            List.of(
                "pareto", "--minimize", "budget", "--maximize", "availability", "--by", "asset"))) {
      List<String> rest = command.subList(1, command.size());
      assertThat(succeeded(cluster.submit(folder, command.get(0), client, rest)))
          .isEqualTo(
              Run.ok(Stream.concat(Stream.of(command.get(0), local), rest.stream()).toArray())
                  .out());
    }
    succeeded(
        cluster.submit(
            folder,
            "report",
            client,
            "--minimize",
            "cost",
            "--maximize",
            "availability",
            "--out",
            "page.html"));
    assertThat(folder.resolve("page.html")).content(UTF_8).contains("K-201");
    Run mistake = cluster.submit(folder, "query", client, "select nope from results");
    assertThat(mistake.status()).isEqualTo(2);
    assertThat(mistake.err()).contains("`nope`").doesNotContain("\tat ");
  }

  @Test
  void readsFromAndWritesToHdfs() throws IOException {
    try (MiniDFSCluster hdfs = Hadoop.hdfs(folder);
        Standalone cluster = new Standalone(SparkHome.of("4", folder))) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      hdfs.getFileSystem()
          .copyFromLocalFile(
              new org.apache.hadoop.fs.Path(PLANT.toUri()),
              new org.apache.hadoop.fs.Path("/plant"));
      succeeded(
          cluster.submit(
              folder, "sweep", root + "/plant/fleet.yaml", "--out", root + "/fleet results"));
      Run.ok("sweep", PLANT.resolve("fleet.yaml"), "--out", folder.resolve("local"));
      assertThat(Run.content(root + "/fleet results"))
          .isEqualTo(Run.content(folder.resolve("local")));
      assertThat(
              Run.ok("sweep", PLANT.resolve("fleet.yaml"), "--out", root + "/fleet results").out())
          .contains("were already in");
    }
  }

  private static boolean isWritingAPart(ProcessHandle executor) {
    try (Stream<Path> open = Files.list(Path.of("/proc/" + executor.pid() + "/fd"))) {
      for (Path descriptor : open.toList()) {
        if (descriptor.toFile().getCanonicalFile().getName().startsWith("_part-")) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void survivesALostExecutorAndSpeculationButNotAnUnsharedDirectory() throws IOException {
    SlowStudy study = new SlowStudy(folder);
    try (Standalone cluster = new Standalone(SparkHome.of("4", folder))) {
      Path killed = folder.resolve("killed");
      try (Child driver =
          cluster.start(folder, "sweep", study.grid, "--out", killed, "--verbose")) {
        driver.await(() -> SlowStudy.parts(killed) > 3);
        ProcessHandle victim = assertThat(cluster.executors()).hasSize(2).actual().get(0);
        // Spark counts a task as lost only if it had started, which an open part shows.
        driver.await(() -> isWritingAPart(victim));
        assertThat(victim.destroyForcibly()).isTrue();
        Run run = driver.finish();
        succeeded(run);
        assertThat(run.err()).contains("ExecutorLostFailure");
      }
      study.assertWholeIn(killed);

      Path raced = folder.resolve("raced");
      List<String> eager =
          Stream.of(
                  "multiplier=0",
                  "quantile=0.01",
                  "minTaskRuntime=1ms",
                  "interval=5ms",
                  "efficiency.enabled=false")
              .flatMap(setting -> Stream.of("--conf", "spark.speculation." + setting))
              .toList();
      Run run = cluster.submit(folder, eager, "sweep", study.grid, "--out", raced, "--verbose");
      succeeded(run);
      assertThat(run.err()).contains("as speculatable");
      study.assertWholeIn(raced);

      // Each process has a working directory of its own, so this path is a different place to each.
      Assumptions.assumeTrue(Files.exists(Path.of("/proc/self/cwd")), "needs /proc");
      Run unshared = cluster.submit(folder, "sweep", study.grid, "--out", "/proc/self/cwd/private");
      assertThat(unshared.status()).isEqualTo(2);
      assertThat(unshared.err()).contains("must share the directory");
      assertThat(folder.resolve("private").toFile().list()).containsExactly("_study.json");
    }
  }
}
