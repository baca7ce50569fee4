package org.spuc.simulator.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;
import picocli.CommandLine.Option;

/** The options of every command that uses Kafka. */
final class ClusterOptions {
  private static final String DEFAULT_BROKER = "127.0.0.1:9092";
  private static final String DEFAULT_REGISTRY = "http://127.0.0.1:8081";

  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster. A role's default is " + DEFAULT_BROKER + ".")
  @Nullable String bootstrapServer;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description =
          "Its schema registry, or several addresses of it with commas between (default: "
              + DEFAULT_REGISTRY
              + ").")
  @Nullable String registry;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as SASL and TLS settings.")
  @Nullable Path config;

  @Option(
      names = "--connect-timeout",
      paramLabel = "SECONDS",
      description = "How long Kafka or the registry may stay out of reach (default: 45).")
  int patienceS = 45;

  private Duration patience() {
    if (patienceS < 1 || patienceS > 86_400) {
      throw new BadInputException(
          "--connect-timeout: " + patienceS + " must be from 1 to 86400 seconds");
    }
    return Duration.ofSeconds(patienceS);
  }

  /** Work that needs a cluster. */
  interface Work<T> {
    T on(Cluster cluster) throws IOException, InterruptedException;
  }

  /** Whether the user names a cluster. */
  boolean named() {
    if (bootstrapServer != null || settings().containsKey("bootstrap.servers")) {
      return true;
    }
    if (registry != null || config != null) {
      throw new BadInputException("--schema-registry and --kafka-config need --bootstrap-server");
    }
    return false;
  }

  /**
   * Does the work on the cluster that the user named, or else on an embedded one that lasts only as
   * long as this process.
   */
  <T> T withCluster(Terminal terminal, Work<T> work) throws IOException, InterruptedException {
    if (named()) {
      terminal.stage("Connecting to Kafka");
      try (Cluster cluster = new Cluster(connection(), terminal::progress)) {
        return work.on(cluster);
      }
    }
    Duration patience = patience();
    terminal.stage("Starting the broker");
    EmbeddedCluster embedded = EmbeddedCluster.throwaway();
    try (Cluster cluster = new Cluster(embedded.connection(patience), notice -> {})) {
      return work.on(cluster);
    } finally {
      embedded.abandon();
    }
  }

  Connection connection() {
    Map<String, String> settings = settings();
    String brokers =
        Objects.requireNonNullElse(
            bootstrapServer, settings.getOrDefault("bootstrap.servers", DEFAULT_BROKER));
    if (!Arrays.stream(brokers.split(",", -1))
        .allMatch(broker -> broker.strip().matches("[^\\s@]+:\\d{1,5}"))) {
      throw new BadInputException(
          "--bootstrap-server: expected HOST:PORT, or several with commas between");
    }
    Connection connection =
        new Connection(
            brokers,
            Objects.requireNonNullElse(
                registry, settings.getOrDefault("schema.registry.url", DEFAULT_REGISTRY)),
            settings,
            patience());
    if (connection.registryAddresses().isEmpty()
        || !connection.registryAddresses().stream()
            .allMatch(
                address -> address.url().matches("https?://[\\w.\\-\\[\\]:]+(/[\\w.~%/\\-]*)?"))) {
      throw new BadInputException(
          "--schema-registry: expected a URL such as "
              + DEFAULT_REGISTRY
              + ", or several with commas between");
    }
    return connection;
  }

  private Map<String, String> settings() {
    if (config == null) {
      return Map.of();
    }
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(TextFile.read(config, Limits.SETTINGS_BYTES, new Findings())));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          config + ": not a valid properties file; write a backslash as \\\\");
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(key -> key, key -> properties.getProperty(key).strip()));
  }
}
