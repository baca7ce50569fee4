package org.spuc.optimisation.parallel;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent pieces of work on every core. */
public final class Parallel {
  private static final boolean SEVERAL_CORES = Runtime.getRuntime().availableProcessors() > 1;

  private Parallel() {}

  /** Each piece must write only to its own place, so that no result depends on the threads. */
  public static void forEach(int count, IntConsumer piece) {
    pieces(count).forEach(piece);
  }

  /** The results, in the order of the pieces. */
  public static <T> List<T> map(int count, IntFunction<T> piece) {
    return pieces(count).mapToObj(piece).toList();
  }

  /**
   * With one core the common pool may have no thread of its own. Callers that share it can then
   * wait for ever for a piece that another has queued, so each does its own.
   */
  private static IntStream pieces(int count) {
    IntStream pieces = IntStream.range(0, count);
    return SEVERAL_CORES ? pieces.parallel() : pieces;
  }
}
