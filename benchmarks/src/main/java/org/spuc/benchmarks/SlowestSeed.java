package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.spuc.importing.Generator;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.run.MarketRun;
import org.spuc.text.Findings;
import org.spuc.text.Folders;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/**
 * Times many small markets in one warm JVM on one broker, so that start-up does not hide a slow
 * one. A time runs from the start of the first bids to the last message.
 */
final class SlowestSeed {
  private static final int GENCOS = 3;
  private static final int SEEDS = Bench.sized(200, 3);
  private static final int WARM_UP = Bench.sized(10, 1);

  private record Timed(int seed, double seconds, Map<String, Double> stages) {}

  private SlowestSeed() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    NetworkCase network = Networks.load(Path.of(""), "ieee118", new Findings());
    List<Timed> runs = new ArrayList<>();
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {})) {
      for (int seed = SEEDS + 1; seed <= SEEDS + WARM_UP; seed++) {
        time(bench, cluster, network, seed);
      }
      for (int seed = 1; seed <= SEEDS; seed++) {
        runs.add(time(bench, cluster, network, seed));
      }
    }
    double median = Bench.median(runs.stream().mapToDouble(Timed::seconds));
    Timed slowest = Collections.max(runs, Comparator.comparingDouble(Timed::seconds));
    Bench.header("Seeds", "Median, s", "Slowest, s", "Its seed", "Ratio");
    Bench.row(SEEDS, median, slowest.seconds(), slowest.seed(), slowest.seconds() / median);
    System.out.println("\nStages of the slowest, in seconds: " + slowest.stages());
  }

  private static Timed time(Bench bench, Cluster cluster, NetworkCase network, int seed)
      throws IOException, InterruptedException {
    Scenario scenario = Generator.generate(GENCOS, seed, network);
    long startedAt = System.nanoTime();
    try (MarketRun market = new MarketRun(scenario)) {
      RunRecord record =
          market.run(cluster, MarketRun.newId(), LogStore.IN_MEMORY, message -> {}, notice -> {});
      Timed timed = new Timed(seed, (System.nanoTime() - startedAt) / 1e9, Timings.of(record));
      market.stopAndWait();
      Path out = bench.write(ResultFiles.ofRun(record));
      List<Fault> faults = Verifier.verify(scenario, out).faults();
      if (record.outcome().status() != Outcome.Status.SECURE || !faults.isEmpty()) {
        throw new IllegalStateException(
            "seed " + seed + " ends " + record.outcome().status() + ", with faults " + faults);
      }
      Folders.deleteOwn(out);
      return timed;
    }
  }
}
