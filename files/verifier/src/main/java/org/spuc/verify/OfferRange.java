package org.spuc.verify;

import org.spuc.model.Numbers;

/** The offer floor and cap, which no price of a bid passes as the ISO took it. */
record OfferRange(double floor, double cap) {
  private static final String KIND = "offer_limit";
  private static final double ROUNDING = 1e-6;

  double clamp(double price) {
    return Math.max(floor, Math.min(cap, price));
  }

  /** The price to charge is a bid to buy, which a floor above zero does not raise. */
  OfferRange toBuy() {
    return new OfferRange(Math.min(0, floor), cap);
  }

  /** The mean, within the range, of a price that runs straight from a lower to a higher one. */
  double mean(double low, double high) {
    double from = clamp(low);
    double to = clamp(high);
    if (to - from < ROUNDING) {
      return from;
    }
    return ((from - low) * from + (to - from) * (from + to) / 2 + (high - to) * to) / (high - low);
  }

  void check(UnitAtPrices unit, Faults faults) {
    OfferRange ofAsks = new OfferRange(-Numbers.NO_LIMIT, Math.max(0, cap));
    for (int t = 0; t < unit.hours(); t++) {
      BidHour bid = unit.bids().get(t);
      String where = unit.where(t);
      check(where, "its curve's first price", bid.curve().priceBelow(0), faults);
      check(where, "its curve's last price", bid.curve().priceBelow(Double.MAX_VALUE), faults);
      ofAsks.check(where, "reserve_price", bid.reservePrice(), faults);
      OfferedReserve offer = bid.offer();
      if (offer != null) {
        ofAsks.check(where, "running_reserve_price", offer.runningPrice(), faults);
        ofAsks.check(where, "standby_reserve_price", offer.standbyPrice(), faults);
      }
    }
  }

  void check(StoreAtPrices store, Faults faults) {
    for (int t = 0; t < store.hours(); t++) {
      StoreBidHour bid = store.bids().get(t);
      toBuy().check(store.where(t), "charge_price", bid.chargePrice(), faults);
      check(store.where(t), "discharge_price", bid.dischargePrice(), faults);
    }
  }

  void check(String where, String quantity, double price, Faults faults) {
    faults.within(KIND, where, quantity, price, floor, cap, ROUNDING);
  }
}
