package org.spuc.iso;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Feed;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunFailed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The ISO's Kafka loop, through the days of a run. All that is decided is in {@link Coordinator},
 * which has no state from one day to the next.
 */
public final class IsoService {
  private final Cluster cluster;
  private final String run;
  private final IntFunction<Coordinator> days;
  private final Consumer<Message> observer;
  private final Consumer<String> notices;

  /** What it had said on the present day before it was started again. */
  private final Set<Message.Identity> logged = new HashSet<>();

  /**
   * Sets up the ISO of a run.
   *
   * @param days gives the coordinator of a day, by its number
   * @param observer is told of each message that the ISO reads
   * @param notices are told what it waits for
   */
  public IsoService(
      Cluster cluster,
      String run,
      IntFunction<Coordinator> days,
      Consumer<Message> observer,
      Consumer<String> notices) {
    this.cluster = cluster;
    this.run = run;
    this.days = days;
    this.observer = observer;
    this.notices = notices;
  }

  /**
   * Runs the market, or takes it up where the log leaves off, and returns the message that ended
   * it.
   */
  public Message serve() {
    return serve(cluster.history(run).lastStart(Integer.MAX_VALUE).orElse(DayStart.BEGINNING));
  }

  /** The same from a given day on. */
  public Message serve(DayStart start) {
    cluster.registerSchemas();
    try (StandInWorker standIn = new StandInWorker(cluster, notices);
        Feed feed = cluster.feed(run, Coordinator.READS, start)) {
      Message end = scanBacklog(start).orElse(null);
      if (end != null && end.endsRun()) {
        notices.accept("Run " + run + " has already ended. A new run needs a new id.");
      }
      if (end == null) {
        end = play(start, feed, standIn);
      }
      while (!end.endsRun()) {
        logged.clear();
        end = play(cluster.startOf(end.day() + 1), feed, standIn);
      }
      return end;
    }
  }

  /**
   * Notes what the ISO has said on this day, so that it is not said again, and returns the day's
   * end if it has one.
   */
  private Optional<Message> scanBacklog(DayStart start) {
    try (Feed own = cluster.feed(run, Set.of(Topic.RUNS), start)) {
      List<Message> said = own.catchUp().stream().map(Entry::message).toList();
      said.forEach(message -> logged.add(message.identity()));
      if (said.stream().anyMatch(message -> message.body() instanceof RunOpened)) {
        try (Coordinator coordinator = days.apply(start.day())) {
          said.forEach(message -> requireSameRun(message, start.day(), coordinator));
        }
      }
      return said.stream().filter(Message::endsDay).findFirst();
    }
  }

  private Message play(DayStart start, Feed feed, StandInWorker standIn) {
    try (Coordinator coordinator = days.apply(start.day())) {
      IsoClock clock = new IsoClock(coordinator, notices);
      List<Message> ends = new ArrayList<>();
      Consumer<List<Entry>> reader =
          entries ->
              entries.forEach(entry -> take(entry.message(), start.day(), coordinator, ends));
      cluster.open(unsaid(coordinator.start()), start);
      if (!logged.isEmpty()) {
        feed.catchUp(reader);
      }
      while (ends.isEmpty()) {
        cluster.send(unsaid(clock.tick(feed.reconnectedAt())));
        if (clock.stalled() && coordinator.awaitsNewerWorkers()) {
          standIn.ensureServing();
        }
        reader.accept(feed.poll());
      }
      return ends.get(0);
    }
  }

  private void take(Message message, int day, Coordinator coordinator, List<Message> ends) {
    if (!ends.isEmpty() || (message.day() != day && !(message.body() instanceof Undecodable))) {
      return;
    }
    requireSameRun(message, day, coordinator);
    observer.accept(message);
    if (message.endsDay()) {
      ends.add(message);
    } else {
      cluster.send(unsaid(decide(message, coordinator)));
    }
  }

  /**
   * A failure to decide would come back at every restart, so the others are told to stop waiting.
   */
  private List<Message> decide(Message message, Coordinator coordinator) {
    try {
      return coordinator.receive(message);
    } catch (RuntimeException e) {
      cluster.send(
          List.of(
              new Message(
                  run,
                  message.round(),
                  Message.ISO,
                  null,
                  new RunFailed("the ISO failed: " + e.getMessage()),
                  message.day())));
      throw e;
    }
  }

  private List<Message> unsaid(List<Message> messages) {
    return messages.stream().filter(message -> !logged.contains(message.identity())).toList();
  }

  private void requireSameRun(Message message, int day, Coordinator coordinator) {
    if (message.body() instanceof RunOpened opened
        && message.day() == day
        && !opened.equals(coordinator.opened())) {
      throw new RunConflictException(
          "run "
              + run
              + " already exists on this cluster with other input, or from another version of spuc;"
              + " choose another id");
    }
  }
}
