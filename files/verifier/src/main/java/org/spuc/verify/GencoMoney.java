package org.spuc.verify;

import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.MarketRules;
import org.spuc.model.Position;
import org.spuc.verify.SavedAccounts.Account;
import org.spuc.verify.SavedResult.UnitHour;

/**
 * Recomputes one GENCO's settlement, unit by unit and store by store, and checks its row of
 * settlement.csv.
 */
final class GencoMoney {
  private static final String KIND = "settlement";

  /** Sums of whole cents are exact but for the arithmetic of doubles. */
  static final double SAME_CENT = 0.004;

  final Amount uplift = new Amount();

  private final Company company;
  private final MarketRules.MakeWhole makeWholeRule;
  private final Amount energy = new Amount();
  private final Amount moves = new Amount();
  private final Amount makeWhole = new Amount();
  private final Amount marketReserves = new Amount();
  private final Amount outsideReserves = new Amount();
  private final Amount contracts = new Amount();
  private final Amount cost = new Amount();
  private final Amount mostLost = new Amount();
  private double leastLost;

  GencoMoney(Company company, MarketRules.MakeWhole makeWholeRule, List<Double> systemPrices) {
    this.company = company;
    this.makeWholeRule = makeWholeRule;
    for (int t = 0; t < company.dayHours(); t++) {
      Position position = company.positions().get(t);
      contracts.add(position.contractPrice() - systemPrices.get(t), position.contractMw());
    }
  }

  void add(UnitAtPrices planned) {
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
        double hourLoss = addHourOn(unit, t);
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
    LostOpportunity lost = LostOpportunity.of(unit);
    leastLost += lost.atLeast();
    mostLost.add(lost.atMost());
  }

  /**
   * A store's moves in different hours depend on each other, so its uplift is for the whole day,
   * and no more than it loses over the whole plan.
   */
  void add(StoreAtPrices planned) {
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
  private double addHourOn(UnitAtPrices unit, int t) {
    UnitHour hour = unit.schedule().get(t);
    AskedCurve curve = unit.bids().get(t).curve();
    double price = unit.prices().get(t).energy();
    double moveMw = hour.finalMw() - hour.preferredMw();
    double asked = curve.cost(hour.finalMw()) - reserveGain(unit, t);
    double beyond = Math.max(0, asked - curve.cost(hour.preferredMw()) - price * moveMw);
    energy.add(price, hour.preferredMw());
    moves.add(price, moveMw);
    uplift.add(beyond);
    double steepest = Math.abs(price) + Math.abs(curve.priceAbove(hour.finalMw()));
    for (Amount amount : List.of(uplift, makeWhole, cost, mostLost)) {
      amount.allowFor(steepest, hour.finalMw());
    }
    return asked - price * hour.finalMw() - beyond;
  }

  void check(Account stated, Faults faults) {
    String where = "GENCO " + company.id();
    Amount adjustments = new Amount();
    adjustments.add(moves);
    adjustments.add(uplift);
    // A GENCO that sent no report is paid only what the ISO settles.
    Double statedCost = stated.cost();
    faults.equal(KIND, where, "energy", stated.energy(), energy);
    faults.equal(KIND, where, "adjustments", stated.adjustments(), adjustments);
    Amount reserves = new Amount();
    reserves.add(marketReserves);
    reserves.add(statedCost == null ? new Amount() : outsideReserves);
    faults.equal(KIND, where, "reserves", stated.reserves(), reserves);
    faults.equal(
        KIND,
        where,
        "contracts",
        stated.contracts(),
        statedCost == null ? new Amount() : contracts);
    faults.equal(KIND, where, "make_whole", stated.makeWhole(), makeWhole);
    double revenue =
        stated.energy()
            + stated.adjustments()
            + stated.reserves()
            + stated.contracts()
            + stated.makeWhole();
    faults.equal(KIND, where, "revenue", stated.revenue(), revenue, SAME_CENT);
    Double profit = stated.realisedProfit();
    if (statedCost != null && profit != null) {
      faults.equal("cost", where, "cost", statedCost, cost);
      faults.equal(KIND, where, "realised_profit", profit, revenue - statedCost, SAME_CENT);
    } else if (statedCost != null || profit != null) {
      faults.add(KIND, where, "it has only one of cost and realised_profit");
    }
    faults.within(
        "lost_opportunity",
        where,
        "lost_opportunity",
        stated.lostOpportunity(),
        leastLost,
        mostLost.dollars(),
        mostLost.tolerance());
  }
}
