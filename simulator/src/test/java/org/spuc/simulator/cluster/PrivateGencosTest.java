package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Routes;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.simulator.testing.Roles;
import org.spuc.testing.Folder;

/**
 * A contest on a broker with SASL and Kafka's own authoriser, which allows exactly what {@code spuc
 * acls} prints. GENCO B is private, and its rival A is not.
 */
@Timeout(180)
class PrivateGencosTest {
  private static final List<String> USERS = List.of("iso", "worker", "recorder", "A", "B", "blind");
  private static final String UNIT = "SecretTurbine";
  private static final List<Topic> OWN =
      List.of(Topic.RUNS, Topic.BIDS, Topic.CUTS, Topic.SCHEDULES, Topic.REPORTS, Topic.CARRYOVERS);

  @TempDir static Path path;
  private static AuthorisingCluster kafka;
  private static Folder market;

  private static Folder market(String name, String... more) {
    List<String> settings = new ArrayList<>(List.of("hours: 2", "days: 2", "contingencies: [L12]"));
    settings.addAll(List.of(more));
    return Folder.triangle(path.resolve(name))
        .edit("units.csv", "Gas,", UNIT + ",")
        .settings(settings.toArray(String[]::new));
  }

  @BeforeAll
  static void playAContest() throws Exception {
    kafka = new AuthorisingCluster(path, USERS);
    market = market("in", "private_gencos: [B]");
    kafka.allow(Invocation.of("acls", market).exits(0).out());
    try (Roles roles = new Roles()) {
      // All start before the ISO, which alone may create the topics.
      roles.start("worker", kafka.as("worker"));
      Roles.Role recorder =
          roles.start("record", "--run", "r", "--out", path.resolve("out"), kafka.as("recorder"));
      Roles.Role secret =
          roles
              .start("genco", market, "--id", "B", "--run", "r", kafka.as("B"))
              .says("Waiting for the ISO");
      Roles.Role iso =
          roles.start("iso", market, "--run", "r", kafka.as("iso")).says("Waiting for GENCO A");
      forgeOnTheSharedTopic();
      Roles.Role rival = roles.start("genco", market, "--id", "A", "--run", "r", kafka.as("A"));
      for (Roles.Role role : List.of(iso, secret, rival, recorder)) {
        role.exits(0);
      }
    }
  }

  /** A may write spuc.bids, and does so in B's name. */
  private static void forgeOnTheSharedTopic() {
    try (Cluster rival = new Cluster(kafka.connection("A"), notice -> {})) {
      rival.send(
          List.of(
              new Message("r", 1, "B", null, new Bid(List.of(), List.of())),
              new Message("r", 2, "B", null, new Receipt())));
    }
  }

  @AfterAll
  static void stop() {
    kafka.close();
  }

  @Test
  void theResultIsThatOfAnOpenMarketAndTheForgeriesAreSetAside() throws Exception {
    ResumeTest.assertSameTables(path.resolve("out"), Played.study(market("open")).out());
    assertThat(
            Invocation.of("log", path.resolve("out"), "--kind", "Undecodable")
                .exits(0)
                .out()
                .lines())
        .hasSize(2)
        .allMatch(line -> line.contains("in the name of B"));
    Invocation.of("verify", market, path.resolve("out")).exits(0);
    Invocation.of(
            "replay",
            path.resolve("out"),
            "--recompute",
            "--scenario",
            market,
            "--out",
            path.resolve("again"))
        .exits(0);
  }

  @Test
  void aRivalCannotReadItsBidsCutsDispatchStatementOrReports() {
    for (Topic topic : OWN) {
      String own = Routes.own("B", topic);
      assertThatThrownBy(() -> kafka.read("A", own), own)
          .isInstanceOf(TopicAuthorizationException.class);
    }
    assertThat(List.of(Topic.BIDS, Topic.CUTS, Topic.SCHEDULES))
        .allSatisfy(
            topic -> assertThat(kafka.read("recorder", Routes.own("B", topic))).contains(UNIT));
  }

  @Test
  void noGencoCanReadTheWorkersTasksAndThePrivateOneReadsNothingOfItsRival() {
    for (Topic topic :
        List.of(Topic.SUBPROBLEMS, Topic.RESULTS, Topic.DISPATCH_TASKS, Topic.DISPATCH_RESULTS)) {
      assertThatThrownBy(() -> kafka.read("A", topic.kafkaName()))
          .isInstanceOf(TopicAuthorizationException.class);
    }
    for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.RUNS))) {
      assertThatThrownBy(() -> kafka.read("B", topic.kafkaName()))
          .isInstanceOf(TopicAuthorizationException.class);
    }
  }

  @Test
  void noGencoCanWriteAsARivalTheIsoOrAWorker() {
    kafka.assertCannotWrite(
        "A",
        Stream.concat(
            OWN.stream().map(topic -> Routes.own("B", topic)),
            Arrays.stream(Topic.values())
                .filter(topic -> !Routes.FROM_GENCO.contains(topic))
                .map(Topic::kafkaName)));
    kafka.assertCannotWrite(
        "B",
        Stream.concat(
            Routes.TO_GENCO.stream().map(topic -> Routes.own("B", topic)),
            Arrays.stream(Topic.values()).map(Topic::kafkaName)));
  }

  @Test
  void theSharedTopicsHoldNothingOfItsUnitAndNoMessageForIt() throws IOException {
    assertThat(Topic.values())
        .allSatisfy(
            topic -> assertThat(kafka.read("admin", topic.kafkaName())).doesNotContain(UNIT));
    assertThat(kafka.read("admin", "spuc.bids")).contains("Coal");
    assertThat(LogReader.read(path.resolve("out")))
        .filteredOn(
            entry ->
                entry.message().sender().equals("B") || "B".equals(entry.message().recipient()))
        .isNotEmpty()
        .allMatch(entry -> entry.topic().startsWith("spuc.genco.B-"));
  }

  @Test
  void aRecorderThatMayOnlyReadAsksForNoProducerId() throws Exception {
    long before = BrokerCounts.requests("InitProducerId");
    try (Roles roles = new Roles()) {
      roles
          .start("record", "--run", "r", "--out", path.resolve("later"), kafka.as("recorder"))
          .exits(0);
    }
    assertThat(BrokerCounts.requests("InitProducerId")).isPositive().isEqualTo(before);
  }

  @Test
  void aRoleThatLacksAPermissionIsToldSo() throws Exception {
    try (Roles roles = new Roles()) {
      assertThat(
              roles.start("genco", market, "--id", "B", "--run", "r", kafka.as("A")).exits(1).err())
          .contains("spuc.genco.B-", "spuc acls");
    }
  }

  /** A worker would otherwise set aside every task, as one that fits no grid. */
  @Test
  void aTopicThatMayBeSeenButNotReadIsNotTakenForEmpty() throws Exception {
    kafka.allow(
        "kafka-acls.sh --allow-principal User:blind --operation Describe --topic spuc."
            + " --resource-pattern-type prefixed");

    try (Cluster cluster = new Cluster(kafka.connection("blind"), notice -> {})) {
      assertThatThrownBy(
              () ->
                  cluster.history("r").search(Topic.GRID, messages -> messages.stream().findAny()))
          .hasMessageContainingAll("spuc.grid", "spuc acls");
    }
  }
}
