package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.genco.GencoService;
import org.spuc.genco.StudyAgent;
import org.spuc.iso.IsoService;
import org.spuc.iso.WorkerService;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.TaskQueue;
import org.spuc.protocol.Threads;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.Topic;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.run.Opening;
import org.spuc.simulator.testing.Roles;
import org.spuc.testing.Folder;

/** A cluster whose only worker, like one of release 0.1.0, does not read the dispatch tasks. */
class OlderWorkersTest {
  @Test
  void theIsoSolvesTheDispatchTasksItself(@TempDir Path path) throws Exception {
    String units =
        IntStream.range(0, 1100)
            .mapToObj(i -> " / U" + i + ",G,1,10,20,1")
            .collect(Collectors.joining());
    Scenario scenario =
        Scenarios.read(
            Folder.oneBus(path, new double[] {4000, 5000}, new double[] {30, 30})
                .table("units", "unit,genco,bus,max_mw,cost_linear,initial_h" + units)
                .path());
    ExecutorService roles = Executors.newCachedThreadPool(Threads.named("test"));
    List<Message> read = new ArrayList<>();
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {})) {
      try {
        Future<Boolean> worker =
            roles.submit(
                () -> {
                  new WorkerService(cluster, notice -> {}).serve(Set.of(Topic.SUBPROBLEMS));
                  return true;
                });
        Future<Message> genco =
            roles.submit(
                () ->
                    new GencoService(
                            List.of(
                                new StudyAgent(scenario.companies().get(0), scenario.calendar())),
                            roles,
                            message -> {})
                        .serve(cluster, "r"));
        Future<Message> iso =
            roles.submit(
                () ->
                    new IsoService(
                            cluster, "r", day -> Opening.of(scenario), read::add, notice -> {})
                        .serve());

        assertThat(iso.get(3, TimeUnit.MINUTES).body())
            .isEqualTo(new RunEnded(Outcome.Status.SECURE));
        assertThat(genco.get(1, TimeUnit.MINUTES).endsRun()).isTrue();
        assertThat(worker).isNotDone();
        assertThat(read).anyMatch(message -> message.body() instanceof DispatchResult);
      } finally {
        roles.shutdownNow();
      }
    }
  }

  /**
   * A worker of release 0.2.0 finds no grid with the digest of such a task, and sets the task
   * aside.
   */
  @Test
  void theIsoAnswersTasksOnHourlyLimitsThatEveryWorkerSetsAside(@TempDir Path path)
      throws Exception {
    Folder market = Folder.triangle(path.resolve("market"));
    GridPublished plain = Opening.of(Scenarios.read(market.path())).grid();
    market.table("branch_limits", "branch,hour,limit_mw / L13,2,80");
    assertThat(Opening.of(Scenarios.read(market.path())).opened().gridDigest())
        .isNotEqualTo(Digest.of(plain));

    ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("test"));
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {});
        Roles roles = new Roles()) {
      try {
        cluster.createTopics();
        Future<Boolean> worker =
            thread.submit(
                () -> {
                  try (TaskQueue queue =
                      cluster.tasks(Set.of(Topic.SUBPROBLEMS, Topic.DISPATCH_TASKS))) {
                    queue.serve(task -> List.of());
                  }
                  return true;
                });
        Connection connection = embedded.connection(Duration.ofMinutes(1));
        List<String> on =
            List.of(
                "--bootstrap-server",
                connection.bootstrapServers(),
                "--schema-registry",
                connection.registryUrl(),
                "--run",
                "r");
        Roles.Role iso = roles.start("iso", market, on);
        roles.start("genco", market, "--id", "A", on);
        roles.start("genco", market, "--id", "B", on);
        roles.start("record", "--out", path.resolve("out"), on).exits(0);

        assertThat(iso.exits(0).err()).contains("The ISO now solves tasks itself");
        assertThat(worker).isNotDone();
        Invocation.of("verify", market, path.resolve("out")).exits(0);
      } finally {
        thread.shutdownNow();
      }
    }
  }
}
