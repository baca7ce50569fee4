package org.spuc.genco.strategy;

import java.util.List;

/**
 * What a GENCO knows of the coming day.
 *
 * @param hours those of the day itself, which each list covers; the look-ahead is left out
 * @param units its units, and then its stores
 */
public record Observation(int hours, List<UnitView> units) {
  /**
   * One unit or store.
   *
   * @param maxMw what it can give in each hour, which is 0 in an outage
   * @param marginalCost in dollars per MWh, at that output
   * @param forecastPrice the GENCO's own forecast of the energy price at its bus
   */
  public record UnitView(
      String unit,
      String bus,
      List<Double> maxMw,
      List<Double> marginalCost,
      List<Double> forecastPrice) {}
}
