package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Roles;

/** Clusters and client settings as their operators have them. */
class OrdinarySetUpsTest extends RolesOnKafka {
  @BeforeAll
  static void connect() throws IOException {
    useOwnBroker();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "request.timeout.ms=60000",
        "group.protocol=consumer",
        "request.timeout.ms=200000\nlinger.ms=20\nheartbeat.interval.ms=9000",
        "delivery.timeout.ms=9000\ncompression.type=none\nacks=1\nmax.request.size=20000"
      })
  void aUsersPropertiesAreTaken(String properties) throws Exception {
    market.file("client.properties", properties);
    start(
            "run",
            market,
            "--out",
            path.resolve("out"),
            "--kafka-config",
            market.path().resolve("client.properties"))
        .exits(0);
    Invocation.of("verify", market, path.resolve("out")).exits(0);
  }

  @Test
  void ofTheRegistrysAddressesOneMayBeDown() throws Exception {
    String stopped;
    try (EmbeddedRegistry registry = new EmbeddedRegistry(path.resolve("stopped.json"), 0)) {
      stopped = registry.url();
    }
    market.file(
        "client.properties",
        "bootstrap.servers="
            + connection.bootstrapServers()
            + "\nschema.registry.url="
            + stopped
            + ", "
            + connection.registryUrl());
    assertThat(
            roles
                .start(
                    "run",
                    market,
                    "--out",
                    path.resolve("out"),
                    "--kafka-config",
                    market.path().resolve("client.properties"))
                .exits(0)
                .out())
        .contains("Status: secure");
  }

  @Test
  void aBrokersNameMayResolveLate() throws Exception {
    Path hosts = Files.writeString(path.resolve("hosts"), "127.0.0.1 localhost\n");
    Path noCache =
        Files.writeString(path.resolve("java.security"), "networkaddress.cache.negative.ttl=0\n");
    try (Launched late =
        Launched.spucWith(
            List.of("-Djdk.net.hosts.file=" + hosts, "-Djava.security.properties=" + noCache),
            path,
            "run",
            market,
            "--out",
            "out",
            "--bootstrap-server",
            connection.bootstrapServers().replace("127.0.0.1", "kafka.test"),
            "--schema-registry",
            connection.registryUrl())) {
      late.says("Waiting for the name of Kafka at kafka.test");
      Files.writeString(hosts, "127.0.0.1 localhost kafka.test\n");
      assertThat(late.exits(0).output()).contains("Status: secure");
    }
  }

  @Test
  void partitionsThatAreAddedDuringARunAreRead() throws Exception {
    market.settings("hours: 2", "contingencies: [L12]", "bid_deadline_s: 60");
    // An id whose messages leave the first partition of a topic that has five.
    String moved =
        IntStream.range(0, 100)
            .mapToObj(i -> run + i)
            .filter(
                id ->
                    org.apache.kafka.common.utils.Utils.toPositive(
                                org.apache.kafka.common.utils.Utils.murmur2(
                                    id.getBytes(StandardCharsets.UTF_8)))
                            % 5
                        > 0)
            .findFirst()
            .orElseThrow();
    start("worker");
    Roles.Role recorder = start("record", "--run", moved, "--out", path.resolve("out"));
    Roles.Role first = start("genco", market, "--id", "A", "--run", moved);
    Roles.Role iso = start("iso", market, "--run", moved).says("Waiting for GENCO B");
    Map<String, NewPartitions> more = new HashMap<>();
    Topic.OF_A_RUN.forEach(
        topic ->
            more.put(topic.kafkaName(), NewPartitions.increaseTo(topic.forWorkers() ? 13 : 5)));
    admin.createPartitions(more).all().get();
    start("genco", market, "--id", "B", "--run", moved).exits(0);

    assertThat(iso.exits(0).err()).doesNotContain("missed");
    first.exits(0);
    assertThat(recorder.exits(0).out()).contains("Status: secure");
    assertThat(LogReader.read(path.resolve("out")))
        .anyMatch(entry -> entry.topic().equals("spuc.bids") && entry.partition() > 0);
  }

  @Test
  @Tag("large")
  void aNewRunReadsOnlyABoundedPartOfOldOnes() throws Exception {
    int oldBytes = 200 << 20;
    byte[] value = new byte[100 << 10];
    try (KafkaProducer<String, byte[]> old =
        new KafkaProducer<>(
            connection.kafkaSettings(Map.of()),
            new StringSerializer(),
            new ByteArraySerializer())) {
      for (int i = 0; i < oldBytes / value.length; i++) {
        Future<?> unused = old.send(new ProducerRecord<>("spuc.bids", 0, "old " + i, value));
      }
    }
    long before = BrokerCounts.bytesRead("spuc.bids");
    start("worker");
    gencos();
    iso().exits(0);
    assertRecordedRightly();
    // Reading through them would take twice their size: once for the ISO and once for the recorder.
    assertThat(BrokerCounts.bytesRead("spuc.bids") - before).isPositive().isLessThan(oldBytes / 4);
    expire(Topic.BIDS);
  }

  @Test
  void agentsThatKarapaceDoesNotLetRegisterLookTheirSchemasUp() throws Exception {
    Roles.Role iso = iso().says("Waiting for GENCO");
    try (GuardedRegistry readOnly =
        new GuardedRegistry(
            connection.registryUrl(), request -> request.matches("POST .*/versions"))) {
      roles.start("worker", cluster(readOnly.url()));
      roles.start("genco", market, "--id", "A,B", "--run", run, cluster(readOnly.url())).exits(0);
      iso.exits(0);
    }

    assertRecordedRightly();
  }
}
