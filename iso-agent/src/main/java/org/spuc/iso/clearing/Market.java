package org.spuc.iso.clearing;

import org.spuc.iso.security.Bids;
import org.spuc.model.MarketRules;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;

/**
 * What the ISO knows when it clears the market.
 *
 * @param settledHours the first of the hours; the others are look-ahead
 */
public record Market(
    PowerSystem system,
    Bids bids,
    MarketRules rules,
    WarmStart warmStart,
    BlockSolver solver,
    int settledHours) {
  /** A market with no look-ahead, that is cleared on the cores of this process. */
  public Market(PowerSystem system, Bids bids, MarketRules rules, WarmStart warmStart) {
    this(system, bids, rules, warmStart, BlockSolver.here(system), system.hours());
  }

  Market with(WarmStart next) {
    return new Market(system, bids, rules, next, solver, settledHours);
  }

  Market with(Bids others) {
    return new Market(system, others, rules, warmStart, solver, settledHours);
  }

  boolean costFirst() {
    return rules.adjustmentOrder() == MarketRules.AdjustmentOrder.CHEAPEST;
  }

  Penalties penalties() {
    return new Penalties(rules.valueOfLostLoad());
  }
}
