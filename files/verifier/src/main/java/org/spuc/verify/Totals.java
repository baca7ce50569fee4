package org.spuc.verify;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.verify.SavedAccounts.Account;
import org.spuc.verify.SavedAccounts.Item;
import org.spuc.verify.SavedAccounts.Line;

/** What the tables add up to, over the settled hours of one day or of many. */
final class Totals {
  final Map<String, Account> accounts = new LinkedHashMap<>();
  final Map<Item, Line> books = new LinkedHashMap<>();
  final Map<String, UnitRow> units = new LinkedHashMap<>();

  /** By GENCO, over the days on which it stated one. */
  final Map<String, Double> firstBidProfits = new HashMap<>();

  final Map<String, Double> expectedProfits = new HashMap<>();

  final DoubleSummaryStatistics movedMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics shedMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics adjustedMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics chargedMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics dischargedMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics linksMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics reserveShortagesMw = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics spinningPrices = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics nodalPrices = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics systemPrices = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics raisedMw = new DoubleSummaryStatistics();
  final Map<String, Double> generationMwh = new HashMap<>();
  double servedMwh;
  double redispatchCost;
  int days;
  int rounds;
  int violations;
  int namedOutages;
  long directedUnitHours;
  long addedUnitHours;

  /** Whether any load gave way, in the look-ahead too. */
  boolean loadGaveWay;

  static Totals of(SettledDay day) {
    Totals totals = new Totals();
    totals.add(day);
    return totals;
  }

  /** A day of warm-up counts among the days, with its violations, and in no other total. */
  void addWarmUp(SettledDay day) {
    days++;
    violations += day.accounts().violations();
  }

  void add(SettledDay day) {
    days++;
    namedOutages = Math.max(namedOutages, day.namedOutages());
    add(day.accounts());
    servedMwh += day.servedMwh();
    redispatchCost += day.redispatchCost();
    SavedResult result = day.result();
    result.schedule.forEachSettled((id, t, hour) -> add(hour));
    result.shedding.forEachSettled(
        (bus, t, row) -> {
          shedMw.accept(row.voluntaryMw() - row.adjustedMw() + row.mandatoryMw());
          adjustedMw.accept(row.adjustedMw());
        });
    loadGaveWay |= !result.shedding.isEmpty();
    result.links.forEachSettled((link, t, flow) -> linksMw.accept(Math.abs(flow.mw())));
    reserveShortagesMw.combine(day.reserveShortagesMw());
    day.saved()
        .reservePrices
        .rows
        .forEachSettled((area, t, row) -> spinningPrices.accept(row.spinning()));
    day.saved().prices.forEachSettled((bus, t, row) -> nodalPrices.accept(row.price()));
    day.systemPrices().forEach(systemPrices::accept);
  }

  private void add(SavedAccounts saved) {
    rounds += saved.rounds();
    violations += saved.violations();
    saved.units.forEach((unit, row) -> units.merge(unit, row, UnitRow::plus));
    saved.books.forEach((item, line) -> books.merge(item, line, Line::plus));
    saved.firstBidProfits.forEach(
        (genco, profit) -> firstBidProfits.merge(genco, profit, Double::sum));
    saved.accounts.forEach(
        (genco, account) -> {
          accounts.merge(genco, account, Account::plus);
          Double expected = account.expectedProfit();
          if (expected != null) {
            expectedProfits.merge(genco, expected, Double::sum);
          }
        });
  }

  private void add(SavedResult.UnitHour hour) {
    directedUnitHours += hour.directed() ? 1 : 0;
    addedUnitHours += hour.on() && !hour.firstOn() ? 1 : 0;
    movedMw.accept(Math.abs(hour.finalMw() - hour.preferredMw()));
    generationMwh.merge(hour.genco(), Math.max(0, hour.finalMw()), Double::sum);
    if (hour.dayAheadMw() != null) {
      raisedMw.accept(Math.max(0, hour.finalMw() - hour.dayAheadMw()));
    }
    if (hour.storedMwh() != null) {
      chargedMw.accept(Math.max(0, -hour.finalMw()));
      dischargedMw.accept(Math.max(0, hour.finalMw()));
    }
  }

  /** Null if some GENCO did not report its own. */
  @Nullable Double productionCost() {
    double total = 0;
    for (Account account : accounts.values()) {
      if (account.cost() == null) {
        return null;
      }
      total += account.cost();
    }
    return total;
  }
}
