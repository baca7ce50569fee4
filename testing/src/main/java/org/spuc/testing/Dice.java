package org.spuc.testing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded random whole numbers. Both ends of a range can come up. */
public final class Dice {
  private static final int MOST_DRAWS = 1000;

  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  public int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  public boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  /** A limit that is set about once in so many times, and is otherwise absent. */
  public double limit(int times, int low, int high) {
    return oneIn(times) ? between(low, high) : NO_LIMIT;
  }

  /**
   * Draws until a case is fit for a test. If none is, the test fails, so a change to a generator
   * cannot leave it with nothing to check.
   */
  public static <T> T drawUntil(Supplier<T> draw, Predicate<T> fit) {
    return Stream.generate(draw)
        .limit(MOST_DRAWS)
        .filter(fit)
        .findFirst()
        .orElseThrow(() -> new AssertionError("no case was fit in " + MOST_DRAWS + " draws"));
  }

  public double[] series(int size, int low, int high) {
    return random.ints(size, low, high + 1).asDoubleStream().toArray();
  }
}
