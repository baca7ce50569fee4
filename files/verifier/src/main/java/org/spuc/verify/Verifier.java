package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spuc.model.Company;
import org.spuc.model.LoadBid;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks a result folder against its scenario. It shares no code with the optimisation models. */
public final class Verifier {
  private static final double PROFIT_TOLERANCE = 0.05;

  /**
   * The outcome of a verification.
   *
   * @param outages how many outages were checked
   * @param notes what was not checked, and why
   */
  public record Verdict(List<Fault> faults, int outages, List<String> notes) {}

  private final Scenario scenario;
  private final Faults faults = new Faults();
  private final List<String> notes = new ArrayList<>();
  private final SavedResult result;

  private Verifier(Scenario scenario, Path folder) {
    this.scenario = scenario;
    result = new SavedResult(folder, scenario.hours(), faults);
  }

  public static Verdict verify(Scenario scenario, Path folder) {
    return new Verifier(scenario, folder).verify();
  }

  private Verdict verify() {
    Set<String> units =
        scenario.companies().stream()
            .flatMap(company -> company.units().stream())
            .map(Unit::id)
            .collect(Collectors.toSet());
    result.schedule.keySet().stream()
        .map(SavedResult.Key::id)
        .distinct()
        .filter(id -> !units.contains(id))
        .forEach(id -> faults.add("rows", "unit " + id, "schedule.csv names an unknown unit"));
    scenario.companies().forEach(this::checkCompany);
    if (result.bidsOnly()) {
      notes.add("These are first bids, so the grid was not checked.");
      return new Verdict(faults.found, 0, notes);
    }
    GridChecks grid = new GridChecks(scenario, result, faults);
    grid.check();
    checkSummary();
    int studied = result.summary.path("outages_studied").asInt(grid.outageCount());
    if (studied != grid.outageCount()) {
      notes.add(
          "The result was made for "
              + Words.count(studied, "outage")
              + " and was checked for "
              + grid.outageCount()
              + "; --contingencies chooses them.");
    }
    return new Verdict(faults.found, grid.outageCount(), notes);
  }

  private void checkCompany(Company company) {
    String genco = company.id();
    if (result.missedDeadline(genco)
        && company.units().stream()
            .noneMatch(unit -> result.schedule.containsKey(new SavedResult.Key(unit.id(), 0)))) {
      notes.add("GENCO " + genco + " never bid, so it has no schedule to check.");
      return;
    }
    List<List<UnitHour>> schedules = new ArrayList<>();
    for (Unit unit : company.units()) {
      hoursOf(genco, unit)
          .ifPresent(
              hours -> {
                UnitChecks.check(unit, hours, faults);
                schedules.add(hours);
              });
    }
    if (schedules.size() < company.units().size()) {
      return;
    }
    CompanyChecks checks = new CompanyChecks(company, schedules);
    Faults rules = result.overruled(genco) ? new Faults() : faults;
    checks.checkRules(rules);
    if (result.overruled(genco)) {
      rules.found.forEach(fault -> notes.add("A direction overrode a company rule: " + fault));
    }
    JsonNode stated = result.summary.path("expected_profit").path(genco);
    if (stated.isNumber() && !result.missedDeadline(genco)) {
      double profit = checks.profit();
      faults.within(
          "profit",
          "GENCO " + genco,
          "expected_profit in the summary",
          stated.asDouble(),
          profit,
          profit,
          PROFIT_TOLERANCE + 1e-6 * Math.abs(profit));
    }
  }

  private Optional<List<UnitHour>> hoursOf(String genco, Unit unit) {
    List<UnitHour> hours = new ArrayList<>();
    NavigableSet<Integer> missing = new TreeSet<>();
    for (int t = 0; t < scenario.hours(); t++) {
      UnitHour hour = result.schedule.get(new SavedResult.Key(unit.id(), t));
      if (hour == null) {
        missing.add(t + 1);
        continue;
      }
      hours.add(hour);
      if (!hour.genco().equals(genco)) {
        faults.add(
            "rows",
            "unit " + unit.id() + ", hour " + (t + 1),
            "it belongs to GENCO " + genco + ", not " + hour.genco());
      }
    }
    if (!missing.isEmpty()) {
      faults.add(
          "rows",
          "unit " + unit.id(),
          "its row is missing from schedule.csv for hour " + Words.hours(missing, ", "));
    }
    return missing.isEmpty() ? Optional.of(hours) : Optional.empty();
  }

  private void checkSummary() {
    String status = result.summary.path("status").asText();
    double shed = result.summary.path("shed_mwh").asDouble();
    double mandatory =
        result.shedding.values().stream().mapToDouble(SavedResult.Shed::mandatoryMw).sum();
    Map<SavedResult.Key, Double> decBids = new HashMap<>();
    scenario.demand().bids().stream()
        .filter(bid -> bid.kind() == LoadBid.Kind.DEC)
        .forEach(
            bid ->
                decBids.merge(
                    new SavedResult.Key(bid.bus(), bid.hour() - 1), bid.mw(), Double::sum));
    double voluntary =
        result.shedding.values().stream().mapToDouble(SavedResult.Shed::voluntaryMw).sum();
    double beyondDecBids =
        result.shedding.entrySet().stream()
            .mapToDouble(
                row ->
                    Math.max(
                        0, row.getValue().voluntaryMw() - decBids.getOrDefault(row.getKey(), 0.0)))
            .sum();
    faults.within(
        "summary",
        SummaryFile.NAME,
        "shed_mwh",
        shed,
        mandatory + beyondDecBids,
        mandatory + voluntary,
        Faults.GRID_TOLERANCE_MW);
    String expected =
        shed > 0
            ? "load_shed"
            : result.summary.path("directed_unit_hours").asInt() > 0 ? "directed" : "secure";
    if (status.equals("insecure")) {
      faults.add("summary", SummaryFile.NAME, "the status is insecure");
    } else if (!status.equals(expected)) {
      faults.add(
          "summary",
          SummaryFile.NAME,
          "the status is "
              + Findings.quote(status)
              + ", but its shedding and directions make it "
              + expected);
    }
  }
}
