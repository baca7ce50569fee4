package org.spuc.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;

/**
 * Typed send and receive on one Kafka cluster and its registry. The agents of a process share one.
 */
public final class Cluster implements AutoCloseable {
  private static final Duration METADATA_PAUSE = Duration.ofMillis(20);

  final Connection connection;
  final Wire wire;
  private final Consumer<String> notices;
  private final KafkaProducer<String, byte[]> producer;

  /** It asks for offsets, which on a consumer's own connection would wait behind a fetch. */
  private final Admin admin;

  /**
   * Connects, waiting for the broker if need be, and creates the topics that are missing.
   *
   * @param notices told what is being waited for
   */
  public Cluster(Connection connection, Consumer<String> notices) {
    this.connection = connection;
    this.notices = notices;
    wire = new Wire(new RegistryClient(connection, notices));
    admin = TopicSetup.ensure(connection, notices);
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
    send(messages, List.of());
  }

  /**
   * Sends the messages that open a day, and notes with its {@link RunOpened} where the day starts.
   */
  public void open(List<Message> messages, DayStart start) {
    send(messages, List.of(start.header()));
  }

  /** The present end of every partition that this client may see, as the start of a day. */
  public DayStart startOf(int day) {
    List<TopicPartition> partitions = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      try {
        producer
            .partitionsFor(topic.kafkaName())
            .forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
      } catch (AuthorizationException hidden) {
        notices.accept(
            "Readers of "
                + topic.kafkaName()
                + " will start from its beginning, since the ISO may not describe it");
      }
    }
    return new DayStart(day, ends(partitions));
  }

  Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    partitions.forEach(partition -> asked.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new LinkedHashMap<>();
    try {
      Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> found =
          admin
              .listOffsets(
                  asked, new ListOffsetsOptions().timeoutMs((int) connection.patience().toMillis()))
              .all()
              .get();
      partitions.forEach(
          partition -> ends.put(partition, requireNonNull(found.get(partition)).offset()));
      return ends;
    } catch (ExecutionException e) {
      throw connection.failure("cannot use Kafka at " + connection.bootstrapServers(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while asking Kafka");
    }
  }

  private void send(List<Message> messages, List<Header> ofOpening) {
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
                        new ProducerRecord<>(
                            topic.kafkaName(),
                            partition,
                            message.run(),
                            value,
                            message.body() instanceof RunOpened ? ofOpening : List.of()))));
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
    return feed(run, topics, DayStart.BEGINNING);
  }

  /** Those from the start of one of its days. */
  public Feed feed(String run, Set<Topic> topics, DayStart start) {
    return new Feed(this, run, topics, Interest.ALL, start);
  }

  /** Those of them that are of interest, day by day. */
  public DayFeed days(String run, Set<Topic> topics, Interest interest, DayStart start) {
    return new DayFeed(new Feed(this, run, topics, interest, start), start.day());
  }

  public RunHistory history(String run) {
    return new RunHistory(this, run);
  }

  /** A topic just created takes a moment to reach the broker's metadata. */
  List<TopicPartition> partitions(KafkaConsumer<String, byte[]> consumer, Topic topic) {
    long deadline = System.nanoTime() + connection.patience().toNanos();
    while (System.nanoTime() < deadline) {
      List<PartitionInfo> found =
          guarded(() -> consumer.partitionsFor(topic.kafkaName(), connection.patience()));
      if (!found.isEmpty()) {
        return found.stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
      }
      LockSupport.parkNanos(METADATA_PAUSE.toNanos());
    }
    throw new ClusterException("Kafka has no topic " + topic.kafkaName());
  }

  /** Closes a consumer, also on a thread that has been interrupted. */
  static void close(KafkaConsumer<String, byte[]> consumer, Duration within) {
    boolean interrupted = Thread.interrupted();
    consumer.close(CloseOptions.timeout(within));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** A place in the workers' consumer group, for the tasks of these topics. */
  public TaskQueue tasks(Set<Topic> topics) {
    return new TaskQueue(this, topics);
  }

  KafkaConsumer<String, byte[]> consumer(@Nullable String group, int fetchWaitMs) {
    Map<String, Object> defaults =
        new HashMap<>(Map.of("fetch.max.wait.ms", fetchWaitMs, "allow.auto.create.topics", false));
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
    admin.close(Duration.ZERO);
  }
}
