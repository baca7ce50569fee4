package org.spuc.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * Looks up what a role needs from the earlier part of a run, without reading that part or older
 * runs through.
 */
public final class RunHistory {
  /** A day's opening, and where that day starts. */
  public record Opened(RunOpened opened, DayStart start) {}

  private final Cluster cluster;
  private final String run;

  RunHistory(Cluster cluster, String run) {
    this.cluster = cluster;
    this.run = run;
  }

  private Map<TopicPartition, Long> ends(Topic topic) {
    return cluster.partitions.ends(cluster.partitions.of(cluster.routes.names(List.of(topic))));
  }

  /** The last day that has been opened, up to a given one; empty if Kafka holds none. */
  public Optional<Opened> lastOpened(int upToDay) {
    try (Lookback runs = new Lookback(cluster, run, ends(Topic.RUNS))) {
      return runs.search(records -> lastOpened(records, upToDay));
    }
  }

  /** An ISO of release 0.1.0 notes no start. */
  private Optional<Opened> lastOpened(List<ConsumerRecord<String, byte[]>> records, int upToDay) {
    Inbox inbox = cluster.inbox(new Interest(Set.of(Kind.RUN_OPENED), genco -> false));
    Opened last = null;
    for (ConsumerRecord<String, byte[]> record : records) {
      Message message = inbox.read(record).map(Entry::message).orElse(null);
      if (message != null
          && message.body() instanceof Undecodable unread
          && DayStart.of(record).isPresent()) {
        throw cluster.wire.unreadable("the opening of run " + run, unread);
      }
      if (message != null
          && message.body() instanceof RunOpened opened
          && message.day() <= upToDay
          && (last == null || message.day() > last.start().day())) {
        last =
            new Opened(opened, DayStart.of(record).orElse(DayStart.BEGINNING).onDay(message.day()));
      }
    }
    return Optional.ofNullable(last);
  }

  /**
   * The last day that has been opened, after waiting for the first if need be. It watches for a new
   * opening while it looks back for an old one, so older runs do not delay it.
   *
   * @param notYet is called once Kafka is known to hold no opening
   */
  public Opened awaitOpened(Runnable notYet) {
    Map<TopicPartition, Long> ends = ends(Topic.RUNS);
    try (Lookback earlier = new Lookback(cluster, run, ends)) {
      Optional<Opened> opened = lookFurther(earlier);
      return opened.orElseGet(() -> watch(earlier, new DayStart(1, ends), notYet));
    }
  }

  private Optional<Opened> lookFurther(Lookback earlier) {
    return earlier.readEarlier()
        ? lastOpened(earlier.found(), Integer.MAX_VALUE)
        : Optional.empty();
  }

  private Opened watch(Lookback earlier, DayStart now, Runnable notYet) {
    boolean told = false;
    try (Feed later = cluster.feed(run, Set.of(Topic.RUNS), now)) {
      while (true) {
        Optional<Opened> opened = lookFurther(earlier);
        if (opened.isEmpty()
            && later.poll().stream()
                .anyMatch(
                    entry ->
                        entry.message().body() instanceof RunOpened
                            || entry.message().body() instanceof Undecodable)) {
          opened = lastOpened(Integer.MAX_VALUE);
        }
        if (opened.isPresent()) {
          return opened.get();
        }
        if (earlier.exhausted() && !told) {
          told = true;
          notYet.run();
        }
      }
    }
  }

  /**
   * Asks of ever more of the run's last messages on a topic, until there is an answer or none is
   * left.
   */
  public <T> Optional<T> search(Topic topic, Function<List<Message>, Optional<T>> question) {
    try (Lookback lookback = new Lookback(cluster, run, ends(topic))) {
      return lookback.search(
          records -> {
            Inbox inbox = cluster.inbox(Interest.ALL);
            List<Message> messages =
                records.stream()
                    .flatMap(record -> inbox.read(record).stream())
                    .map(Entry::message)
                    .toList();
            if (messages.stream().anyMatch(message -> message.body() instanceof Undecodable)) {
              cluster.wire.requireVisible(topic);
            }
            return question.apply(messages);
          });
    }
  }

  /** The topics, among some, from which Kafka has deleted records since a day began. */
  public List<String> expiredSince(DayStart start, Set<Topic> topics) {
    if (start.equals(DayStart.BEGINNING)) {
      return List.of();
    }
    List<TopicPartition> partitions = cluster.partitions.visible(cluster.routes.names(topics));
    Map<TopicPartition, Long> beginnings = cluster.partitions.beginnings(partitions);
    Map<TopicPartition, Long> ends = cluster.partitions.ends(partitions);
    return partitions.stream()
        .filter(
            partition -> {
              Long first = start.offsets().get(partition);
              return first != null
                  && (beginnings.getOrDefault(partition, 0L) > first
                      || ends.getOrDefault(partition, 0L) < first);
            })
        .map(TopicPartition::topic)
        .distinct()
        .toList();
  }

  /** What the topics hold under the run's id. */
  public Traces traces() {
    return new Traces(cluster, run);
  }
}
