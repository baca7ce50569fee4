package org.spuc.simulator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.model.BusLoad;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Series;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.Feed;
import org.spuc.protocol.TaskQueue;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.Topic;
import org.spuc.results.day.Rounds;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.MarketRun;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;

/** What spuc needs of any Kafka cluster and registry. Each subclass brings one. */
@Timeout(180)
abstract class MessagingContract {
  private final String run = "run/" + UUID.randomUUID() + " é";

  abstract Connection connection();

  private Cluster connect(Map<String, String> settings) {
    return new Cluster(
        new Connection(
            connection().bootstrapServers(),
            connection().registryUrl(),
            settings,
            connection().patience()),
        notice -> {});
  }

  private RunRecord play(Scenario scenario, String id) throws InterruptedException {
    try (Cluster cluster = connect(Map.of());
        MarketRun market = new MarketRun(scenario)) {
      RunRecord log = market.run(cluster, id, LogStore.IN_MEMORY, message -> {}, notice -> {});
      market.stopAndWait();
      return log;
    }
  }

  @Test
  void aMessageLargerThanARecordArrivesWhole() {
    Random random = new Random(1);
    Demand demand =
        new Demand(
            1,
            List.of(new BusLoad("1", Series.generate(400_000, i -> random.nextDouble()))),
            List.of());
    Message large =
        new Message(
            run,
            0,
            Message.ISO,
            null,
            new GridPublished(new Grid(List.of(), List.of(), List.of()), demand));
    try (Cluster cluster = connect(Map.of());
        Feed feed = cluster.feed(run, Set.of(Topic.GRID))) {
      cluster.send(List.of(large));
      assertThat(feed.catchUp()).extracting(Entry::message).containsExactly(large);
    }
  }

  @Test
  void twoRunsShareTheClusterWithoutMixing(@TempDir Path path) throws Exception {
    Scenario first = Scenarios.read(Folder.triangle(path.resolve("first")).path());
    Scenario second =
        Scenarios.read(
            Folder.triangle(path.resolve("second")).table("load", "hour,3 / 1,170 / 2,90").path());
    ExecutorService threads = Executors.newFixedThreadPool(2);
    Future<RunRecord> one = threads.submit(() -> play(first, run + 1));
    Future<RunRecord> two = threads.submit(() -> play(second, run + 2));

    assertThat(one.get().dispatches().get("B").units().get(0).finalMw())
        .isEqualTo(Series.of(0, 60));
    assertThat(two.get().dispatches().get("B").units().get(0).finalMw())
        .isEqualTo(Series.of(20, 0));
    threads.shutdown();
  }

  @Test
  void recordsThatAreNotMessagesAreSetAsideOnEveryTopicAndTheRunGoesOn(@TempDir Path path)
      throws Exception {
    List<byte[]> junk =
        List.of(
            "not avro".getBytes(UTF_8),
            new byte[] {0, 127, 0, 0, 0, 1},
            new byte[] {0, 0, 0, 0, 1, -2, -1, -1, -1, 15});
    try (Cluster cluster = connect(Map.of());
        KafkaProducer<String, byte[]> raw =
            new KafkaProducer<>(
                connection().kafkaSettings(Map.of()),
                new StringSerializer(),
                new ByteArraySerializer())) {
      cluster.registerSchemas();
      for (Topic topic : Topic.OF_A_RUN) {
        for (byte[] value : junk) {
          raw.send(new ProducerRecord<>(topic.kafkaName(), run, value)).get();
        }
      }
    }

    RunRecord record = play(Scenarios.read(Folder.triangle(path).path()), run);

    assertThat(record.outcome().status()).isEqualTo(Outcome.Status.SECURE);
    assertThat(record.result().rounds().setAside())
        .hasSize(junk.size() * Topic.OF_A_RUN.size())
        .extracting(Rounds.SetAside::reason)
        .anyMatch(reason -> reason.contains("wire format"))
        .anyMatch(reason -> reason.contains("no such schema"));
  }

  @Test
  void aSolveThatOutlastsThePollIntervalKeepsItsTask() throws Exception {
    Map<String, String> impatient =
        Map.of("max.poll.interval.ms", "1500", "group.id", "slow-" + UUID.randomUUID());
    AtomicInteger started = new AtomicInteger();
    CountDownLatch solved = new CountDownLatch(1);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (Cluster cluster = connect(impatient)) {
      Callable<Object> worker =
          () -> {
            try (TaskQueue queue = cluster.tasks(Set.of(Topic.SUBPROBLEMS))) {
              queue.serve(
                  message -> {
                    if (message.run().equals(run) && message.round() == 1) {
                      started.incrementAndGet();
                      LockSupport.parkNanos(Duration.ofSeconds(5).toNanos());
                      solved.countDown();
                    }
                    return List.of();
                  });
            }
            return null;
          };
      List<Future<Object>> workers = List.of(threads.submit(worker), threads.submit(worker));
      awaitMembers(impatient.get("group.id"), 2);
      cluster.send(
          List.of(
              new Message(
                  run,
                  1,
                  Message.ISO,
                  null,
                  new Task(
                      0,
                      "",
                      1,
                      0,
                      1,
                      Task.Mode.JOINT,
                      false,
                      List.of(),
                      Series.EMPTY,
                      Series.EMPTY,
                      Series.EMPTY))));
      solved.await();

      // An evicted worker's task would have gone to the other by now.
      assertThat(started).hasValue(1);
      assertThat(workers).noneMatch(Future::isDone);
      threads.shutdownNow();
      assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  private void awaitMembers(String group, int count) throws InterruptedException {
    try (Admin admin = Admin.create(connection().kafkaSettings(Map.of()))) {
      Launched.until(
          () ->
              admin
                  .describeConsumerGroups(List.of(group))
                  .all()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .handle(
                      (groups, notYet) ->
                          groups != null
                              && groups.get(group).groupState() == GroupState.STABLE
                              && groups.get(group).members().size() == count)
                  .join());
    }
  }
}
