package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;
import static org.spuc.verify.Faults.UNIT_TOLERANCE_MW;

import org.spuc.model.Availability;
import org.spuc.model.DesignRules;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks a unit's rows of {@code bids.csv} against its limits and against its schedule. */
final class BidChecks {
  private static final double PRICE_TOLERANCE = 1e-4;

  /** An output and a step of the curve at that output may have been rounded apart. */
  private static final double ROUNDING_MW = 2e-6;

  private BidChecks() {}

  /** Under central commitment the ISO orders a commitment without directing it. */
  static void check(UnitAtPrices unit, DesignRules design, Faults faults) {
    for (int t = 0; t < unit.hours(); t++) {
      BidHour bid = unit.bids().get(t);
      UnitHour hour = unit.schedule().get(t);
      Availability range = unit.limits().hours().get(t);
      String where = unit.where(t);
      if (!bid.genco().equals(hour.genco())) {
        faults.add("rows", where, "bids.csv gives it to GENCO " + bid.genco());
      }
      // A strategy may withhold capacity, but not what the unit offers or holds in reserve.
      double neededMw =
          hour.on() ? hour.highMw() + hour.soldOutsideMw() : Math.min(range.minMw(), range.maxMw());
      faults.equal("bid", where, "min_mw", bid.minMw(), range.minMw(), UNIT_TOLERANCE_MW);
      faults.within(
          "bid", where, "max_mw", bid.maxMw(), neededMw, range.maxMw(), UNIT_TOLERANCE_MW);
      if (!bid.switching().equals(unit.switching())) {
        faults.add(
            "bid",
            where,
            "its prices for a start or a stop differ from those of hour " + unit.horizon().hour(0));
      }
      if (!bid.curve().neverFalls()) {
        faults.add("bid", where, "its curve falls");
      } else if (!agreesAt(bid, hour, bid.askMw())
          && !(hour.on() && agreesAt(bid, hour, hour.preferredMw()))) {
        // Where the ISO imposed an order, the inc and dec prices stay those beside ask_mw.
        faults.add(
            "bid", where, "inc_price and dec_price are not its curve's prices beside its output");
      }
      checkReserveOffer(unit, t, faults);
      if (hour.on() != hour.undirectedOn() && !hour.directed() && !design.isCentral()) {
        faults.add("direction", where, "on differs from undirected_on, but it was not directed");
      }
    }
  }

  private static void checkReserveOffer(UnitAtPrices unit, int t, Faults faults) {
    BidHour bid = unit.bids().get(t);
    UnitHour hour = unit.schedule().get(t);
    OfferedReserve offer = bid.offer();
    HeldReserve priced = hour.pricedReserve();
    String where = unit.where(t);
    if (offer == null || priced == null) {
      if (offer != null || priced != null) {
        faults.add(
            "bid",
            where,
            "bids.csv and schedule.csv disagree on whether it is in a reserve market");
      }
      return;
    }
    faults.within(
        "bid",
        where,
        "spinning_max_mw",
        offer.spinningMw(),
        0,
        unit.unit().spinningMaxMw(),
        UNIT_TOLERANCE_MW);
    faults.within(
        "bid",
        where,
        "non_spinning_max_mw",
        offer.nonSpinningMw(),
        0,
        unit.unit().nonSpinningMaxMw(),
        UNIT_TOLERANCE_MW);
    faults.equal(
        "bid", where, "reserve_mw, which is sold outside the market,", bid.reserveMw(), 0, 0);
    double ceilingMw = bid.maxMw() < bid.minMw() ? 0 : bid.maxMw();
    HeldReserve sold = hour.finalReserve();
    faults.atMost(
        "reserve_limit",
        where,
        "final_spinning_mw, against its offer,",
        sold.spinningMw(),
        offer.spinningMw(),
        UNIT_TOLERANCE_MW);
    faults.atMost(
        "reserve_limit",
        where,
        "final_non_spinning_mw, against its offer,",
        sold.nonSpinningMw(),
        offer.nonSpinningMw(),
        UNIT_TOLERANCE_MW);
    faults.atMost(
        "reserve_headroom",
        where,
        "final_mw with the final reserves, against its bid,",
        hour.finalMw() + sold.totalMw(),
        ceilingMw,
        UNIT_TOLERANCE_MW);
    faults.within(
        "priced_output",
        where,
        "priced_spinning_mw",
        priced.spinningMw(),
        0,
        offer.spinningMw(),
        GRID_TOLERANCE_MW);
    faults.within(
        "priced_output",
        where,
        "priced_non_spinning_mw",
        priced.nonSpinningMw(),
        0,
        offer.nonSpinningMw(),
        GRID_TOLERANCE_MW);
    if (priced.totalMw() > 0) {
      faults.atMost(
          "priced_output",
          where,
          "priced_mw with the priced reserves",
          hour.pricedMw() + priced.totalMw(),
          ceilingMw,
          GRID_TOLERANCE_MW);
    }
  }

  private static boolean agreesAt(BidHour bid, UnitHour hour, double mw) {
    AskedCurve curve = bid.curve();
    return between(hour.incPrice(), curve.priceAbove(mw), curve.priceAbove(mw + ROUNDING_MW))
        && between(hour.decPrice(), curve.priceBelow(mw - ROUNDING_MW), curve.priceBelow(mw));
  }

  private static boolean between(double price, double low, double high) {
    return price >= low - PRICE_TOLERANCE && price <= high + PRICE_TOLERANCE;
  }
}
