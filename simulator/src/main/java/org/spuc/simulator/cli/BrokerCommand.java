package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.broker.EmbeddedCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "broker",
    description = "Run the embedded Kafka broker and schema registry, on loopback, until stopped.",
    footer = "%nExample:%n  spuc broker --dir results/broker --port 9092 --registry-port 8081")
final class BrokerCommand extends Subcommand {
  @Option(
      names = "--dir",
      paramLabel = "DIR",
      required = true,
      description = "Where topics and schemas are kept, across restarts.")
  Path folder;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The broker's port (default: 9092; 0 for any free one).")
  int port = 9092;

  @Option(
      names = "--registry-port",
      paramLabel = "Q",
      description = "The registry's port (default: 8081; 0 for any free one).")
  int registryPort = 8081;

  @Override
  int execute() throws IOException, InterruptedException {
    if (Math.min(port, registryPort) < 0
        || Math.max(port, registryPort) > 65_535
        || (port == registryPort && port != 0)) {
      throw new BadInputException(
          "--port and --registry-port must be two different ports from 0 to 65535");
    }
    try (EmbeddedCluster embedded = EmbeddedCluster.durable(folder, port, registryPort)) {
      Connection connection = embedded.connection(Duration.ofMinutes(1));
      try (Cluster cluster = new Cluster(connection, notice -> {})) {
        cluster.registerSchemas();
      }
      terminal.result(
          new TreeMap<>(
              Map.of(
                  "bootstrap_server",
                  connection.bootstrapServers(),
                  "schema_registry",
                  connection.registryUrl())),
          List.of(
              "Ready: --bootstrap-server "
                  + connection.bootstrapServers()
                  + " --schema-registry "
                  + connection.registryUrl()));
      new CountDownLatch(1).await();
    }
    return Exit.DONE;
  }
}
