package org.spuc.testing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;

/**
 * Builds a GENCO, which has no contracts and no limits of its own until it is given some. Its
 * energy forecast sets the horizon. Hours count from 1.
 */
public final class CompanyBuilder {
  private final String id;
  private final List<UnitBuilder> units = new ArrayList<>();
  private final List<StoreBuilder> stores = new ArrayList<>();
  private final Map<Integer, Contract> contracts = new HashMap<>();
  private final Map<Integer, Double> maxGenerationMw = new HashMap<>();
  private final Map<String, Series> energyByBus = new HashMap<>();
  private final Series energy;
  private Series spinning;
  private Series nonSpinning;
  private double fuelLimit = NO_LIMIT;
  private double emissionLimit = NO_LIMIT;
  private double reserveCallProbability;
  private ReserveSale reserveSale = ReserveSale.OUTSIDE;
  private Bidding bidding = Bidding.DEFAULT;

  private record Contract(double mw, double price, double maxPurchaseMw) {
    static final Contract NONE = new Contract(0, 0, NO_LIMIT);
  }

  private CompanyBuilder(String id, Series energy) {
    this.id = id;
    this.energy = energy;
    spinning = Series.generate(energy.size(), t -> 0);
    nonSpinning = spinning;
  }

  /** A GENCO that expects these energy prices, one for each hour. */
  public static CompanyBuilder company(String id, double... energyPrices) {
    return new CompanyBuilder(id, Series.of(energyPrices));
  }

  public CompanyBuilder owning(UnitBuilder... more) {
    units.addAll(List.of(more));
    return this;
  }

  /** Expects these energy prices at one bus, in place of those that it expects elsewhere. */
  public CompanyBuilder pricesAt(String bus, double... energyPrices) {
    energyByBus.put(bus, Series.of(energyPrices));
    return this;
  }

  public CompanyBuilder spinningPrices(double... prices) {
    spinning = Series.of(prices);
    return this;
  }

  public CompanyBuilder nonSpinningPrices(double... prices) {
    nonSpinning = Series.of(prices);
    return this;
  }

  /** A sale in one hour, of which it may cover at most {@code maxPurchaseMw} by buying. */
  public CompanyBuilder contract(int hour, double mw, double price, double maxPurchaseMw) {
    contracts.put(hour, new Contract(mw, price, maxPurchaseMw));
    return this;
  }

  public CompanyBuilder maxGeneration(int hour, double mw) {
    maxGenerationMw.put(hour, mw);
    return this;
  }

  public CompanyBuilder fuelLimit(double limit) {
    fuelLimit = limit;
    return this;
  }

  public CompanyBuilder emissionLimit(double limit) {
    emissionLimit = limit;
    return this;
  }

  public CompanyBuilder reserveCallProbability(double probability) {
    reserveCallProbability = probability;
    return this;
  }

  public CompanyBuilder bidding(Bidding other) {
    bidding = other;
    return this;
  }

  public CompanyBuilder storing(StoreBuilder... more) {
    stores.addAll(List.of(more));
    return this;
  }

  public CompanyBuilder inReserveMarket() {
    reserveSale = ReserveSale.MARKET;
    return this;
  }

  public Company build() {
    int hours = energy.size();
    return new Company(
            id,
            units.stream()
                .map(unit -> unit.build(hours))
                .sorted(Comparator.comparing(Unit::id))
                .toList(),
            forecasts(energy),
            IntStream.rangeClosed(1, hours).mapToObj(this::position).toList(),
            fuelLimit,
            emissionLimit,
            reserveCallProbability,
            bidding)
        .withStores(
            stores.stream()
                .map(StoreBuilder::build)
                .sorted(Comparator.comparing(Store::id))
                .toList())
        .withReserveSale(reserveSale)
        .withForecastsByBus(bus -> forecasts(energyByBus.getOrDefault(bus, energy)));
  }

  private List<Forecast> forecasts(Series prices) {
    return IntStream.range(0, prices.size())
        .mapToObj(t -> new Forecast(prices.get(t), spinning.get(t), nonSpinning.get(t)))
        .toList();
  }

  private Position position(int hour) {
    Contract contract = contracts.getOrDefault(hour, Contract.NONE);
    return new Position(
        contract.mw(),
        contract.price(),
        0,
        contract.maxPurchaseMw(),
        maxGenerationMw.getOrDefault(hour, NO_LIMIT),
        NO_LIMIT,
        NO_LIMIT);
  }
}
