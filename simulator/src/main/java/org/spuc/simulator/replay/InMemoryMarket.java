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
 * Re-executes the ISO and its workers with no broker, for replay: the same state machines, fed from
 * a queue. The GENCOs' side is a function, which may compute its answers or look them up.
 */
public final class InMemoryMarket {
  private final Coordinator coordinator;
  private final PowerSystem system;
  private final Function<Message, List<Message>> gencos;
  private final Predicate<Message> goOn;
  private final Deque<Message> queue = new ArrayDeque<>();
  private final List<Entry> log = new ArrayList<>();

  /**
   * Sets up a run. Those GENCOs that have not answered when nothing else is left miss the deadline.
   *
   * @param gencos gives the GENCOs' answers to each message
   * @param goOn is shown each message, and may stop the run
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

  /** The answers of GENCOs that compute them. */
  public static Function<Message, List<Message>> live(List<Company> companies) {
    List<GencoAgent> agents = companies.stream().map(GencoAgent::new).toList();
    return message -> agents.stream().flatMap(agent -> agent.receive(message).stream()).toList();
  }

  /** The log, up to the end of the run or to where it was stopped. */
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
