package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spuc.model.Company;
import org.spuc.model.Forecasting;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.text.SummaryFile;
import org.spuc.verify.SavedResult.UnitHour;

/**
 * Checks a GENCO's schedule of one day against the rules of its units, its stores and the company,
 * and against what the summary says of it.
 */
record PlanChecks(
    SavedResult result,
    Standing standing,
    ForcedOutages outages,
    Faults faults,
    List<String> notes,
    double carbonPrice) {
  private static final double PROFIT_TOLERANCE = 0.05;

  void check(Company company) {
    String genco = company.id();
    if (standing.neverBid(company)) {
      notes.add("GENCO " + genco + " never bid, so it has no schedule to check.");
      return;
    }
    Faults unavoidable = new Faults();
    List<List<UnitHour>> units = new ArrayList<>();
    for (Unit unit : company.units()) {
      rowsOf(genco, unit.id())
          .ifPresent(
              hours -> {
                outages.checkIdle(unit, hours, result.horizon, faults);
                UnitChecks.check(unit, hours, result.horizon, faults, unavoidable);
                units.add(hours);
              });
    }
    List<List<UnitHour>> stores = new ArrayList<>();
    for (Store store : company.stores()) {
      rowsOf(genco, store.id())
          .ifPresent(
              hours -> {
                new StoreChecks(store, hours, result.horizon, faults)
                    .check(GivingWay.leastFinalMwh(store, result));
                stores.add(hours);
              });
    }
    if (units.size() == company.units().size() && stores.size() == company.stores().size()) {
      CompanyChecks checks = new CompanyChecks(company, units, result.horizon);
      checkRules(company, checks, unavoidable);
      checkProfit(
          company,
          checks.profit(stores)
              - CarbonCosts.ofPlans(company, units, result.horizon.settled(), carbonPrice));
    }
    unavoidable.found.forEach(
        fault ->
            notes.add("An outage, the availability or the day before overrode a rule: " + fault));
  }

  /** The rows of a unit or a store, unless some are missing. */
  private Optional<List<UnitHour>> rowsOf(String genco, String id) {
    if (!result.schedule.checkComplete(id)) {
      return Optional.empty();
    }
    List<UnitHour> hours = result.schedule.of(id);
    for (int t = 0; t < hours.size(); t++) {
      if (!hours.get(t).genco().equals(genco)) {
        faults.add(
            "rows",
            result.horizon.where("unit " + id, t),
            "it belongs to GENCO " + genco + ", not " + hours.get(t).genco());
      }
    }
    return Optional.of(hours);
  }

  private void checkRules(Company company, CompanyChecks checks, Faults unavoidable) {
    if (standing.overruled(company)) {
      String cause = result.summary.has("cost_bound") ? "The planner" : "A direction";
      Faults overridden = new Faults();
      checks.checkRules(overridden, overridden);
      overridden.found.forEach(fault -> notes.add(cause + " overrode a company rule: " + fault));
      return;
    }
    int before = unavoidable.found.size();
    checks.checkRules(faults, unavoidable);
    if (result.settledByIso()
        && result.isCarriedOut()
        && unavoidable.found.size() == before
        && isListedAsBreakingRules(company)) {
      faults.add(
          "summary",
          SummaryFile.NAME,
          "broken_rules lists GENCO "
              + company.id()
              + ", which schedule.csv does not show as directed");
    }
  }

  /** A study's summary ends each rule with its day. */
  private boolean isListedAsBreakingRules(Company company) {
    JsonNode broken = result.summary.path("broken_rules");
    return Verifier.isStudy(result.summary)
        ? broken
            .path(company.id())
            .valueStream()
            .anyMatch(rule -> rule.asText().endsWith(" on day " + result.horizon.day()))
        : broken.has(company.id());
  }

  /** Forecasts are revised only in a market. The planner keeps to the given ones. */
  static boolean learnsForecasts(Company company, JsonNode summary) {
    return !company.forecasting().method().equals(Forecasting.GIVEN)
        && !summary.path("kind").asText().equals("central");
  }

  private void checkProfit(Company company, double profit) {
    Double stated = standing.expectedProfit(company);
    boolean learned = result.horizon.day() > 1 && learnsForecasts(company, result.summary);
    if (stated != null && !learned) {
      faults.equal(
          "profit",
          "GENCO " + company.id(),
          "expected_profit",
          stated,
          profit,
          PROFIT_TOLERANCE + 1e-6 * Math.abs(profit));
    }
  }
}
