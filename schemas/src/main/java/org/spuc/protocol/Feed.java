package org.spuc.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The messages of one run, from the start of its topics. It belongs to no consumer group, so a
 * reader may take as long as it likes, and one that restarts reads everything again.
 */
public final class Feed implements AutoCloseable {
  private static final Duration WAIT = Duration.ofMillis(100);
  private static final Duration METADATA_PAUSE = Duration.ofMillis(20);

  private final Cluster cluster;
  private final String run;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Liveness liveness;
  private final Inbox inbox;
  private final List<TopicPartition> partitions = new ArrayList<>();

  Feed(Cluster cluster, String run, Set<Topic> topics, Interest interest) {
    this.cluster = cluster;
    this.run = run;
    consumer = cluster.consumer(null);
    liveness = new Liveness(cluster, consumer);
    inbox = new Inbox(cluster.wire::schema, interest);
    for (Topic topic : topics) {
      partitionsOf(topic)
          .forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
    }
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
  }

  /** A topic just created takes a moment to reach the broker's metadata. */
  private List<PartitionInfo> partitionsOf(Topic topic) {
    Duration patience = cluster.connection.patience();
    long deadline = System.nanoTime() + patience.toNanos();
    while (System.nanoTime() < deadline) {
      List<PartitionInfo> found =
          cluster.guarded(() -> consumer.partitionsFor(topic.kafkaName(), patience));
      if (!found.isEmpty()) {
        return found;
      }
      LockSupport.parkNanos(METADATA_PAUSE.toNanos());
    }
    throw new ClusterException("Kafka has no topic " + topic.kafkaName());
  }

  /**
   * The run's messages that have arrived, after a short wait if none has. Records with no key that
   * cannot be decoded are included, since they may belong to it.
   */
  public List<Entry> poll() {
    List<Entry> entries = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : liveness.poll(WAIT)) {
      if (record.key() == null || record.key().equals(run)) {
        inbox
            .read(record)
            .filter(
                entry ->
                    entry.message().run().equals(run)
                        || entry.message().body() instanceof Undecodable)
            .ifPresent(entries::add);
      }
    }
    return entries;
  }

  /** All that the topics held when it was called and that has not been read yet. */
  public List<Entry> catchUp() {
    List<Entry> entries = new ArrayList<>();
    catchUp(entries::addAll);
    return entries;
  }

  /** Passes on the same entries as {@link #catchUp()}, a few at a time, and keeps none. */
  public void catchUp(Consumer<List<Entry>> reader) {
    Duration patience = cluster.connection.patience();
    Map<TopicPartition, Long> ends =
        cluster.guarded(() -> consumer.endOffsets(partitions, patience));
    while (ends.entrySet().stream()
        .anyMatch(
            end ->
                cluster.guarded(() -> consumer.position(end.getKey(), patience))
                    < end.getValue())) {
      reader.accept(poll());
    }
  }

  /** The {@link System#nanoTime} at which it connected, or last got the broker back. */
  public long reconnectedAt() {
    return liveness.reconnectedAt();
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
