package org.spuc.verify;

import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.StoreLimits;

/** Checks a store's bid, and that its priced output is possible and earns it the most. */
record StoreAnswer(
    StoreAtPrices store, double leastFinalMwh, MarketRules.Pricing pricing, Faults faults) {
  /** The pricing problem widens power and energy limits by a thousandth. */
  private static final double SLACK_MW = 0.01;

  /** What it may fall short of its best, in dollars for each MWh that it could give or take. */
  private static final double MARGINAL_DOUBT = 1e-3;

  private static final double HULL_SMOOTHING = 0.01;

  void check() {
    checkBid();
    checkPossible();
    checkBest();
  }

  /** A strategy may offer less than the whole store, but never more. */
  private void checkBid() {
    StoreLimits real = store.store().limits();
    StoreLimits bid = store.limits();
    checkLimit("charge_mw", bid.chargeMw(), 0, real.chargeMw());
    checkLimit("discharge_mw", bid.dischargeMw(), 0, real.dischargeMw());
    checkLimit("capacity_mwh", bid.capacityMwh(), bid.minMwh(), real.capacityMwh());
    checkLimit("min_mwh", bid.minMwh(), real.minMwh(), real.capacityMwh());
    // After the first day, both follow from outputs that the tables give to six decimals.
    double carriedMwh = store.horizon().day() > 1 ? Faults.UNIT_TOLERANCE_MW : 0;
    checkLimit(
        "initial_mwh",
        bid.initialMwh(),
        real.initialMwh() - carriedMwh,
        real.initialMwh() + carriedMwh);
    checkLimit("final_mwh", bid.finalMwh(), leastFinalMwh - carriedMwh, real.capacityMwh());
    if (bid.finalMwh() < real.finalMwh() - Faults.GRID_TOLERANCE_MW) {
      double lastMwh =
          real.initialMwh()
              + store.schedule().stream()
                  .mapToDouble(hour -> StoreChecks.gainMwh(real, hour.finalMw()))
                  .sum();
      faults.equal(
          "bid",
          "store " + store.store().id(),
          "final_mwh, which gives way only as far as the dispatch needs,",
          bid.finalMwh(),
          lastMwh,
          Faults.GRID_TOLERANCE_MW);
    }
    checkLimit(
        "charge_efficiency",
        bid.chargeEfficiency(),
        real.chargeEfficiency(),
        real.chargeEfficiency());
    checkLimit(
        "discharge_efficiency",
        bid.dischargeEfficiency(),
        real.dischargeEfficiency(),
        real.dischargeEfficiency());
    for (int t = 0; t < store.hours(); t++) {
      StoreBidHour row = store.bids().get(t);
      SavedResult.UnitHour hour = store.schedule().get(t);
      String where = store.where(t);
      if (!row.genco().equals(hour.genco())) {
        faults.add("rows", where, "store_bids.csv gives it to GENCO " + row.genco());
      }
      if (!row.limits().equals(bid)) {
        faults.add("bid", where, "its limits differ from those of hour " + store.horizon().hour(0));
      }
      faults.atMost("bid", where, "charge_price", row.chargePrice(), row.dischargePrice(), 0);
      faults.equal("bid", where, "low_mw", hour.lowMw(), -bid.chargeMw(), Faults.UNIT_TOLERANCE_MW);
      faults.equal(
          "bid", where, "high_mw", hour.highMw(), bid.dischargeMw(), Faults.UNIT_TOLERANCE_MW);
      faults.equal(
          "bid", where, "inc_price", hour.incPrice(), row.priceAt(hour.preferredMw()), 1e-6);
      faults.equal(
          "bid",
          where,
          "dec_price",
          hour.decPrice(),
          row.priceAt(Math.nextDown(hour.preferredMw())),
          1e-6);
    }
  }

  private void checkLimit(String column, double value, double low, double high) {
    faults.within("bid", "store " + store.store().id(), column, value, low, high, 1e-6);
  }

  /** An average over schedules that waste energy nets out the waste, and so seems to hold more. */
  private void checkPossible() {
    StoreLimits limits = store.limits();
    boolean netted =
        pricing == MarketRules.Pricing.CONVEX_HULL
            && store.wastePays(Precision.of(pricing).price());
    double mwh = limits.initialMwh();
    for (int t = 0; t < store.hours(); t++) {
      double mw = store.schedule().get(t).pricedMw();
      mwh += StoreChecks.gainMwh(limits, mw);
      double leastMwh = Math.max(limits.minMwh(), t + 1 == store.hours() ? limits.finalMwh() : 0);
      faults.within(
          "priced_output",
          store.where(t),
          "priced_mw",
          mw,
          -limits.chargeMw(),
          limits.dischargeMw(),
          SLACK_MW);
      faults.within(
          "priced_output",
          store.where(t),
          "the energy that priced_mw leaves",
          mwh,
          leastMwh,
          netted ? Numbers.NO_LIMIT : limits.capacityMwh(),
          SLACK_MW);
    }
  }

  private void checkBest() {
    boolean marginal = pricing == MarketRules.Pricing.MARGINAL;
    double best =
        marginal && store.wastePays(Precision.of(pricing).price())
            ? BestStoreSchedule.inSameHours(store, SavedResult.UnitHour::pricedMw)
            : BestStoreSchedule.atLeast(store, SavedResult.UnitHour::pricedMw);
    double rangeMw = store.limits().chargeMw() + store.limits().dischargeMw();
    double tolerance =
        Amount.CENT_ROUNDING
            + store.prices().stream()
                .mapToDouble(
                    price ->
                        (marginal ? MARGINAL_DOUBT : HULL_SMOOTHING) * rangeMw
                            + SLACK_MW * Math.abs(price))
                .sum();
    double shortfall = best - store.profit(SavedResult.UnitHour::pricedMw);
    if (shortfall > tolerance) {
      faults.add(
          "best_answer",
          "store " + store.store().id(),
          "at these prices its priced output earns at least $"
              + Numbers.text(Math.floor(100 * shortfall) / 100)
              + " less than its best schedule");
    }
  }
}
