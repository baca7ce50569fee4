package org.spuc.iso;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.DispatchBlock;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;

/**
 * Runs the ISO's calculations one at a time, numbers their tasks, and collects the workers'
 * results.
 */
final class Calculations implements AutoCloseable {
  private final PowerSystem system;
  private final String gridDigest;

  /**
   * By round and task, in the order of the log. After a restart they may come before their tasks.
   */
  private final NavigableMap<Integer, NavigableMap<Integer, List<DispatchResult>>> results =
      new TreeMap<>();

  private @Nullable Calculation<Runnable> running;
  private int round = -1;

  /** The id of the first task that is open. */
  private int firstId;

  private boolean sent;

  Calculations(PowerSystem system, String gridDigest) {
    this.system = system;
    this.gridDigest = gridDigest;
  }

  /** Starts a calculation, whose result is what the coordinator then does. */
  void start(int inRound, Function<BlockSolver, Runnable> calculation) {
    firstId = inRound == round ? firstId : 0;
    round = inRound;
    results.headMap(round).clear();
    sent = false;
    running = new Calculation<>(system, calculation);
  }

  void take(int inRound, DispatchResult result) {

    if (inRound > round || (inRound == round && result.task() >= firstId)) {
      resultsOf(inRound).computeIfAbsent(result.task(), id -> new ArrayList<>()).add(result);
    }
  }

  private NavigableMap<Integer, List<DispatchResult>> resultsOf(int inRound) {
    return results.computeIfAbsent(inRound, key -> new TreeMap<>());
  }

  /** How many results are still to come. */
  int unanswered() {
    return running == null
        ? 0
        : (int)
            IntStream.range(firstId, firstId + running.questions().size())
                .filter(id -> !resultsOf(round).containsKey(id))
                .count();
  }

  /** The tasks of those results. */
  List<DispatchTask> unansweredTasks() {
    List<DispatchBlock> blocks = running == null ? List.of() : running.questions();
    return IntStream.range(0, blocks.size())
        .filter(i -> !resultsOf(round).containsKey(firstId + i))
        .mapToObj(i -> DispatchTasks.task(firstId + i, gridDigest, blocks.get(i)))
        .toList();
  }

  /**
   * Goes on as far as the results allow, passing on the tasks that arise. Returns the end, if it is
   * reached.
   */
  Optional<Runnable> advance(Consumer<DispatchTask> send) {
    Calculation<Runnable> current = requireNonNull(running);
    for (List<DispatchBlock> blocks = current.questions();
        !blocks.isEmpty();
        blocks = current.questions()) {
      for (int i = 0; i < blocks.size(); i++) {
        if (!sent) {
          send.accept(DispatchTasks.task(firstId + i, gridDigest, blocks.get(i)));
        }
        dropMisfits(firstId + i, blocks.get(i));
      }
      sent = true;
      if (unanswered() > 0) {
        return Optional.empty();
      }
      List<DispatchBlock.Solution> solutions = new ArrayList<>();
      for (DispatchBlock block : blocks) {
        solutions.add(
            DispatchTasks.solution(
                requireNonNull(resultsOf(round).remove(firstId++)).get(0), block, system));
      }
      sent = false;
      current.answer(solutions);
    }
    running = null;
    return Optional.of(current.result());
  }

  private void dropMisfits(int id, DispatchBlock block) {
    List<DispatchResult> own = resultsOf(round).getOrDefault(id, List.of());
    while (!own.isEmpty() && !DispatchTasks.fits(own.get(0), block, system)) {
      own.remove(0);
    }
    if (own.isEmpty()) {
      resultsOf(round).remove(id);
    }
  }

  @Override
  public void close() {
    if (running != null) {
      running.close();
    }
  }
}
