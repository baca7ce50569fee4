package org.spuc.iso.network;

import java.util.Arrays;

/**
 * How the flow of a lost branch spreads: the share that each branch takes on, and -1 for itself.
 * Most take almost none, so those with a limit that take more are also listed apart.
 */
final class OutageFactors {
  /** A branch that is not listed as near takes at most this share. */
  static final double FAR = 0.01;

  final double[] shares;
  final int[] near;
  final double[] nearShares;

  OutageFactors(double[] shares, int[] limited) {
    this.shares = shares;
    int[] found = new int[limited.length];
    int count = 0;
    for (int branch : limited) {
      if (Math.abs(shares[branch]) > FAR) {
        found[count++] = branch;
      }
    }
    near = Arrays.copyOf(found, count);
    nearShares = new double[count];
    for (int i = 0; i < count; i++) {
      nearShares[i] = shares[near[i]];
    }
  }
}
