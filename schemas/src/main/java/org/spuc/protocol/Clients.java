package org.spuc.protocol;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The Kafka clients of one process, whose failures are reported without secrets. */
final class Clients implements AutoCloseable {
  private static final Duration NAME_PAUSE = Duration.ofMillis(250);

  final Connection connection;
  final ClientSettings settings;
  final Consumer<String> notices;

  /** It also asks for offsets, which on a consumer's own connection would wait behind a fetch. */
  final Admin admin;

  /** Made when it is first needed. One that may not write would ask for an id without end. */
  private @Nullable KafkaProducer<String, byte[]> producer;

  private boolean closed;

  Clients(Connection connection, Consumer<String> notices) {
    this.connection = connection;
    this.notices = notices;
    settings = new ClientSettings(connection);
    admin = made(() -> Admin.create(settings.admin()), connection, notices);
  }

  /**
   * Kafka refuses to make a client while no broker's name resolves, as in a container that starts
   * first.
   */
  private static <T> T made(Supplier<T> client, Connection connection, Consumer<String> notices) {
    long deadline = System.nanoTime() + connection.patience().toNanos();
    for (int attempt = 0; ; attempt++) {
      try {
        return client.get();
      } catch (KafkaException e) {
        boolean unresolved =
            Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                .anyMatch(
                    cause ->
                        cause instanceof ConfigException
                            && String.valueOf(cause.getMessage())
                                .startsWith("No resolvable bootstrap urls"));
        if (!unresolved) {
          throw connection.failure(
              "cannot connect to Kafka at " + connection.bootstrapServers(), e);
        }
        if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
          throw new ClusterException(
              "cannot reach Kafka at "
                  + connection.bootstrapServers()
                  + ": its name did not resolve in "
                  + connection.patience().toSeconds()
                  + " s");
        }
        if (attempt == 0) {
          notices.accept(
              "Waiting for the name of Kafka at " + connection.bootstrapServers() + " to resolve");
        }
        LockSupport.parkNanos(NAME_PAUSE.toNanos());
      }
    }
  }

  synchronized KafkaProducer<String, byte[]> producer() {
    if (closed) {
      throw new ClusterException("the connection to Kafka is closed");
    }
    if (producer == null) {
      producer =
          made(
              () ->
                  new KafkaProducer<>(
                      settings.producer(), new StringSerializer(), new ByteArraySerializer()),
              connection,
              notices);
    }
    return producer;
  }

  KafkaConsumer<String, byte[]> consumer(Map<String, Object> own) {
    return made(
        () -> new KafkaConsumer<>(own, new StringDeserializer(), new ByteArrayDeserializer()),
        connection,
        notices);
  }

  /** Closes a consumer, also on a thread that has been interrupted. */
  static void close(KafkaConsumer<String, byte[]> consumer, Duration within) {
    boolean interrupted = Thread.interrupted();
    consumer.close(CloseOptions.timeout(within));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  int patienceMs() {
    return (int) connection.patience().toMillis();
  }

  /** Runs a call of a Kafka client. */
  <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  /** Waits for an answer, whose failure is thrown as Kafka's own. */
  static <T> T answer(KafkaFuture<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while asking Kafka");
    }
  }

  ClusterException failure(Throwable cause) {
    return connection.failure("cannot use Kafka at " + connection.bootstrapServers(), cause);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (producer != null) {
      producer.close(Duration.ZERO);
    }
    admin.close(Duration.ZERO);
  }
}
