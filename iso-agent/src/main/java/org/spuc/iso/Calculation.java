package org.spuc.iso;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.DispatchBlock;
import org.spuc.protocol.Threads;

/**
 * A calculation of the ISO that has workers solve blocks on the way. It is written as plain steps,
 * and runs on a thread of its own that stops whenever it needs answers. That thread and the
 * caller's take turns and never run together, so the {@link Coordinator} stays a fold over the log.
 */
final class Calculation<T> implements AutoCloseable {
  /** Fewer slots than this are solved sooner than they could be sent. */
  private static final int FEWEST_TO_SEND = 2000;

  private final Semaphore callersTurn = new Semaphore(0);
  private final Semaphore ownTurn = new Semaphore(0);
  private final FutureTask<T> work;
  private final Thread thread;
  private List<DispatchBlock> questions = List.of();
  private List<DispatchBlock.Solution> answers = List.of();

  /** Returns when the calculation has ended or has its first questions. */
  Calculation(PowerSystem system, Function<BlockSolver, T> calculation) {
    BlockSolver solver =
        blocks ->
            blocks.stream().mapToInt(block -> block.slots().size()).sum() < FEWEST_TO_SEND
                ? BlockSolver.here(system).solve(blocks)
                : ask(blocks);
    work = new FutureTask<>(() -> calculation.apply(solver));
    thread =
        Threads.named("iso")
            .newThread(
                () -> {
                  work.run();
                  callersTurn.release();
                });
    thread.start();
    callersTurn.acquireUninterruptibly();
  }

  private List<DispatchBlock.Solution> ask(List<DispatchBlock> blocks) {
    questions = blocks;
    callersTurn.release();
    try {
      ownTurn.acquire();
    } catch (InterruptedException abandoned) {
      throw new CancellationException("the run was abandoned");
    }
    return answers;
  }

  /** The blocks that it waits for; none once it has ended. */
  List<DispatchBlock> questions() {
    return questions;
  }

  /** Returns when the calculation has ended or has more questions. */
  void answer(List<DispatchBlock.Solution> solutions) {
    answers = solutions;
    questions = List.of();
    ownTurn.release();
    callersTurn.acquireUninterruptibly();
  }

  /** The result once it has ended. Its failure is thrown here as it was there. */
  T result() {
    try {
      return Threads.result(work);
    } catch (InterruptedException e) {
      throw new IllegalStateException("the calculation had not ended", e);
    }
  }

  /** Lets the thread of a calculation that will get no answers end. */
  @Override
  public void close() {
    thread.interrupt();
  }
}
