package org.spuc.protocol;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads on which agents work. They are daemons: a solver cannot be interrupted. */
public final class Threads {
  private Threads() {}

  public static ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(task, "spuc-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  /** A thread for each core. */
  public static ExecutorService pool(String name) {
    return Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), named(name));
  }

  /**
   * Waits a while, and says whether the work is done. Its failure is thrown here as it was there.
   */
  public static boolean await(Future<?> work, Duration wait) throws InterruptedException {
    try {
      work.get(wait.toNanos(), TimeUnit.NANOSECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw unwrap(e);
    }
  }

  /** The result of the work. Its failure is thrown here as it was there. */
  public static <T> T result(Future<T> work) throws InterruptedException {
    try {
      return work.get();
    } catch (ExecutionException e) {
      throw unwrap(e);
    }
  }

  private static RuntimeException unwrap(ExecutionException wrapped) {
    if (wrapped.getCause() instanceof Error error) {
      throw error;
    }
    return wrapped.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapped.getCause());
  }
}
