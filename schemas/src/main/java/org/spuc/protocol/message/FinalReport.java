package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Series;

/**
 * A GENCO's private account of its final dispatch. The ISO does not read it.
 *
 * @param reserveRevenue its reserves at its own forecast prices
 * @param contractRevenue its contracts at their own prices
 * @param passedLimits the fuel and emission limits that the final dispatch passes
 */
public record FinalReport(
    List<UnitCost> costs,
    double reserveRevenue,
    Series contractMw,
    double contractRevenue,
    List<String> passedLimits)
    implements Body {
  /** A unit's true cost in each hour, with starts and stops. */
  public record UnitCost(String unit, Series cost) {}
}
