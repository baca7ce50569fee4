package org.spuc.simulator.replay;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Opening;

/**
 * Runs one day of the ISO and its workers without a broker, for replay. They are the same state
 * machines as in a real run, fed from a queue. A function stands for the GENCOs, and may compute
 * their answers or look them up in a log.
 */
public final class InMemoryMarket {
  private final Coordinator coordinator;
  private final PowerSystem system;
  private final Function<Message, List<Message>> gencos;
  private final Predicate<Message> goOn;
  private final Deque<Message> queue = new ArrayDeque<>();

  /**
   * Sets up a run. A GENCO that has not answered by the time the queue is empty misses the
   * deadline.
   *
   * @param gencos gives the GENCOs' answers to each message
   * @param goOn sees each message, and stops the run by returning false
   */
  public InMemoryMarket(
      String run,
      Opening opening,
      Function<Message, List<Message>> gencos,
      Predicate<Message> goOn) {
    coordinator = opening.coordinator(run);
    system = new PowerSystem(opening.grid().grid(), opening.grid().demand());
    this.gencos = gencos;
    this.goOn = goOn;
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
    Map<String, Genco> agents = new LinkedHashMap<>();
    gencos.forEach(agent -> agents.put(agent.id(), agent));
    return message -> {
      if (message.body() instanceof RunOpened opened) {
        agents.values().forEach(agent -> agent.join(opened, message.day()));
        return agents.values().stream().flatMap(agent -> agent.receive(message).stream()).toList();
      }
      Genco agent = agents.get(message.recipient());
      return agent == null ? List.of() : agent.receive(message);
    };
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
    long offset = 0;
    queue.addAll(coordinator.start());
    while (!queue.isEmpty()) {
      Message message = queue.remove();
      log.accept(
          new Entry(
              Topic.of(message.body()).kafkaName(),
              0,
              offset++,
              System.currentTimeMillis(),
              message));
      if (!goOn.test(message) || message.endsDay()) {
        break;
      }
      queue.addAll(
          Worker.gridDigest(message).isPresent()
              ? Worker.answer(message, system)
              : gencos.apply(message));
      queue.addAll(coordinator.receive(message));
      if (queue.isEmpty()) {
        queue.addAll(coordinator.deadlinePassed());
      }
    }
  }
}
