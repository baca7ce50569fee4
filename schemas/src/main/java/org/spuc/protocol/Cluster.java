package org.spuc.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;

/**
 * Typed send and receive on one Kafka cluster and its registry. The agents of a process share one.
 */
public final class Cluster implements AutoCloseable {
  final Connection connection;
  final Wire wire;
  private final Consumer<String> notices;
  private final KafkaProducer<String, byte[]> producer;

  /**
   * Connects, waiting for the broker if need be, and creates the topics that are missing.
   *
   * @param notices told what is being waited for
   */
  public Cluster(Connection connection, Consumer<String> notices) {
    this.connection = connection;
    this.notices = notices;
    wire = new Wire(new RegistryClient(connection, notices));
    TopicSetup.ensure(connection, notices);
    int patienceMs = (int) connection.patience().toMillis();
    // Gzip, because every Kafka client can read it without a plug-in.
    Map<String, Object> settings =
        connection.kafkaSettings(
            Map.of(
                "compression.type",
                "gzip",
                "compression.gzip.level",
                1,
                "batch.size",
                1 << 17,
                "linger.ms",
                0,
                "max.block.ms",
                patienceMs,
                "request.timeout.ms",
                Math.min(patienceMs, 30_000),
                "delivery.timeout.ms",
                patienceMs + 1000));
    settings.put("acks", "all");
    producer =
        guarded(
            () -> new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer()));
  }

  /**
   * Sends messages, and returns when the broker has them. Those for one topic are stored before any
   * that follow them for another, so a reader of the later can count on the earlier.
   */
  public void send(List<Message> messages) {
    List<Future<RecordMetadata>> pending = new ArrayList<>();
    Topic previous = null;
    for (Message message : messages) {
      Topic topic = Topic.of(message.body());
      if (topic != previous) {
        await(pending);
      }
      previous = topic;
      Integer partition = partition(topic, message);
      for (byte[] value : wire.encode(topic, message)) {
        pending.add(
            guarded(
                () ->
                    producer.send(
                        new ProducerRecord<>(topic.kafkaName(), partition, message.run(), value))));
      }
    }
    await(pending);
  }

  /**
   * Tasks are spread over the partitions by their id. Every other message is placed by its key, the
   * run's id, which keeps a run's messages in order.
   */
  private @Nullable Integer partition(Topic topic, Message message) {
    if (topic.forWorkers()) {
      return Math.floorMod(
          Integer.parseInt(message.body().key()),
          guarded(() -> producer.partitionsFor(topic.kafkaName())).size());
    }
    return null;
  }

  private void await(List<Future<RecordMetadata>> pending) {

    try {

      for (Future<RecordMetadata> sent : pending) {
        sent.get();
      }
      pending.clear();
    } catch (ExecutionException e) {
      throw connection.failure("cannot send to Kafka at " + connection.bootstrapServers(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while sending");
    }
  }

  /** Registers the schemas of all topics, so that agents in other languages can look them up. */
  public void registerSchemas() {
    Arrays.stream(Topic.values()).forEach(wire::id);
  }

  /** The messages of one run on these topics, from its start. */
  public Feed feed(String run, Set<Topic> topics) {
    return feed(run, topics, Interest.ALL);
  }

  /** Those of them that are of interest. */
  public Feed feed(String run, Set<Topic> topics, Interest interest) {
    return new Feed(this, run, topics, interest);
  }

  /** A place in the workers' consumer group, for the tasks of these topics. */
  public TaskQueue tasks(Set<Topic> topics) {
    return new TaskQueue(this, topics);
  }

  KafkaConsumer<String, byte[]> consumer(@Nullable String group) {
    Map<String, Object> defaults =
        new HashMap<>(Map.of("fetch.max.wait.ms", 100, "allow.auto.create.topics", false));
    if (group != null) {
      // The shortest session that a broker allows by default: a dead worker is replaced that soon.
      defaults.putAll(
          Map.of("session.timeout.ms", 6000, "heartbeat.interval.ms", 250, "group.id", group));
    }
    Map<String, Object> settings = connection.kafkaSettings(defaults);
    if (group == null) {
      settings.remove("group.id");
    }
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "earliest");
    return guarded(
        () -> new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer()));
  }

  void notice(String text) {
    notices.accept(text);
  }

  /** Runs a call of a Kafka client, and reports its failure without secrets. */
  <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (KafkaException e) {
      throw connection.failure("cannot use Kafka at " + connection.bootstrapServers(), e);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
