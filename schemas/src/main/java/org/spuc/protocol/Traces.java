package org.spuc.protocol;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.IdTaken;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/**
 * Finds what the topics hold under a run's id. Searching them all would take ever longer as runs
 * pile up, so that is done only for an id in the index. For any other, which may still have been
 * used by release 0.1.0, it searches their latest part.
 */
public final class Traces {
  /** The size of that latest part, over all the topics. */
  private static final long LATEST_BYTES = 16L << 20;

  private final Cluster cluster;
  private final String run;

  Traces(Cluster cluster, String run) {
    this.cluster = cluster;
    this.run = run;
  }

  private List<TopicPartition> index() {
    return cluster.partitions.visible(List.of(Topic.INDEX.kafkaName()));
  }

  /** Whether an ISO may have used the id. Without an index to read, that cannot be ruled out. */
  public boolean mayBeTaken() {
    List<TopicPartition> index = index();
    try (Lookback ids = new Lookback(cluster, run, cluster.partitions.ends(index)).ifAllowed()) {
      return index.isEmpty()
          || ids.search(records -> Optional.of(true)).isPresent()
          || ids.denied();
    }
  }

  /** Puts the id in the index, if this cluster has one. */
  public void take() {
    if (!index().isEmpty()) {
      cluster.send(List.of(new Message(run, 0, Message.ISO, null, new IdTaken())));
    }
  }

  /**
   * The entries under the id before a start, in the latest part of the topics that this client may
   * read. The search stops once an entry is telling.
   */
  public List<Entry> latest(DayStart before, Predicate<Entry> telling) {
    return within(LATEST_BYTES, before, telling);
  }

  /** The same in the whole of those topics. */
  public List<Entry> all(DayStart before, Predicate<Entry> telling) {
    return within(Long.MAX_VALUE, before, telling);
  }

  private List<Entry> within(long bytes, DayStart before, Predicate<Entry> telling) {
    List<Entry> entries = List.of();
    try (Lookback lookback = new Lookback(cluster, run, before.offsets()).ifAllowed()) {
      while (!lookback.exhausted()
          && lookback.bytesRead() < bytes
          && entries.stream().noneMatch(telling)) {
        if (lookback.readEarlier()) {
          Inbox inbox = cluster.inbox(Interest.ALL);
          entries =
              lookback.found().stream().flatMap(record -> inbox.read(record).stream()).toList();
        }
      }
    }
    return entries;
  }
}
