package org.spuc.protocol;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/** Looks up what a role needs from the earlier part of a run, without reading that part through. */
public final class RunHistory {
  private final Cluster cluster;
  private final String run;

  RunHistory(Cluster cluster, String run) {
    this.cluster = cluster;
    this.run = run;
  }

  /**
   * The start of the last day that has been opened, up to a given one; empty if the ISO noted none.
   */
  public Optional<DayStart> lastStart(int upToDay) {
    try (Lookback runs = new Lookback(cluster, run, Topic.RUNS)) {
      return runs.search(
          records ->
              records.stream()
                  .flatMap(record -> DayStart.of(record).stream())
                  .filter(start -> start.day() <= upToDay)
                  .reduce((first, other) -> other.day() > first.day() ? other : first));
    }
  }

  /**
   * Asks of ever more of the run's last messages on a topic, until there is an answer or none is
   * left.
   */
  public <T> Optional<T> search(Topic topic, Function<List<Message>, Optional<T>> question) {
    try (Lookback lookback = new Lookback(cluster, run, topic)) {
      return lookback.search(records -> question.apply(messages(records)));
    }
  }

  private List<Message> messages(List<ConsumerRecord<String, byte[]>> records) {
    Inbox inbox = new Inbox(cluster.wire);
    return records.stream()
        .flatMap(record -> inbox.read(record).stream())
        .map(Entry::message)
        .toList();
  }
}
