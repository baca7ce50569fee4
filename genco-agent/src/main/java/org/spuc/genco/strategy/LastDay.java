package org.spuc.genco.strategy;

import java.util.List;
import java.util.Map;

/**
 * How the day before ended for a GENCO. Money is in dollars, and is named as in settlement.csv.
 *
 * @param profit its realised profit, which also counts its contracts, the reserve that it sold
 *     outside the market, and its true costs
 * @param prices the energy price in each hour, at each of its buses
 * @param outputMwh what each unit and store gave in all, less what it took
 */
public record LastDay(
    double profit,
    Payments statement,
    Map<String, List<Double>> prices,
    Map<String, Double> outputMwh) {
  /**
   * The ISO's statement.
   *
   * @param uplift a part of the adjustments
   * @param lostOpportunity which is not paid
   */
  public record Payments(
      double energy,
      double adjustments,
      double reserves,
      double makeWhole,
      double uplift,
      double lostOpportunity) {}
}
