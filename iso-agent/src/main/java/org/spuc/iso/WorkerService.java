package org.spuc.iso;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.TaskQueue;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The workers of one process. They serve every run on the cluster, read each run's grid from its
 * topic, and share the few latest grids, with their factors, so that memory levels off.
 */
public final class WorkerService {
  private static final int GRIDS_KEPT = 4;

  private final Cluster cluster;
  private final Consumer<String> notices;
  private final Map<String, PowerSystem> systems = new LinkedHashMap<>(GRIDS_KEPT, 1, true);

  public WorkerService(Cluster cluster, Consumer<String> notices) {
    this.cluster = cluster;
    this.notices = notices;
  }

  /** Runs one worker on this thread, until the thread is interrupted. */
  public void serve() throws InterruptedException {
    serve(Set.of(Topic.SUBPROBLEMS, Topic.DISPATCH_TASKS));
  }

  /** The same for the tasks of some topics only. */
  public void serve(Set<Topic> topics) throws InterruptedException {
    cluster.checkRegistry(Topic.RESULTS);
    try (TaskQueue queue = cluster.tasks(topics)) {
      queue.serve(this::answer);
    }
  }

  private List<Message> answer(Message message) {
    List<Message> answer =
        Worker.gridDigest(message)
            .flatMap(digest -> system(message.run(), digest))
            .map(system -> Worker.answer(message, system))
            .orElse(List.of());
    if (answer.isEmpty()) {
      notices.accept(
          "Set aside a task of run "
              + message.run()
              + ": "
              + (message.body() instanceof Undecodable record
                  ? record.reason()
                  : "it fits no grid that the cluster holds"));
    }
    return answer;
  }

  /** The ISO stores the grid before any task, so one that is not there by now never will be. */
  private synchronized Optional<PowerSystem> system(String run, String digest) {
    if (!systems.containsKey(digest)) {
      cluster
          .history(run)
          .search(Topic.GRID, messages -> grid(messages, digest))
          .flatMap(WorkerService::index)
          .ifPresent(system -> systems.put(digest, system));
      if (systems.size() > GRIDS_KEPT) {
        systems.remove(systems.keySet().iterator().next());
      }
    }
    return Optional.ofNullable(systems.get(digest));
  }

  private static Optional<GridPublished> grid(List<Message> messages, String digest) {
    for (int i = messages.size() - 1; i >= 0; i--) {
      if (messages.get(i).body() instanceof GridPublished grid && Digest.of(grid).equals(digest)) {
        return Optional.of(grid);
      }
    }
    return Optional.empty();
  }

  /** One malformed grid must not stop the workers of every run. */
  private static Optional<PowerSystem> index(GridPublished grid) {
    try {
      return Optional.of(new PowerSystem(grid.grid(), grid.demand()));
    } catch (RuntimeException malformed) {
      return Optional.empty();
    }
  }
}
