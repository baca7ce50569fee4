package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.clearing.SplitOutages;
import org.spuc.model.Availability;
import org.spuc.model.Branch;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Forecasting;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.model.Position;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Store;
import org.spuc.model.StudyCalendar;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.message.Outcome;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioReader;
import org.spuc.simulator.Scenarios;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Read a scenario, and print what it holds or every fault in it.",
    footer = "%nExample:%n  spuc check examples/three-bus")
final class CheckCommand extends Subcommand {
  private static final int SHOWN = 10;

  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "The days of the study, in place of the scenario's.")
  @Nullable Integer days;

  @Mixin SetOption set;

  @Override
  int faultsShown() {
    return Integer.MAX_VALUE;
  }

  @Override
  int execute() {
    terminal.stage(READING);
    ScenarioReader.Reading reading =
        ScenarioReader.read(folder, set.after(Overrides.NONE.withDays(days)), Scenarios.CHECKS);
    Scenario scenario = noted(reading.scenario());
    StudyCalendar calendar = scenario.calendar();
    terminal.stage("Studying the grid");
    Grid grid = scenario.grid();
    PowerSystem system = new PowerSystem(grid, calendar.day(1).demand(scenario.demand()));
    int dataHours = Math.min(calendar.dataHours(), calendar.hours());
    List<Store> stores =
        scenario.companies().stream().flatMap(company -> company.stores().stream()).toList();
    double[] loadMw =
        IntStream.range(0, dataHours).mapToDouble(scenario.demand()::totalMw).toArray();
    double[] capacityMw =
        IntStream.range(0, dataHours)
            .mapToDouble(t -> capacityMw(scenario.companies(), t))
            .toArray();
    NavigableSet<Integer> shortHours =
        IntStream.range(0, loadMw.length)
            .filter(t -> loadMw[t] > capacityMw[t] + dischargeMw(stores, t))
            .mapToObj(t -> t + 1)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!shortHours.isEmpty()) {
      terminal.warn("the load is above all available capacity in " + Words.fewHours(shortHours));
    }
    double peakMw = Arrays.stream(loadMw).max().orElse(0);
    int outages = system.network().stateCount() - 1;
    List<Outcome.SplitOutage> leftOut = SplitOutages.of(system);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Scenario "
            + scenario.name()
            + ": "
            + Words.count(scenario.hours(), "hour")
            + ", rule "
            + scenario.rules().rule().name().toLowerCase(Locale.ROOT)
            + ", at most "
            + Words.count(scenario.rules().maxRebids(), "rebid"));
    if (calendar.isStudy()) {
      lines.addAll(describeStudy(calendar, reading.repeating()));
    }
    lines.add(
        "Grid: "
            + Words.count(grid.buses().size(), "bus")
            + ", "
            + Words.count(grid.branches().size(), "branch")
            + " ("
            + grid.branches().stream().filter(branch -> branch.limitMw() < Numbers.NO_LIMIT).count()
            + " with a limit, "
            + grid.branches().stream().filter(Branch::controllable).count()
            + " with a movable control), "
            + Words.count(system.zones().size(), "zone")
            + ", "
            + Words.count(system.topology().islandCount(), "island")
            + (grid.links().isEmpty() ? "" : ", " + Words.count(grid.links().size(), "DC link")));
    lines.add(
        "Outages: "
            + Words.number(outages, 0)
            + ", making "
            + Words.count(system.subproblemCount(), "subproblem")
            + " a round");
    leftOut.stream()
        .limit(SHOWN)
        .forEach(
            outage ->
                lines.add(
                    "  left out: "
                        + outage.branch()
                        + " would strand bus "
                        + Words.some(outage.strandedBuses())
                        + ", with up to "
                        + Words.number(outage.strandedLoadMw(), 1)
                        + " MW of load"));
    if (leftOut.size() > SHOWN) {
      lines.add("  and " + (leftOut.size() - SHOWN) + " more that split the grid");
    }
    lines.addAll(BranchLimitLines.of(system.topology(), scenario.demand().branchLimits()));
    lines.add(
        "Load: "
            + Words.number(Arrays.stream(loadMw).sum() * calendar.hours() / dataHours, 1)
            + " MWh, peak "
            + Words.number(peakMw, 1)
            + " MW, "
            + Words.count(scenario.demand().bids().size(), "hourly load bid"));
    if (!scenario.demand().reserves().isEmpty()) {
      lines.add(describeReserve(scenario.demand().reserves()));
    }
    lines.add(
        "Supply: "
            + Words.count(scenario.gencos().size(), "GENCO")
            + ", "
            + Words.count(scenario.unitCount(), "unit")
            + ", up to "
            + Words.number(Arrays.stream(capacityMw).max().orElse(0), 1)
            + " MW"
            + (stores.isEmpty() ? "" : "; " + describeStores(stores)));
    scenario.companies().stream()
        .limit(SHOWN)
        .forEach(company -> lines.add("  " + describe(company)));
    lines.add("No faults.");
    Map<String, Object> json =
        new TreeMap<>(
            Map.of(
                "name",
                scenario.name(),
                "hours",
                scenario.hours(),
                "buses",
                grid.buses().size(),
                "branches",
                grid.branches().size(),
                "outages",
                outages,
                "gencos",
                scenario.gencos(),
                "units",
                scenario.unitCount(),
                "peak_load_mw",
                Numbers.round(peakMw),
                "warnings",
                scenario.warnings(),
                "faults",
                List.of()));
    json.put("days", calendar.days());
    json.put("look_ahead_h", calendar.lookAheadH());
    json.put("seed", calendar.seed());
    json.put("repeating", reading.repeating());
    json.put("stores", stores.size());
    json.put("branch_limits", scenario.demand().branchLimits().size());
    json.put("transfers", scenario.demand().transfers().size());
    json.put("links", grid.links().size());
    json.put("reserve_requirements", scenario.demand().reserves().size());
    terminal.result(json, lines);
    return Exit.DONE;
  }

  private static List<String> describeStudy(StudyCalendar calendar, List<String> repeating) {
    int lastH = calendar.day(calendar.days()).plannedHours() - calendar.dayHours();
    return List.of(
        "Study: "
            + Words.count(calendar.days(), "day")
            + ", "
            + Words.count(calendar.lookAheadH(), "hour")
            + " of look-ahead"
            + (lastH < calendar.lookAheadH()
                ? " (" + lastH + " on the last day, where the data end)"
                : "")
            + ", seed "
            + calendar.seed(),
        repeating.isEmpty()
            ? "  No table repeats daily."
            : "  Tables that repeat daily: " + String.join(", ", repeating));
  }

  private static double capacityMw(List<Company> companies, int t) {
    return companies.stream()
        .flatMap(company -> company.units().stream())
        .map(unit -> unit.limits().at(t))
        .filter(Availability::canRun)
        .mapToDouble(Availability::maxMw)
        .sum();
  }

  /** The most that the stores can give in an hour, if they charge in all the hours before it. */
  private static double dischargeMw(List<Store> stores, int t) {
    return stores.stream()
        .map(Store::limits)
        .mapToDouble(
            limits ->
                Math.min(
                    limits.dischargeMw(), limits.outputMw(limits.minMwh() - limits.mostMwh(t))))
        .sum();
  }

  private static String describeStores(List<Store> stores) {
    return Words.count(stores.size(), "store")
        + " of "
        + Words.number(stores.stream().mapToDouble(store -> store.limits().dischargeMw()).sum(), 1)
        + " MW and "
        + Words.number(stores.stream().mapToDouble(store -> store.limits().capacityMwh()).sum(), 1)
        + " MWh";
  }

  private static String describeReserve(List<ReserveRequirement> requirements) {
    List<String> areas =
        requirements.stream()
            .map(each -> each.zone() == null ? "the whole grid" : "zone " + each.zone())
            .distinct()
            .toList();
    return "Reserve: required of "
        + Words.some(areas)
        + ", in "
        + Words.count(
            requirements.stream().map(ReserveRequirement::hour).distinct().count(), "hour")
        + ", at most "
        + Words.number(
            requirements.stream().mapToDouble(ReserveRequirement::spinningMw).max().orElse(0), 1)
        + " MW spinning and "
        + Words.number(
            requirements.stream().mapToDouble(ReserveRequirement::nonSpinningMw).max().orElse(0), 1)
        + " MW non-spinning in one area";
  }

  private static String describe(Company company) {
    return company.id()
        + ": "
        + Words.count(company.units().size(), "unit")
        + ", "
        + Words.number(capacityMw(List.of(company), 0), 1)
        + " MW in hour 1, "
        + (company.stores().isEmpty() ? "" : describeStores(company.stores()) + ", ")
        + "mean forecast "
        + Words.number(
            company.forecasts().stream().mapToDouble(Forecast::energy).average().orElse(0), 2)
        + " $/MWh, contracts "
        + Words.number(company.positions().stream().mapToDouble(Position::contractMw).sum(), 1)
        + " MWh, strategy "
        + company.bidding().strategy()
        + (company.forecasting().equals(Forecasting.DEFAULT)
            ? ""
            : ", forecast " + company.forecasting().method());
  }
}
