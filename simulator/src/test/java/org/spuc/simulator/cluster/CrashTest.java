package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.Feed;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;
import org.spuc.results.ResultFiles;
import org.spuc.scenario.Overrides;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Each role in a process of its own, killed without warning and started again. */
class CrashTest {
  @TempDir Path path;

  private final Map<String, Launched> running = new HashMap<>();
  private final Map<String, List<Object>> commands = new HashMap<>();
  private int port;
  private int registryPort;

  @BeforeEach
  void choosePorts() throws IOException {
    try (ServerSocket first = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket second = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = first.getLocalPort();
      registryPort = second.getLocalPort();
    }
  }

  @AfterEach
  void killAll() {
    running.values().forEach(Launched::close);
  }

  private Launched start(String name, Object... arguments) {
    List<Object> command = new ArrayList<>(List.of(arguments));
    command.addAll(
        name.equals("broker")
            ? List.of("--port", port, "--registry-port", registryPort)
            : List.of(
                "--bootstrap-server",
                "127.0.0.1:" + port,
                "--schema-registry",
                "http://127.0.0.1:" + registryPort,
                "--connect-timeout",
                120));
    commands.put(name, command);
    return restart(name);
  }

  private Launched restart(String name) {
    Optional.ofNullable(running.get(name)).ifPresent(Launched::close);
    running.put(name, Launched.spuc(path, commands.get(name)));
    return running.get(name);
  }

  private Cluster connect() {
    return new Cluster(
        new Connection(
            "127.0.0.1:" + port,
            "http://127.0.0.1:" + registryPort,
            Map.of(),
            Duration.ofMinutes(2)),
        notice -> {});
  }

  private static void await(Feed feed, int round, Class<? extends Body> kind)
      throws InterruptedException {
    Launched.until(
        () ->
            feed.poll().stream()
                .map(Entry::message)
                .anyMatch(message -> message.round() == round && kind.isInstance(message.body())));
  }

  private void assertSameTables(Path expected) {
    ResultFiles.OF_RUN.stream()
        .filter(name -> name.endsWith(".csv"))
        .forEach(
            name ->
                assertThat(path.resolve("out").resolve(name))
                    .hasSameBinaryContentAs(expected.resolve(name)));
  }

  @Test
  @Tag("crash")
  void theRolesAreKilledBetweenTheStagesOfAnotherDesign() throws Exception {
    Folder market =
        Folder.triangle(path.resolve("in"))
            .settings(
                "hours: 2",
                "contingencies: [L12]",
                "price_areas: one",
                "redispatch: market",
                "mitigation: conduct_impact");
    start("broker", "broker", "--dir", "data").says("Ready");
    start("iso", "iso", market, "--run", "r");
    start("gencos", "genco", market, "--id", "A,B", "--run", "r");

    try (Cluster cluster = connect();
        Feed feed = cluster.feed("r", EnumSet.allOf(Topic.class))) {
      // With no worker yet, the run waits here, after the bids for redispatch.
      await(feed, 1, Task.class);
      restart("iso");
      restart("gencos");
      start("worker", "worker");
      await(feed, 2, Direction.class);
      restart("iso");
    }

    start("record", "record", "--run", "r", "--out", "out").exits(0);
    Played undisturbed = Played.of(market).verified();
    assertSameTables(undisturbed.out());
    assertThat(undisturbed.finalMw("Gas")).containsExactly(0.0, 60.0);
  }

  @Test
  @Tag("crash")
  void everyRoleIsKilledInTurnAndTheResultIsThatOfAnUndisturbedRun() throws Exception {
    Path example = Folder.ROOT.resolve("examples/ieee118");
    start("record", "record", "--run", "r", "--out", "out").says("Waiting for Kafka");
    start("broker", "broker", "--dir", "data").says("Ready");
    start("iso", "iso", example, "--run", "r", "--rule", "proportional", "--max-rebids", 1);
    start("A", "genco", example, "--id", "A", "--run", "r");
    start("B", "genco", example, "--id", "B", "--run", "r");
    start("doomed worker", "worker");
    start("worker", "worker");

    try (Cluster cluster = connect();
        Feed feed = cluster.feed("r", EnumSet.allOf(Topic.class))) {
      await(feed, 0, RunOpened.class);
      restart("A");
      await(feed, 0, TaskResult.class);
      running.get("doomed worker").close();
      restart("iso");
      await(feed, 1, BidRequest.class);
      restart("B");
      restart("record");
      await(feed, 1, TaskResult.class);
      restart("broker");
      await(feed, 1, RoundChecked.class);
      restart("iso");
      await(feed, 2, Direction.class);
      restart("A");
      restart("worker");
      await(feed, 3, Outcome.class);
      restart("iso");
    }

    for (String role : List.of("iso", "A", "B", "record")) {
      running.get(role).exits(0);
    }
    assertSameTables(
        Played.of(
                Overrides.NONE
                    .set("rule=proportional")
                    .set("max_rebids=1")
                    .applyTo(Scenarios.read(example), Scenarios.CHECKS),
                path.resolve("calm"))
            .out());
    Invocation.of("replay", path.resolve("out"), "--recompute", "--out", path.resolve("again"))
        .exits(0);
  }

  @Test
  @Tag("crash")
  void inAStudyEachRoleTakesUpOnTheDayAtWhichItWasKilled() throws Exception {
    Folder scenario = ResumeTest.study(path.resolve("in"), 30);
    start("broker", "broker", "--dir", "data").says("Ready");
    start("worker", "worker");
    start("record", "record", "--run", "r", "--out", "out");
    start("gencos", "genco", scenario, "--id", "A,B", "--run", "r");
    start("iso", "iso", scenario, "--run", "r");

    try (Cluster cluster = connect();
        Feed feed = cluster.feed("r", Set.of(Topic.RUNS))) {
      List<String> roles = List.of("gencos", "iso", "record");
      for (String role : roles) {
        int next = 6 * (1 + roles.indexOf(role));
        Launched.until(() -> feed.poll().stream().anyMatch(entry -> entry.message().day() >= next));
        restart(role);
      }
    }

    for (String role : List.of("iso", "gencos", "record")) {
      running.get(role).exits(0);
    }
    ResumeTest.assertSameTables(path.resolve("out"), Played.study(scenario).out());
  }

  @Test
  void eachRoleNeedsOnlyItsOwnFilesAndASilentGencoMissesTheDeadline() throws Exception {
    Folder iso =
        Folder.triangle(path.resolve("iso"))
            .settings(
                "hours: 2", "contingencies: [L12]", "gencos: [A, B, Absent]", "bid_deadline_s: 4");
    Files.delete(iso.path().resolve("units.csv"));
    Files.delete(iso.path().resolve("prices.csv"));
    Folder gencos =
        Folder.triangle(path.resolve("gencos"))
            .edit("units.csv", "Gas,", "Broken,Other,nowhere,x,,,,\nGas,");
    for (String table : List.of("buses.csv", "branches.csv", "load.csv")) {
      Files.delete(gencos.path().resolve(table));
    }
    start("broker", "broker", "--dir", "data").says("Ready");
    Launched worker = start("worker", "worker");
    start("gencos", "genco", gencos, "--id", "A,B", "--run", "r").says("Waiting for the ISO");

    assertThat(start("iso", "iso", iso, "--run", "r").exits(0).output())
        .contains("GENCO Absent missed the deadline of round 0");
    assertThat(start("record", "record", "--run", "r", "--out", "out").exits(0).output())
        .contains("Missed a deadline: GENCO Absent");
    assertSameTables(Played.of(Folder.triangle(path.resolve("calm"))).out());
    assertThat(
            start("other", "iso", iso, "--run", "r", "--contingencies", "none").exits(2).output())
        .contains("already exists");
    worker.interrupt();
    running.get("broker").interrupt();
    assertThat(worker.exits(Launched.STOPPED).output()).contains("Stopped.");
    running.get("broker").exits(Launched.STOPPED);
  }

  @Test
  void aBrokerThatCannotBeReachedIsAClearError() throws InterruptedException {
    assertThat(
            Launched.spuc(
                    path,
                    "run",
                    Folder.triangle(path.resolve("in")),
                    "--bootstrap-server",
                    "127.0.0.1:" + port,
                    "--schema-registry",
                    "http://127.0.0.1:" + registryPort,
                    "--connect-timeout",
                    2)
                .exits(1)
                .output())
        .contains("error: cannot reach Kafka at 127.0.0.1:" + port);
    assertThat(path.resolve("results")).doesNotExist();
  }

  @Test
  void theRegistryKeepsItsIdsAcrossARestartAndRefusesAnIncompatibleSchema() throws IOException {
    Function<EmbeddedRegistry, RegistryClient> client =
        registry ->
            new RegistryClient(
                new Connection("unused:1", registry.url(), Map.of(), Duration.ofSeconds(5)),
                notice -> {});
    int id;
    try (EmbeddedRegistry registry = new EmbeddedRegistry(path.resolve("schemas.json"), 0)) {
      client.apply(registry).register("first", "\"string\"");
      id = client.apply(registry).register("second", "\"int\"");
    }
    try (EmbeddedRegistry registry = new EmbeddedRegistry(path.resolve("schemas.json"), 0)) {
      assertThat(client.apply(registry).schema(id)).contains("\"int\"");
      assertThat(client.apply(registry).register("second", "\"long\"")).isGreaterThan(id);
      assertThatThrownBy(() -> client.apply(registry).register("second", "\"boolean\""))
          .hasMessageContaining("409");
    }
  }
}
