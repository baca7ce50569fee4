package org.spuc.verify;

import org.jspecify.annotations.Nullable;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;

/**
 * A row of {@code bids.csv}. Rows with the same curve, or the same starts and stop, share them.
 *
 * @param reserveMw reserve that is sold outside a market, and released at {@code reservePrice}
 * @param offer null unless the unit is in a reserve market
 */
record BidHour(
    String genco,
    double minMw,
    double maxMw,
    AskedCurve curve,
    SwitchingCosts switching,
    double askMw,
    double reserveMw,
    double reservePrice,
    @Nullable OfferedReserve offer) {
  /** This bid with more asked for each hour on and for each start. */
  BidHour plus(double perHour, double perStart) {
    SwitchingCosts dearer =
        new SwitchingCosts(
            switching.startup().stream()
                .map(step -> new StartupCost(step.hoursOff(), step.cost() + perStart))
                .toList(),
            switching.shutdown());
    return new BidHour(
        genco,
        minMw,
        maxMw,
        curve.plusNoLoad(perHour),
        dearer,
        askMw,
        reserveMw,
        reservePrice,
        offer);
  }

  /** The output from the minimum to {@code highMw} that gives the greatest {@link #profit}. */
  double bestOutput(HourPrices prices, double highMw) {
    // A knee is an output at which the worth of the reserve that one more MW displaces changes.
    double[] kneesMw =
        offer == null
            ? new double[] {maxMw - reserveMw, highMw}
            : new double[] {
              maxMw - offer.spinningMw() - offer.nonSpinningMw(),
              maxMw - Math.max(offer.spinningMw(), offer.nonSpinningMw()),
              maxMw - Math.min(offer.spinningMw(), offer.nonSpinningMw()),
              highMw
            };
    double bestMw = minMw;
    double fromMw = minMw;
    for (double kneeMw : kneesMw) {
      double toMw = Math.min(highMw, kneeMw);
      if (toMw > fromMw) {
        double mw =
            curve.bestOutput(
                prices.energy() - reserveForgone(prices, (fromMw + toMw) / 2), fromMw, toMw);
        if (mw > fromMw && (fromMw == minMw || profit(prices, mw) > profit(prices, bestMw))) {
          bestMw = mw;
        }
        fromMw = toMw;
      }
    }
    return bestMw;
  }

  /** The worth of the reserve that a MW of output at this level gives up. */
  double reserveForgone(HourPrices prices, double mw) {
    if (offer != null) {
      return offer.worthOfSpare(prices, maxMw - mw);
    }
    return mw > maxMw - reserveMw ? reservePrice : 0;
  }

  /** What running at an output earns, with the best reserve beside it. */
  double profit(HourPrices prices, double mw) {
    return profit(prices, mw, bestReserve(prices, /* on= */ true, mw));
  }

  /**
   * What running earns with this reserve in the market, less the price of any released outside it.
   */
  double profit(HourPrices prices, double mw, HeldReserve held) {
    double released = reservePrice * Math.max(0, mw - (maxMw - reserveMw));
    return prices.energy() * mw
        - curve.cost(mw)
        - released
        + reserveGain(prices, /* on= */ true, held);
  }

  /** The most that it earns while it is off. */
  double standbyProfit(HourPrices prices) {
    return reserveGain(prices, /* on= */ false, bestReserve(prices, /* on= */ false, 0));
  }

  HeldReserve bestReserve(HourPrices prices, boolean on, double mw) {
    return offer == null || maxMw < minMw ? HeldReserve.NONE : offer.best(prices, on, maxMw - mw);
  }

  /** What the reserve market pays beyond the ask; nothing to a unit that is not in it. */
  double reserveGain(HourPrices prices, boolean on, HeldReserve held) {
    return offer == null ? 0 : offer.gain(prices, on, held);
  }
}
