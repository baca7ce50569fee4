package org.spuc.verify;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.MarketRules;
import org.spuc.verify.SavedResult.UnitHour;

/** Recomputes what one unit or store is owed, and what it costs. */
final class PlantMoney {
  final Amount energy = new Amount();
  final Amount moves = new Amount();
  final Amount uplift = new Amount();
  final Amount makeWhole = new Amount();
  final Amount marketReserves = new Amount();
  final Amount outsideReserves = new Amount();
  final Amount cost = new Amount();
  final Amount mostLost = new Amount();
  double leastLost;
  private final Company company;

  /** Its moves and its lost opportunity are judged at the net prices. */
  PlantMoney(
      Company company, UnitAtPrices unit, UnitAtPrices net, MarketRules.MakeWhole makeWholeRule) {
    this.company = company;
    add(unit, net.settled(), makeWholeRule);
  }

  PlantMoney(Company company, StoreAtPrices store) {
    this.company = company;
    add(store);
  }

  /**
   * What it gets on each account of the ledger. Without its GENCO's report, that is only what the
   * ISO settles.
   */
  Map<String, Amount> byAccount(boolean reported) {
    Amount reserves = new Amount();
    reserves.add(marketReserves);
    reserves.add(reported ? outsideReserves : new Amount());
    return new TreeMap<>(
        Map.of(
            "energy", energy,
            "adjustments", moves,
            "adjustment_uplift", uplift,
            "make_whole", makeWhole,
            "reserves", reserves,
            "production_cost", reported ? cost.negated() : new Amount()));
  }

  private void add(UnitAtPrices planned, UnitAtPrices net, MarketRules.MakeWhole makeWholeRule) {
    UnitAtPrices unit = planned.settled();
    List<Boolean> baseline =
        unit.schedule().stream()
            .map(
                hour ->
                    makeWholeRule == MarketRules.MakeWhole.DIRECTED
                        ? hour.undirectedOn()
                        : hour.firstOn())
            .toList();
    int initialH = unit.limits().initialH();
    double loss =
        Switchings.total(unit.switching(), initialH, unit.commitment())
            - Switchings.total(unit.switching(), initialH, baseline);
    for (int t = 0; t < unit.hours(); t++) {
      if (unit.schedule().get(t).on()) {
        double hourLoss = addHourOn(unit, t, net.prices().get(t).energy());
        loss += baseline.get(t) ? 0 : hourLoss;
      } else {
        uplift.add(Math.max(0, -reserveGain(unit, t)));
      }
      addReserve(unit, t);
      mostLost.allowFor(unit.prices().get(t).energy(), 2 * unit.bids().get(t).maxMw());
    }
    makeWhole.add(Math.max(0, loss));
    cost.add(
        TrueCosts.of(
            unit.unit(),
            company.reserveCallProbability(),
            unit.schedule(),
            UnitHour::finalMw,
            UnitHour::finalReserve));
    LostOpportunity lost = LostOpportunity.of(net);
    leastLost += lost.atLeast();
    mostLost.add(lost.atMost());
  }

  /**
   * A store's moves in different hours depend on each other, so its uplift is for the whole day,
   * and no more than it loses over the whole plan.
   */
  private void add(StoreAtPrices planned) {
    StoreAtPrices store = planned.settled();
    for (int t = 0; t < store.hours(); t++) {
      UnitHour hour = store.schedule().get(t);
      double price = store.prices().get(t);
      energy.add(price, hour.preferredMw());
      moves.add(price, hour.finalMw() - hour.preferredMw());
      double steepest = Math.abs(price) + Math.abs(store.bids().get(t).dischargePrice());
      for (Amount amount : List.of(uplift, cost, mostLost)) {
        amount.allowFor(2 * steepest, 2 * (hour.highMw() - hour.lowMw()));
      }
    }
    double earned = store.profit(UnitHour::finalMw);
    uplift.add(Math.max(0, Math.min(store.lossByMoves(), planned.lossByMoves())));
    cost.add(TrueCosts.of(store.store(), store.schedule(), UnitHour::finalMw));
    leastLost += Math.max(0, BestStoreSchedule.atLeast(store, UnitHour::finalMw) - earned);
    mostLost.add(Math.max(0, BestStoreSchedule.atMost(store) - earned));
  }

  private void addReserve(UnitAtPrices unit, int t) {
    UnitHour hour = unit.schedule().get(t);
    if (hour.inReserveMarket()) {
      HourPrices prices = unit.prices().get(t);
      marketReserves.add(prices.spinning(), hour.finalReserve().spinningMw());
      marketReserves.add(prices.nonSpinning(), hour.finalReserve().nonSpinningMw());
      for (Amount amount : List.of(uplift, makeWhole, mostLost)) {
        amount.allowFor(2 * prices.spinning(), 2 * hour.finalReserve().totalMw());
      }
    } else {
      Forecast forecast = company.forecastsAt(unit.unit().bus()).get(t);
      outsideReserves.add(forecast.spinning(), hour.spinningMw());
      outsideReserves.add(forecast.nonSpinning(), hour.nonSpinningMw());
    }
  }

  private static double reserveGain(UnitAtPrices unit, int t) {
    UnitHour hour = unit.schedule().get(t);
    return unit.bids().get(t).reserveGain(unit.prices().get(t), hour.on(), hour.finalReserve());
  }

  /** Adds an hour's energy, move and uplift, and returns the loss as bid that remains. */
  private double addHourOn(UnitAtPrices unit, int t, double netPrice) {
    UnitHour hour = unit.schedule().get(t);
    AskedCurve curve = unit.bids().get(t).curve();
    double price = unit.prices().get(t).energy();
    double moveMw = hour.finalMw() - hour.preferredMw();
    double asked = curve.cost(hour.finalMw()) - reserveGain(unit, t);
    double beyond = Math.max(0, asked - curve.cost(hour.preferredMw()) - netPrice * moveMw);
    energy.add(price, hour.preferredMw());
    moves.add(price, moveMw);
    uplift.add(beyond);
    double steepest = Math.abs(price) + Math.abs(curve.priceAbove(hour.finalMw()));
    for (Amount amount : List.of(uplift, makeWhole, cost, mostLost)) {
      amount.allowFor(steepest, hour.finalMw());
    }
    return asked - price * hour.finalMw() - beyond;
  }
}
