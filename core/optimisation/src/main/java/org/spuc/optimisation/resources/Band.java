package org.spuc.optimisation.resources;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spuc.model.BidCurve;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;

/**
 * A range of output with a convex cost, as pieces that fill from the lowest output upwards. Within
 * a piece the marginal price is level or rises in a straight line.
 */
public final class Band {
  /** No output, at no cost. */
  public static final Band OFF = new Builder(0, 0, 0).build();

  /** A piece narrower than this is left out. */
  private static final double TRACE_MW = 1e-9;

  /** The most level pieces into which a slope is cut. */
  private static final int MOST_PARTS = 100;

  private final double lowMw;
  private final double highMw;
  private final double costAtLow;
  private final int size;
  private final double[] widthsMw;
  private final double[] prices;
  private final double[] rises;

  private Band(Builder pieces) {
    lowMw = pieces.lowMw;
    highMw = pieces.highMw;
    costAtLow = pieces.costAtLow;
    size = pieces.size;
    widthsMw = pieces.widthsMw;
    prices = pieces.prices;
    rises = pieces.rises;
  }

  /** The part of a curve between two outputs. */
  public static Band of(BidCurve curve, double lowMw, double highMw) {
    Builder pieces = new Builder(lowMw, curve.cost(lowMw), curve.size() + 1);
    double fromMw = lowMw;
    for (int i = 0; i <= curve.size() && fromMw < highMw; i++) {
      double toMw = i < curve.size() ? Math.min(highMw, curve.outputsMw().get(i)) : highMw;
      if (toMw > fromMw) {
        double price = curve.priceAbove(fromMw);
        pieces.add(toMw - fromMw, price, curve.priceBelow(toMw) - price);
        fromMw = toMw;
      }
    }
    return pieces.build();
  }

  /** From nothing up to an output, at one price. */
  public static Band upTo(double mw, double price) {
    return new Builder(0, 0, 1).add(mw, price, 0).build();
  }

  /** The first MW of a load's bid, with a charge on each. */
  public static Band of(LoadBid bid, double mw, double perMw) {
    return new Builder(0, 0, 1).add(mw, bid.price() + perMw, bid.priceAt(mw) - bid.price()).build();
  }

  /** A range in which every output costs nothing. */
  public static Band level(double lowMw, double highMw) {
    return new Builder(lowMw, 0, 1).add(highMw - lowMw, 0, 0).build();
  }

  public double lowMw() {
    return lowMw;
  }

  public double highMw() {
    return highMw;
  }

  public double costAtLow() {
    return costAtLow;
  }

  /** The number of pieces. */
  public int size() {
    return size;
  }

  public double widthMw(int piece) {
    return widthsMw[piece];
  }

  /** The marginal price at the start of a piece. */
  public double price(int piece) {
    return prices[piece];
  }

  /** How much higher the marginal price is at the end of a piece. */
  public double rise(int piece) {
    return rises[piece];
  }

  public double cost(double mw) {
    double cost = costAtLow;
    double leftMw = mw - lowMw;
    for (int i = 0; i < size && leftMw > 0; i++) {
      double filledMw = Math.min(leftMw, widthsMw[i]);
      cost += filledMw * (prices[i] + rises[i] * filledMw / widthsMw[i] / 2);
      leftMw -= filledMw;
    }
    return cost;
  }

  /** The lowest output that earns the most at a price. */
  public double bestOutput(double price) {
    double mw = lowMw;
    for (int i = 0; i < size && price > prices[i]; i++) {
      if (price < prices[i] + rises[i]) {
        return mw + widthsMw[i] * (price - prices[i]) / rises[i];
      }
      mw += widthsMw[i];
    }
    return mw;
  }

  /** Its cost less its earnings at a price, at the best output. */
  public double leastNetCost(double price) {
    double mw = bestOutput(price);
    return cost(mw) - price * mw;
  }

  /** The part of it between two outputs; its nearest end if they lie outside it. */
  public Band within(double fromMw, double toMw) {
    if (fromMw <= lowMw && toMw >= highMw) {
      return this;
    }
    double startMw = Numbers.clamp(fromMw, lowMw, highMw);
    Builder pieces = new Builder(startMw, cost(startMw), size);
    copy(startMw, toMw, pieces);
    return pieces.build();
  }

  /** This band with a charge for each MW above an output. */
  public Band plusAbove(double fromMw, double perMw) {
    if (perMw == 0 || fromMw >= highMw) {
      return this;
    }
    Builder pieces = new Builder(lowMw, costAtLow + perMw * Math.max(0, lowMw - fromMw), size + 1);
    copy(lowMw, fromMw, pieces);
    int first = pieces.size;
    copy(fromMw, highMw, pieces);
    for (int i = first; i < pieces.size; i++) {
      pieces.prices[i] += perMw;
    }
    return pieces.build();
  }

  /** The least cost of an hour, as a function of the next hour's output, which the ramps limit. */
  public Band beforeRamp(double upMw, double downMw) {
    double bestMw = bestOutput(0);
    Builder pieces = new Builder(lowMw - downMw, costAtLow, size + 2);
    copy(lowMw, bestMw, pieces);
    pieces.add(upMw + downMw, 0, 0);
    copy(bestMw, highMw, pieces);
    return pieces.build();
  }

  /** The sum of two costs over the same range, less the earnings at a price. */
  public Band plus(Band other, double price) {
    Builder pieces =
        new Builder(lowMw, costAtLow + other.costAtLow - price * lowMw, size + other.size);
    double usedMw = 0;
    double otherUsedMw = 0;
    int i = 0;
    int j = 0;
    while (i < size && j < other.size) {
      double mw = Math.min(widthsMw[i] - usedMw, other.widthsMw[j] - otherUsedMw);
      double slope = rises[i] / widthsMw[i];
      double otherSlope = other.rises[j] / other.widthsMw[j];
      pieces.add(
          mw,
          prices[i] + slope * usedMw + other.prices[j] + otherSlope * otherUsedMw - price,
          (slope + otherSlope) * mw);
      usedMw += mw;
      otherUsedMw += mw;
      if (usedMw >= widthsMw[i] - TRACE_MW) {
        i++;
        usedMw = 0;
      }
      if (otherUsedMw >= other.widthsMw[j] - TRACE_MW) {
        j++;
        otherUsedMw = 0;
      }
    }
    return pieces.build();
  }

  /**
   * This band with each slope cut into level pieces, which overstate the cost by at most {@code
   * error}.
   */
  public Band straightened(double error) {
    int[] parts = new int[size];
    Arrays.setAll(parts, i -> parts(i, error));
    Builder pieces = new Builder(lowMw, costAtLow, Arrays.stream(parts).sum());
    for (int i = 0; i < size; i++) {
      for (int part = 0; part < parts[i]; part++) {
        pieces.add(widthsMw[i] / parts[i], prices[i] + rises[i] * (part + 0.5) / parts[i], 0);
      }
    }
    return pieces.build();
  }

  /** The most by which {@link #straightened} overstates the cost. */
  public double straighteningError(double error) {
    return IntStream.range(0, size)
        .mapToDouble(i -> rises[i] * widthsMw[i] / (8.0 * parts(i, error) * parts(i, error)))
        .max()
        .orElse(0);
  }

  /** A chord over a piece lies at most rise x width / 8 above it. */
  private int parts(int piece, double error) {
    return (int)
        Numbers.clamp(
            Math.ceil(Math.sqrt(rises[piece] * widthsMw[piece] / (8 * error))), 1, MOST_PARTS);
  }

  private void copy(double fromMw, double toMw, Builder pieces) {
    double startMw = lowMw;
    for (int i = 0; i < size && startMw < toMw; i++) {
      double skippedMw = Math.max(0, fromMw - startMw);
      double mw = Math.min(widthsMw[i], toMw - startMw) - skippedMw;
      double slope = rises[i] / widthsMw[i];
      pieces.add(mw, prices[i] + slope * skippedMw, slope * mw);
      startMw += widthsMw[i];
    }
  }

  /** Collects pieces, whose prices must not fall. */
  public static final class Builder {
    private final double lowMw;
    private final double costAtLow;
    private final double[] widthsMw;
    private final double[] prices;
    private final double[] rises;
    private double highMw;
    private int size;

    public Builder(double lowMw, double costAtLow, int mostPieces) {
      this.lowMw = lowMw;
      this.costAtLow = costAtLow;
      highMw = lowMw;
      widthsMw = new double[mostPieces];
      prices = new double[mostPieces];
      rises = new double[mostPieces];
    }

    public Builder add(double widthMw, double price, double rise) {
      if (widthMw > TRACE_MW) {
        widthsMw[size] = widthMw;
        prices[size] = price;
        rises[size++] = Math.max(0, rise);
        highMw += widthMw;
      }
      return this;
    }

    public Band build() {
      return new Band(this);
    }
  }
}
