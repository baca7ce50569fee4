package org.spuc.verify;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A bid's curve, with the verifier's own arithmetic. The marginal price runs straight from point to
 * point, and is level before the first and after the last.
 */
final class AskedCurve {
  private final double noLoad;
  private final double[] outputsMw;
  private final double[] prices;

  AskedCurve(double noLoad, double[] outputsMw, double[] prices) {
    this.noLoad = noLoad;
    this.outputsMw = outputsMw;
    this.prices = prices;
  }

  AskedCurve plusNoLoad(double dollars) {
    return new AskedCurve(noLoad + dollars, outputsMw, prices);
  }

  DoubleStream pointsMw() {
    return Arrays.stream(outputsMw);
  }

  boolean neverFalls() {
    for (int i = 1; i < prices.length; i++) {
      if (outputsMw[i] < outputsMw[i - 1] || prices[i] < prices[i - 1]) {
        return false;
      }
    }
    return true;
  }

  /** The no-load price and the area under the marginal price, trapezium by trapezium. */
  double cost(double mw) {
    double area = 0;
    double fromMw = 0;
    double fromPrice = prices[0];
    for (int i = 0; i < prices.length && outputsMw[i] < mw; i++) {
      area += (outputsMw[i] - fromMw) * (fromPrice + prices[i]) / 2;
      fromMw = outputsMw[i];
      fromPrice = prices[i];
    }
    return noLoad + area + (mw - fromMw) * (fromPrice + priceBelow(mw)) / 2;
  }

  double priceBelow(double mw) {
    if (mw <= outputsMw[0]) {
      return prices[0];
    }
    for (int i = 1; i < prices.length; i++) {
      if (mw <= outputsMw[i]) {
        double share = (mw - outputsMw[i - 1]) / (outputsMw[i] - outputsMw[i - 1]);
        return prices[i - 1] + share * (prices[i] - prices[i - 1]);
      }
    }
    return prices[prices.length - 1];
  }

  double priceAbove(double mw) {
    return priceBelow(Math.nextUp(mw));
  }

  /** An output within a range that earns the most at a price. */
  double bestOutput(double price, double lowMw, double highMw) {
    if (price <= prices[0]) {
      return lowMw;
    }
    for (int i = 1; i < prices.length; i++) {
      if (price <= prices[i]) {
        double share = (price - prices[i - 1]) / (prices[i] - prices[i - 1]);
        double mw = outputsMw[i - 1] + share * (outputsMw[i] - outputsMw[i - 1]);
        return Math.max(lowMw, Math.min(highMw, mw));
      }
    }
    return highMw;
  }
}
