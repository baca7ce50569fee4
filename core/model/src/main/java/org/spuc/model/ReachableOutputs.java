package org.spuc.model;

/** Fits outputs that were meant for another commitment to a bid's ranges and ramps. */
final class ReachableOutputs {
  private ReachableOutputs() {}

  /** Hour by hour, the output nearest to the wanted one from which the rest can still be kept. */
  static double[] nearest(UnitBid bid, Series wantedMw) {
    OperatingLimits limits = bid.limits();
    int hours = bid.hours().size();
    double[] lowMw = new double[hours];
    double[] highMw = new double[hours];
    for (int t = hours - 1; t >= 0; t--) {
      lowMw[t] = bid.at(t).lowMw();
      highMw[t] = bid.at(t).highMw();
      if (!wasOn(bid, t)) {
        highMw[t] = Math.min(highMw[t], limits.startupLimitMw());
      }
      if (t + 1 < hours && bid.at(t + 1).on()) {
        lowMw[t] = Math.max(lowMw[t], lowMw[t + 1] - limits.rampUpMw());
        highMw[t] = Math.min(highMw[t], highMw[t + 1] + limits.rampDownMw());
      } else if (t + 1 < hours) {
        highMw[t] = Math.min(highMw[t], limits.shutdownLimitMw());
      }
    }
    double[] mw = new double[hours];
    Double beforeMw = limits.initialMw();
    for (int t = 0; t < hours; t++) {
      double reachedMw = Math.max(lowMw[t], Math.min(highMw[t], wantedMw.get(t)));
      if (beforeMw != null && wasOn(bid, t)) {
        reachedMw =
            Numbers.clamp(reachedMw, beforeMw - limits.rampDownMw(), beforeMw + limits.rampUpMw());
      }
      mw[t] = Numbers.clamp(reachedMw, bid.at(t).lowMw(), bid.at(t).highMw());
      beforeMw = mw[t];
    }
    return mw;
  }

  private static boolean wasOn(UnitBid bid, int t) {
    return t == 0 ? bid.limits().initiallyOn() : bid.at(t - 1).on();
  }
}
