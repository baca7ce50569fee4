package org.spuc.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The convex cost of running for one hour, in dollars, as a function of output. */
public sealed interface CostCurve {
  double cost(double mw);

  /** The cost of one more MWh. */
  double slopeAbove(double mw);

  /** The saving from one MWh less. */
  double slopeBelow(double mw);

  /** The lowest output in [minMw, maxMw] that earns the most at {@code price}. */
  double bestOutput(double price, double minMw, double maxMw);

  /**
   * Rising outputs strictly inside (minMw, maxMw), such that straight lines through them and the
   * two ends lie at most {@code error} dollars above the curve.
   */
  List<Double> breakpoints(double minMw, double maxMw, double error);

  /** This curve with so many more dollars for the hour, and for each MWh. */
  CostCurve plus(double perHour, double perMwh);

  /** The curve fixed + linear x MW + quadratic x MW squared. */
  record Quadratic(double fixed, double linear, double quadratic) implements CostCurve {
    @Override
    public CostCurve plus(double perHour, double perMwh) {
      return new Quadratic(fixed + perHour, linear + perMwh, quadratic);
    }

    @Override
    public double cost(double mw) {
      return fixed + (linear + quadratic * mw) * mw;
    }

    @Override
    public double slopeAbove(double mw) {
      return linear + 2 * quadratic * mw;
    }

    @Override
    public double slopeBelow(double mw) {
      return slopeAbove(mw);
    }

    @Override
    public double bestOutput(double price, double minMw, double maxMw) {
      if (quadratic == 0) {
        return price > linear ? maxMw : minMw;
      }
      return Numbers.clamp((price - linear) / (2 * quadratic), minMw, maxMw);
    }

    @Override
    public List<Double> breakpoints(double minMw, double maxMw, double error) {
      // A chord of width h lies at most quadratic x h^2 / 4 above the curve.
      int pieces = (int) Math.ceil((maxMw - minMw) * Math.sqrt(quadratic / (4 * error)));
      return IntStream.range(1, pieces)
          .mapToObj(i -> minMw + (maxMw - minMw) * i / pieces)
          .toList();
    }
  }

  /**
   * Straight lines through points of rising output; the first and the last line run on beyond them.
   * A single point is a constant cost.
   */
  record Piecewise(Series outputsMw, Series costs) implements CostCurve {
    /** An output this close to a point is at that point. */
    private static final double SNAP_MW = 1e-6;

    /** Slopes may fall by this many dollars per MWh, which is the rounding of published points. */
    private static final double SLOPE_ROUNDING = 1e-3;

    @Override
    public CostCurve plus(double perHour, double perMwh) {
      return outputsMw.size() == 1
          ? new Quadratic(costs.get(0) + perHour, perMwh, 0)
          : new Piecewise(
              outputsMw,
              Series.generate(
                  costs.size(), i -> costs.get(i) + perHour + perMwh * outputsMw.get(i)));
    }

    @Override
    public double cost(double mw) {
      int piece = pieceAt(mw);
      return costs.get(piece) + slope(piece) * (mw - outputsMw.get(piece));
    }

    @Override
    public double slopeAbove(double mw) {
      return slope(pieceAt(mw + SNAP_MW));
    }

    @Override
    public double slopeBelow(double mw) {
      return slope(pieceAt(mw - SNAP_MW));
    }

    @Override
    public double bestOutput(double price, double minMw, double maxMw) {
      if (price <= slopeAbove(minMw)) {
        return minMw;
      }
      return breakpoints(minMw, maxMw, 0).stream()
          .filter(mw -> price <= slopeAbove(mw))
          .findFirst()
          .orElse(maxMw);
    }

    @Override
    public List<Double> breakpoints(double minMw, double maxMw, double error) {
      return outputsMw.stream().filter(mw -> mw > minMw && mw < maxMw).boxed().toList();
    }

    /** The first point after which the slope falls; empty if the curve is convex. */
    public OptionalInt firstConcavePoint() {
      return IntStream.range(1, outputsMw.size() - 1)
          .filter(i -> slope(i) < slope(i - 1) - SLOPE_ROUNDING)
          .findFirst();
    }

    private int pieceAt(double mw) {
      int piece = 0;
      while (piece + 2 < outputsMw.size() && outputsMw.get(piece + 1) < mw) {
        piece++;
      }
      return piece;
    }

    private double slope(int piece) {
      if (outputsMw.size() == 1) {
        return 0;
      }
      return (costs.get(piece + 1) - costs.get(piece))
          / (outputsMw.get(piece + 1) - outputsMw.get(piece));
    }
  }
}
