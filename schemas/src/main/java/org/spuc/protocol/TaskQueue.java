package org.spuc.protocol;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * One worker's share of the tasks of all runs. A task is committed only after its answer is stored,
 * so the tasks of a worker that dies go to the others.
 */
public final class TaskQueue implements AutoCloseable {
  public static final String GROUP = "spuc-workers";
  private static final Duration WAIT = Duration.ofMillis(100);
  private static final Duration LEAVING = Duration.ofSeconds(1);

  /**
   * A task that is this old when a worker starts says nothing of its registry. An ISO that still
   * waits sends it again.
   */
  private static final Duration STALE = Duration.ofMinutes(1);

  /**
   * Marks a record as a task that an ISO sent. A worker that cannot read one, and has never read
   * one, has the wrong registry, and leaves the task to the others.
   */
  static final Header GENUINE = new RecordHeader("spuc.task", new byte[0]);

  private final Cluster cluster;
  private final long startedAtMs = System.currentTimeMillis();
  private final KafkaConsumer<String, byte[]> consumer;
  private final Liveness liveness;
  private final Inbox inbox;
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private final ExecutorService solver = Executors.newSingleThreadExecutor(Threads.named("solver"));

  private boolean registryProven;

  TaskQueue(Cluster cluster, Set<Topic> topics) {
    this.cluster = cluster;
    consumer =
        cluster.clients.consumer(cluster.clients.settings.worker(GROUP, (int) WAIT.toMillis()));
    liveness = new Liveness(cluster.clients, consumer);
    inbox = cluster.inbox(Interest.ALL);
    consumer.subscribe(
        topics.stream().map(Topic::kafkaName).sorted().toList(),
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> lost) {
            waiting.removeIf(entry -> lost.contains(partitionOf(entry)));
          }

          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> gained) {}
        });
  }

  /**
   * Answers tasks until the thread is interrupted. The handler runs on another thread while this
   * one goes on polling, so that a solve of any length keeps its place in the group. A task that it
   * answers with nothing is not committed.
   */
  public void serve(Function<Message, List<Message>> handler) throws InterruptedException {
    while (!Thread.interrupted()) {
      Entry entry = waiting.poll();
      if (entry == null) {
        consumer.resume(consumer.paused());
        fetch(WAIT);
        continue;
      }
      if (entry.message().body() instanceof Undecodable) {
        cluster.send(handler.apply(entry.message()));
        continue;
      }
      Future<Boolean> answer =
          solver.submit(
              () -> {
                List<Message> answers = handler.apply(entry.message());
                cluster.send(answers);
                return !answers.isEmpty();
              });
      while (!Threads.await(answer, WAIT)) {
        consumer.pause(consumer.assignment());
        fetch(Duration.ZERO);
      }
      if (Threads.result(answer)) {
        // A commit that fails costs a repeated task, which changes nothing.
        consumer.commitAsync(
            Map.of(partitionOf(entry), new OffsetAndMetadata(entry.offset() + 1)),
            (offsets, failure) -> {});
      }
      consumer.pause(consumer.assignment());
      fetch(Duration.ZERO);
    }
  }

  private void fetch(Duration wait) {
    for (ConsumerRecord<String, byte[]> record : liveness.poll(wait)) {
      Optional<Entry> entry = inbox.read(record);
      if (entry.isPresent() && record.headers().lastHeader(GENUINE.key()) != null) {
        if (!(entry.get().message().body() instanceof Undecodable unread)) {
          registryProven = true;
        } else if (!registryProven && record.timestamp() > startedAtMs - STALE.toMillis()) {
          throw cluster.wire.unreadable("a task of run " + record.key(), unread);
        }
      }
      entry.ifPresent(waiting::add);
    }
  }

  private static TopicPartition partitionOf(Entry entry) {
    return new TopicPartition(entry.topic(), entry.partition());
  }

  /** Leaves the group, so that the others take over at once. */
  @Override
  public void close() {
    solver.shutdownNow();
    Clients.close(consumer, LEAVING);
  }
}
