package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.message.Topic;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.testing.Played;
import org.spuc.simulator.testing.Roles;
import org.spuc.simulator.testing.SharedBroker;
import org.spuc.testing.Folder;

/** Tests on a real broker, each with a run and roles of its own. */
@Timeout(180)
abstract class RolesOnKafka {
  private static EmbeddedCluster own;
  static Connection connection;
  static Admin admin;

  @TempDir Path path;
  final String run = UUID.randomUUID().toString();
  final Roles roles = new Roles();
  Folder market;

  static void useSharedBroker() {
    connect(SharedBroker.connection());
  }

  /** For tests that delete records, add partitions or read the broker's counters. */
  static void useOwnBroker() throws IOException {
    own = EmbeddedCluster.throwaway();
    connect(own.connection(Duration.ofSeconds(60)));
  }

  private static void connect(Connection to) {
    connection = to;
    admin = Admin.create(connection.kafkaSettings(Map.of()));
    new Cluster(connection, notice -> {}).close();
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    if (own != null) {
      own.close();
      own = null;
    }
  }

  @BeforeEach
  void writeMarket() {
    market = Folder.triangle(path.resolve("in"));
  }

  @AfterEach
  void stopRoles() {
    roles.close();
  }

  static List<String> cluster(String registry) {
    return List.of(
        "--bootstrap-server", connection.bootstrapServers(), "--schema-registry", registry);
  }

  Roles.Role start(Object... arguments) {
    return roles.start(List.of(arguments), cluster(connection.registryUrl()));
  }

  Roles.Role iso() {
    return start("iso", market, "--run", run);
  }

  Roles.Role gencos() {
    return start("genco", market, "--id", "A,B", "--run", run);
  }

  Roles.Role recorder() {
    return start("record", "--run", run, "--out", path.resolve("out"));
  }

  /**
   * After the outage of L12, L13 carries at most 150 MW, so Gas must give 60 of the 210 MW of hour
   * 2.
   */
  void assertRecordedRightly() throws Exception {
    recorder().exits(0);
    Folder out = new Folder(path.resolve("out"));
    assertThat(Played.rows(out.text("schedule.csv"), ','))
        .extracting(row -> row.get("unit") + " " + row.get("final_mw"))
        .containsExactly("Coal 100", "Gas 0", "Coal 150", "Gas 60");
  }

  static Map<TopicPartition, Long> ends(String topic) throws Exception {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    admin
        .describeTopics(List.of(topic))
        .allTopicNames()
        .get()
        .get(topic)
        .partitions()
        .forEach(
            each -> asked.put(new TopicPartition(topic, each.partition()), OffsetSpec.latest()));
    return admin.listOffsets(asked).all().get().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, end -> end.getValue().offset()));
  }

  /** Deletes all that a topic holds, as its retention would. */
  static void expire(Topic topic) throws Exception {
    admin
        .deleteRecords(
            ends(topic.kafkaName()).entrySet().stream()
                .collect(
                    Collectors.toMap(
                        Map.Entry::getKey, end -> RecordsToDelete.beforeOffset(end.getValue()))))
        .all()
        .get();
  }
}
