package org.spuc.iso.clearing;

import java.util.List;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.RampCheck;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;

/**
 * Congestion management in one step, along the exact curves and in a time that grows only in step
 * with the market. It serves wherever there are no zones to take in turn, no totals to keep and no
 * taps to move. The order of the aims is kept by weights.
 */
final class OneStepAdjustment {
  /**
   * Dollars for each MW moved where cost comes first. A tie-breaker adds to it, so that no unit is
   * always favoured.
   */
  private static final double TIE_BREAK = 1e-5;

  private OneStepAdjustment() {}

  static boolean suits(Market market) {
    MarketRules rules = market.rules();
    boolean inTurn =
        market.system().zones().size() > 1
            || (rules.outageTiming() == MarketRules.OutageTiming.AFTER
                && market.system().network().stateCount() > 1);
    return market.system().tapBranches().length == 0
        && rules.gencoTotals() == MarketRules.GencoTotals.FREE
        && (market.costFirst() || !inTurn);
  }

  static Solved<List<HourDispatch>> dispatch(Market market) {
    Penalties penalties = market.penalties();
    GridRows grid = GridRows.of(market.system(), market.warmStart());
    PricedDispatch dispatch =
        solve(market, grid, new OtherSupply(grid), penalties.mandatorySheddingPerMw());
    if (dispatch.violationMw() > 2 * RampCheck.TOLERANCE_MW) {
      grid = grid.withShortageAt(penalties.reserveShortagePerMw());
      // A move must now weigh far less than shedding does.
      dispatch =
          solve(
              market,
              grid,
              new OtherSupply(grid).addShedding(penalties),
              penalties.afterMissPerMw());
    }
    return new Solved<>(dispatch.hours(), dispatch.update(market.warmStart()));
  }

  private static PricedDispatch solve(
      Market market, GridRows grid, OtherSupply others, double fewestFirstPerMw) {
    Bids bids = market.bids();
    double perMw = market.costFirst() ? TIE_BREAK : fewestFirstPerMw;
    List<Resource> units =
        bids.resources(
            market.system(),
            (unit, t) -> {
              double charge = perMw + TIE_BREAK * bids.tieBreaker(unit, t);
              return bids.get(unit)
                  .curve(t)
                  .plusMoveFrom(bids.get(unit).at(t).plan().preferredMw(), charge, charge);
            },
            (unit, t) ->
                bids.get(unit).reserveAt(t).plusPrice(TIE_BREAK * (1 + bids.tieBreaker(unit, t))));
    return EconomicDispatch.solve(
        grid,
        units,
        others
            .addLoadBids(LoadBid.Kind.DEC, perMw)
            .addStores(
                bids.stores(),
                market.warmStart(),
                (store, t) ->
                    perMw + TIE_BREAK * Bids.tieBreaker(bids.stores().get(store).unit(), t)),
        bids.useCaps(),
        market.penalties().violationPerMw(),
        market.solver());
  }
}
