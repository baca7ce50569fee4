package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.ClusterException;
import org.spuc.protocol.DayFeed;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Interest;
import org.spuc.protocol.Routes;
import org.spuc.protocol.RunHistory;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/**
 * Hosts any number of GENCOs of one run on one consumer and a pool of threads, through the run's
 * days.
 */
public final class GencoService {
  private static final Set<Topic> READS = EnumSet.of(Topic.RUNS, Topic.CUTS, Topic.SCHEDULES);

  private final NavigableMap<String, Genco> agents = new TreeMap<>();
  private final ExecutorService pool;
  private final Consumer<Message> observer;

  /** The last day that each GENCO has carried over from the log, and so need not play. */
  private final Map<String, Integer> resumedAfter = new HashMap<>();

  /** The observer is told once of each message that the GENCOs read or send, on several threads. */
  public GencoService(
      List<? extends Genco> agents, ExecutorService pool, Consumer<Message> observer) {
    agents.forEach(agent -> this.agents.put(agent.id(), agent));
    this.pool = pool;
    this.observer = observer;
  }

  /**
   * Answers the ISO until the run ends, and returns the message that ended it. In a run that is
   * under way, each GENCO takes up from its last carryover.
   */
  public Message serve(Cluster shared, String run) throws InterruptedException {
    RunHistory.Opened last = shared.history(run).awaitOpened(() -> {});
    Cluster cluster = shared.routed(Routes.of(last.opened()).hosting(agents.keySet()));
    RunHistory history = cluster.history(run);
    DayStart start = last.start();
    if (start.day() > 1) {
      resume(history, start.day());
      int first =
          1
              + agents.keySet().stream()
                  .mapToInt(id -> resumedAfter.getOrDefault(id, 0))
                  .min()
                  .orElse(0);
      if (first < start.day()) {
        start =
            history
                .lastOpened(first)
                .map(RunHistory.Opened::start)
                .orElseThrow(() -> gone(run, "day " + first));
      }
    }
    if (!history.expiredSince(start, READS).isEmpty()) {
      throw gone(run, "all of day " + start.day());
    }
    return serve(cluster, run, start);
  }

  private static ClusterException gone(String run, String what) {
    return new ClusterException(
        "Kafka no longer holds "
            + what
            + " of run "
            + run
            + ", from which a GENCO would have to take up. A new run needs a new id");
  }

  private void resume(RunHistory history, int beforeDay) {
    Map<String, Message> latest = new HashMap<>();
    history.search(
        Topic.CARRYOVERS,
        messages -> {
          messages.stream()
              .filter(
                  message ->
                      message.body() instanceof Carryover
                          && message.day() < beforeDay
                          && agents.containsKey(message.sender()))
              .forEach(
                  message ->
                      latest.merge(
                          message.sender(),
                          message,
                          (old, other) -> other.day() > old.day() ? other : old));
          return Optional.of(latest).filter(found -> found.size() == agents.size());
        });
    latest.forEach(
        (id, message) -> {
          requireNonNull(agents.get(id)).resume((Carryover) message.body(), message.day());
          resumedAfter.put(id, message.day());
        });
  }

  /**
   * The same from a given day on, for GENCOs that stand at its start, on a cluster that has the
   * run's routes.
   */
  public Message serve(Cluster cluster, String run, DayStart start) throws InterruptedException {
    Interest own = Interest.ALL.without(Kind.OUTCOME).addressedTo(agents.keySet());
    try (DayFeed feed = cluster.days(run, READS, own, start)) {
      for (; ; feed.nextDay()) {
        List<Genco> playing =
            agents.values().stream()
                .filter(agent -> resumedAfter.getOrDefault(agent.id(), 0) < feed.day())
                .toList();
        HostedDay day = new HostedDay(playing, pool, cluster::send, observer);
        if (feed.day() == start.day()) {
          // A restarted GENCO should see that a round is closed before it answers.
          List<Entry> backlog = new ArrayList<>();
          feed.catchUp(backlog::addAll);
          day.take(backlog);
        }
        while (day.end().isEmpty()) {
          day.take(feed.poll());
        }
        Message end = day.end().orElseThrow();
        if (end.endsRun()) {
          return end;
        }
        if (!day.allDispatched()) {
          feed.catchUp(day::take);
        }
        day.finish();
      }
    }
  }
}
