package org.spuc.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The messages of one run, from the start of one of its days. It belongs to no consumer group, so a
 * reader may take as long as it likes, and one that restarts reads that day again. Partitions that
 * are added meanwhile are read too.
 */
public final class Feed implements AutoCloseable {
  private static final Duration WAIT = Duration.ofMillis(100);

  /** How often it looks for new partitions. */
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);

  private final Cluster cluster;
  private final String run;
  private final List<String> topics;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Liveness liveness;
  private final Inbox inbox;
  private final Set<TopicPartition> partitions = new LinkedHashSet<>();
  private final Map<Integer, DayStart> starts = new HashMap<>();
  private long lookedAt = System.nanoTime();

  Feed(Cluster cluster, String run, Set<Topic> read, Interest interest, DayStart start) {
    this.cluster = cluster;
    this.run = run;
    topics = cluster.routes.names(read);
    // A cluster set up for release 0.1.0 lacks the later topics, which its runs do not use.
    partitions.addAll(
        cluster.partitions.of(
            cluster.routes.names(read.stream().filter(Topic::inEveryRun).toList())));
    partitions.addAll(cluster.partitions.visible(topics));
    consumer = cluster.clients.consumer(cluster.clients.settings.reader((int) WAIT.toMillis()));
    liveness = new Liveness(cluster.clients, consumer);
    inbox = cluster.inbox(interest);
    consumer.assign(partitions);
    start
        .offsets()
        .forEach(
            (partition, offset) -> {
              if (partitions.contains(partition)) {
                consumer.seek(partition, offset);
              }
            });
  }

  /** A partition with no position is read from its beginning. */
  private void add(List<TopicPartition> found) {
    lookedAt = System.nanoTime();
    if (partitions.addAll(found)) {
      consumer.assign(partitions);
    }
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
    if (System.nanoTime() - lookedAt > LOOK_EVERY.toNanos()) {
      add(cluster.partitions.glance(topics, LOOK_EVERY));
    }
    List<Entry> entries = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : liveness.poll(WAIT)) {
      if (record.key() == null || record.key().equals(run)) {
        inbox
            .read(record)
            .filter(
                entry ->
                    entry.message().run().equals(run)
                        || entry.message().body() instanceof Undecodable)
            .ifPresent(
                entry -> {
                  entries.add(entry);
                  if (entry.message().body() instanceof RunOpened) {
                    starts.putIfAbsent(
                        entry.message().day(), DayStart.of(record).orElse(DayStart.BEGINNING));
                  }
                });
      }
    }
    return entries;
  }

  /** Where a day starts, once its opening has been read. */
  Optional<DayStart> startOf(int day) {
    return Optional.ofNullable(starts.get(day));
  }

  /** All that the topics held when it was called and that has not been read yet. */
  public List<Entry> catchUp() {
    List<Entry> entries = new ArrayList<>();
    catchUp(entries::addAll);
    return entries;
  }

  /** Passes on the same entries as {@link #catchUp()}, a few at a time, and keeps none. */
  public void catchUp(Consumer<List<Entry>> reader) {
    add(cluster.partitions.visible(topics));
    Map<TopicPartition, Long> ends = cluster.partitions.ends(List.copyOf(partitions));
    while (ends.entrySet().stream().anyMatch(end -> behind(end.getKey(), end.getValue()))) {
      reader.accept(poll());
    }
  }

  private boolean behind(TopicPartition partition, long end) {
    return end > 0
        && !consumer.paused().contains(partition)
        && cluster.clients.guarded(
                () -> consumer.position(partition, cluster.clients.connection.patience()))
            < end;
  }

  /** The {@link System#nanoTime} at which it connected, or last got the broker back. */
  public long reconnectedAt() {
    return liveness.reconnectedAt();
  }

  @Override
  public void close() {
    Clients.close(consumer, Duration.ZERO);
  }
}
