package org.spuc.verify;

/** The flow of each branch of the intact grid, in the hour with index t. */
final class HourFlows {
  final int t;
  final double[] mw;

  HourFlows(int t, double[] mw) {
    this.t = t;
    this.mw = mw;
  }

  /** A branch's flow after an outage, given the outage's {@link LoadFlow#outageFactors}. */
  double after(int branch, int lost, double[] factors) {
    return mw[branch] + factors[branch] * mw[lost];
  }
}
