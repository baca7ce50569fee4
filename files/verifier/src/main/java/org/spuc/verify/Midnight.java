package org.spuc.verify;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/**
 * Where each unit and store stands between two days, by the verifier's own reckoning from the final
 * dispatch.
 */
final class Midnight {
  /**
   * On for so many hours if positive, and off if negative, with the last output if it is on and
   * that is known.
   */
  private record UnitState(int hours, @Nullable Double mw) {}

  private final Map<String, UnitState> units = new HashMap<>();
  private final Map<String, Double> storedMwh = new HashMap<>();

  /** The unit's limits with the state that it is in. */
  OperatingLimits limitsOf(Unit unit) {
    UnitState state = units.get(unit.id());
    return state == null
        ? unit.limits()
        : unit.limits().withInitialState(state.hours(), state.mw());
  }

  /**
   * The store's limits with the energy that it holds. It must end a plan only as full as it can
   * get.
   */
  StoreLimits limitsOf(Store store, int plannedHours) {
    StoreLimits limits = store.limits();
    double mwh =
        Math.max(
            limits.minMwh(),
            Math.min(
                limits.capacityMwh(), storedMwh.getOrDefault(store.id(), limits.initialMwh())));
    double reachableMwh = mwh + plannedHours * limits.chargeMw() * limits.chargeEfficiency();
    return limits.withEnds(mwh, Math.min(limits.finalMwh(), reachableMwh));
  }

  /**
   * Goes through the settled hours of a day's market. Without a row, a unit was off and a store
   * stood still.
   */
  void pass(Scenario market, SavedResult result) {
    for (Company company : market.companies()) {
      company.units().forEach(unit -> units.put(unit.id(), after(unit, result)));
      company.stores().forEach(store -> storedMwh.put(store.id(), after(store, result)));
    }
  }

  private static UnitState after(Unit unit, SavedResult result) {
    UnitState state = new UnitState(unit.limits().initialH(), unit.limits().initialMw());
    for (int t = 0; t < result.horizon.settled(); t++) {
      SavedResult.UnitHour hour = result.schedule.find(unit.id(), t);
      state =
          hour != null && hour.on()
              ? new UnitState(state.hours() > 0 ? state.hours() + 1 : 1, hour.finalMw())
              : new UnitState(state.hours() < 0 ? state.hours() - 1 : -1, null);
    }
    return state;
  }

  private static double after(Store store, SavedResult result) {
    double mwh = store.limits().initialMwh();
    for (int t = 0; t < result.horizon.settled(); t++) {
      SavedResult.UnitHour hour = result.schedule.find(store.id(), t);
      mwh += hour == null ? 0 : StoreChecks.gainMwh(store.limits(), hour.finalMw());
    }
    return mwh;
  }
}
