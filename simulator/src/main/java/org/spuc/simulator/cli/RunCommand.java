package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Cluster;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.Spool;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.MarketRun;
import org.spuc.text.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run the whole market, on an embedded broker unless one is named.",
    footer = "%nExample:%n  spuc run examples/ieee118 --out results/study")
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/SCENARIO).")
  @Nullable Path out;

  @Mixin MarketOptions market;

  @Option(names = "--workers", paramLabel = "N", description = "The workers in this process.")
  @Nullable Integer workers;

  @Mixin ClusterOptions cluster;

  @Override
  int execute() throws IOException, InterruptedException {
    boolean shared = cluster.named();
    terminal.stage(READING);
    Scenario scenario =
        noted(market.overrides(workers).applyTo(Scenarios.read(folder), Scenarios.CHECKS));
    OutputFolder result = resultFolder(out, nameOf(folder), ResultFiles.OF_RUN);
    try (Spool spool = Spool.in(result.nearby())) {
      RunRecord record;
      try (MarketRun run = new MarketRun(scenario)) {
        record =
            cluster.withCluster(
                terminal,
                connected ->
                    shared
                        ? onSharedCluster(run, connected, spool)
                        : play(run, connected, "run", spool));
      }
      return finish(
          ResultFiles.ofRun(record),
          record.outcome(),
          result,
          Timings.within(Timings.of(record), secondsSinceStart()));
    }
  }

  private RunRecord play(MarketRun run, Cluster connected, String id, Spool spool)
      throws InterruptedException {
    terminal.stage("Opening the market");
    return run.run(connected, id, spool, new Progress(terminal), terminal::progress);
  }

  private RunRecord onSharedCluster(MarketRun run, Cluster connected, Spool spool)
      throws InterruptedException {
    String id = MarketRun.newId();
    terminal.progress("This is run " + id);
    try {
      return play(run, connected, id, spool);
    } finally {
      run.stopAndWait();
    }
  }
}
