package org.spuc.verify;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.spuc.model.StoreLimits;

/**
 * Finds the most that a store can earn, as bid, by dynamic programming over its energy. The best
 * profit so far is a concave, piecewise linear function of that energy. An hour merges its own
 * pieces into that function, cheapest first, and the energy limits cut off its ends.
 *
 * <p>In an hour in which waste pays, the store's own profit is not concave. Holding such an hour to
 * one direction gives a lower bound, and letting it share the hour between both gives an upper one.
 */
final class BestStoreSchedule {
  /** What the store may do in an hour. */
  private enum Freedom {
    EITHER,
    CHARGE,
    DISCHARGE,
    IDLE
  }

  private static final double IDLE_MW = 1e-6;

  /** For each cost of holding one more MWh, how many can be had at that cost. */
  private final NavigableMap<Double, Double> pieces = new TreeMap<>();

  private double leastMwh;
  private double profitAtLeastMwh;

  private BestStoreSchedule(double initialMwh) {
    leastMwh = initialMwh;
  }

  /** No schedule earns more. One earns as much unless waste pays. */
  static double atMost(StoreAtPrices store) {
    return solve(store, t -> Freedom.EITHER);
  }

  /** The best of the schedules that, where waste pays, go the same way as some outputs. */
  static double atLeast(StoreAtPrices store, ToDoubleFunction<SavedResult.UnitHour> output) {
    return solve(
        store,
        t ->
            store.bids().get(t).wastePays(store.prices().get(t))
                ? (output.applyAsDouble(store.schedule().get(t)) > 0
                    ? Freedom.DISCHARGE
                    : Freedom.CHARGE)
                : Freedom.EITHER);
  }

  /**
   * The best of the schedules that charge and discharge only in the hours in which some outputs do.
   */
  static double inSameHours(StoreAtPrices store, ToDoubleFunction<SavedResult.UnitHour> output) {
    return solve(
        store,
        t -> {
          double mw = output.applyAsDouble(store.schedule().get(t));
          return mw > IDLE_MW ? Freedom.DISCHARGE : mw < -IDLE_MW ? Freedom.CHARGE : Freedom.IDLE;
        });
  }

  private static double solve(StoreAtPrices store, IntFunction<Freedom> freedom) {
    StoreLimits limits = store.limits();
    BestStoreSchedule best = new BestStoreSchedule(limits.initialMwh());
    for (int t = 0; t < store.hours(); t++) {
      best.addHour(store.bids().get(t), store.prices().get(t), freedom.apply(t));
      best.fillTo(limits.minMwh());
      best.cutAbove(limits.capacityMwh());
    }
    best.fillTo(limits.finalMwh());
    return best.profitAtLeastMwh
        - best.pieces.headMap(0.0).entrySet().stream()
            .mapToDouble(piece -> piece.getKey() * piece.getValue())
            .sum();
  }

  /** It starts from discharging all that it may. To hold more, it discharges less, or charges. */
  private void addHour(StoreBidHour bid, double price, Freedom freedom) {
    StoreLimits limits = bid.limits();
    double outMwh =
        freedom == Freedom.EITHER || freedom == Freedom.DISCHARGE
            ? limits.dischargeMw() / limits.dischargeEfficiency()
            : 0;
    double inMwh =
        freedom == Freedom.EITHER || freedom == Freedom.CHARGE
            ? limits.chargeMw() * limits.chargeEfficiency()
            : 0;
    double gain = bid.gainOfEmptying(price);
    double cost = bid.costOfFilling(price);
    leastMwh -= outMwh;
    profitAtLeastMwh += gain * outMwh;
    if (bid.wastePays(price) && outMwh + inMwh > 0) {
      pieces.merge((gain * outMwh + cost * inMwh) / (outMwh + inMwh), outMwh + inMwh, Double::sum);
    } else {
      pieces.merge(gain, outMwh, Double::sum);
      pieces.merge(cost, inMwh, Double::sum);
    }
  }

  private void fillTo(double floorMwh) {
    while (leastMwh < floorMwh && !pieces.isEmpty()) {
      Map.Entry<Double, Double> cheapest = pieces.pollFirstEntry();
      double mwh = Math.min(cheapest.getValue(), floorMwh - leastMwh);
      leastMwh += mwh;
      profitAtLeastMwh -= cheapest.getKey() * mwh;
      if (mwh < cheapest.getValue()) {
        pieces.put(cheapest.getKey(), cheapest.getValue() - mwh);
        return;
      }
    }
  }

  private void cutAbove(double ceilingMwh) {
    double excessMwh =
        leastMwh + pieces.values().stream().mapToDouble(mwh -> mwh).sum() - ceilingMwh;
    while (excessMwh > 0 && !pieces.isEmpty()) {
      Map.Entry<Double, Double> dearest = pieces.pollLastEntry();
      if (dearest.getValue() > excessMwh) {
        pieces.put(dearest.getKey(), dearest.getValue() - excessMwh);
      }
      excessMwh -= dearest.getValue();
    }
  }
}
