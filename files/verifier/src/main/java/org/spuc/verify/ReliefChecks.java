package org.spuc.verify;

import java.util.List;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.scenario.Scenario;

/** Checks that load gives way in the pricing problem exactly where its price is reached. */
record ReliefChecks(
    Scenario scenario, LoadBids loadBids, SavedResult result, Precision precision, Faults faults) {
  void check(HourlyRows<SavedPricing.BusPrice> prices) {
    double cap = scenario.rules().cap();
    double[] toleranceMw = new double[scenario.hours()];
    for (int t = 0; t < toleranceMw.length; t++) {
      toleranceMw[t] = precision.toleranceMw(scenario.demand().totalMw(t));
    }
    prices.forEach(
        (bus, t, row) -> {
          double below = row.price() - precision.price();
          double above = row.price() + precision.price();
          double leastMw = below <= -cap ? -Numbers.NO_LIMIT : 0;
          double mostMw = above >= cap ? Numbers.NO_LIMIT : 0;
          leastMw += reliefMw(bus, t, below);
          mostMw += reliefMw(bus, t, above);
          faults.within(
              "priced_relief",
              result.horizon.where("bus " + bus, t),
              "priced_relief_mw at this price",
              row.reliefMw(),
              leastMw,
              mostMw,
              toleranceMw[t]);
        });
  }

  /** Every dec bid may give way, and other load only as far as it was really shed. */
  private double reliefMw(String bus, int t, double price) {
    double mw = bidMw(loadBids.at(bus, t, LoadBid.Kind.DEC), price);
    SavedResult.Shed shed = result.shedding.find(bus, t);
    if (shed == null) {
      return mw;
    }
    double offeredMw = Math.max(0, shed.voluntaryMw() - shed.adjustedMw());
    return mw
        + Math.min(offeredMw, bidMw(loadBids.at(bus, t, LoadBid.Kind.SHED), price))
        + (price >= scenario.rules().valueOfLostLoad() ? shed.mandatoryMw() : 0);
  }

  /** The MW of some bids that are worth no more than a price. */
  private static double bidMw(List<LoadBid> bids, double price) {
    double mw = 0;
    for (LoadBid bid : bids) {
      double above = price - bid.price();
      mw += above < 0 ? 0 : above >= bid.rise() ? bid.mw() : bid.mw() * above / bid.rise();
    }
    return mw;
  }
}
