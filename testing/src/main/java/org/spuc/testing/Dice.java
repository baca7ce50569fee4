package org.spuc.testing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.SplittableRandom;

/** Seeded random whole numbers. Both ends of a range can come up. */
public final class Dice {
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

  public double[] series(int size, int low, int high) {
    return random.ints(size, low, high + 1).asDoubleStream().toArray();
  }
}
