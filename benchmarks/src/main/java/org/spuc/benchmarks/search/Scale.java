package org.spuc.benchmarks.search;

import java.util.SplittableRandom;
import org.spuc.model.Seeds;

/**
 * The units in which a drawn market is written.
 *
 * @param mw the factor on every MW and MWh
 * @param money the factor on every price of a MWh
 */
public record Scale(double mw, double money) {
  public static final Scale NONE = new Scale(1, 1);

  /** Half the markets keep their MW, and half their money. */
  public static Scale drawn(long seed) {
    SplittableRandom random = new SplittableRandom(Seeds.of(seed, "scale"));
    return new Scale(
        random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 5)),
        random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-2, 3)));
  }

  /** The factor on a sum of money. */
  public double dollars() {
    return mw * money;
  }
}
