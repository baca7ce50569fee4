package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Columns;

/** A result's settlement, books and course of events, read back from its files. */
final class SavedAccounts {
  private static final Columns SETTLEMENT =
      Columns.of(
              text("genco"),
              number("energy"),
              number("adjustments"),
              number("reserves"),
              number("contracts"),
              number("make_whole"),
              number("revenue"),
              number("cost"),
              number("realised_profit"),
              number("expected_profit"),
              number("lost_opportunity"))
          .withOptional(number("carbon"));
  private static final Columns BOOKS =
      Columns.of(text("party"), text("item"), number("paid_in"), number("paid_out"));
  private static final Columns PROFITS =
      Columns.of(text("genco"), number("round"), number("expected_profit"));

  /** A row of settlement.csv, in dollars. What a GENCO did not report is null. */
  record Account(
      double energy,
      double adjustments,
      double reserves,
      double contracts,
      double makeWhole,
      double revenue,
      @Nullable Double cost,
      @Nullable Double realisedProfit,
      @Nullable Double expectedProfit,
      double lostOpportunity,
      double carbon) {
    /** The sum of two days. What is not known of either is not known of the sum. */
    Account plus(Account other) {
      return new Account(
          energy + other.energy,
          adjustments + other.adjustments,
          reserves + other.reserves,
          contracts + other.contracts,
          makeWhole + other.makeWhole,
          revenue + other.revenue,
          sum(cost, other.cost),
          sum(realisedProfit, other.realisedProfit),
          sum(expectedProfit, other.expectedProfit),
          lostOpportunity + other.lostOpportunity,
          carbon + other.carbon);
    }

    private static @Nullable Double sum(@Nullable Double first, @Nullable Double second) {
      return first == null || second == null ? null : Double.valueOf(first + second);
    }
  }

  record Item(String party, String item) {
    @Override
    public String toString() {
      return party + "," + item;
    }
  }

  record Line(double paidIn, double paidOut) {
    Line plus(Line other) {
      return new Line(paidIn + other.paidIn, paidOut + other.paidOut);
    }
  }

  final Map<String, Account> accounts;
  final Map<Item, Line> books;

  /** The rows of unit_results.csv, by unit; none if the result has no such table. */
  final Map<String, UnitRow> units = new LinkedHashMap<>();

  final Map<String, Double> firstBidProfits = new HashMap<>();

  /** The GENCOs that reported on some plan. */
  final Set<String> planners = new HashSet<>();

  /** The hours of the look-ahead, by their index, in which the result reports a violation. */
  final Set<Integer> unmendedAhead = new HashSet<>();

  private int rounds;
  private int violations;

  SavedAccounts(Tables tables, Faults faults) {
    accounts = accountsIn(tables, faults);
    books = booksIn(tables, faults);
    tables.read("profits.csv", PROFITS, this::addProfit);
    tables.read("rounds.csv", Columns.of(number("round")), row -> rounds++);
    tables.read(
        "violations.csv", Columns.of(number("hour")), row -> addViolation(row, tables.horizon()));
  }

  static Map<String, Account> accountsIn(Tables tables, Faults faults) {
    Map<String, Account> accounts = new LinkedHashMap<>();
    tables.read(
        "settlement.csv",
        SETTLEMENT,
        row -> putOnce(accounts, row.id("genco"), account(row), row, faults));
    return accounts;
  }

  static Map<Item, Line> booksIn(Tables tables, Faults faults) {
    Map<Item, Line> books = new LinkedHashMap<>();
    tables.read(
        "books.csv",
        BOOKS,
        row ->
            putOnce(
                books,
                new Item(row.id("party"), row.id("item")),
                new Line(row.number("paid_in"), row.number("paid_out")),
                row,
                faults));
    return books;
  }

  private void addViolation(SavedTable.Row row, Horizon horizon) {
    int t = (int) row.numberOrZero("hour") - horizon.hour(0);
    if (horizon.settles(t) || t >= horizon.planned()) {
      violations++;
    } else {
      unmendedAhead.add(t);
    }
  }

  static <K, V> void putOnce(Map<K, V> rows, K key, V value, SavedTable.Row row, Faults faults) {
    if (rows.putIfAbsent(key, value) != null) {
      faults.add("rows", row.place(), key + " has a duplicate row");
    }
  }

  private static Account account(SavedTable.Row row) {
    return new Account(
        row.number("energy"),
        row.number("adjustments"),
        row.number("reserves"),
        row.number("contracts"),
        row.number("make_whole"),
        row.number("revenue"),
        ifReported(row, "cost"),
        ifReported(row, "realised_profit"),
        ifReported(row, "expected_profit"),
        row.number("lost_opportunity"),
        row.numberOrZero("carbon"));
  }

  static @Nullable Double ifReported(SavedTable.Row row, String column) {
    return row.has(column) ? Double.valueOf(row.number(column)) : null;
  }

  private void addProfit(SavedTable.Row row) {
    planners.add(row.id("genco"));
    if (row.number("round") == 0) {
      firstBidProfits.put(row.id("genco"), row.number("expected_profit"));
    }
  }

  /** How many rounds of bids the ISO checked. A central solution has none. */
  int rounds() {
    return rounds;
  }

  /** Those of the settled hours. */
  int violations() {
    return violations;
  }
}
