package org.spuc.model;

import java.util.List;

/**
 * Load that offers to give way in one hour (counted from 1).
 *
 * @param price for each MWh of the first MW that it gives up
 * @param rise how much higher the price of the last MW is; between them it runs straight
 */
public record LoadBid(String bus, int hour, Kind kind, double mw, double price, double rise) {
  private static final int HALVINGS = 100;

  /** When the ISO may take up the offer. */
  public enum Kind {
    /** In any adjustment, like a unit's bid. */
    DEC,
    /** Only in the last resort, before load that did not offer. */
    SHED
  }

  /** A bid with one price for all its MW. */
  public LoadBid(String bus, int hour, Kind kind, double mw, double price) {
    this(bus, hour, kind, mw, price, 0);
  }

  public double endPrice() {
    return price + rise;
  }

  /** The price of the next MW, once so many are given up. */
  public double priceAt(double givenUpMw) {
    return mw > 0 ? price + rise * givenUpMw / mw : price;
  }

  /** What the first MW that it gives up are worth to it, in dollars. */
  public double value(double givenUpMw) {
    return givenUpMw * priceAt(givenUpMw / 2);
  }

  /** The same for several bids that give up so many MW between them, the cheapest first. */
  public static double value(List<LoadBid> bids, double givenUpMw) {
    double low = bids.stream().mapToDouble(LoadBid::price).min().orElse(0);
    double high = bids.stream().mapToDouble(LoadBid::endPrice).max().orElse(0);
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (bids.stream().mapToDouble(bid -> bid.mwBelow(middle)).sum() < givenUpMw) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // What the bids below the marginal price do not give is given at that price.
    double value = low * givenUpMw;
    for (LoadBid bid : bids) {
      value += bid.value(bid.mwBelow(low)) - low * bid.mwBelow(low);
    }
    return value;
  }

  private double mwBelow(double level) {
    return level <= price ? 0 : level >= endPrice() ? mw : mw * (level - price) / rise;
  }

  public LoadBid inHour(int other) {
    return new LoadBid(bus, other, kind, mw, price, rise);
  }

  LoadBid scaled(double factor) {
    return new LoadBid(bus, hour, kind, factor * mw, price, rise);
  }
}
