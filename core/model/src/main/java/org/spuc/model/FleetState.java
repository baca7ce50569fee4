package org.spuc.model;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Where a GENCO's units and stores stand at the start of a day, each in the company's order. */
public record FleetState(List<UnitState> units, List<StoreState> stores) {
  /** The initial state of one unit, as in {@link OperatingLimits}. */
  public record UnitState(String unit, int initialH, @Nullable Double initialMw) {
    /**
     * Its state after some hours, given whether it ran in each by its index, and its last output.
     */
    public UnitState after(int hours, IntPredicate on, double lastMw) {
      int inStateH = initialH;
      for (int t = 0; t < hours; t++) {
        inStateH = on.test(t) ? Math.max(0, inStateH) + 1 : Math.min(0, inStateH) - 1;
      }
      return new UnitState(unit, inStateH, inStateH > 0 ? Double.valueOf(lastMw) : null);
    }
  }

  /**
   * The energy that one store holds, and its {@link StoreClaim}.
   *
   * @param unmovedMwh null if that is the energy that it holds
   */
  public record StoreState(String unit, double mwh, double unpaid, @Nullable Double unmovedMwh) {
    public StoreState(String unit, double mwh) {
      this(unit, mwh, 0, null);
    }
  }

  /** The state before the first day. */
  public static FleetState initial(Company company) {
    return new FleetState(
        company.units().stream()
            .map(
                unit ->
                    new UnitState(unit.id(), unit.limits().initialH(), unit.limits().initialMw()))
            .toList(),
        company.stores().stream()
            .map(store -> new StoreState(store.id(), store.limits().initialMwh()))
            .toList());
  }
}
