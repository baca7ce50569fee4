package org.spuc.model;

import java.util.SplittableRandom;

/** Gives each use of chance a seed of its own, so that none depends on which others there are. */
public final class Seeds {
  private Seeds() {}

  /** The seed of the use that some words name, such as a purpose, an id and a day. */
  public static long of(long seed, String... words) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (String word : words) {
      for (int i = 0; i < word.length(); i++) {
        mixed = new SplittableRandom(mixed + word.charAt(i)).nextLong();
      }
      mixed = new SplittableRandom(~mixed).nextLong();
    }
    return mixed;
  }
}
