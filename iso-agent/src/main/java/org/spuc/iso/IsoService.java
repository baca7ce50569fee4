package org.spuc.iso;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Feed;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunFailed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;

/** The ISO's Kafka loop. It owns the clock; all that is decided is in {@link Coordinator}. */
public final class IsoService {
  private static final Duration NOTICE_AFTER = Duration.ofSeconds(5);
  private static final int NAMES_SHOWN = 5;

  private final Cluster cluster;
  private final String run;
  private final Coordinator coordinator;
  private final Consumer<Message> observer;
  private final Consumer<String> notices;
  private final Set<Message.Identity> logged = new HashSet<>();
  private Coordinator.Waiting waiting = new Coordinator.Waiting(-1, List.of(), 0);
  private long roundOpenedAt;
  private long changedAt;
  private boolean noticed;
  private @Nullable Message ended;

  /** The observer is told of each message that the ISO reads, and notices what it waits for. */
  public IsoService(
      Cluster cluster,
      String run,
      Coordinator coordinator,
      Consumer<Message> observer,
      Consumer<String> notices) {
    this.cluster = cluster;
    this.run = run;
    this.coordinator = coordinator;
    this.observer = observer;
    this.notices = notices;
  }

  /**
   * Runs the market, or takes it up where the log leaves off, and returns the message that ended
   * it.
   */
  public Message serve() {
    cluster.registerSchemas();
    try (coordinator;
        StandInWorker standIn = new StandInWorker(cluster, notices);
        Feed feed = cluster.feed(run, Coordinator.READS)) {
      Optional<Message> end = scanBacklog();
      if (end.isPresent()) {
        notices.accept("Run " + run + " has already ended. A new run needs a new id.");
        return end.get();
      }
      send(coordinator.start());
      feed.catchUp(entries -> entries.forEach(this::take));
      while (ended == null) {
        keepTime(feed);
        if (noticed && coordinator.awaitsNewerWorkers()) {
          standIn.ensureServing();
        }
        feed.poll().forEach(this::take);
      }
      return ended;
    }
  }

  /**
   * Notes what the ISO has said before, so that it is not said again, and returns the run's end if
   * it has one.
   */
  private Optional<Message> scanBacklog() {
    try (Feed own = cluster.feed(run, Set.of(Topic.RUNS))) {
      List<Message> said = own.catchUp().stream().map(Entry::message).toList();
      said.forEach(this::requireSameRun);
      said.forEach(message -> logged.add(message.identity()));
      return said.stream().filter(Message::endsRun).findFirst();
    }
  }

  private void take(Entry entry) {
    if (ended != null) {
      return;
    }
    Message message = entry.message();
    requireSameRun(message);
    observer.accept(message);
    if (message.endsRun()) {
      ended = message;
    } else {
      send(decide(message));
    }
  }

  /**
   * A failure to decide would come back at every restart, so the others are told to stop waiting.
   */
  private List<Message> decide(Message message) {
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
                  new RunFailed("the ISO failed: " + e.getMessage()))));
      throw e;
    }
  }

  private void send(List<Message> messages) {
    cluster.send(
        messages.stream().filter(message -> !logged.contains(message.identity())).toList());
  }

  private void requireSameRun(Message message) {
    if (message.body() instanceof RunOpened opened && !opened.equals(coordinator.opened())) {
      throw new RunConflictException(
          "run "
              + run
              + " already exists on this cluster with other input, or from another version of spuc;"
              + " choose another id");
    }
  }

  private void keepTime(Feed feed) {
    Coordinator.Waiting present = coordinator.waiting();
    long now = System.nanoTime();
    // Time in which the broker was away does not count against a GENCO.
    roundOpenedAt =
        present.round() == waiting.round() ? Math.max(roundOpenedAt, feed.reconnectedAt()) : now;
    if (!present.equals(waiting)) {
      waiting = present;
      changedAt = now;
      noticed = false;
    }
    if (!noticed && now - changedAt > NOTICE_AFTER.toNanos()) {
      noticed = true;
      notice();
    }
    if (!present.gencos().isEmpty()
        && (now - roundOpenedAt) / 1e9 > coordinator.opened().rules().bidDeadlineS()) {
      send(coordinator.deadlinePassed());
    }
  }

  private void notice() {
    List<String> gencos = waiting.gencos();
    if (!gencos.isEmpty()) {
      String more =
          gencos.size() > NAMES_SHOWN ? " and " + (gencos.size() - NAMES_SHOWN) + " more" : "";
      notices.accept(
          "Waiting for GENCO "
              + String.join(", ", gencos.subList(0, Math.min(NAMES_SHOWN, gencos.size())))
              + more
              + " (round "
              + waiting.round()
              + "; the deadline is "
              + Numbers.text(coordinator.opened().rules().bidDeadlineS())
              + " s)");
    } else if (waiting.tasks() > 0) {
      notices.accept(
          "Waiting for a worker to solve "
              + waiting.tasks()
              + " tasks (round "
              + waiting.round()
              + ")");
    }
  }
}
