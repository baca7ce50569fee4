package org.spuc.results.tables;

import static org.spuc.results.run.Settlement.cents;
import static org.spuc.results.run.Settlement.dollars;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spuc.model.UnitOutage;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.SettledOutcome;
import org.spuc.results.run.Settlement;

/** The result tables that have a row for each day, and that of the forced outages. */
public final class DayTables {
  private DayTables() {}

  static void days(Rows csv, RunRecord record, Settlement settlement) {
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
        record.finalReports().values().stream()
            .map(FinalReport::forecastError)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average();
    csv.row(
        record.day(),
        record.outcome().status(),
        record.outcome().rebids(),
        dollars(settlement.productionCost()),
        Summary.meanPrice(record, settlement),
        Summary.shedMwh(SettledOutcome.of(record)),
        addedUnitHours(record),
        error.isPresent() ? Double.valueOf(error.getAsDouble()) : null);
  }

  /** Those that are on in the end and off in the first bid. */
  private static long addedUnitHours(RunRecord record) {
    return record.dispatches().values().stream()
        .flatMap(dispatch -> dispatch.units().stream())
        .mapToLong(
            unit ->
                IntStream.range(0, record.settledHours())
                    .filter(t -> unit.bid().at(t).on() && !unit.firstOn().get(t))
                    .count())
        .sum();
  }

  static void gencoDays(Rows csv, RunRecord record, Settlement settlement) {
    csv.row("day", "genco", "expected_profit", "realised_profit", "markup", "forecast_error");
    Map<String, PlanReport> plans = record.lastPlans();
    Map<String, FinalReport> reports = record.finalReports();
    settlement
        .accounts()
        .forEach(
            (genco, account) -> {
              PlanReport plan = plans.get(genco);
              FinalReport report = reports.get(genco);
              csv.row(
                  record.day(),
                  genco,
                  plan == null ? null : dollars(cents(plan.profit())),
                  dollars(account.profit()),
                  report == null ? null : report.markup(),
                  report == null ? null : report.forecastError());
            });
  }

  /** Writes {@code unit_outages.csv} with no rows. */
  public static void noOutages(Rows csv) {
    csv.row("unit", "first_hour", "last_hour");
  }

  static void unitOutages(Rows csv, RunRecord record) {
    noOutages(csv);
    outages(record)
        .forEach(outage -> csv.row(outage.unit(), outage.firstHour(), outage.lastHour()));
  }

  /** The forced outages that began on the day, by their first hour. */
  static List<UnitOutage> outages(RunRecord record) {
    List<UnitOutage> outages = new ArrayList<>(record.reportedOutages());
    outages.sort(Comparator.comparingInt(UnitOutage::firstHour));
    return outages;
  }
}
