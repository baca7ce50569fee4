package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.FIRST;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;

/** A log holds messages whole, so only the Kafka records that 0.1.0 sent can show its fragments. */
@Timeout(180)
class StoredRecordsTest {
  private static final String FRAGMENTS = "logs/fragments";

  @Test
  void aRunLeftOnAClusterIsRecordedWithItsFragmentsJoined(@TempDir Path path) throws Exception {
    Folder data =
        new Folder(path.resolve("broker"))
            .file("schemas.json", FIRST.text(FRAGMENTS + "/schemas.json"));
    List<String> records = FIRST.text(FRAGMENTS + "/records.jsonl").lines().toList();
    Path out = path.resolve("out");

    try (EmbeddedCluster embedded = EmbeddedCluster.durable(data.path(), 0, 0)) {
      Connection connection = embedded.connection(Duration.ofSeconds(60));
      try (Cluster cluster = new Cluster(connection, notice -> {})) {
        // The registry must accept today's schemas as the successors of those of 0.1.0.
        cluster.registerSchemas();
      }
      send(records, connection);
      Invocation.of(
              "record",
              "--run",
              "fragments",
              "--out",
              out,
              "--bootstrap-server",
              connection.bootstrapServers(),
              "--schema-registry",
              connection.registryUrl())
          .exits(0);
    }

    assertThat(Losses.ofResult(FIRST, FRAGMENTS, out)).isEmpty();
    // The grid and one bid each travelled as two fragments.
    assertThat(LogReader.read(out).size()).isEqualTo(records.size() - 2);
  }

  private static void send(List<String> records, Connection connection) throws Exception {
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            connection.kafkaSettings(Map.of()),
            new StringSerializer(),
            new ByteArraySerializer())) {
      for (String line : records) {
        JsonNode record = Release.parse(line);
        producer
            .send(
                new ProducerRecord<>(
                    record.get("topic").asText(),
                    record.get("key").asText(),
                    record.get("value").binaryValue()))
            .get();
      }
    }
  }
}
