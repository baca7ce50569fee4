package org.spuc.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of one run from the end of some partitions backwards, a window at a time, so
 * that the work depends on how far back an answer lies, and not on all that came before.
 */
final class Lookback implements AutoCloseable {
  private static final int FIRST_WINDOW = 8;
  private static final int GROWTH = 4;
  private static final int LARGEST_WINDOW = 8192;
  private static final Duration WAIT = Duration.ofMillis(50);

  /** Reading any record is about as much work as reading this many bytes. */
  private static final int RECORD_BYTES = 500;

  private final Clients clients;
  private final String run;
  private final Map<TopicPartition, Long> beginnings;

  /** For each partition that has more to read, the first offset that has been read. */
  private final Map<TopicPartition, Long> reached = new LinkedHashMap<>();

  private final Deque<ConsumerRecord<String, byte[]>> found = new ArrayDeque<>();
  private @Nullable KafkaConsumer<String, byte[]> consumer;
  private long window = FIRST_WINDOW;
  private long bytesRead;
  private boolean passesOverDenied;
  private boolean denied;

  /** It starts from these ends. */
  Lookback(Cluster cluster, String run, Map<TopicPartition, Long> ends) {
    clients = cluster.clients;
    this.run = run;
    beginnings =
        cluster.partitions.beginnings(
            ends.keySet().stream()
                .filter(partition -> ends.getOrDefault(partition, 0L) > 0)
                .toList());
    beginnings.forEach(
        (partition, first) -> {
          if (first < ends.getOrDefault(partition, 0L)) {
            reached.put(partition, ends.get(partition));
          }
        });
  }

  /** Takes a topic that this client may not read as empty, where it would otherwise fail. */
  Lookback ifAllowed() {
    passesOverDenied = true;
    return this;
  }

  boolean exhausted() {
    return reached.isEmpty();
  }

  boolean denied() {
    return denied;
  }

  long bytesRead() {
    return bytesRead;
  }

  /** The run's records so far, each partition's in its order. */
  List<ConsumerRecord<String, byte[]>> found() {
    return List.copyOf(found);
  }

  /** Reads one more window of each partition, and says whether the run had a record there. */
  boolean readEarlier() {
    int before = found.size();
    List.copyOf(reached.keySet()).forEach(this::readEarlier);
    window = Math.min(LARGEST_WINDOW, window * GROWTH);
    return found.size() > before;
  }

  /** Asks of ever more of the run's last records, until there is an answer or no record is left. */
  <T> Optional<T> search(Function<List<ConsumerRecord<String, byte[]>>, Optional<T>> question) {
    Optional<T> answer = Optional.empty();
    while (answer.isEmpty() && !exhausted()) {
      answer = readEarlier() ? question.apply(found()) : answer;
    }
    return answer;
  }

  private void readEarlier(TopicPartition partition) {
    long end = requireNonNull(reached.get(partition));
    long beginning = requireNonNull(beginnings.get(partition));
    long first = Math.max(beginning, end - window);
    reached.compute(partition, (key, old) -> first > beginning ? first : null);
    // A fetch that waits at the end of a partition would hold up the next seek.
    KafkaConsumer<String, byte[]> reader =
        consumer == null
            ? clients.consumer(clients.settings.reader(/* fetchWaitMs= */ 1))
            : consumer;
    consumer = reader;
    reader.assign(List.of(partition));
    reader.seek(partition, first);
    Liveness liveness = new Liveness(clients, reader);
    Deque<ConsumerRecord<String, byte[]>> newestFirst = new ArrayDeque<>();
    while (clients.guarded(() -> reader.position(partition, clients.connection.patience())) < end) {
      Optional<Iterable<ConsumerRecord<String, byte[]>>> records =
          passesOverDenied ? liveness.pollIfAllowed(WAIT) : Optional.of(liveness.poll(WAIT));
      if (records.isEmpty()) {
        denied = true;
        reached.remove(partition);
        return;
      }
      for (ConsumerRecord<String, byte[]> record : records.get()) {
        bytesRead +=
            record.offset() < end ? RECORD_BYTES + Math.max(0, record.serializedValueSize()) : 0;
        if (record.offset() < end && run.equals(record.key())) {
          newestFirst.addFirst(record);
        }
      }
    }
    newestFirst.forEach(found::addFirst);
  }

  @Override
  public void close() {
    if (consumer != null) {
      Clients.close(consumer, Duration.ZERO);
    }
  }
}
