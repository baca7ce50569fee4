package org.spuc.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Asks the broker what partitions there are and what they hold. A client's own metadata may be
 * minutes old.
 */
record Partitions(Clients clients) {
  private static final Duration PAUSE = Duration.ofMillis(20);

  /**
   * The partitions of topics that a role needs. One just created takes a moment to reach the
   * broker's metadata.
   */
  List<TopicPartition> of(List<String> topics) {
    return patiently(
        () -> {
          List<TopicPartition> all = new ArrayList<>();
          Map<String, KafkaFuture<TopicDescription>> found = describe(topics, clients.patienceMs());
          for (String topic : topics) {
            try {
              all.addAll(partitions(requireNonNull(found.get(topic))));
            } catch (UnknownTopicOrPartitionException e) {
              throw new UnknownTopicOrPartitionException(
                  "it has no topic " + topic + ", and this client may not create it");
            } catch (AuthorizationException e) {
              throw new ClusterException(
                  "Kafka does not authorise this client for topic "
                      + topic
                      + "; spuc acls prints what each role needs");
            }
          }
          return all;
        });
  }

  /** The same without the topics that are missing, or hidden from this client. */
  List<TopicPartition> visible(List<String> topics) {
    return patiently(() -> visibleWithin(topics, clients.patienceMs()));
  }

  /** The same, or none if the broker does not answer at once. */
  List<TopicPartition> glance(List<String> topics, Duration within) {
    try {
      return visibleWithin(topics, (int) within.toMillis());
    } catch (KafkaException away) {
      return List.of();
    }
  }

  private List<TopicPartition> visibleWithin(List<String> topics, int timeoutMs) {
    Map<String, KafkaFuture<TopicDescription>> found = describe(topics, timeoutMs);
    return topics.stream()
        .flatMap(
            topic -> {
              try {
                return partitions(requireNonNull(found.get(topic))).stream();
              } catch (UnknownTopicOrPartitionException | AuthorizationException hidden) {
                return Stream.empty();
              }
            })
        .toList();
  }

  private Map<String, KafkaFuture<TopicDescription>> describe(List<String> topics, int timeoutMs) {
    return clients
        .admin
        .describeTopics(topics, new DescribeTopicsOptions().timeoutMs(timeoutMs))
        .topicNameValues();
  }

  private static List<TopicPartition> partitions(KafkaFuture<TopicDescription> future) {
    TopicDescription topic = Clients.answer(future);
    return topic.partitions().stream()
        .map(info -> new TopicPartition(topic.name(), info.partition()))
        .toList();
  }

  Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
    return offsets(partitions, OffsetSpec.latest());
  }

  Map<TopicPartition, Long> beginnings(List<TopicPartition> partitions) {
    return offsets(partitions, OffsetSpec.earliest());
  }

  private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec spec) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    partitions.forEach(partition -> asked.put(partition, spec));
    return partitions.isEmpty()
        ? Map.of()
        : patiently(
            () -> {
              var found =
                  Clients.answer(
                      clients
                          .admin
                          .listOffsets(
                              asked, new ListOffsetsOptions().timeoutMs(clients.patienceMs()))
                          .all());
              Map<TopicPartition, Long> offsets = new LinkedHashMap<>();
              partitions.forEach(
                  partition ->
                      offsets.put(partition, requireNonNull(found.get(partition)).offset()));
              return offsets;
            });
  }

  /** A broker that has just started again does not know its topics for a moment. */
  private <T> T patiently(Supplier<T> question) {
    long deadline = System.nanoTime() + clients.connection.patience().toNanos();
    while (true) {
      try {
        return question.get();
      } catch (KafkaException e) {
        if (!(e instanceof RetriableException) || System.nanoTime() > deadline) {
          throw e instanceof org.apache.kafka.common.errors.TimeoutException
              ? Liveness.unreachable(clients.connection)
              : clients.failure(e);
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
