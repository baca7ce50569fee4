package org.spuc.simulator.run;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Control;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.MarketRules;
import org.spuc.model.StudyCalendar;
import org.spuc.scenario.Scenario;

/**
 * The text from which release 0.2.0 made a study's fingerprint. That release printed its records,
 * so their names and fields are spelled out here as they were then, and must never change.
 */
final class SecondReleaseFingerprint {
  static final String RELEASE = "0.2.0";

  /** The settings that it read from scenario.yaml, but kept outside its rules. */
  private static final Set<String> OTHER_SETTINGS =
      Set.of("network", "default_limit_mw", "reserve_call_probability");

  private SecondReleaseFingerprint() {}

  /** Whether every setting that came later is at its default. */
  static boolean covers(MarketRules rules) {
    return rules.others().stream().allMatch(setting -> OTHER_SETTINGS.contains(setting.key()));
  }

  static String settings(Scenario scenario, Map<String, String> commands) {
    return List.of(
            RELEASE,
            scenario.name(),
            text(scenario.rules()),
            text(scenario.calendar()),
            text(scenario.grid()),
            new TreeMap<>(commands))
        .toString();
  }

  private static String text(MarketRules rules) {
    return ("MarketRules[rule=%s, maxRebids=%s, valueOfLostLoad=%s, adjustmentOrder=%s,"
            + " gencoTotals=%s, outageTiming=%s, bidDeadlineS=%s, pricing=%s, priceCap=%s,"
            + " makeWhole=%s]")
        .formatted(
            rules.rule(),
            rules.maxRebids(),
            rules.valueOfLostLoad(),
            rules.adjustmentOrder(),
            rules.gencoTotals(),
            rules.outageTiming(),
            rules.bidDeadlineS(),
            rules.pricing(),
            rules.priceCap(),
            rules.makeWhole());
  }

  private static String text(StudyCalendar calendar) {
    return "StudyCalendar[dayHours=%s, days=%s, lookAheadH=%s, dataHours=%s, seed=%s]"
        .formatted(
            calendar.dayHours(),
            calendar.days(),
            calendar.lookAheadH(),
            calendar.dataHours(),
            calendar.seed());
  }

  private static String text(Grid grid) {
    return "Grid[buses=%s, branches=%s, outages=%s, links=%s]"
        .formatted(
            grid.buses().stream().map(SecondReleaseFingerprint::text).toList(),
            grid.branches().stream().map(SecondReleaseFingerprint::text).toList(),
            grid.outages(),
            grid.links().stream().map(SecondReleaseFingerprint::text).toList());
  }

  private static String text(Bus bus) {
    return "Bus[id=%s, zone=%s]".formatted(bus.id(), bus.zone());
  }

  private static String text(Branch branch) {
    return ("Branch[id=%s, fromBus=%s, toBus=%s, reactancePu=%s, limitMw=%s, emergencyLimitMw=%s,"
            + " tap=%s, shiftDeg=%s]")
        .formatted(
            branch.id(),
            branch.fromBus(),
            branch.toBus(),
            branch.reactancePu(),
            branch.limitMw(),
            branch.emergencyLimitMw(),
            text(branch.tap()),
            text(branch.shiftDeg()));
  }

  private static String text(Control control) {
    return "Control[setting=%s, min=%s, max=%s]"
        .formatted(control.setting(), control.min(), control.max());
  }

  private static String text(Link link) {
    return "Link[id=%s, fromBus=%s, toBus=%s, minMw=%s, maxMw=%s]"
        .formatted(link.id(), link.fromBus(), link.toBus(), link.minMw(), link.maxMw());
  }
}
