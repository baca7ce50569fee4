package org.spuc.model;

import java.util.stream.DoubleStream;

/**
 * The price of running a unit for one hour: a no-load price, plus the area under a marginal price
 * from 0 MW to the output. The marginal price runs straight from point to point, steps where two
 * points have one output, and is level before the first point and after the last.
 *
 * @param noLoad in dollars
 * @param outputsMw one or more, which never fall
 * @param prices the marginal price at each of those outputs, which never falls
 */
public record BidCurve(double noLoad, Series outputsMw, Series prices) {
  /** One price for every MWh. */
  public static BidCurve flat(double price) {
    return new BidCurve(0, Series.of(0), Series.of(price));
  }

  /** One price up to an output, and another beyond it. */
  public static BidCurve steps(double atMw, double below, double above) {
    return new BidCurve(0, Series.of(atMw, atMw), Series.of(below, above));
  }

  /** The curve that asks exactly a true cost, for outputs from 0 to {@code maxMw}. */
  public static BidCurve of(CostCurve cost, double maxMw) {
    if (cost instanceof CostCurve.Quadratic quadratic) {
      return quadratic.quadratic() == 0
          ? flat(quadratic.linear()).withNoLoad(quadratic.fixed())
          : new BidCurve(
              quadratic.fixed(),
              Series.of(0, maxMw),
              Series.of(cost.slopeAbove(0), cost.slopeBelow(maxMw)));
    }
    Points points = new Points();
    double price = cost.slopeAbove(0);
    points.add(0, price);
    for (double mw : cost.breakpoints(0, maxMw, 0)) {
      // Published points are rounded, so a slope may fall by a trace.
      double next = Math.max(price, cost.slopeAbove(mw));
      if (next > price) {
        points.add(mw, price).add(mw, next);
        price = next;
      }
    }
    return points.curve(cost.cost(0));
  }

  public int size() {
    return outputsMw.size();
  }

  /** What running for an hour at this output costs, no-load included. */
  public double cost(double mw) {
    double cost = noLoad + prices.get(0) * Math.min(mw, outputsMw.get(0));
    int last = size() - 1;
    for (int i = 0; i < last && mw > outputsMw.get(i); i++) {
      double to = Math.min(mw, outputsMw.get(i + 1));
      if (to > outputsMw.get(i)) {
        cost += (to - outputsMw.get(i)) * (prices.get(i) + between(i, to)) / 2;
      }
    }
    return cost + prices.get(last) * Math.max(0, mw - outputsMw.get(last));
  }

  /** The price of the MWh just above an output. */
  public double priceAbove(double mw) {
    int next = 0;
    while (next < size() && outputsMw.get(next) <= mw) {
      next++;
    }
    return before(next, mw);
  }

  /** The price of the MWh just below an output. */
  public double priceBelow(double mw) {
    int next = 0;
    while (next < size() && outputsMw.get(next) < mw) {
      next++;
    }
    return before(next, mw);
  }

  private double before(int next, double mw) {
    return next == 0
        ? prices.get(0)
        : next == size() ? prices.get(next - 1) : between(next - 1, mw);
  }

  private double between(int i, double mw) {
    double share = (mw - outputsMw.get(i)) / (outputsMw.get(i + 1) - outputsMw.get(i));
    return prices.get(i) + share * (prices.get(i + 1) - prices.get(i));
  }

  /** The lowest output in [lowMw, highMw] that earns the most at a price. */
  public double bestOutput(double price, double lowMw, double highMw) {
    int next = 0;
    while (next < size() && prices.get(next) < price) {
      next++;
    }
    if (next == 0 || next == size()) {
      return next == 0 ? lowMw : highMw;
    }
    double share = (price - prices.get(next - 1)) / (prices.get(next) - prices.get(next - 1));
    double fromMw = outputsMw.get(next - 1);
    return Numbers.clamp(fromMw + share * (outputsMw.get(next) - fromMw), lowMw, highMw);
  }

  public BidCurve withNoLoad(double other) {
    return new BidCurve(other, outputsMw, prices);
  }

  /**
   * This curve with a charge for leaving an output: so much for each MW below it, and so much for
   * each MW above it. The cost at that output stays as it is.
   */
  public BidCurve plusMoveFrom(double mw, double perMwDown, double perMwUp) {
    if (perMwDown == 0 && perMwUp == 0) {
      return this;
    }
    Points points = new Points();
    for (int i = 0; i < size() && outputsMw.get(i) < mw; i++) {
      points.add(outputsMw.get(i), prices.get(i) - perMwDown);
    }
    points.add(mw, priceBelow(mw) - perMwDown).add(mw, priceAbove(mw) + perMwUp);
    for (int i = 0; i < size(); i++) {
      if (outputsMw.get(i) > mw) {
        points.add(outputsMw.get(i), prices.get(i) + perMwUp);
      }
    }
    BidCurve moved = points.curve(0);
    return moved.withNoLoad(cost(mw) - moved.cost(mw));
  }

  /** Collects the points of a curve, in rising order. */
  public static final class Points {
    private final DoubleStream.Builder outputsMw = DoubleStream.builder();
    private final DoubleStream.Builder prices = DoubleStream.builder();

    public Points add(double mw, double price) {
      outputsMw.add(mw);
      prices.add(price);
      return this;
    }

    public BidCurve curve(double noLoad) {
      return new BidCurve(
          noLoad, Series.of(outputsMw.build().toArray()), Series.of(prices.build().toArray()));
    }
  }
}
