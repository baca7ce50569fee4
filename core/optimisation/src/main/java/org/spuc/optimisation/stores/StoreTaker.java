package org.spuc.optimisation.stores;

import java.util.function.IntToDoubleFunction;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;

/**
 * Finds what earns one store most at given prices, by a dynamic program over its energy. It is
 * exact and needs no solver. A MILP would need a binary for each hour whose price pays for wasting
 * energy, and takes seconds when many such hours have one price.
 */
public final class StoreTaker {
  private StoreTaker() {}

  /**
   * Its best outputs at its bid's costs and a price for each hour's index. The bid's preferred
   * outputs play no part.
   */
  public static Series best(StoreBid bid, IntToDoubleFunction price) {
    StoreLimits limits = bid.limits();
    int hours = bid.hours();
    StoreHour[] stages = new StoreHour[hours];
    Polyline after = Polyline.zero(limits.leastMwh(hours, hours), limits.mostMwh(hours));
    for (int t = hours - 1; t >= 0; t--) {
      stages[t] = new StoreHour(bid, t, price.applyAsDouble(t), after);
      after = stages[t].costBefore(limits.leastMwh(t, hours), limits.mostMwh(t));
    }
    double[] outputsMw = new double[hours];
    double mwh = limits.initialMwh();
    for (int t = 0; t < hours; t++) {
      double nextMwh = stages[t].bestNextMwh(mwh);
      outputsMw[t] = limits.outputMw(nextMwh - mwh);
      mwh = nextMwh;
    }
    return limits.rounded(Series.of(outputsMw));
  }

  /** The cost of that schedule, less its earnings. */
  public static double leastNetCost(StoreBid bid, IntToDoubleFunction price) {
    return bid.netCost(best(bid, price), price);
  }
}
