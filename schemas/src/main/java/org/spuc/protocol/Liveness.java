package org.spuc.protocol;

import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * Polls a consumer. An empty poll does not show whether the topic is quiet or the broker is gone,
 * so after a few seconds of silence it asks the broker.
 */
final class Liveness {
  private static final Duration QUIET = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final KafkaConsumer<String, byte[]> consumer;
  private long heardAt = System.nanoTime();
  private long reconnectedAt = heardAt;

  Liveness(Cluster cluster, KafkaConsumer<String, byte[]> consumer) {
    this.cluster = cluster;
    this.consumer = consumer;
  }

  ConsumerRecords<String, byte[]> poll(Duration wait) {
    ConsumerRecords<String, byte[]> records = cluster.guarded(() -> consumer.poll(wait));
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
    cluster.notice(
        "Waiting for Kafka at " + cluster.connection.bootstrapServers() + " to come back");
    if (answers(cluster.connection.patience())) {
      reconnectedAt = System.nanoTime();
      return true;
    }
    throw unreachable(cluster.connection);
  }

  private boolean answers(Duration within) {
    return cluster.guarded(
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
