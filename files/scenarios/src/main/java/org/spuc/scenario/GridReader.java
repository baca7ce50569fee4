package org.spuc.scenario;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Control;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.scenario.grid.Networks;
import org.spuc.text.Cells;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Names;
import org.spuc.text.Table;
import org.spuc.text.Words;
import org.spuc.text.YamlSettings;

/**
 * Reads the grid: a network file if one is named, amended or replaced by buses.csv and
 * branches.csv, and the DC links.
 */
public final class GridReader {
  private static final List<Column> BRANCH_DATA =
      List.of(
          number("limit_mw"),
          number("emergency_limit_mw"),
          number("tap_ratio"),
          number("tap_min"),
          number("tap_max"),
          number("shift_deg"),
          number("shift_min_deg"),
          number("shift_max_deg"));
  static final Columns BUSES = Columns.of(text("bus")).withOptional(text("zone"));
  static final Columns BRANCHES =
      Columns.of(text("branch"), text("from_bus"), text("to_bus"), number("reactance_pu"))
          .withOptional(BRANCH_DATA);
  private static final Columns AMENDMENTS =
      Columns.of(text("branch"))
          .withOptional(text("from_bus"), text("to_bus"), number("reactance_pu"))
          .withOptional(BRANCH_DATA);

  private final Findings findings;
  private final Map<String, Bus> buses = new LinkedHashMap<>();
  private final Map<String, Branch> branches = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();

  private GridReader(Findings findings, Grid base) {
    this.findings = findings;
    base.links().forEach(link -> links.put(link.id(), link));
    base.buses().forEach(bus -> buses.put(bus.id(), bus));
    base.branches().forEach(branch -> branches.put(branch.id(), branch));
  }

  /** Returns the grid with its outages, or empty if not even the buses could be read. */
  static Optional<Grid> read(
      ScenarioFolder folder, ScenarioSettings settings, ScenarioChecks checks, Findings findings) {
    YamlSettings yaml = settings.yaml;
    boolean named = yaml.has("network");
    Optional<Grid> base =
        named
            ? findings.attempt(
                () -> Networks.load(folder.path(), yaml.text("network"), findings).grid())
            : Optional.of(new Grid(List.of(), List.of(), List.of()));
    if (base.isEmpty()) {
      return base;
    }
    GridReader reader = new GridReader(findings, base.get());
    Path buses = folder.resolve("buses.csv");
    Path branches = folder.resolve("branches.csv");
    Map<String, Map<String, String>> ownBuses = ScenarioFolder.blankRows(reader.buses.keySet());
    Map<String, Map<String, String>> ownBranches =
        ScenarioFolder.blankRows(reader.branches.keySet());
    if (!named || Files.exists(buses)) {
      Optional<Table> table = folder.read("buses.csv", BUSES, ownBuses);
      table.ifPresent(reader::addBuses);
      if (table.isEmpty() || reader.buses.isEmpty()) {
        return Optional.empty();
      }
    } else {
      folder.withoutFile("buses.csv", BUSES, ownBuses).ifPresent(reader::addBuses);
    }
    // A single bus needs no branches, and nor do buses that DC links join.
    boolean optional =
        named || reader.buses.size() == 1 || Files.exists(folder.resolve("links.csv"));
    boolean branchesRead = true;
    if (!optional || Files.exists(branches)) {
      Optional<Table> table =
          folder.read("branches.csv", named ? AMENDMENTS : BRANCHES, ownBranches);
      table.ifPresent(reader::addBranches);
      branchesRead = table.isPresent();
    } else {
      folder.withoutFile("branches.csv", AMENDMENTS, ownBranches).ifPresent(reader::addBranches);
    }
    reader.addLinks(folder);
    Grid grid = reader.grid(settings.rules.get(MarketSettings.DEFAULT_LIMIT_MW), List.of());
    if (branchesRead) {
      reader.noteLoneBuses(buses);
    }
    return Optional.of(
        branchesRead
            ? Outages.select(
                grid, yaml.list("contingencies"), yaml.place("contingencies"), checks, findings)
            : grid);
  }

  /** Applies the rows of a table in the form of branches.csv to the branches with the same ids. */
  public static Grid amend(Grid grid, Path file, Findings findings) {
    GridReader reader = new GridReader(findings, grid);
    Table.read(file, AMENDMENTS, findings).ifPresent(reader::addBranches);
    return reader.grid(NO_LIMIT, grid.outages());
  }

  /** Sets cells of a grid that has no files. */
  static Grid amend(Grid grid, List<CellChange> changes, Findings findings) {
    ScenarioFolder set = ScenarioFolder.ofChanges(changes, findings);
    GridReader reader = new GridReader(findings, grid);
    set.withoutFile("buses.csv", BUSES, ScenarioFolder.blankRows(reader.buses.keySet()))
        .ifPresent(reader::addBuses);
    set.withoutFile("branches.csv", AMENDMENTS, ScenarioFolder.blankRows(reader.branches.keySet()))
        .ifPresent(reader::addBranches);
    List<Cells> rows =
        set.withoutFile("links.csv", LinkReader.LINKS, LinkReader.asRows(grid.links()))
            .map(Table::rows)
            .orElse(List.of());
    LinkReader.read(set.resolve("links.csv"), rows, reader.buses.keySet())
        .forEach(link -> reader.links.put(link.id(), link));
    return new Grid(
        List.copyOf(reader.buses.values()),
        List.copyOf(reader.branches.values()),
        grid.outages(),
        List.copyOf(reader.links.values()));
  }

  private Grid grid(double defaultLimitMw, List<String> outages) {
    List<Branch> limited =
        branches.values().stream()
            .map(
                branch ->
                    branch.limitMw() < NO_LIMIT
                        ? branch
                        : branch.withLimits(
                            defaultLimitMw,
                            branch.emergencyLimitMw() < NO_LIMIT
                                ? branch.emergencyLimitMw()
                                : defaultLimitMw))
            .toList();
    return new Grid(List.copyOf(buses.values()), limited, outages, List.copyOf(links.values()));
  }

  /**
   * Warns of buses that no branch or link reaches, since a stray line in buses.csv would otherwise
   * pass as a bus.
   */
  private void noteLoneBuses(Path file) {
    Set<String> lone = new LinkedHashSet<>(buses.keySet());
    branches
        .values()
        .forEach(branch -> List.of(branch.fromBus(), branch.toBus()).forEach(lone::remove));
    links.values().forEach(link -> List.of(link.fromBus(), link.toBus()).forEach(lone::remove));
    if (buses.size() > 1 && !lone.isEmpty()) {
      findings.warn(file.toString(), "no branch reaches " + Words.few(lone, "bus"));
    }
  }

  /** A row of links.csv takes the place of the network's link with the same id. */
  private void addLinks(ScenarioFolder folder) {
    Map<String, Link> own = new LinkedHashMap<>(links);
    List<Link> added = new ArrayList<>();
    for (Link link : LinkReader.read(folder, buses.keySet(), own.values())) {
      links.put(link.id(), link);
      if (own.remove(link.id()) == null) {
        added.add(link);
      }
    }
    for (Link link : added) {
      List<String> ends = List.of(link.fromBus(), link.toBus());
      own.values().stream()
          .filter(other -> ends.contains(other.fromBus()) && ends.contains(other.toBus()))
          .findFirst()
          .ifPresent(
              other ->
                  findings.warn(
                      folder.resolve("links.csv").toString(),
                      "link " + link.id(),
                      "is added beside the network's link "
                          + other.id()
                          + "; to change that one, use its id"));
    }
  }

  private void addBuses(Table table) {
    Limits.require(table.file(), "buses", table.rows().size(), Limits.BUSES);
    Set<String> amendable = Set.copyOf(buses.keySet());
    Map<String, Cells> seen = new HashMap<>();
    for (Cells row : table.rows()) {
      String written = Names.withoutZeroFraction(row.id("bus"));
      String id = Names.resolve(written, amendable).orElse(written);
      if (row.sound()
          && row.claim(seen, id, "bus")
          && (row.has("zone") || !buses.containsKey(id))) {
        buses.put(
            id,
            new Bus(
                id, row.has("zone") ? Names.withoutZeroFraction(row.text("zone")) : Bus.ONE_ZONE));
      }
    }
    long unzoned = buses.values().stream().filter(bus -> bus.zone().equals(Bus.ONE_ZONE)).count();
    if (unzoned > 0 && unzoned < buses.size()) {
      findings.warn(
          table.file(), unzoned + " buses have no zone, and form the zone " + Bus.ONE_ZONE);
    }
    if (buses.isEmpty()) {
      findings.fault(table.headerPlace(), "no bus is listed");
    }
  }

  private void addBranches(Table table) {
    Limits.require(table.file(), "branches", table.rows().size(), Limits.BRANCHES);
    Map<String, Cells> seen = new HashMap<>();
    Set<String> amendable = Set.copyOf(branches.keySet());
    for (Cells row : table.rows()) {
      String id = Names.resolve(row.id("branch"), amendable).orElse(row.text("branch"));
      if (!amendable.isEmpty() && !amendable.contains(id) && !row.has("from_bus")) {
        row.fault(
            "branch",
            "is not in the network, and a new branch needs from_bus, to_bus and reactance_pu"
                + Names.suggestion(id, amendable));
      } else if (row.sound() && row.claim(seen, id, "branch")) {
        branches.put(id, branch(id, row, branches.get(id)));
      }
    }
  }

  private Branch branch(String id, Cells row, @Nullable Branch old) {
    String from =
        old != null && !row.has("from_bus")
            ? old.fromBus()
            : row.reference("from_bus", buses.keySet(), "the buses").orElse("");
    String to =
        old != null && !row.has("to_bus")
            ? old.toBus()
            : row.reference("to_bus", buses.keySet(), "the buses").orElse("");
    row.require(!from.equals(to), "to_bus", "is also the branch's from_bus", "from_bus");
    double reactance =
        old == null ? row.number("reactance_pu") : row.number("reactance_pu", old.reactancePu());
    row.require(
        Math.abs(reactance) >= NetworkBuilder.SMALLEST_REACTANCE,
        "reactance_pu",
        "must not be zero; for a direct tie use a small value such as 0.0001");
    double limit = row.limit("limit_mw", old == null ? NO_LIMIT : old.limitMw());
    boolean ownEmergencyLimit = old != null && old.emergencyLimitMw() != old.limitMw();
    double emergency =
        row.limit(
            "emergency_limit_mw",
            old != null && ownEmergencyLimit ? old.emergencyLimitMw() : limit);
    row.require(limit > 0, "limit_mw", "must be above 0; leave it empty for no limit");
    row.require(
        emergency > 0,
        "emergency_limit_mw",
        "must be above 0; leave it empty for the same as limit_mw",
        "limit_mw");
    if (row.has("emergency_limit_mw") && emergency < limit && limit < NO_LIMIT) {
      row.warn("emergency_limit_mw", "is below limit_mw");
    } else if (row.has("limit_mw") && emergency < limit && limit < NO_LIMIT) {
      row.warn(
          "limit_mw",
          "is above the network's emergency limit, which stays unless emergency_limit_mw is given");
    }
    Control tap =
        control(row, "tap_ratio", "tap_min", "tap_max", old == null ? Control.fixed(1) : old.tap());
    row.require(tap.setting() > 0, "tap_ratio", "must be above 0; a line has 1");
    row.require(tap.min() > 0, "tap_min", "must be above 0", "tap_ratio");
    return new Branch(
        id,
        from,
        to,
        reactance,
        limit,
        emergency,
        tap,
        control(
            row,
            "shift_deg",
            "shift_min_deg",
            "shift_max_deg",
            old == null ? Control.fixed(0) : old.shiftDeg()));
  }

  private static Control control(Cells row, String setting, String min, String max, Control old) {
    double value = row.number(setting, old.setting());
    Control control =
        new Control(
            value,
            row.number(min, old.movable() ? old.min() : value),
            row.number(max, old.movable() ? old.max() : value));
    row.require(
        control.min() <= value,
        min,
        "is above " + setting + ", which is " + Numbers.text(value),
        setting);
    row.require(
        control.max() >= value,
        max,
        "is below " + setting + ", which is " + Numbers.text(value),
        setting);
    return control;
  }
}
