package org.spuc.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Stage;
import org.spuc.scenario.Scenario;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Words;

/** Checks the day-ahead stage of a day under price areas, and how redispatch carries on from it. */
final class AreaChecks {
  final ClearedStage stage;
  private final ClearedStage last;
  private final Set<Integer> unmended = new HashSet<>();

  /** Reads the stage's tables. */
  AreaChecks(Tables ofDay, ClearedStage last, Faults all) {
    this.last = last;
    Tables tables = new StageTables(ofDay, Stage.DAY_AHEAD);
    Faults faults = all.in("the day-ahead stage");
    AreaGrid areas = new AreaGrid(last.market, last.grid);
    Scenario market = areas.market();
    SavedResult result = new SavedResult(tables, last.result.summary, market, faults);
    stage =
        new ClearedStage(
            market, tables, result, new GridState(market, result, areas::links), faults);
    tables.read(
        tables.nameOf("violations.csv"),
        Columns.of(Column.number("hour")),
        row -> unmended.add((int) row.numberOrZero("hour") - result.horizon.hour(0)));
    tables.findings().throwIfFaulty();
  }

  void check(SavedAccounts accounts, ForcedOutages forced, LoadBids loadBids, List<String> notes) {
    List<Company> companies = stage.market.companies();
    stage.result.schedule.checkKnown(
        companies.stream().flatMap(Plants::ids).collect(Collectors.toSet()));
    Standing standing =
        new TabledStanding(
            stage.result, accounts, DesignRules.of(stage.market.rules()).isCentral());
    List<String> own = new ArrayList<>();
    companies.forEach(
        new PlanChecks(
                stage.result,
                standing,
                forced,
                stage.faults,
                own,
                stage.market.rules().get(MarketSettings.CARBON_PRICE))
            ::check);
    own.stream()
        .filter(note -> !notes.contains(note))
        .forEach(note -> notes.add("In the day-ahead stage: " + note));
    checkBalances(loadBids, notes);
    last.result.schedule.forEach(this::checkCarriedOn);
  }

  /** The stage is never carried out, so a violation is excused if it reports one in that hour. */
  private void checkBalances(LoadBids loadBids, List<String> notes) {
    Faults excused = new Faults();
    IntFunction<Faults> violations = t -> unmended.contains(t) ? excused : stage.faults;
    new GridChecks(stage.grid, loadBids, stage.result, stage.faults, violations)
        .check(stage.market.hours());
    stage.reserves.checkRequirements(violations);
    if (!excused.found.isEmpty()) {
      notes.add(
          "The day-ahead stage left "
              + Words.count(excused.found.size(), "violation")
              + " to redispatch, such as "
              + excused.found.get(0));
    }
  }

  private void checkCarriedOn(String unit, int t, SavedResult.UnitHour after) {
    SavedResult.UnitHour before = stage.result.schedule.find(unit, t);
    if (before == null) {
      return;
    }
    String where = last.result.horizon.where("unit " + unit, t);
    last.faults.same(
        "day_ahead",
        where,
        "day_ahead_mw",
        after.dayAheadMw(),
        before.finalMw(),
        Faults.UNIT_TOLERANCE_MW);
    if (after.on() != before.on() && !after.directed() && after.storedMwh() == null) {
      last.faults.add(
          "direction", where, "on differs from the day-ahead stage's, but it was not directed");
    }
  }
}
