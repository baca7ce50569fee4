package org.spuc.model.money;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;

/** Money is settled in whole cents. */
public final class Cents {
  private Cents() {}

  public static long of(double dollars) {
    return Math.round(dollars * 100);
  }

  /** Dollars with two decimals, or null if the amount is unknown. */
  public static @Nullable BigDecimal dollars(@Nullable Long cents) {
    return cents == null ? null : BigDecimal.valueOf(cents, 2);
  }

  /**
   * Rounds the parts of a sum, each by at most a cent, so that they add up to the rounded sum. A
   * part that is zero stays zero.
   */
  public static long[] apportion(Series dollars) {
    long[] cents = new long[dollars.size()];
    double runningDollars = 0;
    long runningCents = 0;
    int last = -1;
    for (int i = 0; i < cents.length; i++) {
      runningDollars += dollars.get(i);
      cents[i] = of(runningDollars) - runningCents;
      runningCents += cents[i];
      last = dollars.get(i) == 0 ? last : i;
    }
    if (last >= 0) {
      // The compensated sum may differ from the running one in its last bit.
      cents[last] += of(dollars.sum()) - runningCents;
    }
    return cents;
  }
}
