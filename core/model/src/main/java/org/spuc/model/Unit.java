package org.spuc.model;

import java.util.List;

/**
 * A generating unit as its owner knows it.
 *
 * @param costs its running cost in each hour of the horizon
 */
public record Unit(
    String id,
    String bus,
    OperatingLimits limits,
    List<CostCurve> costs,
    SwitchingCosts switching,
    double spinningMaxMw,
    double nonSpinningMaxMw,
    Usage fuel,
    Usage emission) {
  public Unit {
    costs = List.copyOf(costs);
  }

  public Unit withoutReserve() {
    return new Unit(id, bus, limits, costs, switching, 0, 0, fuel, emission);
  }

  public Unit withLimits(OperatingLimits others) {
    return new Unit(
        id, bus, others, costs, switching, spinningMaxMw, nonSpinningMaxMw, fuel, emission);
  }
}
