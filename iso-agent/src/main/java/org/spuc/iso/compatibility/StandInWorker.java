package org.spuc.iso;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Topic;

/**
 * A worker inside the ISO's own process, for the dispatch tasks. Workers of release 0.1.0 do not
 * read those, so on a cluster that has no others the ISO would wait for ever. It starts only when
 * no worker has answered for a while.
 */
final class StandInWorker implements AutoCloseable {
  private final Cluster cluster;
  private final Consumer<String> notices;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("stand-in"));
  private @Nullable Future<?> serving;

  StandInWorker(Cluster cluster, Consumer<String> notices) {
    this.cluster = cluster;
    this.notices = notices;
  }

  /** Starts it if it has not started. If it has failed since, this throws its failure. */
  void ensureServing() {
    if (serving == null) {
      serving =
          thread.submit(
              () -> {
                new WorkerService(cluster, notices).serve(Set.of(Topic.DISPATCH_TASKS));
                return true;
              });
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
