package org.spuc.simulator.cli;

import org.spuc.iso.WorkerService;
import org.spuc.protocol.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "worker",
    description =
        "Solve the subproblems of every run on a cluster, until stopped. It needs no files.",
    footer = "%nExample:%n  spuc worker --bootstrap-server 127.0.0.1:9092")
final class WorkerCommand extends Subcommand {
  @Mixin ClusterOptions cluster;

  @Override
  int execute() throws InterruptedException {
    try (Cluster connected = new Cluster(cluster.connection(), terminal::progress)) {
      terminal.progress("Waiting for tasks");
      new WorkerService(connected, terminal::progress).serve();
    }
    throw new InterruptedException();
  }
}
