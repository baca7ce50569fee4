package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.Position;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.GridRows;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.SitePrices;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;

/**
 * Gives companies their forecasts: by bus, the prices of the least-cost secure schedule with the
 * commitment relaxed. Those prices cover starts and no-load costs, and reflect congestion, stores,
 * DC links and required reserve.
 */
final class Forecasts {
  /**
   * At exactly those prices a marginal unit is indifferent, so the forecast is higher by this
   * share.
   */
  static final double LEAN = 0.01;

  /**
   * Where no secure schedule exists the prices are penalties, so a forecast stays within this many
   * times the dearest unit's cost of a MWh, with a start every hour.
   */
  private static final double MOST_TIMES_DEAREST = 2;

  private final PowerSystem system;
  private final IntFunction<SitePrices> pricesAtBus;
  private final double most;
  private final ReserveSale reserveSale;

  Forecasts(Source source) {
    List<Unit> units = source.units();
    system = new PowerSystem(source.grid(), source.demand());
    reserveSale = source.demand().reserveSale();
    MonitoredLines monitored = new MonitoredLines(system);
    GridRows rows = GridRows.of(system, monitored);
    Series zeros = Series.of(new double[system.hours()]);
    List<StoreBid> stores = source.stores().stream().map(store -> store.bidAtCost(zeros)).toList();
    double[][] prices =
        new PriceSearch(
                rows,
                PriceTaker.of(units.stream().map(unit -> atCost(unit, zeros)).toList()),
                units.stream().mapToInt(unit -> system.topology().bus(unit.bus())).toArray(),
                new OtherSupply(rows)
                    .addLoadBids(LoadBid.Kind.DEC, LoadBid::price)
                    .addStores(stores, monitored),
                MarketRules.DEFAULT.valueOfLostLoad())
            .coolTo(PriceSearch.SETTLING)
            .prices();
    pricesAtBus = bus -> rows.sites().pricesAt(bus, (t, position) -> prices[t][position]);
    most = MOST_TIMES_DEAREST * units.stream().mapToDouble(Forecasts::dearestMwh).max().orElse(0);
  }

  /** No reserve is expected to be called, so it costs only the output that it displaces. */
  private PricedUnit atCost(Unit unit, Series zeros) {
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

  /**
   * A company whose forecast errs by a normal share of the price, with the given standard
   * deviation. Half of the variance is a bias that it keeps all day, and it errs alike at all its
   * buses.
   */
  Company company(String id, Fleet fleet, double error, Random random, Bidding bidding) {
    int hours = system.hours();
    double bias = random.nextGaussian();
    double[] errors = new double[hours];
    for (int t = 0; t < hours; t++) {
      errors[t] = error * (bias + random.nextGaussian()) / Math.sqrt(2);
    }
    return new Company(
            id,
            fleet.units().stream().sorted(Comparator.comparing(Unit::id)).toList(),
            Collections.nCopies(hours, new Forecast(0, 0, 0)),
            Collections.nCopies(hours, Position.FREE),
            NO_LIMIT,
            NO_LIMIT,
            0,
            bidding)
        .withStores(fleet.stores().stream().sorted(Comparator.comparing(Store::id)).toList())
        .withReserveSale(reserveSale)
        .withForecastsByBus(
            bus -> IntStream.range(0, hours).mapToObj(t -> forecast(bus, t, errors[t])).toList());
  }

  private Forecast forecast(String bus, int t, double error) {
    SitePrices prices = pricesAtBus.apply(system.topology().bus(bus));
    return new Forecast(
        expected(prices.energy().applyAsDouble(t), error),
        expected(prices.spinning().applyAsDouble(t), error),
        expected(prices.nonSpinning().applyAsDouble(t), error));
  }

  private double expected(double exact, double error) {
    double price = Numbers.clamp(exact, -most, most);
    return Math.rint(1e3 * (price + LEAN * Math.abs(price)) * (1 + error)) / 1e3 + 0.0;
  }
}
