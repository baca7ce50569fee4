package org.spuc.verify;

import org.spuc.model.MarketRules;

/**
 * How exactly a pricing method is solved.
 *
 * @param price in dollars per MWh, for the price at which load gives way or a shifter moves
 * @param shareOfLoad by which a priced balance or flow may miss, beyond the grid's tolerance
 */
record Precision(double price, double shareOfLoad) {
  /** A solver is exact to a share of the market, which passes 0.01 MW only beyond 100 GW. */
  private static final Precision MARGINAL = new Precision(1e-3, 1e-7);

  /** Convex-hull prices come from a problem that is smoothed by about a cent per MWh. */
  private static final Precision CONVEX_HULL = new Precision(0.1, 2e-3);

  static Precision of(MarketRules.Pricing pricing) {
    return pricing == MarketRules.Pricing.MARGINAL ? MARGINAL : CONVEX_HULL;
  }

  double toleranceMw(double loadMw) {
    return Faults.GRID_TOLERANCE_MW + shareOfLoad * Math.abs(loadMw);
  }
}
