package org.spuc.simulator.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real single-node Kafka broker in KRaft mode, in this process and on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /**
   * Starts a broker on the data in a folder, which is formatted if it is new.
   *
   * @param port the port for clients, or 0 for any free one
   * @param settings broker settings that override the defaults here; the listener for clients is
   *     named CLIENTS
   */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> settings)
      throws IOException {
    int clientPort;
    int controllerPort;
    try (ServerSocket clients = listen(port);
        ServerSocket controller = listen(0)) {
      clientPort = clients.getLocalPort();
      controllerPort = controller.getLocalPort();
    }
    // Kafka splits its list of folders at commas.
    String data = folder.toAbsolutePath().toString();
    if (data.contains(",")) {
      throw new IOException("Kafka cannot keep its data in " + data + ", whose path has a comma");
    }
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(data);
    }
    Map<String, String> all = settings(data, clientPort, controllerPort);
    all.putAll(settings);
    try {
      KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(all, false), Time.SYSTEM);
      server.startup();
      return new EmbeddedBroker(server, clientPort);
    } catch (RuntimeException e) {
      throw new IOException("the broker did not start on " + data + ": " + e.getMessage(), e);
    }
  }

  static InetAddress loopback() throws IOException {
    return InetAddress.getAllByName(LOOPBACK)[0];
  }

  private static ServerSocket listen(int port) throws IOException {
    try {
      return new ServerSocket(port, 1, loopback());
    } catch (BindException e) {
      throw new IOException("cannot listen on port " + port + ": " + e.getMessage(), e);
    }
  }

  private static void format(String data) throws IOException {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(data)
          .setMetadataLogDirectory(data)
          .setControllerListenerName("CONTROLLER")
          .run();
    } catch (Exception e) {
      throw new IOException("cannot prepare " + data + " for the broker: " + e.getMessage(), e);
    }
  }

  private static Map<String, String> settings(String data, int clientPort, int controllerPort) {
    Map<String, String> all = new HashMap<>();
    all.put("process.roles", "broker,controller");
    all.put("node.id", "1");
    all.put("log.dirs", data);
    all.put(
        "listeners",
        "CLIENTS://"
            + LOOPBACK
            + ":"
            + clientPort
            + ",CONTROLLER://"
            + LOOPBACK
            + ":"
            + controllerPort);
    all.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    all.put("inter.broker.listener.name", "CLIENTS");
    all.put("controller.listener.names", "CONTROLLER");
    all.put("controller.quorum.voters", "1@" + LOOPBACK + ":" + controllerPort);
    all.put("auto.create.topics.enable", "false");
    all.put("offsets.topic.replication.factor", "1");
    // The remaining settings shorten the start. They also shorten a restart after a crash, which
    // must wait for the old session to time out.
    all.put("offsets.topic.num.partitions", "1");
    all.put("group.initial.rebalance.delay.ms", "0");
    all.put("broker.heartbeat.interval.ms", "200");
    all.put("broker.session.timeout.ms", "4000");
    all.put("controller.quorum.append.linger.ms", "0");
    all.put("log.cleaner.dedupe.buffer.size", String.valueOf(2 << 20));
    all.put("log.index.size.max.bytes", String.valueOf(1 << 20));
    all.put("num.network.threads", "2");
    all.put("num.io.threads", "2");
    all.put("background.threads", "2");
    all.put("metric.reporters", "");
    return all;
  }

  public String bootstrapServer() {
    return LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
