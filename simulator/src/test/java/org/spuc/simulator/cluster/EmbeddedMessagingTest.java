package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.message.Entry;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Roles;
import org.spuc.simulator.testing.SharedBroker;
import org.spuc.testing.Folder;

class EmbeddedMessagingTest extends MessagingContract {

  @Override
  Connection connection() {
    return SharedBroker.connection();
  }

  @Test
  void confluentsNodeClientReadsEveryMessageAndAGencoInJavaScriptTakesPart(@TempDir Path path)
      throws Exception {
    Path example = Folder.ROOT.resolve("examples/js-genco");
    assumeTrue(
        Files.isDirectory(example.resolve("node_modules")),
        "run npm install in examples/js-genco to test with Confluent's Node client");
    List<String> cluster =
        List.of(
            "--run",
            "js",
            "--bootstrap-server",
            connection().bootstrapServers(),
            "--schema-registry",
            connection().registryUrl());
    Function<String, Launched> node =
        script ->
            new Launched(
                path,
                List.of(
                    "node",
                    example.resolve(script).toString(),
                    connection().bootstrapServers(),
                    connection().registryUrl(),
                    "js"));
    try (Cluster connected = new Cluster(connection(), notice -> {})) {
      connected.registerSchemas();
    }

    try (Launched hydro = node.apply("genco.js");
        Launched watcher = node.apply("watch.js");
        Roles roles = new Roles()) {
      roles.start("worker", SharedBroker.options());
      roles.start(
          "genco", Folder.ROOT.resolve("examples/three-bus"), "--id", "WestPower,CityGas", cluster);
      Roles.Role iso = roles.start("iso", example.resolve("iso"), cluster);
      assertThat(hydro.exits(0).output()).contains("Dispatched: 40, 40, 40");
      assertThat(iso.exits(0).out()).contains("ended: secure");
      roles.start("record", "--out", path.resolve("out"), cluster).exits(0);

      for (Entry entry : LogReader.read(path.resolve("out"))) {
        watcher.says(
            "round "
                + entry.message().round()
                + ": "
                + entry.message().kind()
                + " from "
                + entry.message().sender());
      }
      assertThat(watcher.output())
          .contains(
              "GridPublished",
              "TaskResult",
              "BidRequest",
              "Outcome",
              "PlanReport",
              "Bid from Hydro");
    }
  }
}
