package org.spuc.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.FleetState;
import org.spuc.model.Grid;
import org.spuc.model.MarketSettings;
import org.spuc.model.Reliability;
import org.spuc.scenario.grid.ForeignFormats;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.TextFile;

/**
 * Reads a scenario folder, or as much of it as one role needs, and reports all its faults at once.
 */
public final class ScenarioReader {
  public static final List<String> TABLES =
      Stream.of(InputTable.values()).map(InputTable::file).toList();

  private final ScenarioFolder folder;
  private final Viewpoint view;
  private final ScenarioChecks checks;
  private final Findings findings = new Findings();
  private final ScenarioSettings settings;
  private final Timeline timeline;
  private Grid grid = new Grid(List.of(), List.of(), List.of());
  private Demand demand;
  private final NavigableSet<String> gencos = new TreeSet<>();
  private final List<Company> companies = new ArrayList<>();
  private Privacy privacy;
  private Optional<Fleets> fleets = Optional.empty();

  /**
   * A whole scenario, with what was learned of its tables.
   *
   * @param repeating the tables that repeat on every day of a study
   */
  public record Reading(Scenario scenario, List<String> repeating) {}

  private ScenarioReader(
      Path folder,
      Overrides overrides,
      Viewpoint view,
      List<String> hourlyTables,
      ScenarioChecks checks) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder
              + (Files.exists(folder)
                  ? ": a scenario is a folder, not a file"
                  : ": no such folder"));
    }
    ForeignFormats.refuse(folder);
    this.folder = new ScenarioFolder(folder, overrides.cells(), view, findings);
    this.view = view;
    this.checks = checks;
    settings = new ScenarioSettings(folder, overrides, findings);
    timeline = new Timeline(folder, settings, hourlyTables, findings);
    demand = new Demand(timeline.calendar.dataHours(), List.of(), List.of());
    gencos.addAll(settings.gencos);
    privacy =
        new Privacy(
            settings.privateGencos, Map.of(), overrides.cellsSeen(InputTable.Seen.BY_OWNER));
    noteMisnamedTables();
  }

  /** Reads the whole scenario. */
  public static Scenario read(Path folder, ScenarioChecks checks) {
    return read(folder, Overrides.NONE, checks).scenario();
  }

  /** Reads the whole scenario, with some keys and cells in place of its own. */
  public static Reading read(Path folder, Overrides overrides, ScenarioChecks checks) {
    ScenarioReader reader =
        new ScenarioReader(folder, overrides, Viewpoint.ALL, Timeline.ALL, checks);
    reader.step(reader::readGrid);
    reader.step(reader::readCompanies);
    if (reader.findings.faultCount() == 0) {
      SupplyWarnings.warn(
          folder.resolve("load.csv").toString(),
          reader.grid,
          reader.demand,
          reader.companies,
          reader.findings);
      ReserveCapacity.warn(
          folder.resolve("reserve_requirements.csv").toString(),
          reader.grid,
          reader.demand,
          reader.companies,
          reader.findings);
    }
    reader.readPrivacy();
    return new Reading(reader.finish(), reader.timeline.repeating());
  }

  /**
   * Reads what the ISO needs: the grid, the load and the GENCOs' ids. It opens units.csv and
   * storage.csv only if scenario.yaml does not list the ids, or lists private ones.
   */
  public static Scenario readForIso(Path folder, Overrides overrides, ScenarioChecks checks) {
    ScenarioReader reader =
        new ScenarioReader(folder, overrides, Viewpoint.ALL, Timeline.PUBLIC, checks);
    reader.step(reader::readGrid);
    if (reader.gencos.isEmpty() && !Fleets.existIn(reader.folder)) {
      reader.findings.fault(
          reader.settings.yaml.place("gencos"),
          "without units.csv, the ISO needs the GENCOs listed here");
    } else if (reader.gencos.isEmpty()) {
      reader.gencos.addAll(Fleets.owners(reader.folder, reader.findings));
    }
    reader.readPrivacy();
    return reader.finish();
  }

  /**
   * Reads the settings, these GENCOs' own rows and the reserve requirements, which decide where
   * they sell reserve. It does not read the grid.
   */
  public static Scenario readForGencos(
      Path folder, Set<String> ids, Overrides overrides, ScenarioChecks checks) {
    ScenarioReader reader =
        new ScenarioReader(folder, overrides, new Viewpoint(ids), Timeline.ALL, checks);
    reader.step(() -> reader.readRequirements(null));
    reader.step(reader::readCompanies);
    return reader.finish();
  }

  private void readPrivacy() {
    if (settings.privateGencos.isEmpty() || findings.faultCount() > 0) {
      return;
    }
    for (String genco : settings.privateGencos) {
      if (!gencos.contains(genco)) {
        findings.fault(
            settings.yaml.place("private_gencos"),
            Findings.quote(genco) + " is not one of the market's GENCOs");
      }
    }
    privacy = new Privacy(settings.privateGencos, Fleets.ownersByUnit(folder), privacy.cells());
  }

  private void step(Runnable reading) {
    findings.attempt(
        () -> {
          reading.run();
          return true;
        });
  }

  /**
   * Warns of a file whose name is close to that of a table, since an optional table with a misspelt
   * name would otherwise be skipped in silence.
   */
  private void noteMisnamedTables() {
    try (Stream<Path> files = Files.list(folder.path())) {
      files
          .sorted()
          .forEach(
              file -> {
                String name = String.valueOf(file.getFileName());
                Names.nearest(name, TABLES, 3)
                    .filter(table -> !TABLES.contains(name) && !Files.exists(folder.resolve(table)))
                    .ifPresent(
                        table ->
                            findings.warn(
                                file.toString(),
                                "this file is not read; did you mean " + table + "?"));
              });
    } catch (IOException e) {
      throw new BadInputException(folder.path() + ": cannot be read: " + TextFile.describe(e));
    }
  }

  private void readGrid() {
    GridReader.read(folder, settings, checks, findings)
        .ifPresent(
            read -> {
              grid = read;
              demand =
                  DemandReader.read(folder, timeline, grid, findings)
                      .scaled(settings.rules.get(MarketSettings.LOAD_SCALE));
              readRequirements(Set.copyOf(grid.zones()));
              demand =
                  demand
                      .withBranchLimits(
                          BranchLimitTable.read(folder, timeline, grid, checks, findings))
                      .withTransfers(TransferTable.read(folder, timeline, grid));
            });
  }

  private void readRequirements(@Nullable Set<String> zones) {
    demand = demand.withReserves(RequirementReader.read(folder, timeline, zones, findings));
  }

  private void readCompanies() {
    Set<String> buses =
        grid.buses().isEmpty()
            ? null
            : grid.buses().stream().map(Bus::id).collect(Collectors.toSet());
    fleets = Fleets.read(folder, settings, timeline, buses, view, findings);
    if (fleets.isEmpty()) {
      return;
    }
    gencos.addAll(fleets.get().byGenco().keySet());
    ForecastReader forecasts = new ForecastReader(timeline, gencos, view, findings);
    forecasts.read(folder, buses, fleets.get().namedBuses());
    CompanyReader reader =
        new CompanyReader(folder, settings, timeline, gencos, view, forecasts, checks);
    fleets
        .get()
        .byGenco()
        .forEach(
            (genco, fleet) ->
                companies.add(reader.company(genco, fleet).withReserveSale(demand.reserveSale())));
  }

  private Scenario finish() {
    findings.throwIfFaulty();
    // The checks may each need a solver, so they use every core. Their faults keep their order.
    List<List<Infeasibility>> faults =
        companies.parallelStream().map(this::onFirstDay).map(this::infeasibilities).toList();
    faults.forEach(own -> own.forEach(fault -> findings.fault(fault.place(), fault.cause())));
    findings.throwIfFaulty();
    return new Scenario(
        settings.name,
        grid,
        demand,
        settings.rules,
        settings.workers,
        List.copyOf(gencos),
        companies,
        findings.warnings(),
        timeline.calendar,
        privacy);
  }

  /**
   * Only the first day's market is known before the run. It is checked without forced outages, so
   * that no seed makes a scenario faulty.
   */
  private Company onFirstDay(Company company) {
    if (!timeline.calendar.isStudy()) {
      return company;
    }
    Company sound =
        company.withUnits(
            company.units().stream()
                .map(unit -> unit.withReliability(Reliability.PERFECT))
                .toList());
    return timeline.calendar.day(1).company(sound, FleetState.initial(sound));
  }

  private record Infeasibility(String place, String cause) {}

  private List<Infeasibility> infeasibilities(Company company) {
    List<Infeasibility> faults = new ArrayList<>();
    checks
        .unitFaults(company)
        .forEach(
            (unit, cause) ->
                faults.add(
                    new Infeasibility(
                        fleets.orElseThrow().placeOfUnit(unit),
                        "GENCO " + company.id() + ", unit " + unit + ": " + cause)));
    if (faults.isEmpty()) {
      for (String broken : checks.companyFaults(company)) {
        faults.add(
            new Infeasibility(
                folder.resolve(broken.contains(" in hour ") ? "positions.csv" : "gencos.csv")
                    + ", GENCO "
                    + company.id(),
                "its own rules cannot be met: in the nearest plan, " + broken));
      }
    }
    return faults;
  }
}
