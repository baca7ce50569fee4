package org.spuc.model;

import java.math.BigDecimal;

/** The precision at which quantities are exchanged and written. */
public final class Numbers {
  /** Stands for a limit that is not set. */
  public static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A violation up to this size is the solvers' rounding, not a violation. */
  public static final double TOLERANCE_MW = 1e-4;

  private Numbers() {}

  /** Rounds to six decimals, and never to negative zero. */
  public static double round(double value) {
    return Math.abs(value) < 1e9 ? Math.rint(value * 1e6) / 1e6 + 0.0 : value;
  }

  /**
   * Rounds a coefficient to nine decimals, so that noise in its last bits cannot steer a solver.
   */
  public static double roundCoefficient(double value) {
    return Math.abs(value) < 1e6 ? Math.rint(value * 1e9) / 1e9 + 0.0 : value;
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** Plain decimal text with at most six decimals, the same in every locale. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    return BigDecimal.valueOf(round(value)).stripTrailingZeros().toPlainString();
  }
}
