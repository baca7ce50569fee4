package org.spuc.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.spuc.model.Numbers;
import org.spuc.protocol.message.Topic;

/**
 * Waits for the broker, and creates the topics that it lacks. Those that exist are left as they
 * are. One that this client may not create is missed only if its role turns out to need it.
 */
final class TopicSetup {
  /** The most workers that can be busy at once. It divides evenly among 1, 2, 3, 4 and 6. */
  private static final int TASK_PARTITIONS = 12;

  private static final Duration RETENTION = Duration.ofDays(7);

  /** The index must outlive whatever a run leaves on the other topics. */
  private static final Duration INDEX_RETENTION = Duration.ofDays(365);

  private static final int ATTEMPT_MS = 3000;

  private TopicSetup() {}

  static void ensure(Clients clients, List<String> topics) {
    Connection connection = clients.connection;
    String broker = "Kafka at " + connection.bootstrapServers();
    long deadline = System.nanoTime() + connection.patience().toNanos();
    for (int attempt = 0; ; attempt++) {
      try {
        createMissing(clients.admin, topics);
        return;
      } catch (KafkaException e) {
        if (!(e instanceof RetriableException)) {
          throw connection.failure(broker + " refused", e);
        }
        if (System.nanoTime() > deadline) {
          throw Liveness.unreachable(connection);
        }
        if (attempt == 0) {
          clients.notices.accept(
              "Waiting for " + broker + " (up to " + connection.patience().toSeconds() + " s)");
        }
      }
    }
  }

  private static void createMissing(Admin admin, List<String> names) {
    Set<String> existing =
        Clients.answer(admin.listTopics(new ListTopicsOptions().timeoutMs(ATTEMPT_MS)).names());
    List<String> missing = names.stream().filter(name -> !existing.contains(name)).toList();
    if (missing.isEmpty()) {
      return;
    }
    short replicas =
        (short) Numbers.clamp(Clients.answer(admin.describeCluster().nodes()).size(), 1, 3);
    for (KafkaFuture<Void> created :
        admin
            .createTopics(missing.stream().map(name -> topic(name, replicas)).toList())
            .values()
            .values()) {
      try {
        Clients.answer(created);
      } catch (KafkaException e) {
        if (!(e instanceof TopicExistsException || e instanceof AuthorizationException)) {
          throw e;
        }
      }
    }
  }

  private static NewTopic topic(String name, short replicas) {
    Topic topic = Topic.named(name);
    return new NewTopic(name, topic.forWorkers() ? TASK_PARTITIONS : 1, replicas)
        .configs(
            Map.of(
                "retention.ms",
                String.valueOf((topic == Topic.INDEX ? INDEX_RETENTION : RETENTION).toMillis()),
                "min.insync.replicas",
                replicas == 3 ? "2" : "1"));
  }
}
