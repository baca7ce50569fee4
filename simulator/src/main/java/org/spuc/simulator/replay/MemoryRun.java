package org.spuc.simulator.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.spuc.genco.Genco;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Opening;
import org.spuc.simulator.run.RunFailedException;

/**
 * A whole market in one process, with no broker: its messages pass by direct calls. It waits for
 * every GENCO, so none misses a deadline. One day is recorded while the next is played.
 */
public final class MemoryRun implements AutoCloseable {
  /** A run of one process on a broker of its own has this id too. */
  private static final String RUN = "run";

  /** The market waits for the recorder beyond this, so that large bids do not pile up in memory. */
  private static final int MOST_UNRECORDED = 2000;

  private final Scenario scenario;
  private final List<? extends Genco> agents;
  private final ExecutorService solvers = Threads.pool("agent");
  private final ExecutorService recorder =
      Executors.newSingleThreadExecutor(Threads.named("recorder"));
  private final Deque<Future<?>> unrecorded = new ArrayDeque<>();

  /** False once the recorder has failed, so that it never writes a day with a gap. */
  private volatile boolean whole = true;

  public MemoryRun(Scenario scenario, List<? extends Genco> agents) {
    this.scenario = scenario;
    this.agents = agents;
  }

  /**
   * Plays from a given day on, with agents that stand at its start, and passes on each day as it
   * ends. The observer is told of every message.
   */
  public void run(int firstDay, DayRecords days, Consumer<Message> observer) {
    try {
      for (int day = firstDay; day <= scenario.calendar().days(); day++) {
        play(day, days, observer);
      }
    } finally {
      // The days that ended before a failure are kept.
      awaitRecorder(0);
    }
  }

  private void play(int day, DayRecords days, Consumer<Message> observer) {
    List<Logged> log = new ArrayList<>();
    LogStore store = days.store(day);
    InMemoryMarket.of(RUN, Opening.of(scenario, day), agents, solvers)
        .run(
            entry -> {
              observer.accept(entry.message());
              Entry kept = days.logged(entry);
              record(() -> log.add(new Logged(kept, store.store(kept))));
              if (entry.message().endsDay()) {
                RunFailedException.statusOrThrow(entry.message());
              }
            });
    record(
        () -> {
          try {
            days.add(new RunRecord(log));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void record(Runnable work) {
    unrecorded.add(
        recorder.submit(
            () -> {
              if (whole) {
                whole = false;
                work.run();
                whole = true;
              }
            }));
    awaitRecorder(MOST_UNRECORDED);
  }

  /** Throws the recorder's failure, if it has had one. */
  private void awaitRecorder(int mostLeft) {
    try {
      while (unrecorded.size() > mostLeft
          || (!unrecorded.isEmpty() && unrecorded.peek().isDone())) {
        Threads.result(unrecorded.remove());
      }
    } catch (InterruptedException e) {
      unrecorded.clear();
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was stopped");
    }
  }

  @Override
  public void close() {
    solvers.shutdownNow();
    recorder.shutdownNow();
  }
}
