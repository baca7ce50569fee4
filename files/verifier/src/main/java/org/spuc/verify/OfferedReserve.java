package org.spuc.verify;

/** A unit's offer to the reserve market in one hour, with its asks for a MW of either kind. */
record OfferedReserve(
    double spinningMw, double nonSpinningMw, double runningPrice, double standbyPrice) {
  double ask(boolean on) {
    return on ? runningPrice : standbyPrice;
  }

  /** What some reserve is paid beyond the ask. */
  double gain(HourPrices prices, boolean on, HeldReserve held) {
    return prices.payment(0, held) - ask(on) * held.totalMw();
  }

  /** The reserve that earns the most within some spare capacity: the better paid kind first. */
  HeldReserve best(HourPrices prices, boolean on, double spareMw) {
    double roomMw = Math.max(0, spareMw);
    double spinning = on && prices.spinning() > ask(on) ? Math.min(spinningMw, roomMw) : 0;
    double other = prices.nonSpinning() > ask(on) ? Math.min(nonSpinningMw, roomMw) : 0;
    return prices.spinning() >= prices.nonSpinning()
        ? new HeldReserve(spinning, Math.min(other, roomMw - spinning))
        : new HeldReserve(Math.min(spinning, roomMw - other), other);
  }

  /** What one more MW of spare capacity would earn a running unit. */
  double worthOfSpare(HourPrices prices, double spareMw) {
    double spinningMargin = prices.spinning() - runningPrice;
    double otherMargin = prices.nonSpinning() - runningPrice;
    double firstMw = spinningMargin >= otherMargin ? spinningMw : nonSpinningMw;
    if (spareMw >= spinningMw + nonSpinningMw) {
      return 0;
    }
    return Math.max(
        0,
        spareMw < firstMw
            ? Math.max(spinningMargin, otherMargin)
            : Math.min(spinningMargin, otherMargin));
  }
}
