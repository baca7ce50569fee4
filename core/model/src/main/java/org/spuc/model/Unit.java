package org.spuc.model;

import java.util.List;

/**
 * A generating unit as its owner knows it.
 *
 * @param costs its running cost in each hour of the horizon
 * @param technology a label by which results are grouped; empty if it has none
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
    Reliability reliability,
    String technology) {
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
        Reliability.PERFECT,
        "");
  }

  public Unit withReliability(Reliability other) {
    return new Unit(
        id,
        bus,
        limits,
        costs,
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission,
        other,
        technology);
  }

  public Unit withTechnology(String other) {
    return new Unit(
        id,
        bus,
        limits,
        costs,
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission,
        reliability,
        other);
  }

  public Unit withEmission(Usage other) {
    return new Unit(
        id,
        bus,
        limits,
        costs,
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        other,
        reliability,
        technology);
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
        reliability,
        technology);
  }

  public Unit withoutReserve() {
    return new Unit(
        id, bus, limits, costs, switching, 0, 0, fuel, emission, reliability, technology);
  }

  public Unit withLimits(OperatingLimits others) {
    return withHours(others, costs);
  }

  /** This unit as its owner sees it, with what it pays for its emissions among its costs. */
  public Unit withCarbonCost(double price) {
    if (price == 0 || emission.equals(Usage.NONE)) {
      return this;
    }
    return new Unit(
        id,
        bus,
        limits,
        costs.stream()
            .map(cost -> cost.plus(price * emission.perHour(), price * emission.perMwh()))
            .toList(),
        switching.plusForEachStart(price * emission.perStart()),
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission,
        reliability,
        technology);
  }
}
