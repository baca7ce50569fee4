package org.spuc.protocol;

import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * Polls a consumer. An empty poll does not show whether the topic is quiet or the broker is gone,
 * so after a few seconds of silence it asks the broker.
 */
final class Liveness {
  private static final Duration QUIET = Duration.ofSeconds(3);

  private final Clients clients;
  private final KafkaConsumer<String, byte[]> consumer;
  private long heardAt = System.nanoTime();
  private long reconnectedAt = heardAt;

  Liveness(Clients clients, KafkaConsumer<String, byte[]> consumer) {
    this.clients = clients;
    this.consumer = consumer;
  }

  ConsumerRecords<String, byte[]> poll(Duration wait) {
    return heard(clients.guarded(() -> consumer.poll(wait)));
  }

  /** The same, but empty if this client may not read the topic. */
  Optional<Iterable<ConsumerRecord<String, byte[]>>> pollIfAllowed(Duration wait) {
    return clients.guarded(
        () -> {
          try {
            return Optional.of(heard(consumer.poll(wait)));
          } catch (TopicAuthorizationException denied) {
            return Optional.empty();
          }
        });
  }

  private ConsumerRecords<String, byte[]> heard(ConsumerRecords<String, byte[]> records) {
    if (!records.isEmpty() || (System.nanoTime() - heardAt > QUIET.toNanos() && awaitBroker())) {
      heardAt = System.nanoTime();
    }
    return records;
  }

  long reconnectedAt() {
    return reconnectedAt;
  }

  private boolean awaitBroker() {
    if (answers(QUIET)) {
      return true;
    }
    clients.notices.accept(
        "Waiting for Kafka at " + clients.connection.bootstrapServers() + " to come back");
    if (answers(clients.connection.patience())) {
      reconnectedAt = System.nanoTime();
      return true;
    }
    throw unreachable(clients.connection);
  }

  private boolean answers(Duration within) {
    return clients.guarded(
        () -> {
          try {
            consumer.listTopics(within);
            return true;
          } catch (org.apache.kafka.common.errors.TimeoutException e) {
            return false;
          }
        });
  }

  static ClusterException unreachable(Connection connection) {
    return new ClusterException(
        "cannot reach Kafka at "
            + connection.bootstrapServers()
            + ": no answer in "
            + connection.patience().toSeconds()
            + " s. Check that the broker runs there, and that --kafka-config has its security"
            + " settings");
  }
}
