package org.spuc.simulator.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Connection;
import org.spuc.text.Folders;

/** The embedded broker and registry together, on one folder. */
public final class EmbeddedCluster implements AutoCloseable {
  private static final int ATTEMPTS = 3;

  private final EmbeddedRegistry registry;
  private final EmbeddedBroker broker;
  private final @Nullable Path temporary;

  private EmbeddedCluster(Path folder, int port, int registryPort, @Nullable Path temporary)
      throws IOException {
    this.temporary = temporary;
    registry =
        new EmbeddedRegistry(Files.createDirectories(folder).resolve("schemas.json"), registryPort);
    try {
      broker = EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of());
    } catch (IOException e) {
      registry.close();
      throw e;
    }
  }

  /** A cluster whose data stays in a folder. Port 0 is any free one. */
  public static EmbeddedCluster durable(Path folder, int port, int registryPort)
      throws IOException {
    return new EmbeddedCluster(folder, port, registryPort, null);
  }

  /** A cluster on free ports, whose data is deleted when it is closed or abandoned. */
  public static EmbeddedCluster throwaway() throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path folder = Files.createTempDirectory("spuc-broker-");
      try {
        return new EmbeddedCluster(folder, 0, 0, folder);
      } catch (IOException e) {
        // Another process can take a free port before Kafka binds it.
        Folders.deleteOwn(folder);
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  public Connection connection(Duration patience) {
    return new Connection(broker.bootstrapServer(), registry.url(), Map.of(), patience);
  }

  /**
   * Deletes the data of a temporary cluster without a clean shutdown, which would take seconds. The
   * process must end after this call.
   */
  public void abandon() {
    // A broker that finds its folder gone would halt the process with a status of its own.
    Exit.Procedure ignore = (status, message) -> {};
    Exit.setHaltProcedure(ignore);
    Exit.setExitProcedure(ignore);
    deleteData();
  }

  @Override
  public void close() {
    registry.close();
    broker.close();
    deleteData();
  }

  private void deleteData() {
    if (temporary != null) {
      Folders.deleteOwn(temporary);
    }
  }
}
