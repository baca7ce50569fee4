package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketSettings;
import org.spuc.model.Stage;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import org.spuc.verify.SavedResult.UnitHour;
import org.spuc.verify.compatibility.FirstRelease;
import org.spuc.verify.compatibility.FirstReleaseStanding;

/** Checks one day's market: the GENCOs' plans, the grid, the prices and the money. */
final class DayChecks {
  final SavedResult result;
  private final Scenario market;
  private final ForcedOutages forced;
  private final Faults faults;
  private final List<String> notes;
  private final @Nullable MoneyChecks money;
  private final @Nullable AreaChecks areas;
  private final GridState grid;
  private final LoadBids loadBids;
  private int outages;

  /** Reads the day's tables. */
  DayChecks(
      Scenario market,
      ForcedOutages forced,
      Tables tables,
      JsonNode summary,
      Faults faults,
      List<String> notes) {
    this.market = market;
    this.forced = forced;
    this.faults = faults;
    this.notes = notes;
    Tables padded = PaddedIds.restore(tables, market.grid());
    boolean staged = DesignRules.of(market.rules()).hasRedispatch();
    Tables ofLast = staged ? new StageTables(padded, Stage.REDISPATCH) : padded;
    result = new SavedResult(ofLast, summary, market, faults);
    grid = new GridState(market, result);
    if (result.settledByIso()) {
      ClearedStage last =
          new ClearedStage(market, ofLast, result, grid, staged ? faults.in("redispatch") : faults);
      areas = staged ? new AreaChecks(padded, last, faults) : null;
      money = new MoneyChecks(padded, areas == null ? last : areas.stage, last, faults, notes);
    } else {
      areas = null;
      money = null;
    }
    loadBids = new LoadBids(market.demand());
  }

  /** Returns the day as it was settled, unless it has no money that can be checked. */
  Optional<SettledDay> check() {
    Standing standing = standing();
    result.schedule.checkKnown(
        market.companies().stream().flatMap(Plants::ids).collect(Collectors.toSet()));
    market
        .companies()
        .forEach(
            new PlanChecks(
                    result,
                    standing,
                    forced,
                    faults,
                    notes,
                    market.rules().get(MarketSettings.CARBON_PRICE))
                ::check);
    if (result.bidsOnly()) {
      result.schedule.forEach(this::checkUnmoved);
      notes.add("These are first bids, so the grid was not checked.");
      return Optional.empty();
    }
    GivingWay givingWay = new GivingWay(market, result, faults);
    market.companies().stream()
        .flatMap(company -> company.stores().stream())
        .forEach(givingWay::check);
    checkSecurity();
    Optional<SettledDay> settled = Optional.empty();
    if (money != null) {
      if (areas != null) {
        areas.check(money.accounts(), forced, loadBids, notes);
      }
      settled = Optional.ofNullable(money.check(loadBids));
      settled.ifPresent(day -> market.companies().forEach(company -> checkIncidents(company, day)));
    } else {
      excuseMoney();
    }
    outages = grid.outages.size();
    int studied = result.summary.path("outages_studied").asInt(outages);
    if (studied != outages) {
      notes.add(
          "The result was made for "
              + Words.count(studied, "outage")
              + " and was checked for "
              + outages
              + "; --contingencies chooses them.");
    }
    return settled;
  }

  private Standing standing() {
    if (money != null) {
      return money.standing();
    }
    return result.bidsOnly()
        ? new FirstBidStanding(result.summary)
        : new FirstReleaseStanding(
            result.summary, company -> Plants.ids(company).anyMatch(result.schedule::has));
  }

  /** By store, once the day is checked; empty if it has no money. */
  Map<String, StoreLoss> storeLosses() {
    return money == null ? Map.of() : money.storeLosses;
  }

  /** How many outages of branches were checked. */
  int outages() {
    return outages;
  }

  /**
   * The look-ahead is never carried out, so a violation in it is excused if the result reports one
   * in that hour.
   */
  private void checkSecurity() {
    Set<Integer> reported = money == null ? Set.of() : money.accounts().unmendedAhead;
    Faults ahead = new Faults();
    IntFunction<Faults> violations = t -> reported.contains(t) ? ahead : faults;
    new GridChecks(grid, loadBids, result, faults, violations).check(market.hours());
    new ReserveChecks(market, result, faults).checkRequirements(violations);
    if (!ahead.found.isEmpty()) {
      notes.add(
          "The look-ahead, which is not carried out, has "
              + Words.count(ahead.found.size(), "violation")
              + " that nothing mended, such as "
              + ahead.found.get(0));
    }
  }

  /** A study's summary gives the day of each missed round. */
  private void checkIncidents(Company company, SettledDay day) {
    boolean missedFirst =
        result
            .summary
            .path("missed_deadlines")
            .path(company.id())
            .valueStream()
            .anyMatch(
                missed ->
                    missed.isObject()
                        ? missed.path("day").asInt() == result.horizon.day()
                            && missed.path("round").asInt(-1) == 0
                        : missed.asInt(-1) == 0);
    if (missedFirst != day.standing().neverBid(company)) {
      faults.add(
          "summary",
          SummaryFile.NAME,
          "missed_deadlines and the tables disagree on whether GENCO "
              + company.id()
              + " ever bid");
    }
    SavedAccounts.Account account = day.accounts().accounts.get(company.id());
    if (account != null && account.cost() != null) {
      company.units().forEach(unit -> forced.checkListed(unit, result.horizon, faults));
    }
  }

  private void excuseMoney() {
    if (FirstRelease.wrote(result.summary)) {
      notes.add(FirstRelease.MONEY_NOT_CHECKED);
    } else {
      faults.add("rows", "schedule.csv", "it lacks priced_mw, so the money cannot be checked");
    }
  }

  private void checkUnmoved(String unit, int t, UnitHour hour) {
    faults.equal(
        "summary",
        result.horizon.where("unit " + unit, t),
        "final_mw, which in first bids is the preferred output,",
        hour.finalMw(),
        hour.preferredMw(),
        Faults.UNIT_TOLERANCE_MW);
  }

  /** Checks the status and the shed load that a file states for the day. */
  void checkStatus(String file, String status, double shedMwh, long directedUnitHours) {
    DoubleSummaryStatistics unserved = new DoubleSummaryStatistics();
    DoubleSummaryStatistics beyondDecBids = new DoubleSummaryStatistics();
    result.shedding.forEachSettled(
        (bus, t, row) -> {
          double decMw = loadBids.totalMw(bus, t, LoadBid.Kind.DEC);
          unserved.accept(row.mandatoryMw() + row.voluntaryMw());
          beyondDecBids.accept(row.mandatoryMw() + Math.max(0, row.voluntaryMw() - decMw));
        });
    faults.within(
        "summary",
        file,
        "shed_mwh",
        shedMwh,
        beyondDecBids.getSum(),
        unserved.getSum(),
        Faults.GRID_TOLERANCE_MW);
    String expected = shedMwh > 0 ? "load_shed" : directedUnitHours > 0 ? "directed" : "secure";
    if (status.equals("insecure")) {
      faults.add("summary", file, "the status is insecure");
    } else if (!status.equals(expected)) {
      faults.add(
          "summary",
          file,
          "the status is "
              + Findings.quote(Findings.printable(status))
              + ", but its shedding and directions make it "
              + expected);
    }
  }

  /** Those of the look-ahead count too, since any order makes a day directed. */
  long directedUnitHours() {
    long[] count = {0};
    result.schedule.forEach((unit, t, hour) -> count[0] += hour.directed() ? 1 : 0);
    return count[0];
  }
}
