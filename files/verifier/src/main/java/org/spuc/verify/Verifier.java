package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.StudyCalendar;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/** Checks a result folder against its scenario. It shares no code with the optimisation models. */
public final class Verifier {
  /**
   * The outcome of a verification.
   *
   * @param outages how many outages were checked
   * @param notes what was not checked, and why
   */
  public record Verdict(List<Fault> faults, int outages, List<String> notes) {}

  private Verifier() {}

  /**
   * The days that a result covers, for which its scenario must be read. A run may have set others
   * than the scenario's.
   */
  public static int daysOf(Path folder) {
    return days(folder, SummaryFile.read(folder));
  }

  public static Verdict verify(Scenario scenario, Path folder) {
    return verify(scenario, folder, days -> {});
  }

  /** The same, telling how many days of a study are done after each. */
  public static Verdict verify(Scenario scenario, Path folder, IntConsumer daysDone) {
    JsonNode summary = SummaryFile.read(folder);
    int whatIfDay = summary.path("what_if_day").asInt(1);
    if (whatIfDay > 1) {
      throw refusal(
          folder,
          "what_if_day",
          "a what-if of day "
              + whatIfDay
              + " begins in a state that the scenario does not hold, so it cannot be verified");
    }
    List<String> notes = new ArrayList<>();
    MarketRules rules =
        areFirstBids(summary)
            ? scenario.rules().with(MarketSettings.PRICE_AREAS, DesignRules.Areas.NODES)
            : new StatedDesign(summary).followedIn(scenario.rules(), notes);
    Scenario asRun =
        scenario
            .with(scenario.grid(), rules, scenario.workers())
            .withCalendar(calendarOf(scenario.calendar(), folder, summary));
    Verdict verdict =
        isStudy(summary)
            ? new StudyChecks(asRun, folder, summary).check(daysDone)
            : verifyOneDay(asRun, folder, summary);
    notes.addAll(verdict.notes());
    return new Verdict(verdict.faults(), verdict.outages(), notes);
  }

  static boolean isStudy(JsonNode summary) {
    return summary.has("look_ahead_h");
  }

  private static int days(Path folder, JsonNode summary) {
    if (!isStudy(summary)) {
      return 1;
    }
    JsonNode days = summary.path("days");
    if (!days.isInt() || days.asInt() < 1 || days.asInt() > Limits.DAYS) {
      throw refusal(folder, "days", "must be a whole number from 1 to " + Limits.DAYS);
    }
    return days.asInt();
  }

  /** The scenario's calendar with the result's days and seed. */
  private static StudyCalendar calendarOf(StudyCalendar own, Path folder, JsonNode summary) {
    int days = days(folder, summary);
    if (!own.repeats() && (long) days * own.dayHours() > own.dataHours()) {
      throw refusal(
          folder,
          "days",
          "the result has "
              + days
              + ", but the scenario was read for only "
              + own.dataHours() / own.dayHours());
    }
    JsonNode seed = summary.path("seed");
    if ((isStudy(summary) || summary.has("seed"))
        && !(seed.isIntegralNumber() && seed.canConvertToLong())) {
      throw refusal(folder, "seed", "must be a whole number");
    }
    Horizon first = Horizon.ofDay(own, 1);
    if (isStudy(summary) && summary.path("hours").asInt() != first.settled()) {
      throw refusal(
          folder,
          "hours",
          "the scenario's day has "
              + Words.count(first.settled(), "hour")
              + ", so the result is of another scenario");
    }
    int aheadH = first.planned() - first.settled();
    if (!areFirstBids(summary) && summary.path("look_ahead_h").asInt() != aheadH) {
      throw refusal(
          folder,
          "look_ahead_h",
          "the scenario looks "
              + Words.count(aheadH, "hour")
              + " ahead, so the result is of another scenario");
    }
    return new StudyCalendar(
        own.dayHours(), days, own.lookAheadH(), own.dataHours(), seed.asLong(own.seed()));
  }

  private static boolean areFirstBids(JsonNode summary) {
    return summary.path("kind").asText().equals("bid");
  }

  private static BadInputException refusal(Path folder, String key, String cause) {
    return new BadInputException(folder.resolve(SummaryFile.NAME) + ", key " + key + ": " + cause);
  }

  private static Verdict verifyOneDay(Scenario scenario, Path folder, JsonNode summary) {
    Faults faults = new Faults();
    List<String> notes = new ArrayList<>();
    ForcedOutages forced = ForcedOutages.drawn(scenario.companies(), scenario.calendar());
    if (summary.has("seed")) {
      forced.readListed(folder, faults);
    } else if (!forced.isEmpty() && !areFirstBids(summary)) {
      notes.add(
          "The scenario's seed gives forced outages, but the result has none and names no seed. It"
              + " was taken to come from another seed.");
      forced = ForcedOutages.none(scenario.calendar());
    }
    Tables tables = new Tables.OfFolder(folder, Horizon.ofOneDay(scenario.hours()), new Findings());
    Scenario market = new DailyMarkets(scenario, forced).of(tables.horizon(), new Midnight());
    DayChecks checks = new DayChecks(market, forced, tables, summary, faults, notes);
    Optional<SettledDay> settled = checks.check();
    if (!checks.result.bidsOnly()) {
      checks.checkStatus(
          SummaryFile.NAME,
          summary.path("status").asText(),
          summary.path("shed_mwh").asDouble(),
          summary.path("directed_unit_hours").asInt());
    }
    settled.ifPresent(
        day -> {
          new SettledSummaryChecks(scenario, summary, Totals.of(day), faults).check(day.pricing());
          if (summary
              .path("files")
              .valueStream()
              .anyMatch(file -> file.asText().equals(DayRows.DAYS))) {
            new DayRows(tables, faults).check(day);
          }
        });
    return new Verdict(faults.found, checks.outages(), notes);
  }
}
