package org.spuc.results.tables;

import static org.spuc.model.money.Cents.dollars;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spuc.model.UnitOutage;
import org.spuc.model.money.Cents;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.SettledOutcome;

/** The result tables that have a row for each day, and that of the forced outages. */
public final class DayTables {
  private DayTables() {}

  static void days(Rows csv, DayResult day, Accounts accounts) {
    csv.row(
        "day",
        "status",
        "rebids",
        "production_cost",
        "mean_price",
        "shed_mwh",
        "added_unit_hours",
        "forecast_error");
    OptionalDouble error =
        day.finalReports().values().stream()
            .map(FinalReport::forecastError)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average();
    csv.row(
        day.number(),
        day.outcome().status(),
        day.outcome().rebids(),
        dollars(accounts.productionCost()),
        Summary.meanPrice(day, accounts),
        Summary.shedMwh(SettledOutcome.of(day)),
        addedUnitHours(day),
        error.isPresent() ? Double.valueOf(error.getAsDouble()) : null);
  }

  /** Those that are on in the end and off in the first bid. */
  private static long addedUnitHours(DayResult day) {
    return day.dispatches().values().stream()
        .flatMap(dispatch -> dispatch.units().stream())
        .mapToLong(
            unit ->
                IntStream.range(0, day.settledHours())
                    .filter(t -> unit.bid().at(t).on() && !unit.firstOn().get(t))
                    .count())
        .sum();
  }

  static void gencoDays(Rows csv, DayResult day, Accounts accounts) {
    csv.row("day", "genco", "expected_profit", "realised_profit", "markup", "forecast_error");
    Map<String, PlanReport> plans = day.lastPlans();
    Map<String, FinalReport> reports = day.finalReports();
    accounts
        .byGenco()
        .forEach(
            (genco, account) -> {
              PlanReport plan = plans.get(genco);
              FinalReport report = reports.get(genco);
              csv.row(
                  day.number(),
                  genco,
                  plan == null ? null : dollars(Cents.of(plan.profit())),
                  dollars(account.profit()),
                  report == null ? null : report.markup(),
                  report == null ? null : report.forecastError());
            });
  }

  /** Writes {@code unit_outages.csv} with no rows. */
  public static void noOutages(Rows csv) {
    csv.row("unit", "first_hour", "last_hour");
  }

  static void unitOutages(Rows csv, DayResult day) {
    noOutages(csv);
    outages(day).forEach(outage -> csv.row(outage.unit(), outage.firstHour(), outage.lastHour()));
  }

  /** The forced outages that began on the day, by their first hour. */
  static List<UnitOutage> outages(DayResult day) {
    List<UnitOutage> outages = new ArrayList<>(day.outages());
    outages.sort(Comparator.comparingInt(UnitOutage::firstHour));
    return outages;
  }
}
