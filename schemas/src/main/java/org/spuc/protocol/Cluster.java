package org.spuc.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;

/**
 * Typed send and receive on one Kafka cluster and its registry. The agents of a process share one.
 */
public final class Cluster implements AutoCloseable {
  /**
   * Each time that a task is sent again it moves on by this many partitions, and so to other
   * workers.
   */
  private static final int RESENDING_STEP = 5;

  final Clients clients;
  final Partitions partitions;
  final Wire wire;
  final Routes routes;

  /**
   * Connects, waiting for the broker if need be, and creates the shared topics that are missing.
   *
   * @param notices told what is being waited for
   */
  public Cluster(Connection connection, Consumer<String> notices) {
    wire =
        new Wire(
            new RegistryClient(connection, notices), new ClientSettings(connection).requestBytes());
    clients = new Clients(connection, notices);
    partitions = new Partitions(clients);
    routes = Routes.SHARED;
    try {
      TopicSetup.ensure(clients, routes.names(List.of(Topic.values())));
    } catch (RuntimeException e) {
      clients.close();
      throw e;
    }
  }

  private Cluster(Cluster shared, Routes routes) {
    clients = shared.clients;
    partitions = shared.partitions;
    wire = shared.wire;
    this.routes = routes;
  }

  /**
   * The same connection, for a run whose messages take these routes. Closing either closes both.
   */
  public Cluster routed(Routes others) {
    return new Cluster(this, others);
  }

  /** Creates those of the private GENCOs' topics that are missing. */
  public void createTopics() {
    if (!routes.privateGencos().isEmpty()) {
      List<String> names = routes.names(List.of(Topic.values()));
      TopicSetup.ensure(clients, names);
      partitions.of(routes.names(List.of(Topic.BIDS, Topic.CUTS, Topic.SCHEDULES, Topic.RUNS)));
    }
  }

  /**
   * Sends messages, and returns when the broker has them. Those for one topic are stored before any
   * that follow them for another, so a reader of the later can count on the earlier.
   */
  public void send(List<Message> messages) {
    send(messages, List.of(), 0);
  }

  /**
   * Sends the messages that open a day, and notes with its {@link RunOpened} where the day starts.
   */
  public void open(List<Message> messages, DayStart start) {
    send(messages, List.of(start.header()), 0);
  }

  /** Sends tasks for a further time, counted from 1. */
  public void sendAgain(List<Message> tasks, int time) {
    send(tasks, List.of(), time);
  }

  /** The present end of every partition that this client may see, as the start of a day. */
  public DayStart startOf(int day) {
    return new DayStart(day, partitions.ends(partitions.visible(routes.names(Topic.OF_A_RUN))));
  }

  private void send(List<Message> messages, List<Header> ofOpening, int time) {
    List<Future<RecordMetadata>> pending = new ArrayList<>();
    Topic previous = null;
    for (Message message : messages) {
      Topic topic = Topic.of(message.body());
      if (topic != previous) {
        await(pending);
      }
      previous = topic;
      String name = routes.topicOf(message);
      Integer partition = partition(topic, message, time);
      List<Header> headers =
          message.body() instanceof RunOpened
              ? ofOpening
              : topic.forWorkers() ? List.of(TaskQueue.GENUINE) : List.of();
      for (byte[] value : wire.encode(topic, message)) {
        pending.add(
            clients.guarded(
                () ->
                    clients
                        .producer()
                        .send(
                            new ProducerRecord<>(name, partition, message.run(), value, headers))));
      }
    }
    await(pending);
  }

  /**
   * Tasks are spread over the partitions by their id. Every other message is placed by its key, the
   * run's id, which keeps a run's messages in order.
   */
  private @Nullable Integer partition(Topic topic, Message message, int time) {
    if (topic.forWorkers()) {
      return Math.floorMod(
          Integer.parseInt(message.body().key()) + RESENDING_STEP * time,
          clients.guarded(() -> clients.producer().partitionsFor(topic.kafkaName())).size());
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
      throw clients.connection.failure(
          "cannot send to Kafka at " + clients.connection.bootstrapServers(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while sending");
    }
  }

  /** Registers the schemas of all topics, so that agents in other languages can look them up. */
  public void registerSchemas() {
    Arrays.stream(Topic.values()).forEach(wire::id);
  }

  /**
   * Fails unless this client can reach the registry, read schemas from it, and find the schema of a
   * topic there.
   */
  public void checkRegistry(Topic written) {
    wire.check(written);
  }

  /** The messages of one run on these topics, from their beginning. */
  public Feed feed(String run, Set<Topic> topics) {
    return feed(run, topics, DayStart.BEGINNING);
  }

  /** Those from the start of one of its days. */
  public Feed feed(String run, Set<Topic> topics, DayStart start) {
    return new Feed(this, run, topics, Interest.ALL, start);
  }

  /** Those of them that are of interest, day by day. */
  public DayFeed days(String run, Set<Topic> topics, Interest interest, DayStart start) {
    return new DayFeed(new Feed(this, run, topics, interest, start), wire, start.day());
  }

  public RunHistory history(String run) {
    return new RunHistory(this, run);
  }

  /** A place in the workers' consumer group, for the tasks of these topics. */
  public TaskQueue tasks(Set<Topic> topics) {
    return new TaskQueue(this, topics);
  }

  Inbox inbox(Interest interest) {
    return new Inbox(wire::schema, interest, routes);
  }

  @Override
  public void close() {
    clients.close();
  }
}
