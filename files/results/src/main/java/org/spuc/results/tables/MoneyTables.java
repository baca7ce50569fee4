package org.spuc.results.tables;

import static org.spuc.model.money.Cents.dollars;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.money.Account;
import org.spuc.model.money.Cents;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.UnitResult;

/** The result tables that come from the ledger. */
final class MoneyTables {
  static final String GENCOS = "gencos";

  private MoneyTables() {}

  static void ledger(Rows csv, DayResult day) {
    csv.row("day", "stage", "party", "unit", "account", "dollars");
    for (Ledger.Line line : day.ledger().lines()) {
      csv.row(
          day.number(),
          line.stage().key(),
          line.party().name(),
          line.unit(),
          line.account().key(),
          dollars(line.cents()));
    }
  }

  /** Every number is a decimal, so that a study can add its days up exactly. */
  static void unitResults(Rows csv, DayResult day, Accounts accounts) {
    csv.row(
        "unit",
        "genco",
        "technology",
        "energy_mwh",
        "starts",
        "revenue",
        "cost",
        "profit",
        "emissions");
    for (UnitResult unit : UnitResult.all(day, accounts)) {
      csv.row(
          unit.unit(),
          unit.genco(),
          unit.technology(),
          decimal(unit.energyMwh()),
          BigDecimal.valueOf(unit.starts()),
          dollars(unit.revenue()),
          dollars(unit.cost()),
          dollars(unit.profit()),
          decimal(unit.emissions()));
    }
  }

  private static @Nullable BigDecimal decimal(@Nullable Double value) {
    return value == null ? null : new BigDecimal(Numbers.text(value));
  }

  static void settlement(Rows csv, DayResult day, Accounts accounts) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of(
                "genco",
                "energy",
                "adjustments",
                "reserves",
                "contracts",
                "make_whole",
                "revenue",
                "cost",
                "realised_profit",
                "expected_profit"),
            day.design().carbonPrice() > 0
                ? List.of("lost_opportunity", "carbon")
                : List.of("lost_opportunity"),
            day.settledByIso());
    Map<String, PlanReport> plans = day.lastPlans();
    accounts
        .byGenco()
        .forEach(
            (genco, own) -> {
              PlanReport plan = plans.get(genco);
              table.row(
                  genco,
                  dollars(own.ledger().total(Account.ENERGY)),
                  dollars(own.adjustments()),
                  dollars(own.ledger().total(Account.RESERVES)),
                  dollars(own.ledger().total(Account.CONTRACTS)),
                  dollars(own.ledger().total(Account.MAKE_WHOLE)),
                  dollars(own.ledger().revenue()),
                  dollars(own.cost()),
                  dollars(own.profit()),
                  plan == null ? null : dollars(Cents.of(plan.profit())),
                  dollars(own.lostOpportunity()),
                  dollars(own.carbon()));
            });
  }

  static void books(Rows csv, DayResult day, Accounts accounts) {
    csv.row("party", "item", "paid_in", "paid_out");
    Consumer<Account> byLoads =
        account -> line(csv, Party.LOADS.id(), account, -accounts.of(Party.LOADS, account), 0);
    byLoads.accept(Account.ENERGY);
    Arrays.stream(Account.values())
        .filter(account -> Party.LOADS.equals(account.counterparty()) && account.isIn(day.design()))
        .forEach(byLoads);
    for (Account account :
        List.of(
            Account.ENERGY,
            Account.ADJUSTMENTS,
            Account.RESERVES,
            Account.CONTRACTS,
            Account.MAKE_WHOLE)) {
      long cents =
          account == Account.ADJUSTMENTS
              ? accounts.byGenco().values().stream().mapToLong(Accounts.OfGenco::adjustments).sum()
              : accounts.ofGencos(account);
      line(csv, GENCOS, account, 0, cents);
    }
    line(csv, Party.GRID.id(), Account.CONGESTION_RENT, 0, accounts.congestionRent());
    if (day.settledByIso()) {
      byLoads.accept(Account.REDISPATCH);
      for (Account account : List.of(Account.IMBALANCE, Account.ROUNDING)) {
        long cents = accounts.of(Party.GRID, account);
        line(csv, Party.GRID.id(), account, Math.max(0, -cents), Math.max(0, cents));
      }
    }
  }

  private static void line(Rows csv, String party, Account account, long paidIn, long paidOut) {
    csv.row(party, account.key(), dollars(paidIn), dollars(paidOut));
  }
}
