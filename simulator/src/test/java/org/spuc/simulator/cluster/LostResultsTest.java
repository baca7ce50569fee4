package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.testing.Roles;

/** What could make a run on a shared cluster hang, or end with a wrong result. */
class LostResultsTest extends RolesOnKafka {
  @BeforeAll
  static void connect() throws IOException {
    useOwnBroker();
  }

  private static Map<TopicPartition, OffsetAndMetadata> committed() throws Exception {
    return admin.listConsumerGroupOffsets("spuc-workers").partitionsToOffsetAndMetadata().get();
  }

  @Test
  void aWorkerWithTheWrongRegistryCommitsNothingAndNoRoleWaitsForEver() throws Exception {
    Roles.Role iso = iso();
    gencos();
    iso.says("Waiting for a worker to solve 4 tasks");
    Map<TopicPartition, OffsetAndMetadata> before = committed();
    long joins = BrokerCounts.requests("JoinGroup");

    assertThat(roles.start("worker", cluster(connection.registryUrl() + "/wrong")).exits(1).err())
        .contains("HTTP 404", "check that this is the URL");
    try (GuardedRegistry karapace =
        new GuardedRegistry(
            connection.registryUrl(), request -> request.startsWith("GET /schemas/"))) {
      assertThat(roles.start("worker", cluster(karapace.url())).exits(1).err())
          .contains("does not let this client read");
    }
    assertThat(BrokerCounts.requests("JoinGroup")).isEqualTo(joins);
    try (EmbeddedRegistry other = new EmbeddedRegistry(path.resolve("other.json"), 0)) {
      assertThat(roles.start("worker", cluster(other.url())).exits(1).err())
          .contains("cannot read a task of run " + run, other.url());
      assertThat(
              roles
                  .start("record", "--run", run, "--out", path.resolve("no"), cluster(other.url()))
                  .exits(1)
                  .err())
          .contains("cannot read the opening");
      assertThat(
              roles
                  .start("genco", market, "--id", "A", "--run", run, cluster(other.url()))
                  .exits(1)
                  .err())
          .contains("cannot read the opening");
    }
    int gridId =
        new RegistryClient(connection, notice -> {})
            .register(Topic.GRID.subject(), Codec.of(Topic.GRID).schema().toString());
    try (GuardedRegistry noGrid =
        new GuardedRegistry(
            connection.registryUrl(),
            request ->
                request.contains(Topic.GRID.subject()) || request.endsWith("/ids/" + gridId))) {
      assertThat(roles.start("worker", cluster(noGrid.url())).exits(1).err())
          .contains("does not let this client read subject spuc.grid-value");
    }
    assertThat(committed()).isEqualTo(before);

    start("worker");
    iso.exits(0);
    assertRecordedRightly();
  }

  @Test
  void tasksThatAWorkerCommittedUnansweredAreSentAgain() throws Exception {
    Roles.Role iso = iso();
    gencos();
    iso.says("Waiting for a worker to solve 4 tasks");
    admin
        .alterConsumerGroupOffsets(
            "spuc-workers",
            ends(Topic.SUBPROBLEMS.kafkaName()).entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey, end -> new OffsetAndMetadata(end.getValue()))))
        .all()
        .get();
    start("worker");
    assertThat(iso.exits(0).err()).contains("sent 4 overdue tasks again");
    assertRecordedRightly();
  }

  private void playWhole() throws Exception {
    start("worker");
    Roles.Role gencos = gencos();
    iso().exits(0);
    gencos.exits(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"RUNS", "GRID", "BIDS", "CUTS", "SCHEDULES", "REPORTS", "RESULTS"})
  void aRunThatHasLostOneTopicIsNeitherRecordedNorRunAgain(Topic lost) throws Exception {
    playWhole();
    expire(lost);
    assertThat(recorder().exits(1).err()).contains("is not whole", lost.kafkaName());
    assertThat(path.resolve("out")).doesNotExist();
    assertThat(iso().exits(2).err()).contains("has been used before", "choose another id");
  }

  @Test
  void leftoverBidsAloneMakeTheIsoRefuseAnIdEvenWithNoIndexEntry() throws Exception {
    playWhole();
    for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.BIDS))) {
      expire(topic);
    }
    assertThat(iso().exits(2).err()).contains("its messages are still on spuc.bids");
  }

  @Test
  void anIdOfWhichNothingIsLeftMayBeUsedAgain() throws Exception {
    playWhole();
    for (Topic topic : Topic.OF_A_RUN) {
      expire(topic);
    }
    Roles.Role gencos = gencos();
    iso().exits(0);
    gencos.exits(0);
    assertRecordedRightly();
  }
}
