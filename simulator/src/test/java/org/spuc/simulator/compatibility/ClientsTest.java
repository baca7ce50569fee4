package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.spuc.simulator.compatibility.Release.FIRST;
import static org.spuc.simulator.compatibility.Release.SECOND;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.simulator.cli.Main;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.simulator.testing.Roles;
import org.spuc.simulator.testing.SharedBroker;
import org.spuc.testing.Folder;

/** Programs that were written and compiled for a release run, unchanged, against today's spuc. */
@Timeout(180)
class ClientsTest {
  @TempDir Path path;

  /** Starts a JVM with today's spuc and one of the release's jars on its class path. */
  private Launched java(Path jar, String mainClass, Object... arguments) {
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
                System.getProperty("java.class.path") + File.pathSeparator + jar,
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
        FIRST
            .copy("scenarios/starter", path.resolve("in"))
            .table("gencos", "genco,strategy,strategy_parameter / WestPower,follow_forecast,0.4");

    try (Launched run =
        java(
            FIRST.path("clients/follow-forecast.jar"),
            Main.class.getName(),
            "run",
            scenario,
            "--out",
            "out",
            "--transport",
            "memory")) {
      run.exits(0);
    }

    // Coal costs 15 and expects 20, 30 and 25. It asks for its cost and 0.4 of the margin.
    assertThat(schedule("Coal"))
        .extracting(row -> row.get("dec_price"))
        .containsExactly("17", "21", "19");
  }

  @Test
  void theCompiledLearningStrategyAndForecasterStillSteerTheirGencos() throws Exception {
    Folder scenario =
        Folder.oneBus(path.resolve("in"), new double[] {50}, new double[] {30})
            .settings("hours: 1", "days: 3")
            .table("units", "unit,genco,bus,max_mw,cost_linear,initial_h / Coal,A,1,100,20,1")
            .table("gencos", "genco,strategy,forecast,forecast_parameter / A,stair,last_price,5");

    try (Launched run =
        java(
            SECOND.path("clients/learners.jar"),
            Main.class.getName(),
            "run",
            scenario,
            "--out",
            "out",
            "--transport",
            "memory")) {
      run.exits(0);
    }

    // Coal costs 20 and sets the price, which rises by a tenth of that each day.
    assertThat(schedule("Coal"))
        .extracting(row -> row.get("dec_price"))
        .containsExactly("20", "22", "24");
    // It plans its 100 MW at a forecast of 30, then of 20 + 5, then of 22 + 5.
    assertThat(summary().at("/first_bid_profit/A").asDouble()).isEqualTo(100 * (10 + 5 + 7));
  }

  @Test
  void theCompiledProgramCatchesBadInputAndThenRunsAMarket() throws Exception {
    Folder faulty =
        FIRST.copy("scenarios/starter", path.resolve("faulty")).edit("load.csv", "210", "much");

    try (Launched program =
        java(
            FIRST.path("clients/run-market.jar"),
            "RunMarket",
            "out",
            faulty,
            FIRST.path("scenarios/starter"))) {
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
    Path client = FIRST.copy("clients/js-genco", path.resolve("client")).path();
    Files.createSymbolicLink(client.resolve("node_modules"), modules);

    String printed = playWith(client.resolve("genco.js"), SharedBroker.connection());

    assertThat(summary().get("set_aside")).isEmpty();
    assertThat(summary().get("missed_deadlines")).isEmpty();
    // At 5 $/MWh the dam is the cheapest unit, and it stands at the load, so it runs in full.
    assertThat(printed).contains("Dispatched: 40, 40, 40");
    assertThat(schedule("Dam"))
        .extracting(row -> row.get("final_mw"))
        .containsExactly("40", "40", "40");
  }

  /** Runs and records the three-bus market with the script as a GENCO, and returns its output. */
  private String playWith(Path script, Connection connection) throws Exception {
    String broker = connection.bootstrapServers();
    String registry = connection.registryUrl();
    List<String> cluster = SharedBroker.options();
    try (Cluster connected = new Cluster(connection, notice -> {})) {
      connected.registerSchemas();
    }
    Path starter = FIRST.path("scenarios/starter");
    Path isoView = FIRST.path("clients/js-genco/iso");
    try (Launched hydro =
            new Launched(path, List.of("node", script.toString(), broker, registry, "js-0.1.0"));
        Roles roles = new Roles()) {
      roles.start("worker", cluster);
      roles.start("genco", starter, "--id", "WestPower,CityGas", "--run", "js-0.1.0", cluster);
      Roles.Role iso = roles.start("iso", isoView, "--run", "js-0.1.0", cluster);
      hydro.exits(0);
      iso.exits(0);
      roles.start("record", "--run", "js-0.1.0", "--out", path.resolve("out"), cluster).exits(0);
      return hydro.output();
    }
  }
}
