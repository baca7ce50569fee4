package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.spuc.importing.Generator;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.results.log.LogStore;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.run.MarketRun;
import org.spuc.simulator.stress.MemoryWatch;
import org.spuc.text.Findings;

/** Measures the resident memory of one worker process while it serves many markets in turn. */
final class WorkerMemory {
  private static final int RUNS = 200;
  private static final int EVERY = 25;
  private static final int GENCOS = 3;

  private WorkerMemory() {}

  static void run() throws IOException, InterruptedException {
    NetworkCase network = Networks.load(Path.of(""), "ieee118", new Findings());
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {})) {
      Connection connection = embedded.connection(Duration.ofMinutes(1));
      Process worker =
          Launcher.TODAY
              .command(
                  "worker",
                  "--bootstrap-server",
                  connection.bootstrapServers(),
                  "--schema-registry",
                  connection.registryUrl(),
                  "--quiet")
              .start();
      try {
        Bench.header("Runs", "Worker's resident MB");
        for (int run = 1; run <= RUNS; run++) {
          Scenario scenario = Generator.generate(GENCOS, run, network);
          try (MarketRun market =
              new MarketRun(scenario.with(scenario.grid(), scenario.rules(), 0))) {
            market.run(cluster, MarketRun.newId(), LogStore.IN_MEMORY, message -> {}, notice -> {});
          }
          if (run % EVERY == 0) {
            Bench.row(run, MemoryWatch.residentBytes(worker.toHandle()) >> 20);
          }
        }
      } finally {
        worker.destroy();
        worker.waitFor();
      }
    }
  }
}
