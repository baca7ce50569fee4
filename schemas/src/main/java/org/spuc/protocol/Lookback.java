package org.spuc.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Topic;

/**
 * Searches the records of one run from the end of a topic backwards, so that the work depends on
 * how far back the answer lies, and not on all that came before.
 */
final class Lookback implements AutoCloseable {
  private static final int FIRST_WINDOW = 8;
  private static final int GROWTH = 4;
  private static final Duration WAIT = Duration.ofMillis(50);

  private final Cluster cluster;
  private final String run;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Liveness liveness;
  private final Map<TopicPartition, Long> beginnings;

  /** For each partition, the first offset that has been read. */
  private final Map<TopicPartition, Long> reached;

  private final Deque<ConsumerRecord<String, byte[]>> found = new ArrayDeque<>();
  private long window = FIRST_WINDOW;

  Lookback(Cluster cluster, String run, Topic topic) {
    this.cluster = cluster;
    this.run = run;
    // A fetch that waits at the end of a partition would hold up the next seek.
    consumer = cluster.consumer(null, /* fetchWaitMs= */ 1);
    liveness = new Liveness(cluster, consumer);
    List<TopicPartition> partitions = cluster.partitions(consumer, topic);
    Duration patience = cluster.connection.patience();
    beginnings = cluster.guarded(() -> consumer.beginningOffsets(partitions, patience));
    reached = new HashMap<>(cluster.guarded(() -> consumer.endOffsets(partitions, patience)));
  }

  /**
   * Asks of ever more of the run's last records, each partition's in its order, until there is an
   * answer or no record is left.
   */
  <T> Optional<T> search(Function<List<ConsumerRecord<String, byte[]>>, Optional<T>> question) {
    while (!reached.equals(beginnings)) {
      int before = found.size();
      List.copyOf(reached.keySet()).forEach(this::readEarlier);
      window *= GROWTH;
      Optional<T> answer =
          found.size() > before ? question.apply(List.copyOf(found)) : Optional.empty();
      if (answer.isPresent()) {
        return answer;
      }
    }
    return Optional.empty();
  }

  private void readEarlier(TopicPartition partition) {
    long end = requireNonNull(reached.get(partition));
    long first = Math.max(requireNonNull(beginnings.get(partition)), end - window);
    reached.put(partition, first);
    if (first >= end) {
      return;
    }
    consumer.assign(List.of(partition));
    consumer.seek(partition, first);
    Deque<ConsumerRecord<String, byte[]>> newestFirst = new ArrayDeque<>();
    while (cluster.guarded(() -> consumer.position(partition, cluster.connection.patience()))
        < end) {
      for (ConsumerRecord<String, byte[]> record : liveness.poll(WAIT)) {
        if (record.offset() < end && run.equals(record.key())) {
          newestFirst.addFirst(record);
        }
      }
    }
    newestFirst.forEach(found::addFirst);
  }

  @Override
  public void close() {
    Cluster.close(consumer, Duration.ZERO);
  }
}
