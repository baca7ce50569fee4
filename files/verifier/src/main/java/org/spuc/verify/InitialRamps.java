package org.spuc.verify;

import java.util.OptionalDouble;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;

/**
 * The outputs that a unit's ramps let it reach from its initial output. They bound it in the first
 * hour, and for as long as it cannot have stopped.
 */
final class InitialRamps {
  /** A bid may pass its limits by its rounding. */
  private static final double ROUNDING_MW = 2 * Numbers.TOLERANCE_MW;

  private final OperatingLimits limits;
  private final double initialMw;

  /** How many of the first hours they bound. */
  private final int hours;

  InitialRamps(OperatingLimits limits, int horizonH) {
    this.limits = limits;
    Double mw = limits.initialH() > 0 ? limits.initialMw() : null;
    initialMw = mw == null ? 0 : mw;
    int heldH = 0;
    while (mw != null && heldH < horizonH && isHeldOn(heldH)) {
      heldH++;
    }
    hours = mw == null ? 0 : Math.max(1, heldH);
  }

  private boolean isHeldOn(int t) {
    return limits.at(t).mustRun()
        || limits.initialH() + t < limits.minUpH()
        || initialMw - t * limits.rampDownMw()
            > limits.shutdownLimitMw() + (t == 0 ? 0 : ROUNDING_MW);
  }

  /** The best output up to {@code highMw} that it can reach; empty if there is none. */
  OptionalDouble bestOutput(int t, BidHour bid, HourPrices prices, double highMw) {
    double floorMw = t < hours ? initialMw - (t + 1) * limits.rampDownMw() : 0;
    double ceilingMw =
        t < hours ? Math.min(highMw, initialMw + (t + 1) * limits.rampUpMw()) : highMw;
    if (highMw < bid.minMw() || Math.max(floorMw, bid.minMw()) > ceilingMw + ROUNDING_MW) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Math.max(Math.min(floorMw, ceilingMw), bid.bestOutput(prices, ceilingMw)));
  }
}
