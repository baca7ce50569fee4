package org.spuc.simulator.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.spuc.protocol.Connection;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** The contract on Apache's Kafka image and Confluent's own registry. */
class ContainerMessagingTest extends MessagingContract {
  private static KafkaContainer kafka;
  private static GenericContainer<?> registry;

  @BeforeEach
  void start() {
    assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "no Docker engine is running");
    if (kafka == null) {
      // Testcontainers removes them when the JVM ends.
      Network network = Network.newNetwork();
      kafka =
          new KafkaContainer("apache/kafka:4.1.0").withNetwork(network).withListener("kafka:19092");
      kafka.start();
      registry =
          new GenericContainer<>("confluentinc/cp-schema-registry:8.0.0")
              .withNetwork(network)
              .withExposedPorts(8081)
              .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
              .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "kafka:19092")
              .waitingFor(Wait.forHttp("/subjects"));
      registry.start();
    }
  }

  @Override
  Connection connection() {
    return new Connection(
        kafka.getBootstrapServers(),
        "http://" + registry.getHost() + ":" + registry.getMappedPort(8081),
        Map.of(),
        Duration.ofSeconds(60));
  }
}
