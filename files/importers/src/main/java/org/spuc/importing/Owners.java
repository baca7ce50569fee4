package org.spuc.importing;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;
import org.spuc.text.Words;

/** Divides the units and stores of an imported system among GENCOs. */
final class Owners {
  private Owners() {}

  /**
   * Gives each unit, largest first, to the GENCO with the least capacity so far, so that all end up
   * about the same size.
   */
  static NavigableMap<String, Fleet> bySize(List<Unit> units, int gencos) {
    return deal(units, IntStream.rangeClosed(1, gencos).mapToObj(i -> "G" + i).toList());
  }

  /**
   * Each zone's units go to GENCOs of that zone alone. The GENCOs are spread evenly over the zones.
   */
  static NavigableMap<String, Fleet> byZone(List<Unit> units, Grid grid, @Nullable Integer gencos) {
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
    NavigableMap<String, Fleet> fleets = new TreeMap<>();
    for (int zone = 0; zone < groups.size(); zone++) {
      fleets.putAll(deal(groups.get(zone), ids.get(zone)));
    }
    return fleets;
  }

  private static NavigableMap<String, Fleet> deal(List<Unit> units, List<String> gencos) {
    record Portfolio(String genco, int order, int units, double mw) {}
    PriorityQueue<Portfolio> smallestFirst =
        new PriorityQueue<>(
            Comparator.comparingDouble(Portfolio::mw)
                .thenComparingInt(Portfolio::units)
                .thenComparingInt(Portfolio::order));
    for (int i = 0; i < gencos.size(); i++) {
      smallestFirst.add(new Portfolio(gencos.get(i), i, 0, 0));
    }
    NavigableMap<String, Fleet> fleets = new TreeMap<>();
    for (Unit unit :
        units.stream()
            .sorted(Comparator.comparingDouble(each -> -each.limits().greatestMw()))
            .toList()) {
      Portfolio owner = smallestFirst.remove();
      fleets.computeIfAbsent(owner.genco(), genco -> Fleet.empty()).units().add(unit);
      smallestFirst.add(
          new Portfolio(
              owner.genco(),
              owner.order(),
              owner.units() + 1,
              owner.mw() + unit.limits().greatestMw()));
    }
    return fleets;
  }

  /**
   * Gives each store that has no owner yet to the GENCO with the least capacity, among those in its
   * zone if asked and if there are any. The units stay where they are with or without the stores.
   */
  static void dealStores(
      Source source, NavigableMap<String, Fleet> fleets, Importer.Split split, Notes notes) {
    Map<String, String> zones =
        source.grid().buses().stream().collect(Collectors.toMap(Bus::id, Bus::zone));
    Set<Store> owned =
        fleets.values().stream()
            .flatMap(fleet -> fleet.stores().stream())
            .collect(Collectors.toSet());
    for (Store store : source.stores().stream().filter(each -> !owned.contains(each)).toList()) {
      Predicate<Fleet> elsewhere =
          fleet ->
              split == Importer.Split.ZONE
                  && !Objects.equals(zones.get(fleet.units().get(0).bus()), zones.get(store.bus()));
      Map.Entry<String, Fleet> owner =
          Collections.min(
              fleets.entrySet(),
              Map.Entry.comparingByValue(
                  Comparator.<Fleet, Boolean>comparing(elsewhere::test)
                      .thenComparingDouble(Fleet::capacityMw)));
      owner.getValue().stores().add(store);
      notes.assumed(
          "a store goes to the smallest GENCO"
              + (split == Importer.Split.ZONE ? " of its zone" : ""),
          store.id() + ": " + owner.getKey());
    }
  }

  /**
   * Reads the owners from a table of unit and genco, which must name every unit and may name
   * stores.
   */
  static NavigableMap<String, Fleet> fromFile(Source source, Path file, Findings findings) {
    Map<String, Consumer<Fleet>> byId = new HashMap<>();
    source
        .units()
        .forEach(
            unit -> byId.merge(unit.id(), fleet -> fleet.units().add(unit), Consumer::andThen));
    source
        .stores()
        .forEach(
            store -> byId.merge(store.id(), fleet -> fleet.stores().add(store), Consumer::andThen));
    Map<String, Cells> seen = new HashMap<>();
    NavigableMap<String, Fleet> fleets = new TreeMap<>();
    for (Cells row :
        Table.read(file, Columns.of(text("unit"), text("genco")), findings)
            .map(Table::rows)
            .orElse(List.of())) {
      Optional<String> id = row.reference("unit", byId.keySet(), "the units that are imported");
      if (id.isPresent() && row.claim(seen, id.get(), "unit")) {
        requireNonNull(byId.get(id.get()))
            .accept(fleets.computeIfAbsent(row.id("genco"), genco -> Fleet.empty()));
      }
    }
    List<String> orphans =
        source.units().stream().map(Unit::id).sorted().filter(id -> !seen.containsKey(id)).toList();
    if (!orphans.isEmpty()) {
      findings.fault(file + ", column unit", "no owner for " + Words.few(orphans, "unit"));
    }
    findings.throwIfFaulty();
    return fleets;
  }
}
