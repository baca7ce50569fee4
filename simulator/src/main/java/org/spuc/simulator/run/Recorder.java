package org.spuc.simulator.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Feed;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;

/**
 * Reads all of a run from Kafka, whether it is going on or long over. It keeps no state of its own.
 */
public final class Recorder {
  private Recorder() {}

  /**
   * Waits for the run to end, and returns its log. The entries are sorted by time, except that each
   * partition keeps its own order.
   */
  public static List<Entry> record(Cluster cluster, String run, Consumer<Message> observer) {
    List<Entry> log = new ArrayList<>();
    try (Feed feed = cluster.feed(run, EnumSet.allOf(Topic.class))) {
      Optional<Entry> end = Optional.empty();
      while (end.isEmpty()) {
        List<Entry> entries = inTimeOrder(log.isEmpty() ? feed.catchUp() : List.of(), feed.poll());
        entries.forEach(entry -> observer.accept(entry.message()));
        log.addAll(entries);
        end = entries.stream().filter(entry -> entry.message().endsRun()).findFirst();
      }
      RunFailedException.statusOrThrow(end.get().message());
      // The end may overtake earlier messages on other topics, but they are all stored by now.
      List<Entry> ordered = inTimeOrder(log, feed.catchUp());
      long openedAt =
          ordered.stream()
              .filter(entry -> entry.message().body() instanceof RunOpened)
              .mapToLong(Entry::timestampMs)
              .min()
              .orElse(0);
      long endedAt = end.get().timestampMs();
      // A record with no key and no readable run id cannot be traced to a run. It is kept only if
      // it arrived while this run was open.
      return ordered.stream()
          .filter(
              entry ->
                  entry.message().run().equals(run)
                      || (entry.timestampMs() >= openedAt && entry.timestampMs() <= endedAt))
          .toList();
    }
  }

  private static List<Entry> inTimeOrder(List<Entry> earlier, List<Entry> later) {
    record Timed(long timeMs, Entry entry) {}
    record Partition(String topic, int number) {}
    Map<Partition, Long> latest = new HashMap<>();
    List<Timed> timed = new ArrayList<>();
    for (Entry entry : Stream.concat(earlier.stream(), later.stream()).toList()) {
      // An entry never sorts before one that precedes it in its partition, whatever the clocks say.
      long timeMs =
          latest.merge(
              new Partition(entry.topic(), entry.partition()), entry.timestampMs(), Math::max);
      timed.add(new Timed(timeMs, entry));
    }
    return timed.stream()
        .sorted(Comparator.comparingLong(Timed::timeMs))
        .map(Timed::entry)
        .toList();
  }
}
