package org.spuc.protocol;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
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
 * are.
 */
final class TopicSetup {
  /** The most workers that can be busy at once. It divides evenly among 1, 2, 3, 4 and 6. */
  private static final int TASK_PARTITIONS = 12;

  private static final Duration RETENTION = Duration.ofDays(7);
  private static final int ATTEMPT_MS = 3000;

  private TopicSetup() {}

  /** Returns the client that it did this with, which the caller must close. */
  static Admin ensure(Connection connection, Consumer<String> notices) {
    String broker = "Kafka at " + connection.bootstrapServers();
    long deadline = System.nanoTime() + connection.patience().toNanos();
    Admin admin;
    try {
      admin = Admin.create(connection.kafkaSettings(Map.of("default.api.timeout.ms", 30_000)));
    } catch (KafkaException e) {
      throw connection.failure("cannot connect to " + broker, e);
    }
    boolean ready = false;
    try {
      for (int attempt = 0; ; attempt++) {
        try {
          createMissing(admin);
          ready = true;
          return admin;
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof RetriableException)) {
            throw connection.failure(broker + " refused", e);
          }
          if (System.nanoTime() > deadline) {
            throw Liveness.unreachable(connection);
          }
          if (attempt == 0) {
            notices.accept(
                "Waiting for " + broker + " (up to " + connection.patience().toSeconds() + " s)");
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while waiting for " + broker);
    } finally {
      if (!ready) {
        admin.close(Duration.ZERO);
      }
    }
  }

  private static void createMissing(Admin admin) throws ExecutionException, InterruptedException {
    Set<String> existing =
        admin.listTopics(new ListTopicsOptions().timeoutMs(ATTEMPT_MS)).names().get();
    List<Topic> missing =
        Arrays.stream(Topic.values())
            .filter(topic -> !existing.contains(topic.kafkaName()))
            .toList();
    if (missing.isEmpty()) {
      return;
    }
    short replicas = (short) Numbers.clamp(admin.describeCluster().nodes().get().size(), 1, 3);
    Map<String, String> settings =
        Map.of(
            "retention.ms",
            String.valueOf(RETENTION.toMillis()),
            "min.insync.replicas",
            replicas == 3 ? "2" : "1");
    List<NewTopic> topics =
        missing.stream()
            .map(
                topic ->
                    new NewTopic(
                            topic.kafkaName(), topic.forWorkers() ? TASK_PARTITIONS : 1, replicas)
                        .configs(settings))
            .toList();
    for (Map.Entry<String, KafkaFuture<Void>> created :
        admin.createTopics(topics).values().entrySet()) {
      try {
        created.getValue().get();
      } catch (ExecutionException e) {
        // A cluster set up for release 0.1.0 lacks the later topics, which a GENCO does not need.
        boolean later =
            Set.of(Topic.DISPATCH_TASKS, Topic.DISPATCH_RESULTS, Topic.CARRYOVERS)
                .contains(Topic.named(created.getKey()));
        if (!(e.getCause() instanceof TopicExistsException)
            && !(later && e.getCause() instanceof AuthorizationException)) {
          throw e;
        }
      }
    }
  }
}
