package org.spuc.iso;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.spuc.iso.compatibility.OwnAnswers;
import org.spuc.iso.compatibility.StandInWorker;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Feed;
import org.spuc.protocol.Routes;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.GridPublished;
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
  /** The two messages with which a day is opened. */
  public interface Terms {
    RunOpened opened();

    GridPublished grid();
  }

  private final Cluster cluster;
  private final String run;
  private final IntFunction<Terms> days;
  private final Consumer<Message> observer;
  private final Consumer<String> notices;

  private Recollection logged = Recollection.NONE;

  /** Whether it has stopped relying on the workers alone for a grid with hourly limits. */
  private boolean answersItself;

  /**
   * Sets up the ISO of a run.
   *
   * @param days gives the terms of a day, by its number
   * @param observer is told of each message that the ISO reads
   * @param notices are told what it waits for
   */
  public IsoService(
      Cluster cluster,
      String run,
      IntFunction<Terms> days,
      Consumer<Message> observer,
      Consumer<String> notices) {
    this.cluster = cluster.routed(Routes.of(days.apply(1).opened()));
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
    return serve(claim(1));
  }

  /**
   * Makes sure of the run's id and topics, and returns where the ISO starts. A new run begins with
   * the given day.
   */
  public DayStart claim(int firstDay) {
    cluster.registerSchemas();
    Coordinator.READS.forEach(cluster::checkRegistry);
    cluster.createTopics();
    return RunClaim.of(cluster, run, firstDay, days.apply(firstDay).grid());
  }

  /** Serves from the start that it has claimed. */
  public Message serve(DayStart start) {
    try (StandInWorker standIn = new StandInWorker(this::serveDispatchTasks);
        Feed feed = cluster.feed(run, Coordinator.READS, start)) {
      Message end = scanBacklog(start).orElse(null);
      if (end != null && end.endsRun()) {
        notices.accept("Run " + run + " has already ended. A new run needs a new id.");
      }
      if (end == null) {
        end = play(start, feed, standIn);
      }
      while (!end.endsRun()) {
        logged = Recollection.NONE;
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
      logged = new Recollection(said);
      if (!said.isEmpty()) {
        RunOpened opened = days.apply(start.day()).opened();
        said.forEach(message -> requireSameRun(message, start.day(), opened));
      }
      return said.stream().filter(Message::endsDay).findFirst();
    }
  }

  private boolean serveDispatchTasks() throws InterruptedException {
    new WorkerService(cluster, notices).serve(Set.of(Topic.DISPATCH_TASKS));
    return true;
  }

  private Message play(DayStart start, Feed feed, StandInWorker standIn) {
    Terms terms = days.apply(start.day());
    try (Coordinator coordinator =
        new Coordinator(run, start.day(), terms.opened(), terms.grid())) {
      IsoClock clock = new IsoClock(cluster, coordinator, notices);
      OwnAnswers own = new OwnAnswers();
      List<Message> ends = new ArrayList<>();
      Consumer<Entry> reader = entry -> take(entry, start, coordinator, ends);
      cluster.open(logged.unsaid(coordinator.start()), start);
      if (!logged.isEmpty()) {
        catchUp(feed, reader);
      }
      while (ends.isEmpty()) {
        cluster.send(logged.unsaid(clock.tick(feed.reconnectedAt())));
        boolean unserved = clock.stalled() && coordinator.awaitsNewerWorkers();
        if (terms.grid().beyondSecondRelease() && (unserved || answersItself)) {
          noteAnsweringItself();
          cluster.send(own.next(coordinator.unansweredTasks(), coordinator::answerHere));
        } else if (unserved) {
          standIn.ensureServing();
        }
        feed.poll().forEach(reader);
      }
      return ends.get(0);
    }
  }

  private void noteAnsweringItself() {
    if (!answersItself) {
      notices.accept(
          "The ISO now solves tasks itself too. Workers older than 0.3.0 cannot serve a run with"
              + " branch_limits.csv, transfers.csv or end_price");
    }
    answersItself = true;
  }

  private void catchUp(Feed feed, Consumer<Entry> reader) {
    List<Entry> last = new ArrayList<>();
    feed.catchUp(
        entries -> {
          for (Entry entry : entries) {
            if (logged.comesLast(entry.message())) {
              last.add(entry);
            } else {
              reader.accept(entry);
            }
          }
        });
    last.forEach(reader);
  }

  private void take(Entry entry, DayStart start, Coordinator coordinator, List<Message> ends) {
    Message message = entry.message();
    // What was sent before the day began cannot count, since a restarted ISO would not read it.
    boolean today = message.day() == start.day() && start.includes(entry);
    if (!ends.isEmpty() || !(today || message.body() instanceof Undecodable)) {
      return;
    }
    requireSameRun(message, start.day(), coordinator.opened());
    observer.accept(message);
    if (message.endsDay()) {
      ends.add(message);
    } else if (!logged.rejected(message)) {
      cluster.send(logged.unsaid(decide(message, coordinator)));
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

  private void requireSameRun(Message message, int day, RunOpened own) {
    if (message.body() instanceof RunOpened opened && message.day() == day && !opened.equals(own)) {
      throw new RunConflictException(
          "run "
              + run
              + " already exists on this cluster with other input, or from another version of spuc;"
              + " choose another id");
    }
  }
}
