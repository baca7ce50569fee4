package org.spuc.verify;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Numbers;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;

/** Checks a store's rows of {@code schedule.csv}, by carrying its energy from hour to hour. */
record StoreChecks(Store store, List<SavedResult.UnitHour> hours, Horizon horizon, Faults faults) {
  /** The final dispatch may leave less than the plan must, where the final energy gave way. */
  void check(double leastFinalMwh) {
    checkOutput("preferred_mw", SavedResult.UnitHour::preferredMw, store.limits().finalMwh());
    checkOutput("final_mw", SavedResult.UnitHour::finalMw, leastFinalMwh);
    StoreLimits limits = store.limits();
    double beforeMwh = limits.initialMwh();
    for (int t = 0; t < hours.size(); t++) {
      SavedResult.UnitHour hour = hours.get(t);
      double expectedMwh = beforeMwh + gainMwh(limits, hour.finalMw());
      Double storedMwh = hour.storedMwh();
      if (storedMwh == null) {
        faults.add("store_conservation", where(t), "stored_mwh is missing");
      } else {
        within("store_conservation", t, "stored_mwh", storedMwh, expectedMwh, expectedMwh);
      }
      // Going on from the energy that the outputs give keeps small errors from adding up unseen.
      beforeMwh = expectedMwh;
      for (HeldReserve held : List.of(hour.plannedReserve(), hour.finalReserve())) {
        within(
            "reserve_limit",
            t,
            "its reserve",
            Math.abs(held.spinningMw()) + Math.abs(held.nonSpinningMw()),
            0,
            0);
      }
      within("offered_range", t, "low_mw", hour.lowMw(), -limits.chargeMw(), hour.preferredMw());
      within(
          "offered_range", t, "high_mw", hour.highMw(), hour.preferredMw(), limits.dischargeMw());
      within("final_outside_range", t, "final_mw", hour.finalMw(), hour.lowMw(), hour.highMw());
      if (hour.directed()) {
        faults.add("direction", where(t), "a store is never directed");
      }
    }
  }

  private void checkOutput(
      String column, ToDoubleFunction<SavedResult.UnitHour> output, double leastFinalMwh) {
    StoreLimits limits = store.limits();
    double mwh = limits.initialMwh();
    for (int t = 0; t < hours.size(); t++) {
      double mw = output.applyAsDouble(hours.get(t));
      mwh += gainMwh(limits, mw);
      within("store_power", t, column, mw, -limits.chargeMw(), limits.dischargeMw());
      within(
          "store_energy",
          t,
          "the energy that " + column + " leaves",
          mwh,
          limits.minMwh(),
          limits.capacityMwh());
    }
    within(
        "store_end_state",
        hours.size() - 1,
        "the energy that " + column + " leaves",
        mwh,
        leastFinalMwh,
        Numbers.NO_LIMIT);
  }

  static double gainMwh(StoreLimits limits, double mw) {
    return Math.max(0, -mw) * limits.chargeEfficiency()
        - Math.max(0, mw) / limits.dischargeEfficiency();
  }

  private void within(String kind, int t, String quantity, double value, double low, double high) {
    faults.within(kind, where(t), quantity, value, low, high, Faults.UNIT_TOLERANCE_MW);
  }

  private String where(int t) {
    return horizon.where("store " + store.id(), t);
  }
}
