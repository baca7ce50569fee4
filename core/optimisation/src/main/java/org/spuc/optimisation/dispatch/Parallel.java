package org.spuc.optimisation.dispatch;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent pieces of work on every core. */
public final class Parallel {
  private Parallel() {}

  /** Each piece must write only to its own place, so that no result depends on the threads. */
  public static void forEach(int count, IntConsumer piece) {
    IntStream.range(0, count).parallel().forEach(piece);
  }

  /** The results, in the order of the pieces. */
  public static <T> List<T> map(int count, IntFunction<T> piece) {
    return IntStream.range(0, count).parallel().mapToObj(piece).toList();
  }
}
