package org.spuc.iso.compatibility;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Threads;

/**
 * A worker inside the ISO's own process, for the dispatch tasks. Workers of release 0.1.0 do not
 * read those, so on a cluster that has no others the ISO would wait for ever. It starts only when
 * no worker has answered for a while.
 */
public final class StandInWorker implements AutoCloseable {
  private final Callable<?> worker;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("stand-in"));
  private @Nullable Future<?> serving;

  /** The worker serves until it is interrupted. */
  public StandInWorker(Callable<?> worker) {
    this.worker = worker;
  }

  /** Starts it if it has not started. If it has failed since, this throws its failure. */
  public void ensureServing() {
    if (serving == null) {
      serving = thread.submit(worker);
    }
    try {
      Threads.await(serving, Duration.ZERO);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
