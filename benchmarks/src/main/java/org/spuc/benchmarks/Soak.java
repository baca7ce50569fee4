package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Feed;
import org.spuc.protocol.message.Topic;

/**
 * Kills the roles of a study and its broker at seeded random moments, and compares the tables with
 * those of an undisturbed run.
 */
final class Soak {
  private static final String RUN = "soak";
  private static final String RECORDER = "recorder";
  private static final Duration HANG = Duration.ofMinutes(4);

  /** This share of the kills comes soon after the one before, while its victim is starting. */
  private static final double IN_RECOVERY = 0.3;

  private static final int RECOVERY_MS = 3000;

  /** The others come at most this long after a further day has opened. */
  private static final int DAY_MS = 500;

  private final Deployment deployment;
  private final Feed openings;
  private int day;

  private Soak(Deployment deployment, Feed openings) {
    this.deployment = deployment;
    this.openings = openings;
  }

  static void run(Bench bench) throws IOException, InterruptedException {
    int kills = Bench.sized(200, 12);
    int days = 2 * kills;
    Path scenario = market(bench, days);
    Measured undisturbed = bench.solve(Launcher.TODAY, "run", scenario);
    Path out = bench.newFolder();
    long startedAt = System.nanoTime();
    try (Deployment deployment = new Deployment(bench.newFolder())) {
      deployment.start("iso", "iso", scenario, "--run", RUN);
      deployment.start("worker 1", "worker");
      deployment.start("worker 2", "worker");
      deployment.start("shared GENCOs", "genco", scenario, "--run", RUN, "--id", "North,South");
      deployment.start("private GENCO", "genco", scenario, "--run", RUN, "--id", "City");
      deployment.start(RECORDER, "record", "--run", RUN, "--out", out);
      try (Cluster cluster = new Cluster(deployment.connection, notice -> {});
          Feed openings = cluster.feed(RUN, Set.of(Topic.RUNS))) {
        new Soak(deployment, openings).disturb(kills, days);
      }
    }
    Bench.figure("Days", days, 0);
    Bench.figure("Undisturbed, s", undisturbed.seconds(), 0);
    Bench.figure("Under the kills, s", (System.nanoTime() - startedAt) / 1e9, 0);
    compare(undisturbed.out(), out);
    Bench.verify(scenario, out);
  }

  /**
   * A congested market with an outage, minimum times, a store, forced outages and GENCOs that
   * learn.
   */
  private static Path market(Bench bench, int days) throws IOException {
    Path folder = Files.createDirectories(bench.newFolder());
    Map<String, String> files =
        Map.of(
            "scenario.yaml",
                "format: 1\n"
                    + "hours: 4\n"
                    + "look_ahead_h: 2\n"
                    + "contingencies: all\n"
                    + "adjustment_order: cheapest\n"
                    + "private_gencos: [City]\n"
                    + "days: "
                    + days,
            "buses.csv", "bus\nN\nS\nC",
            "branches.csv",
                """
                branch,from_bus,to_bus,reactance_pu,limit_mw
                NS,N,S,0.1,150
                NC,N,C,0.1,150
                SC,S,C,0.1,150
                """,
            "load.csv", "hour,S,C\n1,40,110\n2,60,220\n3,70,250\n4,50,140",
            "prices.csv", "hour,energy\n1,24\n2,32\n3,34\n4,26",
            "units.csv",
                """
                unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,min_up_h,min_down_h,initial_h,forced_outage_rate,repair_h
                Coal,North,N,40,300,18,500,3,3,3,0,
                Steam,South,S,20,150,29,200,2,2,2,0.05,5
                Gas,City,C,20,150,38,150,3,2,-2,0.05,5
                Oil,South,C,5,250,80,50,1,1,-1,0,
                """,
            "storage.csv",
                """
                unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency
                Battery,City,C,20,20,50,0.9
                """,
            "gencos.csv",
                """
                genco,strategy,forecast
                North,marginal_cost,smoothing
                South,roth_erev,given
                City,roth_erev,smoothing
                """);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  private void disturb(int kills, int days) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Integer> killed = new TreeMap<>();
    List<String> names = deployment.names();
    for (int kill = 1; kill <= kills; kill++) {
      boolean inRecovery = random.nextDouble() < IN_RECOVERY;
      if (!inRecovery) {
        int before = day;
        await(() -> day > before || day == days);
      }
      long moment =
          System.nanoTime() + 1_000_000L * random.nextInt(inRecovery ? RECOVERY_MS : DAY_MS);
      // Where days pass quickly the kill comes early, so that the study outlasts the kills.
      int latestDay = (kill + 1) * days / (kills + 2);
      await(() -> System.nanoTime() > moment || day > latestDay);
      String victim = names.get(random.nextInt(names.size()));
      if (!deployment.runs(victim)) {
        throw new IllegalStateException("the study ended before kill " + kill);
      }
      System.err.println("Kill " + kill + " of " + kills + ", on day " + day + ": " + victim);
      deployment.killAndRestart(victim);
      killed.merge(victim, 1, Integer::sum);
    }
    await(() -> !deployment.runs(RECORDER));
    Bench.header("Process", "Kills");
    killed.forEach(Bench::row);
  }

  private void await(BooleanSupplier condition) throws IOException {
    long deadline = System.nanoTime() + HANG.toNanos();
    while (!condition.getAsBoolean()) {
      int before = day;
      openings.poll().forEach(entry -> day = Math.max(day, entry.message().day()));
      deployment.requireHealthy();
      if (day > before) {
        deadline = System.nanoTime() + HANG.toNanos();
      } else if (System.nanoTime() > deadline) {
        throw new IllegalStateException("the study hangs on day " + day + deployment.lastWords());
      }
    }
    deployment.requireHealthy();
  }

  private static void compare(Path undisturbed, Path disturbed) throws IOException {
    List<String> tables;
    try (Stream<Path> files = Files.list(undisturbed)) {
      tables =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".csv"))
              .sorted()
              .toList();
    }
    for (String table : tables) {
      if (Files.mismatch(undisturbed.resolve(table), disturbed.resolve(table)) >= 0) {
        throw new IllegalStateException(table + " differs from that of the undisturbed run");
      }
    }
    Bench.figure("Tables, all with the bytes of the undisturbed run", tables.size(), 0);
  }
}
