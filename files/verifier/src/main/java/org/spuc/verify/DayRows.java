package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;
import static org.spuc.verify.SavedAccounts.ifReported;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.text.Columns;

/**
 * One day's rows of {@code days.csv} and {@code genco_days.csv}, which are checked against its
 * other tables.
 */
final class DayRows {
  static final String DAYS = "days.csv";
  private static final String GENCO_DAYS = "genco_days.csv";
  private static final String KIND = "days";
  private static final Columns OF_DAYS =
      Columns.of(
          number("day"),
          text("status"),
          number("rebids"),
          number("production_cost"),
          number("mean_price"),
          number("shed_mwh"),
          number("added_unit_hours"),
          number("forecast_error"));
  private static final Columns OF_GENCO_DAYS =
      Columns.of(
          number("day"),
          text("genco"),
          number("expected_profit"),
          number("realised_profit"),
          number("markup"),
          number("forecast_error"));

  record Market(
      String status,
      double rebids,
      @Nullable Double cost,
      double meanPrice,
      double shedMwh,
      double addedUnitHours,
      @Nullable Double forecastError) {}

  private record Genco(
      @Nullable Double expectedProfit,
      @Nullable Double realisedProfit,
      @Nullable Double markup,
      @Nullable Double forecastError) {}

  private final Map<String, Market> market = new HashMap<>();
  private final Map<String, Genco> gencos = new TreeMap<>();
  private final Faults faults;
  private final String day;

  DayRows(Tables tables, Faults faults) {
    this.faults = faults;
    day = "day " + tables.horizon().day();
    tables.read(
        DAYS,
        OF_DAYS,
        row ->
            SavedAccounts.putOnce(
                market,
                "day " + Numbers.text(row.number("day")),
                new Market(
                    row.id("status"),
                    row.number("rebids"),
                    ifReported(row, "production_cost"),
                    row.number("mean_price"),
                    row.number("shed_mwh"),
                    row.number("added_unit_hours"),
                    ifReported(row, "forecast_error")),
                row,
                faults));
    tables.read(
        GENCO_DAYS,
        OF_GENCO_DAYS,
        row ->
            SavedAccounts.putOnce(
                gencos,
                row.id("genco"),
                new Genco(
                    ifReported(row, "expected_profit"),
                    ifReported(row, "realised_profit"),
                    ifReported(row, "markup"),
                    ifReported(row, "forecast_error")),
                row,
                faults));
    tables.findings().throwIfFaulty();
    if (!market.containsKey(day)) {
      faults.add("rows", DAYS, "it has no row for " + day);
    }
  }

  /** The row of days.csv; empty after a fault if it is missing. */
  Optional<Market> market() {
    return Optional.ofNullable(market.get(day));
  }

  boolean hasMarkups() {
    return gencos.values().stream().anyMatch(genco -> genco.markup() != null);
  }

  void check(SettledDay settled) {
    market().ifPresent(stated -> check(stated, Totals.of(settled)));
    Map<String, SavedAccounts.Account> accounts = settled.accounts().accounts;
    accounts.forEach(
        (id, account) -> {
          Genco stated = gencos.get(id);
          String where = GENCO_DAYS + ", GENCO " + id;
          if (stated == null) {
            faults.add("rows", where, "its row is missing");
          } else {
            faults.same(
                KIND,
                where,
                "expected_profit",
                stated.expectedProfit(),
                account.expectedProfit(),
                GencoMoney.SAME_CENT);
            faults.same(
                KIND,
                where,
                "realised_profit",
                stated.realisedProfit(),
                account.realisedProfit(),
                GencoMoney.SAME_CENT);
          }
        });
    gencos.keySet().stream()
        .filter(id -> !accounts.containsKey(id))
        .forEach(
            id ->
                faults.add("rows", GENCO_DAYS + ", GENCO " + id, "it was not settled on this day"));
  }

  private void check(Market stated, Totals totals) {
    faults.same(
        KIND,
        DAYS,
        "production_cost",
        stated.cost(),
        totals.productionCost(),
        GencoMoney.SAME_CENT);
    faults.equal(
        KIND,
        DAYS,
        "mean_price",
        stated.meanPrice(),
        totals.systemPrices.getAverage(),
        SettledSummaryChecks.ROUNDED_PRICE);
    faults.equal(
        KIND,
        DAYS,
        "shed_mwh",
        stated.shedMwh(),
        totals.shedMw.getSum(),
        2e-6 * totals.shedMw.getCount());
    faults.equal(
        KIND, DAYS, "added_unit_hours", stated.addedUnitHours(), (double) totals.addedUnitHours, 0);
    faults.within(KIND, DAYS, "rebids", stated.rebids(), 0, Math.max(0, totals.rounds - 1), 0);
    if (totals.violations > 0 && !stated.status().equals("insecure")) {
      faults.add(KIND, DAYS, "violations.csv has rows of this day, but its status is not insecure");
    }
    OptionalDouble error =
        gencos.values().stream()
            .map(Genco::forecastError)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average();
    faults.same(
        KIND,
        DAYS,
        "forecast_error",
        stated.forecastError(),
        error.isPresent() ? Double.valueOf(error.getAsDouble()) : null,
        2e-6);
  }
}
