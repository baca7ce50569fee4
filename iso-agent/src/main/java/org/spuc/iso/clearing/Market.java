package org.spuc.iso.clearing;

import org.spuc.iso.security.Bids;
import org.spuc.model.MarketRules;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;

/** What the ISO knows when it clears the market. */
public record Market(PowerSystem system, Bids bids, MarketRules rules, MonitoredLines monitored) {
  boolean costFirst() {
    return rules.adjustmentOrder() == MarketRules.AdjustmentOrder.CHEAPEST;
  }

  Penalties penalties() {
    return new Penalties(rules.valueOfLostLoad());
  }
}
