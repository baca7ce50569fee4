package org.spuc.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The messages of one run, from the start of one of its days. It belongs to no consumer group, so a
 * reader may take as long as it likes, and one that restarts reads that day again.
 */
public final class Feed implements AutoCloseable {
  private static final Duration WAIT = Duration.ofMillis(100);

  private final Cluster cluster;
  private final String run;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Liveness liveness;
  private final Inbox inbox;
  private final List<TopicPartition> partitions = new ArrayList<>();

  Feed(Cluster cluster, String run, Set<Topic> topics, Interest interest, DayStart start) {
    this.cluster = cluster;
    this.run = run;
    consumer = cluster.consumer(null, (int) WAIT.toMillis());
    liveness = new Liveness(cluster, consumer);
    inbox = new Inbox(cluster.wire::schema, interest);
    topics.forEach(topic -> partitions.addAll(cluster.partitions(consumer, topic)));
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    start
        .offsets()
        .forEach(
            (partition, offset) -> {
              if (partitions.contains(partition)) {
                consumer.seek(partition, offset);
              }
            });
  }

  /**
   * Reads no more of an entry's partition until it is resumed. Catching up does not wait for it.
   */
  void pause(Entry entry) {
    consumer.pause(List.of(new TopicPartition(entry.topic(), entry.partition())));
  }

  void resume() {
    consumer.resume(consumer.paused());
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
    Map<TopicPartition, Long> ends = cluster.ends(partitions);
    while (ends.entrySet().stream()
        .anyMatch(
            end ->
                !consumer.paused().contains(end.getKey())
                    && cluster.guarded(() -> consumer.position(end.getKey(), patience))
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
    Cluster.close(consumer, Duration.ZERO);
  }
}
