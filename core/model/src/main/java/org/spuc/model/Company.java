package org.spuc.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a GENCO knows of itself. None of it reaches the ISO but through a bid.
 *
 * @param units sorted by id
 * @param forecasts one for each hour: the mean over its units, weighted by capacity
 * @param forecastsByBus those at its units' buses; empty if they are the same at all of them
 * @param positions one for each hour
 * @param fuelLimit for each day, in the measure of {@link Unit#fuel()}
 * @param emissionLimit for each day, in the measure of {@link Unit#emission()}
 * @param stores sorted by id; the company rules do not count them
 * @param dayHours the hours of a day. In the company of one day, any after those are look-ahead.
 */
public record Company(
    String id,
    List<Unit> units,
    List<Forecast> forecasts,
    Map<String, List<Forecast>> forecastsByBus,
    List<Position> positions,
    double fuelLimit,
    double emissionLimit,
    double reserveCallProbability,
    Bidding bidding,
    List<Store> stores,
    ReserveSale reserveSale,
    Forecasting forecasting,
    int dayHours) {
  public Company {
    stores = List.copyOf(stores);
    units = List.copyOf(units);
    forecasts = List.copyOf(forecasts);
    forecastsByBus = Map.copyOf(forecastsByBus);
    positions = List.copyOf(positions);
  }

  /** A company of units alone, that expects the same prices at every bus. */
  public Company(
      String id,
      List<Unit> units,
      List<Forecast> forecasts,
      List<Position> positions,
      double fuelLimit,
      double emissionLimit,
      double reserveCallProbability,
      Bidding bidding) {
    this(
        id,
        units,
        forecasts,
        Map.of(),
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        List.of(),
        ReserveSale.OUTSIDE,
        Forecasting.DEFAULT,
        forecasts.size());
  }

  /** The bus of each unit, and then that of each store. */
  public List<String> buses() {
    return Stream.concat(units.stream().map(Unit::bus), stores.stream().map(Store::bus)).toList();
  }

  public int hours() {
    return forecasts.size();
  }

  /** What it expects in each hour at a bus where it has a unit or a store. */
  public List<Forecast> forecastsAt(String bus) {
    return forecastsByBus.getOrDefault(bus, forecasts);
  }

  /**
   * This company with other forecasts, and with their mean as {@link #forecasts()}.
   *
   * @param atBus gives a forecast for each hour, and is asked once for each bus that has a unit or
   *     a store
   */
  public Company withForecastsByBus(Function<String, List<Forecast>> atBus) {
    if (units.isEmpty() && stores.isEmpty()) {
      return this;
    }
    Map<String, List<Forecast>> byBus = new HashMap<>();
    List<List<Forecast>> byUnit = new ArrayList<>();
    for (String bus : buses()) {
      byUnit.add(byBus.computeIfAbsent(bus, key -> List.copyOf(atBus.apply(key))));
    }
    boolean uniform = byBus.values().stream().allMatch(byUnit.get(0)::equals);
    return new Company(
        id,
        units,
        uniform ? byUnit.get(0) : mean(byUnit),
        uniform ? Map.of() : byBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        stores,
        reserveSale,
        forecasting,
        dayHours);
  }

  /** A unit's capacity is its greatest output of the day. If none has any, they count alike. */
  private List<Forecast> mean(List<List<Forecast>> byUnit) {
    Series capacityMw =
        Series.generate(
            byUnit.size(),
            i ->
                i < units.size()
                    ? units.get(i).limits().greatestMw()
                    : stores.get(i - units.size()).limits().dischargeMw());
    Series weights = capacityMw.sum() > 0 ? capacityMw : Series.generate(byUnit.size(), i -> 1);
    return IntStream.range(0, byUnit.get(0).size())
        .mapToObj(t -> Forecast.mean(byUnit.stream().map(hours -> hours.get(t)).toList(), weights))
        .toList();
  }

  public Company withBidding(Bidding other) {
    return new Company(
        id,
        units,
        forecasts,
        forecastsByBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        other,
        stores,
        reserveSale,
        forecasting,
        dayHours);
  }

  /** This company with other units at the same buses. Its forecasts and their mean stay. */
  public Company withUnits(List<Unit> others) {
    return new Company(
        id,
        others,
        forecasts,
        forecastsByBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        stores,
        reserveSale,
        forecasting,
        dayHours);
  }

  /** This company with what it pays for its emissions among its units' costs. */
  public Company withCarbonCost(double price) {
    return withUnits(units.stream().map(unit -> unit.withCarbonCost(price)).toList());
  }

  /** This company with other stores. Its forecasts and their mean stay. */
  public Company withStores(List<Store> others) {
    return new Company(
        id,
        units,
        forecasts,
        forecastsByBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        others,
        reserveSale,
        forecasting,
        dayHours);
  }

  public Company withReserveSale(ReserveSale other) {
    return new Company(
        id,
        units,
        forecasts,
        forecastsByBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        stores,
        other,
        forecasting,
        dayHours);
  }

  public Company withDays(Forecasting method, int hoursOfADay) {
    return new Company(
        id,
        units,
        forecasts,
        forecastsByBus,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding,
        stores,
        reserveSale,
        method,
        hoursOfADay);
  }
}
