package org.spuc.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunFailed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The messages of a run, one day at a time. Kafka keeps no order between partitions, so one that
 * has run ahead into a later day waits. What comes late for an earlier day is passed over, and so
 * is what a GENCO sent before its day began, which the ISO does not count either.
 */
public final class DayFeed implements AutoCloseable {
  private final Feed feed;
  private final Wire wire;
  private final List<Entry> early = new ArrayList<>();
  private final List<Entry> due = new ArrayList<>();
  private int day;

  DayFeed(Feed feed, Wire wire, int day) {
    this.wire = wire;
    this.feed = feed;
    this.day = day;
  }

  public int day() {
    return day;
  }

  /** The day's messages that have arrived, after a short wait if none has. */
  public List<Entry> poll() {
    return sorted(due.isEmpty() ? feed.poll() : List.of());
  }

  /**
   * Passes on all of the day's messages that Kafka holds by now and that have not been read yet.
   */
  public void catchUp(Consumer<List<Entry>> reader) {
    reader.accept(sorted(List.of()));
    feed.catchUp(entries -> reader.accept(sorted(entries)));
  }

  /** Goes on to the next day. */
  public void nextDay() {
    day++;
    List<Entry> waiting = List.copyOf(early);
    early.clear();
    due.clear();
    feed.resume();
    due.addAll(sorted(waiting));
  }

  /**
   * Keeps the entries of later days, and returns those of this one. A failure ends the run on
   * whichever day it is read.
   */
  private List<Entry> sorted(List<Entry> entries) {
    List<Entry> today = new ArrayList<>(due);
    due.clear();
    List<Entry> unsorted = new ArrayList<>();
    if (entries.stream().anyMatch(entry -> entry.message().body() instanceof RunOpened)) {
      unsorted.addAll(early);
      early.clear();
    }
    unsorted.addAll(entries);
    for (Entry entry : unsorted) {
      Message message = entry.message();
      Topic topic = Topic.named(entry.topic());
      Optional<DayStart> start = feed.startOf(message.day());
      if (message.body() instanceof Undecodable) {
        wire.requireVisible(topic);
      } else if (Routes.FROM_GENCO.contains(topic) && message.day() >= day) {
        if (start.isEmpty()) {
          early.add(entry);
          continue;
        }
        if (!start.get().includes(entry)) {
          continue;
        }
      }
      if (message.day() > day) {
        early.add(entry);
        // A message of a day that nobody has opened must not hold up those behind it.
        if (start.isPresent()) {
          feed.pause(entry);
        }
      } else if (message.day() == day) {
        today.add(entry);
      } else if (message.body() instanceof Undecodable || message.body() instanceof RunFailed) {
        today.add(
            new Entry(
                entry.topic(),
                entry.partition(),
                entry.offset(),
                entry.timestampMs(),
                message.onDay(day)));
      }
    }
    return today;
  }

  @Override
  public void close() {
    feed.close();
  }
}
