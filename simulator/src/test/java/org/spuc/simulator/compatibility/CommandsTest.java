package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.FIRST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.protocol.Connection;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.SharedBroker;

/**
 * A script written for 0.1.0 finds the same commands, options, exit statuses, files, columns and
 * JSON keys. The numbers of a new run may differ, so they are not compared.
 */
@Timeout(180)
class CommandsTest {

  @TempDir Path path;

  /** A line of {@code calls.txt}: a command as 0.1.0 was given it, and how it ended. */
  record Call(String name, int status, String command) {}

  static List<Call> calls() throws IOException {
    return FIRST
        .text("calls.txt")
        .lines()
        .map(line -> line.split(" *\\| *", -1))
        .map(cells -> new Call(cells[0], Integer.parseInt(cells[1]), cells[2]))
        .toList();
  }

  /** Runs a command with {@code --json}, after filling in its folders and the cluster. */
  private Invocation invoke(String command) {
    Connection cluster = SharedBroker.connection();
    List<Object> arguments = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      switch (word) {
        case "OUT" -> arguments.add(path.resolve("out"));
        case "CLUSTER" ->
            arguments.addAll(
                List.of(
                    "--bootstrap-server",
                    cluster.bootstrapServers(),
                    "--schema-registry",
                    cluster.registryUrl()));
        default -> arguments.add(word.contains("/") ? FIRST.path(word) : word);
      }
    }
    arguments.add("--json");
    return Invocation.of(arguments.toArray());
  }

  private static void assertKeepsKeys(String call, String printed) throws IOException {
    assertThat(Losses.ofKeys(FIRST.json("calls/" + call + ".json"), Release.parse(printed)))
        .as("what %s --json has lost", call)
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void noSupportedClassMemberCommandOrOptionIsGoneOrNewlyRequired(Release release)
      throws Exception {
    Surface released = Surface.parse(release.text("surface.txt"));

    assertThat(released.offers()).contains("spuc run: --out VALUE");
    assertThat(Surface.current().breaksSince(released)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aCallKeepsItsExitStatusKeysFilesAndColumns(Call call) throws IOException {
    assertKeepsKeys(call.name(), invoke(call.command()).exits(call.status()).out());

    String released = "results/" + call.name();
    if (Files.isDirectory(FIRST.path(released))) {
      assertKeepsFiles(released, path.resolve("out"));
    }
  }

  private static void assertKeepsFiles(String released, Path out) throws IOException {
    JsonNode was = FIRST.json(released + "/summary.json");
    JsonNode is = Release.parse(Files.readString(out.resolve("summary.json")));
    assertThat(Losses.ofKeys(was, is)).isEmpty();
    assertThat(is.get("kind")).isEqualTo(was.get("kind"));
    assertThat(is.get("files")).containsAll(was.get("files"));
    for (String file : FIRST.files(released)) {
      assertThat(out.resolve(file)).isNotEmptyFile();
    }
    for (String table : FIRST.tables(released)) {
      assertThat(
              Losses.ofColumns(
                  table, FIRST.text(released + "/" + table), Files.readString(out.resolve(table))))
          .isEmpty();
    }
  }

  @Test
  void theSeparateRolesKeepTheirKeysAndAnInterruptedOneExitsWith130() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      Future<Invocation> worker = threads.submit(() -> invoke("worker CLUSTER"));
      Future<Invocation> gencos =
          threads.submit(
              () -> invoke("genco scenarios/starter --id WestPower,CityGas --run roles CLUSTER"));

      assertKeepsKeys(
          "iso", invoke("iso scenarios/starter --run roles --max-rebids 0 CLUSTER").exits(0).out());
      assertKeepsKeys("genco", gencos.get().exits(0).out());
      assertKeepsKeys("record", invoke("record --run roles --out OUT CLUSTER").exits(0).out());

      threads.shutdownNow();
      worker.get().exits(130);
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void theBrokerKeepsItsKeysAndExitsWith143WhenTerminated() throws Exception {
    try (Launched broker =
        Launched.spuc(
            path, "broker", "--dir", "data", "--port", 0, "--registry-port", 0, "--json")) {
      assertKeepsKeys("broker", broker.says("}").output());

      broker.interrupt();
      broker.exits(143);
    }
  }

  @Test
  void aFailureOfTheSurroundingsExitsWithOne() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      invoke("broker --dir OUT --port 0 --registry-port " + taken.getLocalPort()).exits(1);
    }
  }

  @Test
  void flowsPrintsTheSameTable() throws IOException {
    Invocation flows =
        Invocation.of("flows", FIRST.path("scenarios/complete/grid.m"), "--without", "L1");

    assertThat(Losses.ofCells("flows", FIRST.text("calls/flows.csv"), flows.exits(0).out()))
        .isEmpty();
  }
}
