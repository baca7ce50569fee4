package org.spuc.verify;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.verify.SavedAccounts.Account;
import org.spuc.verify.SavedAccounts.Line;

/** Checks that a study's settlement, books and units' results are the sums of its days. */
record SumChecks(Totals totals, Faults faults) {
  private record Figure(String column, Function<Account, @Nullable Double> of) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("energy", Account::energy),
          new Figure("adjustments", Account::adjustments),
          new Figure("reserves", Account::reserves),
          new Figure("contracts", Account::contracts),
          new Figure("make_whole", Account::makeWhole),
          new Figure("revenue", Account::revenue),
          new Figure("cost", Account::cost),
          new Figure("realised_profit", Account::realisedProfit),
          new Figure("expected_profit", Account::expectedProfit),
          new Figure("lost_opportunity", Account::lostOpportunity),
          new Figure("carbon", Account::carbon));

  void check(Tables whole) {
    Map<String, Account> accounts = SavedAccounts.accountsIn(whole, faults);
    Map<SavedAccounts.Item, Line> books = SavedAccounts.booksIn(whole, faults);
    Map<String, UnitRow> units = totals.units.isEmpty() ? Map.of() : UnitRow.allIn(whole, faults);
    whole.findings().throwIfFaulty();
    compare("settlement.csv, GENCO ", accounts, totals.accounts, this::checkAccount);
    compare("books.csv, ", books, totals.books, this::checkLine);
    compare(
        UnitRow.FILE + ", unit ",
        units,
        totals.units,
        (where, stated, sum) ->
            stated.requireEqual(sum, "sum_of_days", where, figure -> UnitRow.SAME_SUM, faults));
  }

  private interface RowCheck<V> {
    void check(String where, V stated, V sum);
  }

  private <K, V> void compare(String place, Map<K, V> stated, Map<K, V> sums, RowCheck<V> row) {
    sums.forEach(
        (key, sum) -> {
          V own = stated.get(key);
          if (own == null) {
            faults.add("rows", place + key, "its row is missing");
          } else {
            row.check(place + key, own, sum);
          }
        });
    stated.keySet().stream()
        .filter(key -> !sums.containsKey(key))
        .forEach(key -> faults.add("rows", place + key, "no day has such a row"));
  }

  private void checkAccount(String where, Account stated, Account sum) {
    for (Figure figure : FIGURES) {
      faults.same(
          "sum_of_days",
          where,
          figure.column(),
          figure.of().apply(stated),
          figure.of().apply(sum),
          GencoMoney.SAME_CENT);
    }
  }

  private void checkLine(String where, Line stated, Line sum) {
    faults.equal(
        "sum_of_days", where, "paid_in", stated.paidIn(), sum.paidIn(), GencoMoney.SAME_CENT);
    faults.equal(
        "sum_of_days", where, "paid_out", stated.paidOut(), sum.paidOut(), GencoMoney.SAME_CENT);
  }
}
