package org.spuc.importing;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Unit;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;
import org.spuc.text.Words;

/** Divides the units of an imported system among GENCOs. */
final class Owners {
  private Owners() {}

  /**
   * Gives each unit, largest first, to the GENCO with the least capacity so far, so that all end up
   * about the same size.
   */
  static NavigableMap<String, List<Unit>> bySize(List<Unit> units, int gencos) {
    return deal(units, IntStream.rangeClosed(1, gencos).mapToObj(i -> "G" + i).toList());
  }

  /**
   * Each zone's units go to GENCOs of that zone alone. The GENCOs are spread evenly over the zones.
   */
  static NavigableMap<String, List<Unit>> byZone(
      List<Unit> units, Grid grid, @Nullable Integer gencos) {
    Map<String, String> zones = grid.buses().stream().collect(Collectors.toMap(Bus::id, Bus::zone));
    List<List<Unit>> groups =
        List.copyOf(
            units.stream()
                .collect(
                    Collectors.groupingBy(
                        unit -> requireNonNull(zones.get(unit.bus())),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    int count = Objects.requireNonNullElse(gencos, groups.size());
    if (count < groups.size()) {
      throw new BadInputException(
          "--gencos: " + count + " is fewer than the " + groups.size() + " zones that have units");
    }
    List<List<String>> ids =
        Stream.<List<String>>generate(ArrayList::new).limit(groups.size()).toList();
    for (int next = 1, turn = 0; next <= count; turn++) {
      int zone = turn % groups.size();
      if (ids.get(zone).size() < groups.get(zone).size()) {
        ids.get(zone).add("G" + next++);
      }
    }
    NavigableMap<String, List<Unit>> fleets = new TreeMap<>();
    for (int zone = 0; zone < groups.size(); zone++) {
      fleets.putAll(deal(groups.get(zone), ids.get(zone)));
    }
    return fleets;
  }

  private static NavigableMap<String, List<Unit>> deal(List<Unit> units, List<String> gencos) {
    record Portfolio(String genco, int order, int units, double mw) {}
    PriorityQueue<Portfolio> smallestFirst =
        new PriorityQueue<>(
            Comparator.comparingDouble(Portfolio::mw)
                .thenComparingInt(Portfolio::units)
                .thenComparingInt(Portfolio::order));
    for (int i = 0; i < gencos.size(); i++) {
      smallestFirst.add(new Portfolio(gencos.get(i), i, 0, 0));
    }
    NavigableMap<String, List<Unit>> fleets = new TreeMap<>();
    for (Unit unit :
        units.stream()
            .sorted(Comparator.comparingDouble(each -> -each.limits().greatestMw()))
            .toList()) {
      Portfolio owner = smallestFirst.remove();
      fleets.computeIfAbsent(owner.genco(), genco -> new ArrayList<>()).add(unit);
      smallestFirst.add(
          new Portfolio(
              owner.genco(),
              owner.order(),
              owner.units() + 1,
              owner.mw() + unit.limits().greatestMw()));
    }
    return fleets;
  }

  /** Reads the owners from a table of unit and genco, which must name every unit. */
  static NavigableMap<String, List<Unit>> fromFile(List<Unit> units, Path file, Findings findings) {
    Map<String, Unit> byId =
        units.stream()
            .collect(
                Collectors.toMap(Unit::id, unit -> unit, (first, second) -> first, TreeMap::new));
    Map<String, Cells> seen = new HashMap<>();
    NavigableMap<String, List<Unit>> fleets = new TreeMap<>();
    for (Cells row :
        Table.read(file, Columns.of(text("unit"), text("genco")), findings)
            .map(Table::rows)
            .orElse(List.of())) {
      Optional<String> id = row.reference("unit", byId.keySet(), "the units that are imported");
      if (id.isPresent() && row.claim(seen, id.get(), "unit")) {
        fleets
            .computeIfAbsent(row.id("genco"), genco -> new ArrayList<>())
            .add(requireNonNull(byId.get(id.get())));
      }
    }
    List<String> orphans = byId.keySet().stream().filter(id -> !seen.containsKey(id)).toList();
    if (!orphans.isEmpty()) {
      findings.fault(file + ", column unit", "no owner for " + Words.some(orphans, 10));
    }
    findings.throwIfFaulty();
    return fleets;
  }
}
