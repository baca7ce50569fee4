package org.spuc.verify;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.DesignRules;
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

  final RedispatchMoney redispatch;

  /**
   * Its moves and its lost opportunity are judged at the net prices. The last stage is the
   * day-ahead one unless there was a redispatch.
   */
  PlantMoney(
      Company company, UnitAtPrices unit, UnitAtPrices net, UnitAtPrices last, MarketRules rules) {
    this.company = company;
    DesignRules design = DesignRules.of(rules);
    if (design.paysAsBid()) {
      energy.add(unit.settled().askedForEnergy());
      marketReserves.add(unit.settled().askedForReserve());
    } else {
      add(unit, net.settled(), rules);
    }
    addOwn(last.settled());
    redispatch =
        design.hasRedispatch() ? new RedispatchMoney(unit, last, design) : new RedispatchMoney();
  }

  PlantMoney(Company company, StoreAtPrices store, StoreAtPrices last, DesignRules design) {
    this.company = company;
    if (design.paysAsBid()) {
      energy.add(store.settled().asked());
    } else {
      add(store);
    }
    addOwn(last.settled());
    redispatch =
        design.hasRedispatch() ? new RedispatchMoney(store, last, design) : new RedispatchMoney();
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
            "energy",
            energy,
            "adjustments",
            moves,
            "adjustment_uplift",
            uplift,
            "make_whole",
            makeWhole,
            "reserves",
            reserves,
            LedgerChecks.inRedispatch(LedgerChecks.MOVES),
            redispatch.moves,
            LedgerChecks.inRedispatch("reserves"),
            redispatch.reserves,
            LedgerChecks.inRedispatch("make_whole"),
            redispatch.makeWhole,
            "production_cost",
            reported ? cost.negated() : new Amount()));
  }

  private void add(UnitAtPrices planned, UnitAtPrices net, MarketRules rules) {
    UnitAtPrices unit = planned.settled();
    boolean central = DesignRules.of(rules).isCentral();
    List<Boolean> baseline =
        unit.schedule().stream()
            .map(
                hour ->
                    rules.makeWhole() == MarketRules.MakeWhole.DIRECTED
                        ? hour.undirectedOn()
                        : hour.firstOn())
            .toList();
    int initialH = unit.limits().initialH();
    double loss =
        Switchings.total(unit.switching(), initialH, unit.commitment())
            - Switchings.total(unit.switching(), initialH, baseline);
    for (int t = 0; t < unit.hours(); t++) {
      if (unit.schedule().get(t).on()) {
        double hourLoss = addHourOn(unit, t, net.prices().get(t).energy(), central);
        loss += baseline.get(t) ? 0 : hourLoss;
      } else if (!central) {
        uplift.add(Math.max(0, -reserveGain(unit, t)));
      }
      addReserve(unit, t);
      mostLost.allowFor(unit.prices().get(t).energy(), 2 * unit.bids().get(t).maxMw());
    }
    if (central) {
      // The whole schedule is the ISO's choice, so the whole day counts together.
      Amount asked = unit.askedForEnergy();
      asked.add(unit.askedForReserve());
      makeWhole.add(asked.less(energy).less(moves).less(marketReserves).ifPositive());
    } else {
      makeWhole.add(Math.max(0, loss));
    }
    LostOpportunity lost = LostOpportunity.of(net);
    leastLost += lost.atLeast();
    mostLost.add(lost.atMost());
  }

  /** What its moves lose is added from its {@link StoreLoss}. */
  private void add(StoreAtPrices planned) {
    StoreAtPrices store = planned.settled();
    for (int t = 0; t < store.hours(); t++) {
      UnitHour hour = store.schedule().get(t);
      double price = store.prices().get(t);
      energy.add(price, hour.preferredMw());
      moves.add(price, hour.finalMw() - hour.preferredMw());
      double steepest = Math.abs(price) + Math.abs(store.bids().get(t).dischargePrice());
      for (Amount amount : List.of(uplift, mostLost)) {
        amount.allowFor(2 * steepest, 2 * (hour.highMw() - hour.lowMw()));
      }
    }
    double earned = store.profit(UnitHour::finalMw);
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
    }
  }

  private static double reserveGain(UnitAtPrices unit, int t) {
    UnitHour hour = unit.schedule().get(t);
    return unit.bids().get(t).reserveGain(unit.prices().get(t), hour.on(), hour.finalReserve());
  }

  /** Adds an hour's energy, move and uplift, and returns the loss as bid that remains. */
  private double addHourOn(UnitAtPrices unit, int t, double netPrice, boolean central) {
    UnitHour hour = unit.schedule().get(t);
    AskedCurve curve = unit.bids().get(t).curve();
    double price = unit.prices().get(t).energy();
    double moveMw = hour.finalMw() - hour.preferredMw();
    double asked = curve.cost(hour.finalMw()) - reserveGain(unit, t);
    double beyond =
        central ? 0 : Math.max(0, asked - curve.cost(hour.preferredMw()) - netPrice * moveMw);
    energy.add(price, hour.preferredMw());
    moves.add(price, moveMw);
    uplift.add(beyond);
    double steepest = Math.abs(price) + Math.abs(curve.priceAbove(hour.finalMw()));
    for (Amount amount : List.of(uplift, makeWhole, mostLost)) {
      amount.allowFor(steepest, hour.finalMw());
    }
    return asked - price * hour.finalMw() - beyond;
  }

  /** Adds what its GENCO reports of the last stage: its cost, and reserve sold outside a market. */
  private void addOwn(UnitAtPrices unit) {
    cost.add(
        TrueCosts.of(
            unit.unit(),
            company.reserveCallProbability(),
            unit.schedule(),
            UnitHour::finalMw,
            UnitHour::finalReserve));
    for (int t = 0; t < unit.hours(); t++) {
      UnitHour hour = unit.schedule().get(t);
      CostCurve curve = unit.unit().costs().get(t);
      if (hour.on()) {
        cost.allowFor(
            TrueCosts.at(curve, hour.finalMw() + 1) - TrueCosts.at(curve, hour.finalMw()),
            hour.finalMw());
      }
      if (!hour.inReserveMarket()) {
        Forecast forecast = company.forecastsAt(unit.unit().bus()).get(t);
        outsideReserves.add(forecast.spinning(), hour.spinningMw());
        outsideReserves.add(forecast.nonSpinning(), hour.nonSpinningMw());
      }
    }
  }

  private void addOwn(StoreAtPrices store) {
    cost.add(TrueCosts.of(store.store(), store.schedule(), UnitHour::finalMw));
    store.schedule().forEach(hour -> cost.allowFor(store.store().costPerMwh(), hour.finalMw()));
  }
}
