package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.model.FleetState;
import org.spuc.model.Series;

/**
 * All that a GENCO takes from one day into the next, so that it can start again from this alone.
 * Only that GENCO reads it.
 *
 * @param forecasts what it has learned, at each of its buses and for each hour of a day; empty if
 *     it keeps to the given ones
 * @param strategyState that of its learning strategy; empty text if there is none
 * @param statement the day's; null if it had none
 * @param prices the day's, at its buses and without the look-ahead; empty unless its strategy
 *     learns
 * @param outputMwh the day's, of each unit and then each store; empty unless its strategy learns
 * @param redispatchForecasts like the forecasts, of the price in redispatch; empty if it has seen
 *     none
 */
public record Carryover(
    FleetState fleet,
    List<Dispatch.BusPrices> forecasts,
    String strategyState,
    @Nullable Statement statement,
    double realisedProfit,
    List<Dispatch.BusPrices> prices,
    Series outputMwh,
    List<Dispatch.BusPrices> redispatchForecasts)
    implements Body {
  /** That of a GENCO that has learned no price of redispatch. */
  public Carryover(
      FleetState fleet,
      List<Dispatch.BusPrices> forecasts,
      String strategyState,
      @Nullable Statement statement,
      double realisedProfit,
      List<Dispatch.BusPrices> prices,
      Series outputMwh) {
    this(fleet, forecasts, strategyState, statement, realisedProfit, prices, outputMwh, List.of());
  }

  /** What a GENCO starts its first day with. */
  public static Carryover initial(Company company) {
    return new Carryover(
        FleetState.initial(company), List.of(), "", null, 0, List.of(), Series.EMPTY);
  }
}
