package org.spuc.simulator.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayFeed;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Interest;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;

/** Reads all of a run from Kafka, whether it is going on or long over. */
public final class Recorder {
  private final LogStore store;
  private final UnaryOperator<Entry> logged;
  private final Consumer<Message> observer;
  private final List<Logged> log = new ArrayList<>();
  private @Nullable Entry end;

  private Recorder(LogStore store, UnaryOperator<Entry> logged, Consumer<Message> observer) {
    this.store = store;
    this.logged = logged;
    this.observer = observer;
  }

  /**
   * Passes on each day of a run as it ends, until the last. Each entry goes to the day's store as
   * it arrives. A day's log is sorted by time, except that each partition keeps its own order.
   */
  public static void record(
      Cluster cluster, String run, DayStart start, DayRecords days, Consumer<Message> observer)
      throws IOException {
    try (DayFeed feed = cluster.days(run, Topic.OF_A_RUN, Interest.ALL, start)) {
      for (; ; feed.nextDay()) {
        Recorder day = new Recorder(days.store(feed.day()), days::logged, observer);
        RunRecord record = day.read(feed, run);
        Wholeness.require(record, run);
        days.add(record);
        if (requireNonNull(day.end).message().endsRun()) {
          return;
        }
      }
    }
  }

  private RunRecord read(DayFeed feed, String run) {
    while (end == null) {
      take(feed.poll());
    }
    Entry ended = end;
    RunFailedException.statusOrThrow(ended.message());
    // The end may overtake earlier messages on other topics, but they are all stored by now.
    feed.catchUp(this::take);
    long openedAt =
        log.stream()
            .filter(entry -> entry.kind() == Kind.RUN_OPENED)
            .mapToLong(Logged::timestampMs)
            .min()
            .orElse(0);
    // A record with no key and no readable run id cannot be traced to a run. It is kept only if
    // it arrived while this run was open.
    Wholeness.requireOpeningAndOutcome(log, run);
    return new RunRecord(
        inTimeOrder().stream()
            .filter(
                entry ->
                    entry.run().equals(run)
                        || (entry.timestampMs() >= openedAt
                            && entry.timestampMs() <= ended.timestampMs()))
            .toList());
  }

  private void take(List<Entry> entries) {
    for (Entry entry : entries) {
      Entry kept = logged.apply(entry);
      log.add(new Logged(kept, store.store(kept)));
      if (end == null && entry.message().endsDay()) {
        end = entry;
      }
    }
    // A poll groups its entries by topic, which is not the order in which they happened.
    entries.stream()
        .sorted(Comparator.comparingLong(Entry::timestampMs))
        .forEachOrdered(entry -> observer.accept(entry.message()));
  }

  private List<Logged> inTimeOrder() {
    record Timed(long timeMs, Logged entry) {}
    record Partition(String topic, int number) {}
    Map<Partition, Long> latest = new HashMap<>();
    List<Timed> timed = new ArrayList<>();
    for (Logged entry : log) {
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
