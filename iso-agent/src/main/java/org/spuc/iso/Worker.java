package org.spuc.iso;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spuc.iso.security.Subproblems;
import org.spuc.network.PowerSystem;
import org.spuc.network.SingularGridException;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunFailed;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;

/**
 * Answers a {@link Task} with a {@link TaskResult}, and a {@link DispatchTask} with a {@link
 * DispatchResult}. It keeps nothing from one task to the next.
 */
public final class Worker {
  private Worker() {}

  /** The digest of the grid that a message is a task on; empty if it is no task. */
  public static Optional<String> gridDigest(Message message) {
    return unwrapped(message) instanceof Task task
        ? Optional.of(task.gridDigest())
        : message.body() instanceof DispatchTask task
            ? Optional.of(task.gridDigest())
            : Optional.empty();
  }

  private static Body unwrapped(Message message) {
    return message.body() instanceof ExtendedTask extended ? extended.task() : message.body();
  }

  /** The answer, which is empty to anything but a task that fits the grid. */
  public static List<Message> answer(Message message, PowerSystem system) {
    if (unwrapped(message) instanceof Task task && fits(task, system)) {
      return answer(message, task.hour(), system, () -> Subproblems.solve(system, task));
    }
    if (message.body() instanceof DispatchTask task && DispatchTasks.fits(task, system)) {
      return answer(
          message,
          task.firstHour(),
          system,
          () -> DispatchTasks.result(task.id(), DispatchTasks.block(task).solve(system)));
    }
    return List.of();
  }

  private static List<Message> answer(
      Message message, int hour, PowerSystem system, Supplier<Body> solve) {
    Body answer;
    try {
      system.network(hour - 1).prepare();
      answer = solve.get();
    } catch (SolverException | SingularGridException e) {
      // Every worker would fail on it in turn, so the run ends and the workers live.
      answer = new RunFailed("a worker failed on hour " + hour + ": " + e.getMessage());
    }
    return List.of(
        new Message(message.run(), message.round(), Message.WORKER, null, answer, message.day()));
  }

  private static boolean fits(Task task, PowerSystem system) {
    int size = task.buses().size();
    return task.hour() >= 1
        && task.hour() <= system.hours()
        && task.firstState() >= 0
        && task.stateCount() >= 1
        && task.stateCount() <= system.network().stateCount() - task.firstState()
        && task.buses().stream().allMatch(bus -> bus >= 0 && bus < system.topology().busCount())
        && task.lowMw().size() == size
        && task.highMw().size() == size
        && task.preferredMw().size() == size
        && IntStream.range(0, size)
            .allMatch(
                i ->
                    Double.isFinite(task.highMw().get(i) - task.lowMw().get(i))
                        && task.lowMw().get(i) <= task.preferredMw().get(i)
                        && task.preferredMw().get(i) <= task.highMw().get(i));
  }
}
