package org.spuc.verify;

/** The reserve of one unit, or of all those of an area, in one hour. */
record HeldReserve(double spinningMw, double nonSpinningMw) {
  static final HeldReserve NONE = new HeldReserve(0, 0);

  double totalMw() {
    return spinningMw + nonSpinningMw;
  }

  HeldReserve plus(HeldReserve other) {
    return new HeldReserve(spinningMw + other.spinningMw, nonSpinningMw + other.nonSpinningMw);
  }
}
