package org.spuc.optimisation.resources;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A weighted sum of outputs, and how far it can range while the outputs add up to a given total.
 */
public final class WeightedSum {
  private final double[] weights;
  private final int[] rising;

  public WeightedSum(double[] weights) {
    this.weights = weights.clone();
    Integer[] order = new Integer[weights.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> weights[i]));
    rising = new int[order.length];
    Arrays.setAll(rising, i -> order[i]);
  }

  public double at(double[] outputsMw) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * outputsMw[i];
    }
    return sum;
  }

  /** The least sum for outputs within their bounds that come as near to the total as they can. */
  public double least(double[] lowMw, double[] highMw, double totalMw) {
    return fill(lowMw, highMw, totalMw, 0, 1);
  }

  /** The greatest sum for such outputs. */
  public double greatest(double[] lowMw, double[] highMw, double totalMw) {
    return fill(lowMw, highMw, totalMw, rising.length - 1, -1);
  }

  private double fill(double[] lowMw, double[] highMw, double totalMw, int first, int step) {
    double sum = at(lowMw);
    double leftMw = totalMw;
    for (double mw : lowMw) {
      leftMw -= mw;
    }
    for (int k = first; k >= 0 && k < rising.length && leftMw > 0; k += step) {
      int i = rising[k];
      double mw = Math.min(leftMw, highMw[i] - lowMw[i]);
      sum += weights[i] * mw;
      leftMw -= mw;
    }
    return sum;
  }
}
