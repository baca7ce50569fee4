package org.spuc.simulator.run;

import java.util.Comparator;
import java.util.List;
import org.spuc.iso.Coordinator;
import org.spuc.iso.IsoService;
import org.spuc.model.MarketRules;
import org.spuc.model.ReserveSale;
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.Version;
import org.spuc.scenario.Privacy;
import org.spuc.scenario.Scenario;

/** The two messages with which the ISO opens a day. They hold the public part of the scenario. */
public record Opening(RunOpened opened, GridPublished grid, int day) implements IsoService.Terms {
  /** The opening of a first day. */
  public Opening(RunOpened opened, GridPublished grid) {
    this(opened, grid, 1);
  }

  /** That of a scenario's first day. */
  public static Opening of(Scenario scenario) {
    return of(scenario, 1);
  }

  public static Opening of(Scenario scenario, int day) {
    StudyCalendar calendar = scenario.calendar();
    Opening alone =
        of(
            scenario.name(),
            scenario.gencos(),
            scenario.rules(),
            new GridPublished(scenario.grid(), calendar.day(day).demand(scenario.demand())));
    RunOpened own = alone.opened();
    return new Opening(
        new RunOpened(
            own.name(),
            own.version(),
            own.hours(),
            own.gencos(),
            own.rules(),
            own.gridDigest(),
            own.reserveMarket(),
            calendar.days(),
            own.hours() - calendar.dayHours(),
            calendar.seed(),
            scenario.privacy().gencos(),
            reserved(scenario.privacy())),
        alone.grid(),
        day);
  }

  /** They are in the order of their digests, which says nothing of their ids. */
  private static List<RunOpened.ReservedUnit> reserved(Privacy privacy) {
    return privacy.unitOwners().entrySet().stream()
        .map(unit -> new RunOpened.ReservedUnit(Digest.ofId(unit.getKey()), unit.getValue()))
        .sorted(Comparator.comparing(RunOpened.ReservedUnit::digest))
        .toList();
  }

  public static Opening of(
      String name, List<String> gencos, MarketRules rules, GridPublished grid) {
    return new Opening(
        new RunOpened(
            name,
            Version.NUMBER,
            grid.demand().hours(),
            gencos,
            rules,
            Digest.of(grid),
            grid.demand().reserveSale() == ReserveSale.MARKET),
        grid);
  }

  public Coordinator coordinator(String run) {
    return new Coordinator(run, day, opened, grid);
  }

  public Opening withRules(MarketRules rules) {
    return new Opening(opened.withRules(rules), grid, day);
  }
}
