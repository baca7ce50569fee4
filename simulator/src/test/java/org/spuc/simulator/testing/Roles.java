package org.spuc.simulator.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.spuc.simulator.cli.Invocation;

/** Runs commands side by side on threads of this JVM. Closing stops those that still run. */
public final class Roles implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** A command that has been started. */
  public record Role(Future<Invocation> end, StringWriter said) {
    public Invocation exits(int status) throws Exception {
      return end.get(150, TimeUnit.SECONDS).exits(status);
    }

    public Role says(String text) throws InterruptedException {
      Launched.until(() -> said.toString().contains(text) || end.isDone());
      assertThat(said.toString()).contains(text);
      return this;
    }
  }

  public Role start(Object... arguments) {
    Object[] words =
        Arrays.stream(arguments)
            .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
            .toArray();
    StringWriter said = new StringWriter();
    return new Role(threads.submit(() -> Invocation.watched(said, words)), said);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    try {
      assertThat(threads.awaitTermination(60, TimeUnit.SECONDS)).as("the roles stopped").isTrue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
