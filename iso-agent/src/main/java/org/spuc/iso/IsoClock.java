package org.spuc.iso;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.spuc.model.Numbers;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.message.Message;

/**
 * The ISO's clock for one day: it closes a round at its deadline, sends overdue tasks again, and
 * says what the ISO is waiting for.
 */
final class IsoClock {
  private static final Duration NOTICE_AFTER = Duration.ofSeconds(5);
  private static final int NAMES_SHOWN = 5;

  /**
   * Tasks are overdue when no result has come for this long. Each further time doubles it, in case
   * a solve is just slow.
   */
  private static final Duration OVERDUE = Duration.ofSeconds(15);

  private static final int MOST_DOUBLINGS = 6;

  private final Cluster cluster;
  private final Coordinator coordinator;
  private final Consumer<String> notices;
  private Coordinator.Waiting waiting = new Coordinator.Waiting(-1, List.of(), 0);
  private long roundOpenedAt;
  private long changedAt;
  private boolean noticed;

  // How often tasks have been sent again: since the last result, and in all.
  private int resentInVain;
  private int resent;

  IsoClock(Cluster cluster, Coordinator coordinator, Consumer<String> notices) {
    this.cluster = cluster;
    this.coordinator = coordinator;
    this.notices = notices;
  }

  /** Whether nothing that it waits for has come for some seconds. */
  boolean stalled() {
    return noticed;
  }

  /**
   * Returns what the time makes the ISO say, given the {@link System#nanoTime} at which it last
   * reached the broker.
   */
  List<Message> tick(long reconnectedAt) {
    Coordinator.Waiting present = coordinator.waiting();
    long now = System.nanoTime();
    // Time in which the broker was away does not count against a GENCO.
    roundOpenedAt =
        present.round() == waiting.round() ? Math.max(roundOpenedAt, reconnectedAt) : now;
    if (!present.equals(waiting)) {
      waiting = present;
      changedAt = now;
      noticed = false;
      resentInVain = 0;
    }
    if (!noticed && now - changedAt > NOTICE_AFTER.toNanos()) {
      noticed = true;
      notice();
    }
    if (present.tasks() > 0
        && now - changedAt > OVERDUE.toNanos() << Math.min(resentInVain, MOST_DOUBLINGS)) {
      resend();
      changedAt = now;
    }
    if (!present.gencos().isEmpty()
        && (now - roundOpenedAt) / 1e9 > coordinator.opened().rules().bidDeadlineS()) {
      return coordinator.deadlinePassed();
    }
    return List.of();
  }

  private void resend() {
    List<Message> tasks = coordinator.unansweredTasks();
    notices.accept(
        "Still waiting for a worker: sent "
            + tasks.size()
            + " overdue tasks again (round "
            + waiting.round()
            + "). Check that a worker runs with this cluster and this schema registry");
    resentInVain++;
    cluster.sendAgain(tasks, ++resent);
  }

  private void notice() {
    List<String> gencos = waiting.gencos();
    if (!gencos.isEmpty()) {
      String more =
          gencos.size() > NAMES_SHOWN ? " and " + (gencos.size() - NAMES_SHOWN) + " more" : "";
      notices.accept(
          "Waiting for GENCO "
              + String.join(", ", gencos.subList(0, Math.min(NAMES_SHOWN, gencos.size())))
              + more
              + " (round "
              + waiting.round()
              + "; the deadline is "
              + Numbers.text(coordinator.opened().rules().bidDeadlineS())
              + " s)");
    } else if (waiting.tasks() > 0) {
      notices.accept(
          "Waiting for a worker to solve "
              + waiting.tasks()
              + " tasks (round "
              + waiting.round()
              + ")");
    }
  }
}
