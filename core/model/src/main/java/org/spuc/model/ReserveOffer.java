package org.spuc.model;

/**
 * What a unit offers to a reserve market. While it runs, its output and reserves together stay
 * within its maximum. While it is off, it may stand by with non-spinning reserve.
 *
 * @param runningPrices for each hour, its ask for a MW of either kind while it runs
 * @param standbyPrices for each hour, its ask for a MW while it is off
 */
public record ReserveOffer(
    double spinningMw, double nonSpinningMw, Series runningPrices, Series standbyPrices) {
  /** Its offer at index {@code t}, for the unit's limits in that hour. */
  public ReserveRange at(int t, Availability hour, boolean on) {
    return !hour.canRun()
        ? ReserveRange.NONE
        : on
            ? new ReserveRange(spinningMw, nonSpinningMw, hour.maxMw(), runningPrices.get(t))
            : new ReserveRange(0, nonSpinningMw, hour.maxMw(), standbyPrices.get(t));
  }
}
