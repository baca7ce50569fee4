package org.spuc.verify;

import org.spuc.model.SwitchingCosts;

/** A row of {@code bids.csv}. Rows with the same curve, or the same starts and stop, share them. */
record BidHour(
    String genco,
    double minMw,
    double maxMw,
    AskedCurve curve,
    SwitchingCosts switching,
    double askMw,
    double reserveMw,
    double reservePrice) {

  /** The cost along the curve, plus the price of the reserve that this output gives up. */
  double costWithReserve(double mw) {
    return curve.cost(mw) + reservePrice * Math.max(0, mw - (maxMw - reserveMw));
  }

  /** The output from the minimum to {@code highMw} that earns the most over that cost. */
  double bestOutput(double price, double highMw) {
    double kneeMw = Math.max(minMw, Math.min(highMw, maxMw - reserveMw));
    double below = curve.bestOutput(price, minMw, kneeMw);
    double above = curve.bestOutput(price - reservePrice, kneeMw, highMw);
    return above > kneeMw && profit(price, above) > profit(price, below) ? above : below;
  }

  double profit(double price, double mw) {
    return price * mw - costWithReserve(mw);
  }
}
