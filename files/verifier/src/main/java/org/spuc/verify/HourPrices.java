package org.spuc.verify;

/** What a unit is paid in one hour for a MWh, and for a MW of each kind of reserve. */
record HourPrices(double energy, double spinning, double nonSpinning) {
  HourPrices plus(HourPrices change, double times) {
    return new HourPrices(
        energy + times * change.energy,
        spinning + times * change.spinning,
        nonSpinning + times * change.nonSpinning);
  }

  double payment(double mw, HeldReserve reserve) {
    return energy * mw + spinning * reserve.spinningMw() + nonSpinning * reserve.nonSpinningMw();
  }
}
