package org.spuc.optimisation.dispatch;

import java.util.Arrays;

/**
 * How the supply at one site answers its prices: the MW more in one hour for each $/MWh more in
 * that hour or a later one. The matrix is symmetric, and is kept only as far from its diagonal as
 * it has entries.
 */
public final class Response {
  private final double[][] byHourAndLag;

  public Response(int hours) {
    byHourAndLag = new double[hours][1];
  }

  public void add(int t, int lag, double mwPerPrice) {
    if (lag >= byHourAndLag[t].length) {
      byHourAndLag[t] = Arrays.copyOf(byHourAndLag[t], Math.min(2 * lag, byHourAndLag.length - t));
    }
    byHourAndLag[t][lag] += mwPerPrice;
  }

  /** A copy with more response of each hour to its own price. */
  public Response plusOwn(double mwPerPrice) {
    Response copy = new Response(byHourAndLag.length);
    for (int t = 0; t < byHourAndLag.length; t++) {
      copy.byHourAndLag[t] = byHourAndLag[t].clone();
      copy.byHourAndLag[t][0] += mwPerPrice;
    }
    return copy;
  }

  /** A copy without what links one hour to another. */
  public Response withinHours() {
    Response copy = new Response(byHourAndLag.length);
    for (int t = 0; t < byHourAndLag.length; t++) {
      copy.byHourAndLag[t][0] = byHourAndLag[t][0];
    }
    return copy;
  }

  /** The change of supply in each hour for a change of price in each. */
  public double[] times(double[] prices) {
    double[] mw = new double[prices.length];
    for (int t = 0; t < prices.length; t++) {
      double[] byLag = byHourAndLag[t];
      mw[t] += byLag[0] * prices[t];
      for (int lag = 1; lag < byLag.length; lag++) {
        mw[t] += byLag[lag] * prices[t + lag];
        mw[t + lag] += byLag[lag] * prices[t];
      }
    }
    return mw;
  }

  double get(int t, int lag) {
    return lag < byHourAndLag[t].length ? byHourAndLag[t][lag] : 0;
  }

  /** One more than the longest lag that may have an entry. */
  int reach(int t) {
    return byHourAndLag[t].length;
  }
}
