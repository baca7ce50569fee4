package org.spuc.iso.compatibility;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.spuc.protocol.message.Message;

/**
 * The ISO's own answers to its tasks on a grid with hourly limits. A worker of release 0.2.0 takes
 * such a task from the queue, finds no grid with its digest, and sets it aside. So it would never
 * reach a {@link StandInWorker}, which reads the same queue.
 */
public final class OwnAnswers {
  private final Set<Message.Identity> answered = new HashSet<>();

  /**
   * The answer to one more of the tasks. It takes them from the end, since workers start at the
   * front.
   */
  public List<Message> next(List<Message> unanswered, Function<Message, List<Message>> worker) {
    if (unanswered.isEmpty()) {
      answered.clear();
    }
    for (int i = unanswered.size() - 1; i >= 0; i--) {
      if (answered.add(unanswered.get(i).identity())) {
        return worker.apply(unanswered.get(i));
      }
    }
    return List.of();
  }
}
