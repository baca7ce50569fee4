package org.spuc.results.day;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.money.Account;
import org.spuc.model.money.Ledger;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;

/**
 * What one unit or store did and earned in a day's settled hours. A figure that is unknown is null.
 *
 * @param energyMwh for a store, what it gave less what it took
 * @param revenue in cents, like the cost and the profit. Contracts are the GENCO's, and no unit's.
 */
public record UnitResult(
    String unit,
    String genco,
    String technology,
    double energyMwh,
    int starts,
    @Nullable Long revenue,
    @Nullable Long cost,
    @Nullable Long profit,
    @Nullable Double emissions) {

  /** By GENCO, with its units before its stores. */
  public static List<UnitResult> all(DayResult day, Accounts accounts) {
    List<UnitResult> all = new ArrayList<>();
    int hours = day.settledHours();
    day.dispatches()
        .forEach(
            (genco, dispatch) -> {
              Fleet fleet = Fleet.of(day, genco, requireNonNull(accounts.byGenco().get(genco)));
              for (Dispatch.UnitDispatch unit : dispatch.units()) {
                all.add(fleet.result(unit.bid().unit(), unit.finalMw(), starts(unit.bid(), hours)));
              }
              for (Dispatch.StoreDispatch store : dispatch.stores()) {
                all.add(fleet.result(store.bid().unit(), store.finalMw(), 0));
              }
            });
    return all;
  }

  private static int starts(UnitBid bid, int hours) {
    return (int)
        IntStream.range(0, hours)
            .filter(
                t -> bid.at(t).on() && !(t == 0 ? bid.limits().initiallyOn() : bid.at(t - 1).on()))
            .count();
  }

  /**
   * What is known of one GENCO's units.
   *
   * @param paidByUnit whether every payment but the contracts names its unit
   */
  private record Fleet(
      String genco,
      int hours,
      Map<String, List<Ledger.Line>> lines,
      Map<String, FinalReport.UnitCost> reports,
      boolean paidByUnit) {

    static Fleet of(DayResult day, String genco, Accounts.OfGenco account) {
      Map<String, List<Ledger.Line>> lines = new HashMap<>();
      boolean paidByUnit = true;
      for (Ledger.Line line : account.ledger().lines()) {
        if (line.unit() != null) {
          lines.computeIfAbsent(line.unit(), unit -> new ArrayList<>()).add(line);
        } else {
          paidByUnit &= line.account() == Account.CONTRACTS;
        }
      }
      Map<String, FinalReport.UnitCost> reports = new HashMap<>();
      FinalReport report = day.finalReports().get(genco);
      if (report != null) {
        report.costs().forEach(unit -> reports.put(unit.unit(), unit));
      }
      return new Fleet(genco, day.settledHours(), lines, reports, paidByUnit);
    }

    UnitResult result(String unit, Series finalMw, int starts) {
      Ledger own = new Ledger(lines.getOrDefault(unit, List.of()));
      FinalReport.UnitCost report = reports.get(unit);
      return new UnitResult(
          unit,
          genco,
          report == null ? "" : report.technology(),
          finalMw.stream().limit(hours).sum(),
          starts,
          paidByUnit ? Long.valueOf(own.revenue()) : null,
          report == null ? null : Long.valueOf(-own.total(Account.PRODUCTION_COST)),
          paidByUnit && report != null ? Long.valueOf(own.total()) : null,
          report == null ? null : report.emissions());
    }
  }
}
