package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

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
          number("lost_opportunity"));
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
      double lostOpportunity) {}

  record Item(String party, String item) {
    @Override
    public String toString() {
      return party + "," + item;
    }
  }

  record Line(double paidIn, double paidOut) {}

  final Map<String, Account> accounts = new LinkedHashMap<>();
  final Map<Item, Line> books = new LinkedHashMap<>();
  final Map<String, Double> firstBidProfits = new HashMap<>();

  /** The GENCOs that reported on some plan. */
  final Set<String> planners = new HashSet<>();

  private int rounds;
  private int violations;

  SavedAccounts(Path folder, Faults faults, Findings findings) {
    ResultTable.read(
        folder.resolve("settlement.csv"),
        SETTLEMENT,
        findings,
        row -> putOnce(accounts, row.id("genco"), account(row), row, faults));
    ResultTable.read(
        folder.resolve("books.csv"),
        BOOKS,
        findings,
        row ->
            putOnce(
                books,
                new Item(row.id("party"), row.id("item")),
                new Line(row.number("paid_in"), row.number("paid_out")),
                row,
                faults));
    ResultTable.read(folder.resolve("profits.csv"), PROFITS, findings, this::addProfit);
    ResultTable.read(
        folder.resolve("rounds.csv"), Columns.of(number("round")), findings, row -> rounds++);
    ResultTable.read(
        folder.resolve("violations.csv"),
        Columns.of(number("hour")),
        findings,
        row -> violations++);
  }

  private static <K, V> void putOnce(
      Map<K, V> rows, K key, V value, ResultTable.Row row, Faults faults) {
    if (rows.putIfAbsent(key, value) != null) {
      faults.add("rows", row.place(), key + " has a duplicate row");
    }
  }

  private static Account account(ResultTable.Row row) {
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
        row.number("lost_opportunity"));
  }

  private static @Nullable Double ifReported(ResultTable.Row row, String column) {
    return row.has(column) ? Double.valueOf(row.number(column)) : null;
  }

  private void addProfit(ResultTable.Row row) {
    planners.add(row.id("genco"));
    if (row.number("round") == 0) {
      firstBidProfits.put(row.id("genco"), row.number("expected_profit"));
    }
  }

  /** How many rounds of bids the ISO checked. A central solution has none. */
  int rounds() {
    return rounds;
  }

  int violations() {
    return violations;
  }
}
