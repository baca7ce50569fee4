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
    Usage emission,
    Reliability reliability) {
  public Unit {
    costs = List.copyOf(costs);
  }

  /** A unit that never breaks down. */
  public Unit(
      String id,
      String bus,
      OperatingLimits limits,
      List<CostCurve> costs,
      SwitchingCosts switching,
      double spinningMaxMw,
      double nonSpinningMaxMw,
      Usage fuel,
      Usage emission) {
    this(
        id,
        bus,
        limits,
        costs,
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission,
        Reliability.PERFECT);
  }

  public Unit withReliability(Reliability other) {
    return new Unit(
        id, bus, limits, costs, switching, spinningMaxMw, nonSpinningMaxMw, fuel, emission, other);
  }

  /** This unit over another horizon. */
  public Unit withHours(OperatingLimits otherLimits, List<CostCurve> otherCosts) {
    return new Unit(
        id,
        bus,
        otherLimits,
        otherCosts,
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission,
        reliability);
  }

  public Unit withoutReserve() {
    return new Unit(id, bus, limits, costs, switching, 0, 0, fuel, emission, reliability);
  }

  public Unit withLimits(OperatingLimits others) {
    return withHours(others, costs);
  }
}
