package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.UnitOutage;

/**
 * A GENCO's private account of its final dispatch. The ISO does not read it.
 *
 * @param reserveRevenue its reserves at its own forecast prices
 * @param contractRevenue its contracts at their own prices
 * @param passedLimits the fuel and emission limits that the final dispatch passes
 * @param forecastError the mean distance of its forecast of energy from the price, over the hours
 *     and over its units by capacity; null if it was not told the prices
 * @param markup its mean markup on that day; null unless its strategy learns
 * @param outages its forced outages that began on that day
 */
public record FinalReport(
    List<UnitCost> costs,
    double reserveRevenue,
    Series contractMw,
    double contractRevenue,
    List<String> passedLimits,
    @Nullable Double forecastError,
    @Nullable Double markup,
    List<UnitOutage> outages)
    implements Body {
  /** A report that says nothing of forecasts, markups or outages. */
  public FinalReport(
      List<UnitCost> costs,
      double reserveRevenue,
      Series contractMw,
      double contractRevenue,
      List<String> passedLimits) {
    this(costs, reserveRevenue, contractMw, contractRevenue, passedLimits, null, null, List.of());
  }

  /**
   * What a unit's final schedule meant for its GENCO.
   *
   * @param cost its true cost in each hour, with starts and stops
   * @param reserveRevenue its part of the report's
   * @param emissions null if they are not reported
   */
  public record UnitCost(
      String unit,
      Series cost,
      double reserveRevenue,
      @Nullable Double emissions,
      String technology,
      @Nullable Supply supply) {
    /** A report that says nothing of what the unit could have given. */
    public UnitCost(
        String unit,
        Series cost,
        double reserveRevenue,
        @Nullable Double emissions,
        String technology) {
      this(unit, cost, reserveRevenue, emissions, technology, null);
    }

    public UnitCost with(Supply other) {
      return new UnitCost(unit, cost, reserveRevenue, emissions, technology, other);
    }

    /** What it pays for the emissions that it reports, in dollars. */
    public double carbonPayment(double carbonPrice) {
      return emissions == null ? 0 : carbonPrice * emissions;
    }

    /** The cost alone. */
    public UnitCost(String unit, Series cost) {
      this(unit, cost, 0, null, "");
    }
  }

  /** This report with what a GENCO knows only from its study. */
  public FinalReport with(
      @Nullable Double otherError, @Nullable Double otherMarkup, List<UnitOutage> otherOutages) {
    return new FinalReport(
        costs,
        reserveRevenue,
        contractMw,
        contractRevenue,
        passedLimits,
        otherError,
        otherMarkup,
        otherOutages);
  }

  /**
   * What a unit could truly have given in each hour, whatever it bid.
   *
   * @param marginalCost of its last MWh, in $/MWh
   * @param curtailedMwh the output that it had at no marginal cost and did not give
   */
  public record Supply(Series availableMw, Series marginalCost, double curtailedMwh) {}
}
