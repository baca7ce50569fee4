package org.spuc.network;

import java.util.Arrays;

/**
 * What is kept of how a lost branch's flow spreads. Most branches take almost none of it, and the
 * shares of all would fill a gigabyte on a large grid, so only the near ones with a limit are
 * listed.
 */
final class OutageFactors {
  /** A branch that is not listed as near takes at most this share. */
  static final double FAR = 0.01;

  /** The share of a transfer between the lost branch's ends that goes round it, while it is in. */
  final double elsewhere;

  /** In rising order. */
  final int[] near;

  final double[] nearShares;

  OutageFactors(double elsewhere, double[] shares, int[] limited) {
    this.elsewhere = elsewhere;
    int count = 0;
    for (int branch : limited) {
      count += Math.abs(shares[branch]) > FAR ? 1 : 0;
    }
    near = new int[count];
    nearShares = new double[count];
    int i = 0;
    for (int branch : limited) {
      if (Math.abs(shares[branch]) > FAR) {
        near[i] = branch;
        nearShares[i++] = shares[branch];
      }
    }
  }

  boolean isNear(int branch) {
    return Arrays.binarySearch(near, branch) >= 0;
  }
}
