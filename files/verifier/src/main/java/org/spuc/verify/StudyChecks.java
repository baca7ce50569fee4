package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.spuc.model.Company;
import org.spuc.model.MarketRules;
import org.spuc.model.StudyCalendar;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/**
 * Checks a study day by day, each from the state that the day before left, and then checks what
 * sums the days up.
 */
final class StudyChecks {
  private static final List<String> STATUSES =
      List.of("secure", "directed", "load_shed", "insecure");

  private final Scenario scenario;
  private final StudyCalendar calendar;
  private final Path folder;
  private final JsonNode summary;

  /** The faults that are of no one day. */
  private final Faults faults = new Faults();

  private final ForcedOutages forced;
  private final DailyMarkets markets;
  private final Midnight midnight = new Midnight();
  private final Map<String, StoreLoss> storeLosses = new HashMap<>();
  private final StudyRemarks remarks = new StudyRemarks();
  private final Totals totals = new Totals();
  private final Map<String, List<Integer>> daysByStatus = new HashMap<>();
  private MarketRules.Pricing pricing;
  private double rebids;
  private int outages;
  private boolean markups;

  /** The scenario's calendar has the result's days and seed. */
  StudyChecks(Scenario scenario, Path folder, JsonNode summary) {
    this.scenario = scenario;
    this.folder = folder;
    this.summary = summary;
    calendar = scenario.calendar();
    pricing = scenario.rules().pricing();
    forced = ForcedOutages.drawn(scenario.companies(), calendar);
    markets = new DailyMarkets(scenario, forced);
  }

  Verifier.Verdict check(IntConsumer daysDone) {
    forced.readListed(folder, faults);
    try (StudyTables tables = new StudyTables(folder, calendar, faults)) {
      for (int day = 1; day <= calendar.days(); day++) {
        tables.turnTo(day);
        checkDay(tables);
        daysDone.accept(day);
      }
    }
    List<String> notes = remarks.notes(calendar.days());
    if (totals.days == calendar.days()) {
      new SumChecks(totals, faults)
          .check(new Tables.OfFolder(folder, Horizon.ofOneDay(calendar.hours()), new Findings()));
      new SettledSummaryChecks(scenario, summary, totals, faults).check(pricing);
      checkCourse();
    } else {
      notes.add("Rows are missing, so the sums over the days were not checked.");
    }
    noteLearning(notes);
    return new Verifier.Verdict(
        Stream.concat(remarks.faults().stream(), faults.found.stream()).toList(), outages, notes);
  }

  private void checkDay(Tables tables) {
    int day = tables.horizon().day();
    Faults found = new Faults();
    List<String> noted = new ArrayList<>();
    Scenario market = markets.of(tables.horizon(), midnight);
    DayChecks checks = new DayChecks(market, forced, tables, summary, found, noted);
    DayRows rows = new DayRows(tables, found);
    checks
        .check()
        .ifPresent(
            settled -> {
              rows.check(settled);
              if (day <= summary.path("warm_up_days").asInt()) {
                totals.addWarmUp(settled);
              } else {
                totals.add(settled);
              }
              pricing = settled.pricing();
            });
    rows.market()
        .ifPresent(
            stated -> {
              checks.checkStatus(
                  DayRows.DAYS, stated.status(), stated.shedMwh(), checks.directedUnitHours());
              rebids += day <= summary.path("warm_up_days").asInt() ? 0 : stated.rebids();
              if (!stated.status().equals("secure")) {
                daysByStatus.computeIfAbsent(stated.status(), status -> new ArrayList<>()).add(day);
              }
            });
    markups |= rows.hasMarkups();
    outages = checks.outages();
    for (Map.Entry<String, StoreLoss> store : checks.storeLosses().entrySet()) {
      StoreLoss before = storeLosses.put(store.getKey(), store.getValue());
      store.getValue().checkClaim(before, day == calendar.days(), "store " + store.getKey(), found);
    }
    midnight.pass(market, checks.result);
    remarks.add(day, found.found, noted);
  }

  private void checkCourse() {
    String worst = STATUSES.get(0);
    for (String status : STATUSES.subList(1, STATUSES.size())) {
      List<Integer> days = daysByStatus.getOrDefault(status, List.of());
      worst = days.isEmpty() ? worst : status;
      if (!summary
          .path("days_by_status")
          .path(status)
          .valueStream()
          .map(JsonNode::asInt)
          .toList()
          .equals(days)) {
        faults.add(
            "summary",
            SummaryFile.NAME,
            "days_by_status and days.csv disagree on which days are " + status);
      }
    }
    if (!summary.path("status").asText().equals(worst)) {
      faults.add("summary", SummaryFile.NAME, "status should be that of the worst day, " + worst);
    }
    faults.equal(
        "summary", SummaryFile.NAME, "rebids", summary.path("rebids").asDouble(-1), rebids, 0);
  }

  private void noteLearning(List<String> notes) {
    List<String> learners =
        scenario.companies().stream()
            .filter(company -> PlanChecks.learnsForecasts(company, summary))
            .map(Company::id)
            .toList();
    if (!learners.isEmpty() && calendar.days() > 1) {
      notes.add(
          "Learned forecasts are not in the scenario, so after the first day the expected profit of"
              + " "
              + Words.some(learners, 8)
              + " was not recomputed.");
    }
    if (markups) {
      notes.add(
          "Learned markups are not in the scenario, so the bids were taken as they stand, and the"
              + " markups in genco_days.csv were not checked.");
    }
  }
}
