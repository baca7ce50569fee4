package org.spuc.genco;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;

/**
 * One day of the GENCOs that a process hosts. It hands each question to its GENCO once, on a pool
 * of threads.
 */
final class HostedDay {
  private final NavigableMap<String, Genco> agents = new TreeMap<>();
  private final ExecutorService pool;
  private final Consumer<List<Message>> sender;
  private final Consumer<Message> observer;
  private final Set<Message.Identity> seen = new HashSet<>();
  private final Set<String> joined = ConcurrentHashMap.newKeySet();
  private final Set<String> dispatched = new HashSet<>();
  private final Deque<Future<?>> working = new ArrayDeque<>();

  /**
   * Kafka keeps no order between topics, so a question may come before the opening that sets its
   * terms.
   */
  private final List<Message> held = new ArrayList<>();

  private @Nullable Message opening;
  private @Nullable Message end;
  private volatile int closedRound = -1;

  HostedDay(
      List<? extends Genco> agents,
      ExecutorService pool,
      Consumer<List<Message>> sender,
      Consumer<Message> observer) {
    agents.forEach(agent -> this.agents.put(agent.id(), agent));
    this.pool = pool;
    this.sender = sender;
    this.observer = observer;
  }

  /** Takes the entries just read. If a GENCO has failed since the last, this throws its failure. */
  void take(List<Entry> entries) {
    for (Entry entry : entries) {
      Message message = entry.message();
      if (seen.add(message.identity())) {
        note(message);
      }
    }
    if (opening != null && (end == null || !end.endsRun())) {
      Message opened = opening;
      held.forEach(message -> addressees(message).forEach(agent -> answer(agent, opened, message)));
      held.clear();
    }
    while (!working.isEmpty() && working.peek().isDone()) {
      try {
        Threads.result(working.remove());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void note(Message message) {
    observer.accept(message);
    held.add(message);
    if (message.body() instanceof RunOpened) {
      opening = message;
    } else if (message.body() instanceof RoundClosed) {
      closedRound = Math.max(closedRound, message.round());
    } else if (message.body() instanceof Dispatch) {
      dispatched.add(String.valueOf(message.recipient()));
    } else if (message.endsDay() && end == null) {
      end = message;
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
   * Questions of closed rounds are passed over, so a restarted GENCO goes straight to the open one.
   * It must still learn its dispatch, from which its next day starts.
   */
  private void answer(Genco agent, Message opened, Message question) {
    working.add(
        pool.submit(
            () -> {
              synchronized (agent) {
                if (joined.add(agent.id())) {
                  agent.join((RunOpened) opened.body(), opened.day());
                }
              }
              if (question.round() > closedRound || question.body() instanceof Dispatch) {
                List<Message> answers = agent.receive(question);
                sender.accept(answers);
                answers.forEach(observer);
              }
            }));
  }

  /** The message that ended the day, once it has been read. */
  Optional<Message> end() {
    return Optional.ofNullable(end);
  }

  boolean allDispatched() {
    return dispatched.containsAll(agents.keySet());
  }

  /** Waits for the answers that are still being worked out. */
  void finish() throws InterruptedException {
    while (!working.isEmpty()) {
      Threads.result(working.remove());
    }
  }
}
