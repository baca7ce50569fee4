package org.spuc.importing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.rows.GridRows;

/**
 * By bus, the prices of one day's least-cost secure schedule with the commitment relaxed. They
 * cover starts and no-load costs, and reflect congestion, stores, DC links and required reserve.
 */
final class RelaxedPrices {
  /**
   * Where no secure schedule exists the prices are penalties, so a forecast stays within this many
   * times the dearest unit's cost of a MWh, with a start every hour.
   */
  private static final double MOST_TIMES_DEAREST = 2;

  private final Map<String, List<Forecast>> byBus = new HashMap<>();

  RelaxedPrices(Source source) {
    List<Unit> units = source.units();
    PowerSystem system = new PowerSystem(source.grid(), source.demand());
    ReserveSale reserveSale = source.demand().reserveSale();
    WarmStart warmStart = WarmStart.cold(system);
    GridRows rows = GridRows.of(system, warmStart);
    Series zeros = Series.of(new double[system.hours()]);
    List<StoreBid> stores = source.stores().stream().map(store -> store.bidAtCost(zeros)).toList();
    double[][] prices =
        new PriceSearch(
                rows,
                PriceTaker.of(
                    units.stream().map(unit -> atCost(unit, reserveSale, zeros)).toList()),
                units.stream().mapToInt(unit -> system.topology().bus(unit.bus())).toArray(),
                new OtherSupply(rows).addLoadBids(LoadBid.Kind.DEC, 0).addStores(stores, warmStart),
                MarketRules.DEFAULT.valueOfLostLoad())
            .coolTo(PriceSearch.FIXING)
            .prices();
    double most =
        MOST_TIMES_DEAREST * units.stream().mapToDouble(RelaxedPrices::dearestMwh).max().orElse(0);
    Stream.concat(units.stream().map(Unit::bus), source.stores().stream().map(Store::bus))
        .distinct()
        .forEach(
            bus ->
                byBus.put(
                    bus,
                    within(
                        most,
                        rows.sites()
                            .pricesAt(
                                system.topology().bus(bus), (t, position) -> prices[t][position]),
                        system.hours())));
  }

  private static List<Forecast> within(double most, SitePrices prices, int hours) {
    return IntStream.range(0, hours)
        .mapToObj(
            t ->
                new Forecast(
                    Numbers.clamp(prices.energy().applyAsDouble(t), -most, most),
                    Numbers.clamp(prices.spinning().applyAsDouble(t), -most, most),
                    Numbers.clamp(prices.nonSpinning().applyAsDouble(t), -most, most)))
        .toList();
  }

  /** No reserve is expected to be called, so it costs only the output that it displaces. */
  static PricedUnit atCost(Unit unit, ReserveSale reserveSale, Series zeros) {
    return PricedUnit.atCost(unit)
        .withReserve(
            reserveSale == ReserveSale.MARKET
                ? new ReserveOffer(unit.spinningMaxMw(), unit.nonSpinningMaxMw(), zeros, zeros)
                : null);
  }

  private static double dearestMwh(Unit unit) {
    double start = unit.switching().startAfter(Integer.MAX_VALUE);
    return IntStream.range(0, unit.costs().size())
        .mapToDouble(
            t -> {
              double maxMw = unit.limits().at(t).maxMw();
              CostCurve cost = unit.costs().get(t);
              return maxMw > 0
                  ? Math.max(
                      Math.abs(cost.slopeBelow(maxMw)), Math.abs(start + cost.cost(maxMw)) / maxMw)
                  : 0;
            })
        .max()
        .orElse(0);
  }

  /** The prices at the bus of a unit or a store, in the hour of this index. */
  Forecast at(String bus, int t) {
    return requireNonNull(byBus.get(bus)).get(t);
  }
}
