package org.spuc.simulator.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.spuc.genco.Genco;
import org.spuc.genco.GencoService;
import org.spuc.genco.StudyAgent;
import org.spuc.iso.IsoService;
import org.spuc.iso.WorkerService;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Routes;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Message;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;

/**
 * A whole market in one process: the ISO, its workers, the GENCOs and the recorder, each on threads
 * of its own, with nothing between them but Kafka.
 */
public final class MarketRun implements AutoCloseable {
  private static final Duration STOPPING = Duration.ofSeconds(2);

  private final Scenario scenario;
  private final int firstDay;
  private final List<Genco> gencos = new ArrayList<>();
  private final List<Genco> altered = new ArrayList<>();
  private final ExecutorService solvers = Threads.pool("genco");
  private final ExecutorService roles = Executors.newCachedThreadPool(Threads.named("role"));

  /** Starts solving the first bids at once, so that this overlaps with the start of the broker. */
  public MarketRun(Scenario scenario) {
    this(scenario, Map.of());
  }

  /** Sets up a market in which some GENCOs, given by id, are wrapped to change their behaviour. */
  public MarketRun(Scenario scenario, Map<String, UnaryOperator<Genco>> alterations) {
    this(
        scenario,
        scenario.companies().stream()
            .map(company -> new StudyAgent(company, scenario.calendar()))
            .toList(),
        1,
        alterations);
  }

  /** Sets up a market that begins on a given day, with agents that stand at its start. */
  public MarketRun(Scenario scenario, List<StudyAgent> agents, int firstDay) {
    this(scenario, agents, firstDay, Map.of());
  }

  private MarketRun(
      Scenario scenario,
      List<StudyAgent> agents,
      int firstDay,
      Map<String, UnaryOperator<Genco>> alterations) {
    this.scenario = scenario;
    this.firstDay = firstDay;
    for (StudyAgent agent : agents) {
      agent.prepare(solvers);
      UnaryOperator<Genco> alteration = alterations.get(agent.id());
      if (alteration == null) {
        gencos.add(agent);
      } else {
        altered.add(alteration.apply(agent));
      }
    }
  }

  /** An id that no other run on a shared cluster has. */
  public static String newId() {
    return "run-" + UUID.randomUUID();
  }

  /** Runs a market of one day, and returns its record, whose entries are in the store. */
  public RunRecord run(
      Cluster cluster,
      String run,
      LogStore store,
      Consumer<Message> observer,
      Consumer<String> notices)
      throws InterruptedException {
    DayRecords.Only only = new DayRecords.Only(store);
    run(cluster, run, only, observer, notices);
    return only.record();
  }

  /**
   * Runs the market under an id that is new, and passes on each day as it ends. The observer is
   * told of every message.
   */
  public void run(
      Cluster cluster,
      String run,
      DayRecords days,
      Consumer<Message> observer,
      Consumer<String> notices)
      throws InterruptedException {
    ExecutorCompletionService<Role> ended = new ExecutorCompletionService<>(roles);
    WorkerService workers = new WorkerService(cluster, notices);
    for (int i = 0; i < scenario.workers(); i++) {
      start(ended, workers::serve);
    }
    EndedDays endedDays = new EndedDays(days);
    IsoService iso =
        new IsoService(
            cluster, run, day -> Opening.of(scenario, day), endedDays::note, notice -> {});
    DayStart start = iso.claim(firstDay);
    Cluster routed = cluster.routed(Routes.of(scenario.privacy().gencos()));
    start(ended, () -> iso.serve(start));
    start(ended, () -> new GencoService(gencos, solvers, message -> {}).serve(routed, run, start));
    if (!altered.isEmpty()) {
      // Each of these gets a thread of its own, so that a slow one holds up no other.
      start(ended, () -> new GencoService(altered, roles, message -> {}).serve(routed, run, start));
    }
    Role recorder = () -> Recorder.record(routed, run, start, endedDays, observer);
    Future<Role> recording = ended.submit(() -> played(recorder));
    // Whichever role fails first ends the run with its own failure.
    try {
      for (Role done = null; done != recorder; ) {
        done = Threads.result(ended.take());
      }
    } catch (RuntimeException failure) {
      if (!recording.isDone()) {
        endedDays.awaitRecorded();
      }
      throw failure;
    }
  }

  private interface Role {
    void play() throws IOException, InterruptedException;
  }

  private static void start(ExecutorCompletionService<Role> ended, Role role) {
    Future<Role> unused = ended.submit(() -> played(role));
  }

  private static Role played(Role role) throws InterruptedException {
    try {
      role.play();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return role;
  }

  /**
   * Stops the roles and waits briefly, so that the workers can leave their Kafka consumer group.
   */
  public void stopAndWait() throws InterruptedException {
    close();
    roles.awaitTermination(STOPPING.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    solvers.shutdownNow();
    roles.shutdownNow();
  }
}
