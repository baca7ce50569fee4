package org.spuc.simulator.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.spuc.genco.GencoAgent;
import org.spuc.iso.Coordinator;
import org.spuc.iso.Worker;
import org.spuc.model.Company;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.Topic;
import org.spuc.simulator.run.Opening;

/**
 * Runs the ISO and its workers without a broker, for replay. They are the same state machines as in
 * a real run, fed from a queue. A function stands for the GENCOs, and may compute their answers or
 * look them up in a log.
 */
public final class InMemoryMarket {
  private final Coordinator coordinator;
  private final PowerSystem system;
  private final Function<Message, List<Message>> gencos;
  private final Predicate<Message> goOn;
  private final Deque<Message> queue = new ArrayDeque<>();
  private final List<Entry> log = new ArrayList<>();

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
   * Returns real GENCO agents for these companies, as a function from a message to their answers.
   */
  public static Function<Message, List<Message>> live(List<Company> companies) {
    List<GencoAgent> agents = companies.stream().map(GencoAgent::new).toList();
    return message -> agents.stream().flatMap(agent -> agent.receive(message).stream()).toList();
  }

  /** Runs the market until it ends or is stopped, and returns its log. */
  public List<Entry> run() {
    queue.addAll(coordinator.start());
    while (!queue.isEmpty()) {
      Message message = queue.remove();
      log.add(
          new Entry(
              Topic.of(message.body()).kafkaName(),
              0,
              log.size(),
              System.currentTimeMillis(),
              message));
      if (!goOn.test(message) || message.endsRun()) {
        break;
      }
      queue.addAll(
          message.body() instanceof Task task
              ? Worker.answer(message, task, system)
              : gencos.apply(message));
      queue.addAll(coordinator.receive(message));
      if (queue.isEmpty()) {
        queue.addAll(coordinator.deadlinePassed());
      }
    }
    return log;
  }
}
