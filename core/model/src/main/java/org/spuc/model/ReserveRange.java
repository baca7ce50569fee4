package org.spuc.model;

/**
 * The reserve that one unit can hold in one hour, with its commitment given.
 *
 * @param ceilingMw the most that its output and its reserves may add up to
 * @param price its ask for a MW of either kind
 */
public record ReserveRange(
    double spinningMw, double nonSpinningMw, double ceilingMw, double price) {
  public static final ReserveRange NONE = new ReserveRange(0, 0, 0, 0);

  /** The most spinning reserve beside an output. */
  public double spinningAt(double outputMw) {
    return Numbers.clamp(ceilingMw - outputMw, 0, spinningMw);
  }

  /** The most reserve of both kinds beside an output. */
  public double totalAt(double outputMw) {
    return Numbers.clamp(ceilingMw - outputMw, 0, spinningMw + nonSpinningMw);
  }

  /**
   * The most that it can earn beyond its ask, beside an output. Spinning reserve is worth no less
   * than the other kind.
   */
  public double earnings(double outputMw, double spinningPrice, double nonSpinningPrice) {
    return spinningAt(outputMw) * margin(spinningPrice)
        + (totalAt(outputMw) - spinningAt(outputMw)) * margin(nonSpinningPrice);
  }

  /** What a MW earns beyond the ask at a price; nothing if it is not worth holding. */
  public double margin(double marketPrice) {
    return Math.max(0, marketPrice - price);
  }

  public ReserveRange plusPrice(double perMw) {
    return new ReserveRange(spinningMw, nonSpinningMw, ceilingMw, price + perMw);
  }
}
