package org.spuc.verify;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/**
 * Checks a store that ends below its final energy. The scenario must let that give way, and the
 * summary must say that it did. The verifier solves nothing, so it cannot prove that there was no
 * other way. It does find a unit at the store's bus that was plainly free to make up the energy.
 */
record GivingWay(Scenario market, SavedResult result, Faults faults) {
  /** The least that a store's final dispatch may leave in it. */
  static double leastFinalMwh(Store store, SavedResult result) {
    StoreLimits limits = store.limits();
    // The summary speaks only of the last stage.
    return limits.finalGivesWay()
            && (!result.isCarriedOut()
                || result.summary.path("stores_gave_way_mwh").has(store.id()))
        ? limits.minMwh()
        : limits.finalMwh();
  }

  void check(Store store) {
    List<SavedResult.UnitHour> hours =
        IntStream.range(0, market.hours())
            .mapToObj(t -> result.schedule.find(store.id(), t))
            .filter(Objects::nonNull)
            .toList();
    if (hours.size() < market.hours()) {
      return;
    }
    StoreLimits limits = store.limits();
    double[] storedMwh = new double[hours.size()];
    for (int t = 0; t < hours.size(); t++) {
      storedMwh[t] =
          (t == 0 ? limits.initialMwh() : storedMwh[t - 1])
              + StoreChecks.gainMwh(limits, hours.get(t).finalMw());
    }
    double shortMwh = limits.finalMwh() - storedMwh[hours.size() - 1];
    if (shortMwh <= Faults.GRID_TOLERANCE_MW || leastFinalMwh(store, result) == limits.finalMwh()) {
      return;
    }
    double statedMwh = result.summary.path("stores_gave_way_mwh").path(store.id()).asDouble();
    faults.atMost(
        "store_end_state",
        "store " + store.id(),
        "the energy that gave way, which stores_gave_way_mwh states,",
        shortMwh,
        statedMwh,
        Faults.GRID_TOLERANCE_MW);
    for (int t = hours.size() - 1;
        t >= 0 && storedMwh[t] < limits.capacityMwh() - Faults.GRID_TOLERANCE_MW;
        t--) {
      Optional<String> unit = freeUnit(store.bus(), t);
      if (unit.isPresent()
          && hours.get(t).finalMw() > Faults.GRID_TOLERANCE_MW - limits.chargeMw()) {
        faults.add(
            "store_end_state",
            result.horizon.where("store " + store.id(), t),
            "its final energy gave way, though unit "
                + unit.get()
                + " at its bus could have given more");
        return;
      }
    }
  }

  /** A running unit with room in its range, which no ramp, reserve or limit on fuel holds back. */
  private Optional<String> freeUnit(String bus, int t) {
    if (!market.demand().reserves().isEmpty()) {
      return Optional.empty();
    }
    return market.companies().stream()
        .filter(
            company -> Math.min(company.fuelLimit(), company.emissionLimit()) == Numbers.NO_LIMIT)
        .flatMap(company -> company.units().stream())
        .filter(unit -> unit.bus().equals(bus) && unramped(unit.limits()))
        .map(Unit::id)
        .filter(
            id -> {
              SavedResult.UnitHour hour = result.schedule.find(id, t);
              return hour != null
                  && hour.on()
                  && hour.finalMw() < hour.highMw() - Faults.GRID_TOLERANCE_MW;
            })
        .findFirst();
  }

  private static boolean unramped(OperatingLimits limits) {
    return DoubleStream.of(
            limits.rampUpMw(),
            limits.rampDownMw(),
            limits.startupLimitMw(),
            limits.shutdownLimitMw())
        .allMatch(mw -> mw >= limits.greatestMw());
  }
}
