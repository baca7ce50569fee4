package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.scenario.Scenario;

/** Checks that load gives way in the pricing problem exactly where its price is reached. */
record ReliefChecks(
    Scenario scenario, LoadBids loadBids, SavedResult result, Precision precision, Faults faults) {
  private record Step(double mw, double price) {}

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
          for (Step step : steps(bus, t)) {
            leastMw += step.price() < below ? step.mw() : 0;
            mostMw += step.price() <= above ? step.mw() : 0;
          }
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
  private List<Step> steps(String bus, int t) {
    List<Step> steps = new ArrayList<>();
    for (LoadBid bid : loadBids.at(bus, t, LoadBid.Kind.DEC)) {
      steps.add(new Step(bid.mw(), bid.price()));
    }
    SavedResult.Shed shed = result.shedding.find(bus, t);
    if (shed != null) {
      double leftMw = Math.max(0, shed.voluntaryMw() - shed.adjustedMw());
      for (LoadBid bid : loadBids.at(bus, t, LoadBid.Kind.SHED)) {
        double mw = Math.min(leftMw, bid.mw());
        steps.add(new Step(mw, bid.price()));
        leftMw -= mw;
      }
      steps.add(new Step(shed.mandatoryMw(), scenario.rules().valueOfLostLoad()));
    }
    return steps;
  }
}
