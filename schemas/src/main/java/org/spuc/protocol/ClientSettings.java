package org.spuc.protocol;

import java.util.HashMap;
import java.util.Map;

/**
 * The settings of each Kafka client. A user's properties win, and ours are fitted around them,
 * since Kafka refuses many a pair of settings.
 */
record ClientSettings(Connection connection) {
  private static final int REQUEST_TIMEOUT_MS = 30_000;
  private static final int KAFKA_REQUEST_BYTES = 1 << 20;

  // The shortest session that a broker allows by default: a dead worker is replaced that soon.
  private static final int SESSION_MS = 6000;
  private static final int HEARTBEAT_MS = 250;

  /** How soon the workers' group takes up a partition that has been added. */
  private static final int WORKERS_METADATA_MS = 3000;

  /** The user's number, or else ours. Kafka itself refuses text that is no number. */
  private int given(String key, int otherwise) {
    try {
      return Integer.parseInt(connection.settings().getOrDefault(key, ""));
    } catch (NumberFormatException none) {
      return otherwise;
    }
  }

  int requestBytes() {
    return given("max.request.size", KAFKA_REQUEST_BYTES);
  }

  Map<String, Object> admin() {
    int apiMs =
        given(
            "default.api.timeout.ms", Math.max(REQUEST_TIMEOUT_MS, given("request.timeout.ms", 0)));
    return connection.kafkaSettings(
        Map.of(
            "default.api.timeout.ms",
            apiMs,
            "request.timeout.ms",
            Math.min(apiMs, REQUEST_TIMEOUT_MS)));
  }

  /** Gzip, because every Kafka client can read it without a plug-in. */
  Map<String, Object> producer() {
    int patienceMs = (int) connection.patience().toMillis();
    int lingerMs = given("linger.ms", 0);
    int requestMs =
        given(
            "request.timeout.ms",
            Math.min(
                Math.min(patienceMs, REQUEST_TIMEOUT_MS),
                Math.max(1, given("delivery.timeout.ms", Integer.MAX_VALUE) - lingerMs)));
    Map<String, Object> settings =
        connection.kafkaSettings(
            Map.of(
                "compression.type",
                "gzip",
                "compression.gzip.level",
                1,
                "batch.size",
                Math.min(1 << 17, requestBytes() / 2),
                "linger.ms",
                0,
                "acks",
                "all",
                "max.block.ms",
                patienceMs,
                "request.timeout.ms",
                requestMs,
                "delivery.timeout.ms",
                (int)
                    Math.min(
                        Integer.MAX_VALUE,
                        Math.max(patienceMs, (long) requestMs + lingerMs) + 1000)));
    // A sender must know that a message is stored before it sends those that count on it.
    settings.replace("acks", "0", "all");
    settings.remove("transactional.id");
    return settings;
  }

  /** A reader that belongs to no group. */
  Map<String, Object> reader(int fetchWaitMs) {
    Map<String, Object> settings = consumer(new HashMap<>(), fetchWaitMs);
    settings.keySet().removeIf(key -> key.startsWith("group."));
    return settings;
  }

  /**
   * Under Kafka's newer group protocol the broker sets the session, and a client that tries to is
   * refused.
   */
  Map<String, Object> worker(String group, int fetchWaitMs) {
    Map<String, Object> ours =
        new HashMap<>(Map.of("group.id", group, "metadata.max.age.ms", WORKERS_METADATA_MS));
    if (!connection.settings().getOrDefault("group.protocol", "").equalsIgnoreCase("consumer")) {
      ours.put("heartbeat.interval.ms", HEARTBEAT_MS);
      ours.put(
          "session.timeout.ms",
          Math.max(SESSION_MS, 3 * given("heartbeat.interval.ms", HEARTBEAT_MS)));
    }
    return consumer(ours, fetchWaitMs);
  }

  /**
   * Where a consumer starts and what it commits are part of the protocol, so those two stay ours.
   */
  private Map<String, Object> consumer(Map<String, Object> ours, int fetchWaitMs) {
    ours.put("fetch.max.wait.ms", fetchWaitMs);
    ours.put("allow.auto.create.topics", false);
    Map<String, Object> settings = connection.kafkaSettings(ours);
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "earliest");
    return settings;
  }
}
