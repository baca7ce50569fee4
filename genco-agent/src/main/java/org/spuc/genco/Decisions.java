package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LastDay;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.Observation;
import org.spuc.genco.strategy.StrategyException;
import org.spuc.model.Company;
import org.spuc.model.Day;
import org.spuc.model.Numbers;
import org.spuc.model.Seeds;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Dispatch.BusPrices;
import org.spuc.protocol.message.Statement;

/** Tells a learning strategy what its GENCO knows, and checks its answer. */
final class Decisions {
  private Decisions() {}

  static Decision ask(LearningStrategy strategy, Day day, Company company, Carryover before) {
    LearningStrategy.Request request =
        new LearningStrategy.Request(
            company.id(),
            day.number(),
            Seeds.of(day.calendar().seed(), "strategy", company.id(), String.valueOf(day.number())),
            company.bidding().parameter(),
            before.strategyState(),
            observation(company),
            lastDay(company, before));
    String failed =
        "the strategy "
            + strategy.name()
            + " failed for GENCO "
            + company.id()
            + " on day "
            + day.number()
            + ": ";
    Decision decision;
    try {
      decision = requireNonNull(strategy.decide(request), "it gave no decision");
    } catch (StrategyException described) {
      throw described;
    } catch (RuntimeException e) {
      throw new StrategyException(failed + e, e);
    }
    Optional<String> fault = decision.fault(request.observation());
    if (fault.isPresent()) {
      throw new StrategyException(failed + fault.get());
    }
    return decision;
  }

  private static Observation observation(Company company) {
    List<Observation.UnitView> views = new ArrayList<>();
    for (Unit unit : company.units()) {
      IntToDoubleFunction maxMw =
          t -> unit.limits().at(t).canRun() ? unit.limits().at(t).maxMw() : 0;
      views.add(
          view(
              company,
              unit.id(),
              unit.bus(),
              maxMw,
              t -> unit.costs().get(t).slopeBelow(maxMw.applyAsDouble(t))));
    }
    for (Store store : company.stores()) {
      views.add(
          view(
              company,
              store.id(),
              store.bus(),
              t -> store.limits().dischargeMw(),
              t -> store.costPerMwh()));
    }
    return new Observation(company.dayHours(), List.copyOf(views));
  }

  private static Observation.UnitView view(
      Company company, String id, String bus, IntToDoubleFunction maxMw, IntToDoubleFunction cost) {
    int hours = company.dayHours();
    return new Observation.UnitView(
        id,
        bus,
        hourly(hours, maxMw),
        hourly(hours, cost),
        hourly(hours, t -> company.forecastsAt(bus).get(t).energy()));
  }

  private static List<Double> hourly(int hours, IntToDoubleFunction value) {
    return IntStream.range(0, hours).mapToObj(t -> Numbers.round(value.applyAsDouble(t))).toList();
  }

  private static @Nullable LastDay lastDay(Company company, Carryover before) {
    Statement statement = before.statement();
    if (statement == null) {
      return null;
    }
    Map<String, List<Double>> prices = new LinkedHashMap<>();
    before
        .prices()
        .forEach(bus -> prices.put(bus.bus(), hourly(bus.energy().size(), bus.energy()::get)));
    Map<String, Double> outputMwh = new LinkedHashMap<>();
    List<Holding> holdings = Holding.of(company);
    for (int i = 0; i < before.outputMwh().size(); i++) {
      outputMwh.put(holdings.get(i).id(), before.outputMwh().get(i));
    }
    return new LastDay(
        before.realisedProfit(),
        new LastDay.Payments(
            statement.energyCents() / 100.0,
            statement.adjustmentsCents() / 100.0,
            statement.reserveCents() / 100.0,
            statement.makeWholeCents() / 100.0,
            statement.upliftCents() / 100.0,
            statement.lostOpportunityCents() / 100.0),
        prices,
        outputMwh);
  }

  /** The prices of a dispatch without its look-ahead. */
  static List<BusPrices> settledPrices(Company company, Dispatch dispatch) {
    return dispatch.prices().stream()
        .map(
            bus ->
                new BusPrices(
                    bus.bus(),
                    settled(company, bus.energy()),
                    settled(company, bus.spinning()),
                    settled(company, bus.nonSpinning())))
        .toList();
  }

  /** What each unit, and then each store, gave in the settled hours. */
  static Series outputMwh(Company company, Dispatch dispatch) {
    Map<String, Series> finalMw = new HashMap<>();
    dispatch.units().forEach(unit -> finalMw.put(unit.bid().unit(), unit.finalMw()));
    dispatch.stores().forEach(store -> finalMw.put(store.bid().unit(), store.finalMw()));
    List<Holding> holdings = Holding.of(company);
    return Series.generate(
        holdings.size(),
        i ->
            Numbers.round(
                settled(company, finalMw.getOrDefault(holdings.get(i).id(), Series.EMPTY)).sum()));
  }

  private static Series settled(Company company, Series hours) {
    return Series.generate(Math.min(company.dayHours(), hours.size()), hours::get);
  }
}
