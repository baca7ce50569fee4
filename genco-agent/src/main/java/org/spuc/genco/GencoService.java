package org.spuc.genco;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Feed;
import org.spuc.protocol.Interest;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;

/** Hosts any number of GENCOs of one run on one consumer and a pool of threads. */
public final class GencoService {
  private static final Set<Topic> READS = EnumSet.of(Topic.RUNS, Topic.CUTS, Topic.SCHEDULES);

  private final NavigableMap<String, Genco> agents = new TreeMap<>();
  private final ExecutorService pool;
  private final Consumer<Message> observer;
  private final Set<Message.Identity> seen = new HashSet<>();
  private final Deque<Future<?>> working = new ArrayDeque<>();
  private volatile int closedRound = -1;

  /** The observer is told once of each message that the GENCOs read or send, on several threads. */
  public GencoService(
      List<? extends Genco> agents, ExecutorService pool, Consumer<Message> observer) {
    agents.forEach(agent -> this.agents.put(agent.id(), agent));
    this.pool = pool;
    this.observer = observer;
  }

  /** Answers the ISO until the run ends, and returns the message that ended it. */
  public Message serve(Cluster cluster, String run) throws InterruptedException {
    Interest own = Interest.ALL.without(Kind.OUTCOME).addressedTo(agents.keySet());
    OpeningFirst questions = new OpeningFirst(agents.values());
    try (Feed feed = cluster.feed(run, READS, own)) {
      for (List<Entry> entries = feed.catchUp(); ; entries = feed.poll()) {
        List<Message> fresh = new ArrayList<>();
        for (Entry entry : entries) {
          if (seen.add(entry.message().identity())) {
            fresh.add(entry.message());
          }
        }
        for (Message message : fresh) {
          observer.accept(message);
          if (message.endsRun()) {
            return message;
          }
          if (message.body() instanceof RoundClosed) {
            closedRound = Math.max(closedRound, message.round());
          }
        }
        questions
            .release(fresh)
            .forEach(
                message -> addressees(message).forEach(agent -> answer(cluster, agent, message)));
        while (!working.isEmpty() && working.peek().isDone()) {
          Threads.result(working.remove());
        }
      }
    }
  }

  private Collection<Genco> addressees(Message message) {
    if (message.body() instanceof RunOpened) {
      return agents.values();
    }
    Genco agent = message.recipient() == null ? null : agents.get(message.recipient());
    return agent == null ? List.of() : List.of(agent);
  }

  /**
   * Answers on the pool. Questions of closed rounds are passed over, so a restarted GENCO goes
   * straight to the open one.
   */
  private void answer(Cluster cluster, Genco agent, Message question) {
    working.add(
        pool.submit(
            () -> {
              if (question.round() > closedRound) {
                List<Message> answers = agent.receive(question);
                cluster.send(answers);
                answers.forEach(observer);
              }
            }));
  }
}
