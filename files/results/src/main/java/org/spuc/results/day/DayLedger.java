package org.spuc.results.day;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Stage;
import org.spuc.model.money.Account;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.money.GencoLedger;

/** Makes a day's ledger from the ISO's statements and books, and the GENCOs' own reports. */
public final class DayLedger {
  private DayLedger() {}

  public static Ledger of(
      NavigableMap<String, Dispatch> dispatches,
      Outcome outcome,
      Map<String, FinalReport> reports,
      MarketRules rules) {
    List<Ledger> gencos = new ArrayList<>();
    dispatches.forEach(
        (genco, dispatch) ->
            gencos.add(
                GencoLedger.of(
                    genco,
                    requireNonNull(
                        dispatch.statement(), () -> "the ISO sent " + genco + " no statement"),
                    reports.get(genco),
                    dispatch.meanPrices(),
                    rules.get(MarketSettings.CARBON_PRICE))));
    return of(gencos, requireNonNull(outcome.books()));
  }

  public static Ledger of(List<Ledger> gencos, Books books) {
    List<Ledger.Line> lines = new ArrayList<>();
    gencos.forEach(own -> lines.addAll(own.lines()));
    lines.add(line(Party.LOADS, Account.ENERGY, -books.loadEnergyCents()));
    lines.add(line(Party.LOADS, Account.REDISPATCH, -books.redispatchCents()));
    lines.add(line(Party.GRID, Account.CONGESTION_RENT, books.congestionRentCents()));
    lines.add(line(Party.GRID, Account.IMBALANCE, books.imbalanceCents()));
    return new Ledger(lines).balanced();
  }

  private static Ledger.Line line(Party party, Account account, long cents) {
    return new Ledger.Line(Stage.DAY_AHEAD, party, null, account, cents);
  }
}
