package org.spuc.results.day;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;

/**
 * How much each GENCO could sway the market, and how far the price stood above its cost. Capacities
 * and costs are the true ones, from the GENCOs' own reports. An index that is unknown is null.
 */
public final class MarketPower {
  private final DayResult day;
  private final DayPrices prices;
  private final NavigableMap<String, Series> outputMw = new TreeMap<>();
  private final Map<String, Map<String, FinalReport.Supply>> supplies = new HashMap<>();
  private final Map<String, Series> availableMw = new TreeMap<>();
  private final Series allOutputMw;
  private final Series allAvailableMw;
  private final Series loadMw;

  public MarketPower(DayResult day, DayPrices prices) {
    this.day = day;
    this.prices = prices;
    day.dispatches().forEach(this::add);
    allOutputMw = sum(outputMw.values());
    allAvailableMw = sum(availableMw.values());
    loadMw = Series.generate(day.settledHours(), day.grid().demand()::totalMw);
  }

  private void add(String genco, Dispatch dispatch) {
    outputMw.put(
        genco,
        sum(
            Stream.concat(
                    dispatch.units().stream().map(Dispatch.UnitDispatch::finalMw),
                    dispatch.stores().stream().map(Dispatch.StoreDispatch::finalMw))
                .toList()));
    FinalReport report = day.finalReports().get(genco);
    if (report == null) {
      return;
    }
    Map<String, FinalReport.Supply> own = new TreeMap<>();
    for (FinalReport.UnitCost unit : report.costs()) {
      FinalReport.Supply supply = unit.supply();
      if (supply != null
          && supply.availableMw().size() == day.settledHours()
          && supply.marginalCost().size() == day.settledHours()) {
        own.put(unit.unit(), supply);
      }
    }
    if (dispatch.units().stream().allMatch(unit -> own.containsKey(unit.bid().unit()))) {
      supplies.put(genco, own);
      availableMw.put(
          genco, sum(own.values().stream().map(FinalReport.Supply::availableMw).toList()));
    }
  }

  /** A store that charges gives nothing. */
  private Series sum(Collection<Series> parts) {
    return Series.generate(
        day.settledHours(), t -> parts.stream().mapToDouble(mw -> Math.max(0, mw.get(t))).sum());
  }

  /** What each GENCO's units and stores gave in each settled hour. */
  public NavigableMap<String, Series> outputMw() {
    return outputMw;
  }

  public @Nullable Double share(String genco, int t) {
    return ratio(requireNonNull(outputMw.get(genco)).get(t), allOutputMw.get(t));
  }

  /** The available capacity of the other GENCOs that bid, over the load. */
  public @Nullable Double residualSupplyIndex(String genco, int t) {
    Series own = availableMw.get(genco);
    if (availableMw.size() + (own == null ? 1 : 0) < outputMw.size()) {
      return null;
    }
    return ratio(allAvailableMw.get(t) - (own == null ? 0 : own.get(t)), loadMw.get(t));
  }

  /** It has no meaning for a GENCO that gives nothing, or at a price that is not above zero. */
  public @Nullable Double lernerIndex(String genco, int t) {
    Map<String, FinalReport.Supply> own = supplies.get(genco);
    if (own == null) {
      return null;
    }
    double weighted = 0;
    double totalMw = 0;
    for (Dispatch.UnitDispatch unit : requireNonNull(day.dispatches().get(genco)).units()) {
      double mw = unit.finalMw().get(t);
      if (mw > 0) {
        double price = prices.at(unit.bid().bus(), t);
        if (price <= 0) {
          return null;
        }
        double cost = requireNonNull(own.get(unit.bid().unit())).marginalCost().get(t);
        weighted += mw * (price - cost) / price;
        totalMw += mw;
      }
    }
    return ratio(weighted, totalMw);
  }

  /** Null unless every GENCO that bid has reported its own. */
  public @Nullable Double curtailedMwh() {
    if (supplies.size() < outputMw.size()) {
      return null;
    }
    return outputMw.keySet().stream()
        .flatMap(genco -> requireNonNull(supplies.get(genco)).values().stream())
        .mapToDouble(FinalReport.Supply::curtailedMwh)
        .sum();
  }

  private static @Nullable Double ratio(double part, double whole) {
    return whole > 0 ? Double.valueOf(part / whole) : null;
  }
}
