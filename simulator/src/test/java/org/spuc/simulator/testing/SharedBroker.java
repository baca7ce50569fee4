package org.spuc.simulator.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.spuc.protocol.Connection;
import org.spuc.simulator.broker.EmbeddedCluster;

/**
 * The broker and registry that the tests in a JVM share, one after another. A test takes a run id
 * that no other has, and stops its workers instead of killing them, since the next test's workers
 * would wait for a dead member of their group.
 */
public final class SharedBroker {
  private static final EmbeddedCluster CLUSTER = start();

  private SharedBroker() {}

  private static EmbeddedCluster start() {
    try {
      EmbeddedCluster cluster = EmbeddedCluster.throwaway();
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::abandon));
      return cluster;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Connection connection() {
    return CLUSTER.connection(Duration.ofSeconds(60));
  }

  /** The options that name it to a command. */
  public static List<String> options() {
    Connection connection = connection();
    return List.of(
        "--bootstrap-server", connection.bootstrapServers(),
        "--schema-registry", connection.registryUrl());
  }
}
