package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.cli.Main;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Programs that were written and compiled for 0.1.0 run, unchanged, against today's spuc. */
@Timeout(180)
class ClientsTest {
  @TempDir Path path;

  /** Starts a JVM with today's spuc and one of the release's jars on its class path. */
  private Launched java(String jar, String mainClass, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx512m",
                "-Djava.io.tmpdir=" + path,
                "-Dspuc.cache=" + System.getProperty("spuc.cache"),
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + Release.path("clients/" + jar),
                mainClass));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return new Launched(path, command);
  }

  private List<Map<String, String>> schedule(String unit) {
    return Played.rows(new Folder(path.resolve("out")).text("schedule.csv"), ',').stream()
        .filter(row -> row.get("unit").equals(unit))
        .toList();
  }

  private JsonNode summary() throws Exception {
    return Release.parse(Files.readString(path.resolve("out/summary.json")));
  }

  @Test
  void theCompiledStrategyStillSetsItsGencosPrices() throws Exception {
    Folder scenario =
        Release.copy("scenarios/starter", path.resolve("in"))
            .table("gencos", "genco,strategy,strategy_parameter / WestPower,follow_forecast,0.4");

    try (Launched run =
        java("follow-forecast.jar", Main.class.getName(), "run", scenario, "--out", "out")) {
      run.exits(0);
    }

    // Coal costs 15 and expects 20, 30 and 25. It asks for its cost and 0.4 of the margin.
    assertThat(schedule("Coal"))
        .extracting(row -> row.get("dec_price"))
        .containsExactly("17", "21", "19");
  }

  @Test
  void theCompiledProgramCatchesBadInputAndThenRunsAMarket() throws Exception {
    Folder faulty =
        Release.copy("scenarios/starter", path.resolve("faulty")).edit("load.csv", "210", "much");

    try (Launched program =
        java("run-market.jar", "RunMarket", "out", faulty, Release.path("scenarios/starter"))) {
      String output = program.exits(0).output();

      JsonNode summary = summary();
      assertThat(output)
          .containsPattern("faults \\[.*load\\.csv.*much")
          .containsSubsequence(
              "warnings []",
              "folder out",
              "status " + summary.get("status").asText(),
              "rebids " + summary.get("rebids").asInt(),
              "shed 0.0",
              "first " + summary.at("/first_bid_profit/WestPower").asDouble(),
              "expected " + summary.at("/expected_profit/WestPower").asDouble(),
              "realised " + summary.at("/realised_profit/WestPower").asDouble());
    }
  }

  @Test
  void theJavaScriptGencoCompletesARun() throws Exception {
    Path modules = Folder.ROOT.resolve("examples/js-genco/node_modules");
    assumeTrue(
        Files.isDirectory(modules),
        "install Node and run npm install in examples/js-genco to test the JavaScript GENCO");
    Path client = Release.copy("clients/js-genco", path.resolve("client")).path();
    Files.createSymbolicLink(client.resolve("node_modules"), modules);

    String printed;
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway()) {
      printed = playWith(client.resolve("genco.js"), embedded.connection(Duration.ofSeconds(60)));
    }

    assertThat(summary().get("set_aside")).isEmpty();
    assertThat(summary().get("missed_deadlines")).isEmpty();
    // At 5 $/MWh the dam is the cheapest unit, and it stands at the load, so it runs in full.
    assertThat(printed).contains("Dispatched: 40, 40, 40");
    assertThat(schedule("Dam"))
        .extracting(row -> row.get("final_mw"))
        .containsExactly("40", "40", "40");
  }

  /** Runs and records the three-bus market with the script as a GENCO, and returns its output. */
  private String playWith(Path script, Connection connection) throws InterruptedException {
    String broker = connection.bootstrapServers();
    String registry = connection.registryUrl();
    List<String> cluster = List.of("--bootstrap-server", broker, "--schema-registry", registry);
    try (Cluster connected = new Cluster(connection, notice -> {})) {
      connected.registerSchemas();
    }
    Path starter = Release.path("scenarios/starter");
    Path isoView = Release.path("clients/js-genco/iso");
    try (Launched hydro =
            new Launched(path, List.of("node", script.toString(), broker, registry, "js"));
        Launched worker = Launched.spuc(path, "worker", cluster);
        Launched others =
            Launched.spuc(
                path, "genco", starter, "--id", "WestPower,CityGas", "--run", "js", cluster);
        Launched iso = Launched.spuc(path, "iso", isoView, "--run", "js", cluster)) {
      hydro.exits(0);
      iso.exits(0);
      Launched.spuc(path, "record", "--run", "js", "--out", "out", cluster).exits(0);
      return hydro.output();
    }
  }
}
