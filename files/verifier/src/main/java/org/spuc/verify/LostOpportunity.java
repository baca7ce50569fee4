package org.spuc.verify;

import java.util.List;
import org.spuc.model.OperatingLimits;

/**
 * Bounds on how much more a unit could have earned, as bid, at its nodal prices. The upper bound
 * ignores the ramps between hours, and the lower one is a schedule that keeps them. Where no ramp
 * binds, they meet.
 */
record LostOpportunity(double atLeast, double atMost) {
  static LostOpportunity of(UnitAtPrices unit) {
    List<Boolean> on = unit.commitment();
    double earned = -switching(unit, on);
    for (int t = 0; t < unit.hours(); t++) {
      BidHour bid = unit.bids().get(t);
      SavedResult.UnitHour hour = unit.schedule().get(t);
      HourPrices prices = unit.prices().get(t);
      earned +=
          hour.on()
              ? bid.profit(prices, hour.finalMw(), hour.finalReserve())
              : bid.reserveGain(prices, /* on= */ false, hour.finalReserve());
    }
    BestCommitment.Result best = new BestCommitment(unit).solve();
    double reached = profitWithinRamps(unit, on);
    if (Double.isFinite(best.profit())) {
      reached = Math.max(reached, profitWithinRamps(unit, best.on()));
    }
    return new LostOpportunity(Math.max(0, reached - earned), Math.max(0, best.profit() - earned));
  }

  private static double switching(UnitAtPrices unit, List<Boolean> on) {
    return Switchings.total(unit.switching(), unit.limits().initialH(), on);
  }

  /**
   * The profit of coming as near to each hour's best output as the ramps allow, or minus infinity
   * if the commitment cannot keep them.
   */
  private static double profitWithinRamps(UnitAtPrices unit, List<Boolean> on) {
    OperatingLimits limits = unit.limits();
    int hours = unit.hours();
    // Going backwards gives the outputs from which the rest of the commitment can still be kept.
    double[] lowMw = new double[hours];
    double[] highMw = new double[hours];
    for (int t = hours - 1; t >= 0; t--) {
      lowMw[t] = unit.bids().get(t).minMw();
      highMw[t] = Math.min(unit.bids().get(t).maxMw(), unit.switchingLimitMw(on, t));
      if (t + 1 < hours && on.get(t + 1)) {
        lowMw[t] = Math.max(lowMw[t], lowMw[t + 1] - limits.rampUpMw());
        highMw[t] = Math.min(highMw[t], highMw[t + 1] + limits.rampDownMw());
      }
    }
    double profit = -switching(unit, on);
    Double beforeMw = limits.initialMw();
    for (int t = 0; t < hours; t++) {
      if (!on.get(t)) {
        profit += unit.bids().get(t).standbyProfit(unit.prices().get(t));
        continue;
      }
      if (beforeMw != null && unit.onBefore(on, t)) {
        lowMw[t] = Math.max(lowMw[t], beforeMw - limits.rampDownMw());
        highMw[t] = Math.min(highMw[t], beforeMw + limits.rampUpMw());
      }
      if (lowMw[t] > highMw[t] + 1e-9) {
        return Double.NEGATIVE_INFINITY;
      }
      BidHour bid = unit.bids().get(t);
      HourPrices price = unit.prices().get(t);
      double mw = Math.max(lowMw[t], bid.bestOutput(price, Math.max(bid.minMw(), highMw[t])));
      profit += bid.profit(price, mw);
      beforeMw = mw;
    }
    return profit;
  }
}
