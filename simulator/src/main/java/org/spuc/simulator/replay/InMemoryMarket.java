package org.spuc.simulator.replay;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.spuc.genco.Genco;
import org.spuc.genco.StudyAgent;
import org.spuc.iso.Coordinator;
import org.spuc.iso.Worker;
import org.spuc.model.Company;
import org.spuc.model.StudyCalendar;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.Routes;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Opening;

/**
 * Runs one day of the ISO and its workers without a broker. They are the same state machines as
 * over Kafka, fed from a queue. Answers join the queue in the order of their questions, however
 * many threads work them out. A GENCO that has not answered by the time the queue is empty misses
 * the deadline.
 */
public final class InMemoryMarket {
  private final Coordinator coordinator;
  private final PowerSystem system;
  private final Routes routes;
  private final Gencos gencos;
  private final Executor threads;
  private final Predicate<Message> goOn;
  private final Deque<Future<List<Message>>> queue = new ArrayDeque<>();
  private long offset;

  /** Whatever stands for the GENCOs. */
  private interface Gencos {
    /** The work of each GENCO that a message concerns. */
    List<Callable<List<Message>>> answering(Message message);
  }

  /**
   * Sets up a run on the caller's thread.
   *
   * @param gencos gives the GENCOs' answers to each message, by computing them or from a log
   * @param goOn sees each message, and stops the run by returning false
   */
  public InMemoryMarket(
      String run,
      Opening opening,
      Function<Message, List<Message>> gencos,
      Predicate<Message> goOn) {
    this(run, opening, message -> List.of(() -> gencos.apply(message)), Runnable::run, goOn);
  }

  private InMemoryMarket(
      String run, Opening opening, Gencos gencos, Executor threads, Predicate<Message> goOn) {
    coordinator = opening.coordinator(run);
    system = new PowerSystem(opening.grid().grid(), opening.grid().demand());
    routes = Routes.of(opening.opened());
    this.gencos = gencos;
    this.threads = threads;
    this.goOn = goOn;
  }

  /** Sets up a run whose GENCOs and workers answer side by side, on these threads. */
  public static InMemoryMarket of(
      String run, Opening opening, List<? extends Genco> agents, Executor threads) {
    Map<String, Genco> byId = byId(agents);
    Gencos gencos =
        message ->
            addressees(byId, message).stream()
                .<Callable<List<Message>>>map(agent -> () -> answer(agent, message))
                .toList();
    return new InMemoryMarket(run, opening, gencos, threads, message -> true);
  }

  /**
   * Returns real GENCO agents for the companies of one day, as a function from a message to their
   * answers.
   */
  public static Function<Message, List<Message>> live(List<Company> companies) {
    return hosting(
        companies.stream()
            .map(company -> new StudyAgent(company, StudyCalendar.oneDay(company.hours())))
            .toList());
  }

  /** The same for all the days of a scenario, which they must be asked in order. */
  public static Function<Message, List<Message>> live(Scenario scenario) {
    return hosting(
        scenario.companies().stream()
            .map(company -> new StudyAgent(company, scenario.calendar()))
            .toList());
  }

  /** The same for any agents. */
  public static Function<Message, List<Message>> hosting(List<? extends Genco> gencos) {
    Map<String, Genco> byId = byId(gencos);
    return message ->
        addressees(byId, message).stream()
            .flatMap(agent -> answer(agent, message).stream())
            .toList();
  }

  private static Map<String, Genco> byId(List<? extends Genco> gencos) {
    Map<String, Genco> agents = new LinkedHashMap<>();
    gencos.forEach(agent -> agents.put(agent.id(), agent));
    return agents;
  }

  private static Collection<Genco> addressees(Map<String, Genco> agents, Message message) {
    if (message.body() instanceof RunOpened) {
      return agents.values();
    }
    Genco agent = agents.get(message.recipient());
    return agent == null ? List.of() : List.of(agent);
  }

  private static List<Message> answer(Genco agent, Message question) {
    if (question.body() instanceof RunOpened opened) {
      agent.join(opened, question.day());
    }
    return agent.receive(question);
  }

  /** Plays the days of a scenario, and passes on each as it ends. */
  public static void study(
      Scenario scenario, Function<Message, List<Message>> gencos, DayRecords days)
      throws IOException {
    for (int day = 1; day <= scenario.calendar().days(); day++) {
      days.add(
          new InMemoryMarket("run", Opening.of(scenario, day), gencos, message -> true)
              .record(days.store(day)));
    }
  }

  /** Runs the market to its end, and returns its record, whose entries are in the store. */
  public RunRecord record(LogStore store) {
    List<Logged> log = new ArrayList<>();
    run(entry -> log.add(new Logged(entry, store.store(entry))));
    return new RunRecord(log);
  }

  /** Runs the market until it ends or is stopped, and passes on each entry of its log. */
  public void run(Consumer<Entry> log) {
    try (coordinator) {
      play(log);
    }
  }

  private void play(Consumer<Entry> log) {
    send(coordinator.start());
    while (!queue.isEmpty()) {
      for (Message message : awaited(queue.remove())) {
        log.accept(
            new Entry(routes.topicOf(message), 0, offset++, System.currentTimeMillis(), message));
        if (!goOn.test(message) || message.endsDay()) {
          return;
        }
        if (Worker.gridDigest(message).isPresent()) {
          start(() -> Worker.answer(message, system));
        } else {
          gencos.answering(message).forEach(this::start);
        }
        send(coordinator.receive(message));
      }
      if (queue.isEmpty()) {
        send(coordinator.deadlinePassed());
      }
    }
  }

  private void send(List<Message> messages) {
    if (!messages.isEmpty()) {
      queue.add(CompletableFuture.completedFuture(messages));
    }
  }

  private void start(Callable<List<Message>> answer) {
    FutureTask<List<Message>> work = new FutureTask<>(answer);
    queue.add(work);
    threads.execute(work);
  }

  private static List<Message> awaited(Future<List<Message>> answer) {
    try {
      return Threads.result(answer);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was stopped");
    }
  }
}
