package org.spuc.network;

import org.spuc.model.Series;

/**
 * One limit as a linear constraint. The flow is {@code unsuppliedMw}, plus each factor times what
 * it is for, and must stay within {@code limitMw} either way.
 */
public final class FlowLimit {
  /** The island that the branch is in. */
  public final int island;

  /** For each MW supplied at each bus. Callers must not write to it. */
  public final double[] perBusMw;

  /** For each MW that its island lacks. */
  public final double perShortfallMw;

  /** For each degree of each movable phase shifter. */
  public final Series perDegree;

  /** What the load and the fixed phase shifts cause. */
  public final double unsuppliedMw;

  public final double limitMw;

  FlowLimit(
      int island,
      double[] perBusMw,
      double perShortfallMw,
      Series perDegree,
      double unsuppliedMw,
      double limitMw) {
    this.island = island;
    this.perBusMw = perBusMw;
    this.perShortfallMw = perShortfallMw;
    this.perDegree = perDegree;
    this.unsuppliedMw = unsuppliedMw;
    this.limitMw = limitMw;
  }
}
