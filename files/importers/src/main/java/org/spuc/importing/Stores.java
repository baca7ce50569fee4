package org.spuc.importing;

import java.util.stream.DoubleStream;
import org.spuc.model.Numbers;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.simulator.BadInputException;

/**
 * Makes sure that an imported store can be scheduled, as the forecasts need before any table is
 * written.
 */
final class Stores {
  private Stores() {}

  static Store checked(Store store, int hours, String place) {
    StoreLimits limits = store.limits();
    require(
        DoubleStream.of(limits.chargeEfficiency(), limits.dischargeEfficiency())
            .allMatch(share -> share > 0 && share <= 1),
        place,
        "its efficiencies must be above 0 and at most 1");
    require(
        DoubleStream.of(
                limits.chargeMw(),
                limits.dischargeMw(),
                limits.minMwh(),
                limits.finalMwh(),
                store.costPerMwh())
            .allMatch(amount -> amount >= 0),
        place,
        "its rates, levels and cost must not be negative");
    require(
        limits.minMwh() <= limits.initialMwh() && limits.initialMwh() <= limits.capacityMwh(),
        place,
        "its initial level must lie between its minimum and its maximum");
    require(
        limits.finalMwh() <= Numbers.round(limits.mostMwh(hours)),
        place,
        "its last level is out of reach");
    return store;
  }

  private static void require(boolean condition, String place, String cause) {
    if (!condition) {
      throw new BadInputException(place + ": " + cause + "; --leave-out storage imports the rest");
    }
  }
}
