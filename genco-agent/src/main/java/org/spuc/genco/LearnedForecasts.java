package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.forecast.Forecaster;
import org.spuc.genco.forecast.Forecasters;
import org.spuc.genco.strategy.StrategyException;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Forecasting;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch.BusPrices;

/**
 * A GENCO's forecasts by bus and hour of the day, as its forecaster revises them. Those of reserve
 * are learned only in a reserve market, since reserve that is sold outside has no price to see.
 */
final class LearnedForecasts {
  private LearnedForecasts() {}

  /** A day's company with what it has learned, which repeats into the look-ahead. */
  static Company applied(Company given, List<BusPrices> learned, List<BusPrices> inRedispatch) {
    if (learned.isEmpty()) {
      return given;
    }
    Map<String, BusPrices> byBus = byBus(learned);
    Map<String, BusPrices> redispatch = byBus(inRedispatch);
    return given.withForecastsByBus(
        bus ->
            IntStream.range(0, given.hours())
                .mapToObj(
                    t ->
                        forecast(
                            given.forecastsAt(bus).get(t), byBus.get(bus), redispatch.get(bus), t))
                .toList());
  }

  private static Forecast forecast(
      Forecast given, @Nullable BusPrices learned, @Nullable BusPrices redispatch, int t) {
    return learned == null
        ? given
        : new Forecast(
            repeated(learned.energy(), t, given.energy()),
            repeated(learned.spinning(), t, given.spinning()),
            repeated(learned.nonSpinning(), t, given.nonSpinning()),
            repeated(
                redispatch == null ? Series.EMPTY : redispatch.energy(), t, given.redispatch()));
  }

  private static double repeated(Series learned, int t, double given) {
    return learned.size() == 0 ? given : learned.get(t % learned.size());
  }

  /** The next day's forecasts; empty if it keeps to the given ones, or was not told the prices. */
  static Optional<List<BusPrices>> revised(Company company, int day, List<BusPrices> prices) {
    return revised(company, day, prices, Revision::at);
  }

  /** The same for the price of energy in redispatch. */
  static Optional<List<BusPrices>> revisedRedispatch(
      Company company, int day, List<BusPrices> prices) {
    return revised(company, day, prices, Revision::inRedispatchAt);
  }

  private static Optional<List<BusPrices>> revised(
      Company company,
      int day,
      List<BusPrices> prices,
      BiFunction<Revision, BusPrices, BusPrices> revise) {
    String method = company.forecasting().method();
    if (method.equals(Forecasting.GIVEN)) {
      return Optional.empty();
    }
    Forecaster forecaster =
        Forecasters.named(method)
            .orElseThrow(() -> new IllegalArgumentException("no forecaster is named " + method));
    Revision revision = new Revision(company, day, forecaster);
    return told(company, prices)
        .map(
            byBus ->
                company.buses().stream()
                    .distinct()
                    .map(byBus::get)
                    .map(seen -> revise.apply(revision, seen))
                    .toList());
  }

  private record Revision(Company company, int day, Forecaster forecaster) {
    BusPrices at(BusPrices seen) {
      return new BusPrices(
          seen.bus(),
          of(seen.bus(), Forecaster.Product.ENERGY, Forecast::energy, seen.energy()),
          of(seen.bus(), Forecaster.Product.SPINNING, Forecast::spinning, seen.spinning()),
          of(
              seen.bus(),
              Forecaster.Product.NON_SPINNING,
              Forecast::nonSpinning,
              seen.nonSpinning()));
    }

    BusPrices inRedispatchAt(BusPrices seen) {
      return new BusPrices(
          seen.bus(),
          of(seen.bus(), Forecaster.Product.ENERGY, Forecast::redispatch, seen.energy()),
          Series.EMPTY,
          Series.EMPTY);
    }

    private Series of(
        String bus, Forecaster.Product product, ToDoubleFunction<Forecast> part, Series prices) {
      double parameter =
          Objects.requireNonNullElse(
              company.forecasting().parameter(), forecaster.defaultParameter());
      List<Forecast> held = company.forecastsAt(bus);
      return Series.generate(
          prices.size() < company.dayHours() ? 0 : company.dayHours(),
          t ->
              next(
                  new Forecaster.Situation(company.id(), bus, product, day, t + 1, parameter),
                  part.applyAsDouble(held.get(t)),
                  prices.get(t)));
    }

    private double next(Forecaster.Situation situation, double forecast, double price) {
      double next;
      try {
        next = forecaster.next(situation, forecast, price);
      } catch (RuntimeException e) {
        throw new StrategyException(failed(situation) + e, e);
      }
      if (!Double.isFinite(next)) {
        throw new StrategyException(failed(situation) + "it answered " + next);
      }
      return Numbers.round(next);
    }

    private String failed(Forecaster.Situation situation) {
      return "the forecaster "
          + forecaster.name()
          + " failed for GENCO "
          + company.id()
          + " on day "
          + day
          + ", at bus "
          + situation.bus()
          + " in hour "
          + situation.hour()
          + ": ";
    }
  }

  /** The mean distance of the energy forecast from the price; null if it was told no prices. */
  static @Nullable Double error(Company company, List<BusPrices> prices) {
    return told(company, prices)
        .map(
            byBus ->
                Holding.mean(
                    company, unit -> errorAt(company, requireNonNull(byBus.get(unit.bus())))))
        .orElse(null);
  }

  private static double errorAt(Company company, BusPrices prices) {
    List<Forecast> held = company.forecastsAt(prices.bus());
    return Series.generate(
                company.dayHours(), t -> Math.abs(held.get(t).energy() - prices.energy().get(t)))
            .sum()
        / company.dayHours();
  }

  /** The prices by bus; empty unless they cover the day at every bus of the company. */
  private static Optional<Map<String, BusPrices>> told(Company company, List<BusPrices> prices) {
    Map<String, BusPrices> byBus = byBus(prices);
    byBus.values().removeIf(bus -> bus.energy().size() < company.dayHours());
    return !company.buses().isEmpty() && byBus.keySet().containsAll(company.buses())
        ? Optional.of(byBus)
        : Optional.empty();
  }

  private static Map<String, BusPrices> byBus(List<BusPrices> prices) {
    Map<String, BusPrices> byBus = new HashMap<>();
    prices.forEach(bus -> byBus.put(bus.bus(), bus));
    return byBus;
  }
}
