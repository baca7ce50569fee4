package org.spuc.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.spuc.model.Company;
import org.spuc.model.LoadBid;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks a result folder against its scenario. It shares no code with the optimisation models. */
public final class Verifier {
  private static final double PROFIT_TOLERANCE = 0.05;
  private static final String FIRST_RELEASE = "0.1.0";

  /**
   * The outcome of a verification.
   *
   * @param outages how many outages were checked
   * @param notes what was not checked, and why
   */
  public record Verdict(List<Fault> faults, int outages, List<String> notes) {}

  private final Scenario scenario;
  private final Path folder;
  private final Faults faults = new Faults();
  private final List<String> notes = new ArrayList<>();
  private final SavedResult result;

  private Verifier(Scenario scenario, Path folder) {
    this.scenario = scenario;
    this.folder = folder;
    result = new SavedResult(folder, scenario, faults);
  }

  public static Verdict verify(Scenario scenario, Path folder) {
    return new Verifier(scenario, folder).verify();
  }

  private Verdict verify() {
    MoneyChecks money =
        result.settledByIso() ? new MoneyChecks(scenario, folder, result, faults, notes) : null;
    Standing standing = money == null ? new FirstReleaseStanding(result) : money.standing();
    result.schedule.checkKnown(
        scenario.companies().stream().flatMap(Plants::ids).collect(Collectors.toSet()));
    scenario.companies().forEach(company -> checkCompany(company, standing));
    if (result.bidsOnly()) {
      result.schedule.forEach(this::checkUnmoved);
      notes.add("These are first bids, so the grid was not checked.");
      return new Verdict(faults.found, 0, notes);
    }
    GridState grid = new GridState(scenario, result);
    LoadBids loadBids = new LoadBids(scenario.demand());
    new GridChecks(grid, loadBids, result, faults).check(scenario.hours());
    ReserveChecks reserves = new ReserveChecks(scenario, result, faults);
    reserves.checkRequirements();
    checkStatus(loadBids);
    if (money != null) {
      money.check(grid, loadBids, reserves);
    } else {
      excuseMoney();
    }
    int outages = grid.outages.size();
    int studied = result.summary.path("outages_studied").asInt(outages);
    if (studied != outages) {
      notes.add(
          "The result was made for "
              + Words.count(studied, "outage")
              + " and was checked for "
              + outages
              + "; --contingencies chooses them.");
    }
    return new Verdict(faults.found, outages, notes);
  }

  private void excuseMoney() {
    // The recorder of 0.1.0 gives the version of the ISO, which may be later, but never lists
    // bids.csv.
    boolean firstLayout =
        result.summary.has("files")
            && !result.summary.has("production_cost")
            && result
                .summary
                .path("files")
                .valueStream()
                .noneMatch(file -> file.asText().equals("bids.csv"));
    if (firstLayout
        || result.summary.path("spuc_version").asText(FIRST_RELEASE).equals(FIRST_RELEASE)) {
      notes.add(
          "This is a result of spuc 0.1.0, which has no bids or binding limits, so the money was"
              + " not checked.");
    } else {
      faults.add("rows", "schedule.csv", "it lacks priced_mw, so the money cannot be checked");
    }
  }

  private void checkUnmoved(String unit, int t, UnitHour hour) {
    faults.equal(
        "summary",
        "unit " + unit + ", hour " + (t + 1),
        "final_mw, which in first bids is the preferred output,",
        hour.finalMw(),
        hour.preferredMw(),
        Faults.UNIT_TOLERANCE_MW);
  }

  private void checkCompany(Company company, Standing standing) {
    String genco = company.id();
    if (standing.neverBid(company)) {
      notes.add("GENCO " + genco + " never bid, so it has no schedule to check.");
      return;
    }
    List<List<UnitHour>> schedules = new ArrayList<>();
    for (Unit unit : company.units()) {
      if (result.schedule.checkComplete(unit.id())) {
        List<UnitHour> hours = result.schedule.of(unit.id());
        checkOwner(genco, unit.id(), hours);
        UnitChecks.check(unit, hours, faults);
        schedules.add(hours);
      }
    }
    List<List<UnitHour>> stores = new ArrayList<>();
    for (Store store : company.stores()) {
      if (result.schedule.checkComplete(store.id())) {
        List<UnitHour> hours = result.schedule.of(store.id());
        checkOwner(genco, store.id(), hours);
        new StoreChecks(store, hours, faults).check();
        stores.add(hours);
      }
    }
    if (schedules.size() < company.units().size() || stores.size() < company.stores().size()) {
      return;
    }
    CompanyChecks checks = new CompanyChecks(company, schedules);
    if (standing.overruled(company)) {
      String cause = result.summary.has("cost_bound") ? "The planner" : "A direction";
      Faults overridden = new Faults();
      checks.checkRules(overridden);
      overridden.found.forEach(fault -> notes.add(cause + " overrode a company rule: " + fault));
    } else {
      checks.checkRules(faults);
    }
    Double stated = standing.expectedProfit(company);
    if (stated != null) {
      double profit = checks.profit(stores);
      double tolerance = PROFIT_TOLERANCE + 1e-6 * Math.abs(profit);
      faults.equal("profit", "GENCO " + genco, "expected_profit", stated, profit, tolerance);
    }
  }

  private void checkOwner(String genco, String unit, List<UnitHour> hours) {
    for (int t = 0; t < hours.size(); t++) {
      if (!hours.get(t).genco().equals(genco)) {
        faults.add(
            "rows",
            "unit " + unit + ", hour " + (t + 1),
            "it belongs to GENCO " + genco + ", not " + hours.get(t).genco());
      }
    }
  }

  private void checkStatus(LoadBids loadBids) {
    String status = result.summary.path("status").asText();
    double shed = result.summary.path("shed_mwh").asDouble();
    DoubleSummaryStatistics unserved = new DoubleSummaryStatistics();
    DoubleSummaryStatistics beyondDecBids = new DoubleSummaryStatistics();
    result.shedding.forEach(
        (bus, t, row) -> {
          double decMw = loadBids.totalMw(bus, t, LoadBid.Kind.DEC);
          unserved.accept(row.mandatoryMw() + row.voluntaryMw());
          beyondDecBids.accept(row.mandatoryMw() + Math.max(0, row.voluntaryMw() - decMw));
        });
    faults.within(
        "summary",
        SummaryFile.NAME,
        "shed_mwh",
        shed,
        beyondDecBids.getSum(),
        unserved.getSum(),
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
