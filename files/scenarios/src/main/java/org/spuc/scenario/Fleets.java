package org.spuc.scenario;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.text;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Table;

/** The units and stores of the GENCOs in view, from units.csv and storage.csv. */
final class Fleets {
  private static final String UNITS = "units.csv";
  private static final String STORES = "storage.csv";

  /** What one GENCO owns. Each list is sorted by id. */
  record Fleet(List<Unit> units, List<Store> stores) {}

  private final Set<String> listed;
  private final NavigableMap<String, Fleet> byGenco = new TreeMap<>();
  private final Map<String, Cells> unitRows = new HashMap<>();
  private final Set<String> namedBuses = new HashSet<>();

  private Fleets(Set<String> listed) {
    this.listed = Set.copyOf(listed);
  }

  /** Whether the folder has a table that names the GENCOs. */
  static boolean existIn(ScenarioFolder folder) {
    return Files.exists(folder.resolve(UNITS)) || Files.exists(folder.resolve(STORES));
  }

  /** Reads the owners' ids, and no other column. */
  static List<String> owners(ScenarioFolder folder, Findings findings) {
    Columns owner =
        Columns.of(text("genco")).withOptional(text("unit")).withOthers(Columns.Others.IGNORE);
    return Stream.of(UNITS, STORES)
        .flatMap(name -> folder.only("genco", findings).rowsIfPresent(name, owner).stream())
        .map(row -> row.id("genco"))
        .toList();
  }

  /**
   * The owner of each unit and store, if the folder has those tables. Their faults are for their
   * own readers to report.
   */
  static Map<String, String> ownersByUnit(ScenarioFolder folder) {
    Columns columns = Columns.of(text("unit"), text("genco")).withOthers(Columns.Others.IGNORE);
    Map<String, String> owners = new HashMap<>();
    for (String name : List.of(UNITS, STORES)) {
      for (Cells row : folder.only("genco", new Findings()).rowsIfPresent(name, columns)) {
        owners.put(row.id("unit"), row.id("genco"));
      }
    }
    return owners;
  }

  /**
   * Reads the fleets. The result is empty if a table cannot be read at all.
   *
   * @param buses null when the grid is not known
   */
  static Optional<Fleets> read(
      ScenarioFolder folder,
      ScenarioSettings settings,
      Timeline timeline,
      @Nullable Set<String> buses,
      Viewpoint view,
      Findings findings) {
    boolean hasStores = Files.exists(folder.resolve(STORES));
    boolean hasUnits = !hasStores || Files.exists(folder.resolve(UNITS));
    Optional<Table> units =
        hasUnits ? folder.read(UNITS, UnitReader.UNITS) : absent(folder, InputTable.UNITS);
    Optional<Table> stores =
        hasStores ? folder.read(STORES, StoreReader.STORES) : absent(folder, InputTable.STORAGE);
    if (units.isPresent() != hasUnits || stores.isPresent() != hasStores) {
      return Optional.empty();
    }
    List<Table> tables = Stream.concat(units.stream(), stores.stream()).toList();
    requireWithinLimits(tables, timeline);
    Fleets fleets = new Fleets(Set.copyOf(settings.gencos));
    (view.seesAll() ? fleets.listed : view.gencos()).forEach(fleets::fleet);
    tables.forEach(table -> table.rows().forEach(row -> fleets.namedBuses.add(row.text("bus"))));
    for (UnitReader.Owned owned :
        UnitReader.read(folder, rowsInView(units, view), timeline, buses, view)) {
      fleets.ownerOf(owned.row()).units().add(owned.unit());
      fleets.unitRows.put(owned.unit().id(), owned.row());
    }
    rowsInView(stores, view)
        .forEach(
            (id, row) -> {
              if (fleets.unitRows.containsKey(id)) {
                row.fault("unit", "is also the id of a unit, in " + fleets.placeOfUnit(id));
              }
              fleets
                  .ownerOf(row)
                  .stores()
                  .add(StoreReader.store(row, timeline.calendar.day(1).plannedHours(), buses));
            });
    fleets.noteEmpty(tables.get(0), view, findings);
    return Optional.of(fleets);
  }

  /** Reports any cell that was set in a table that the folder lacks. */
  private static Optional<Table> absent(ScenarioFolder folder, InputTable table) {
    return folder.withoutFile(table.file(), table.columns, Map.of()).filter(set -> set.size() > 0);
  }

  private static void requireWithinLimits(List<Table> tables, Timeline timeline) {
    long count = 0;
    for (Table table : tables) {
      String what = count == 0 ? "units" : "units and stores";
      count += table.rows().size();
      Limits.require(table.file(), what, count, Limits.UNITS);
      timeline.requireWithinLimits(table.file(), "unit-hours", count, Limits.UNIT_HOURS);
    }
  }

  private static NavigableMap<String, Cells> rowsInView(Optional<Table> table, Viewpoint view) {
    NavigableMap<String, Cells> rows = new TreeMap<>();
    for (Cells row : table.map(Table::rows).orElse(List.of())) {
      if (view.sees(row.text("genco")) && !row.id("unit").isEmpty()) {
        row.claim(rows, row.text("unit"), "unit");
      }
    }
    return rows;
  }

  private Fleet ownerOf(Cells row) {
    String genco = row.id("genco");
    return fleet(
        listed.isEmpty()
            ? genco
            : row.reference("genco", listed, "the gencos of scenario.yaml").orElse(genco));
  }

  private Fleet fleet(String genco) {
    return byGenco.computeIfAbsent(genco, key -> new Fleet(new ArrayList<>(), new ArrayList<>()));
  }

  private void noteEmpty(Table table, Viewpoint view, Findings findings) {
    if (byGenco.isEmpty()) {
      findings.fault(table.headerPlace(), "no unit is listed");
    }
    BiConsumer<String, String> note = view.seesAll() ? findings::warn : findings::fault;
    byGenco.forEach(
        (genco, fleet) -> {
          if (fleet.units().isEmpty() && fleet.stores().isEmpty()) {
            note.accept(
                table.file() + ", column genco",
                "GENCO " + Findings.quote(genco) + " has no units");
          }
        });
  }

  NavigableMap<String, Fleet> byGenco() {
    return byGenco;
  }

  /** The buses that any row names, which are all that is known of the grid without reading it. */
  Set<String> namedBuses() {
    return namedBuses;
  }

  String placeOfUnit(String id) {
    return requireNonNull(unitRows.get(id)).place();
  }
}
