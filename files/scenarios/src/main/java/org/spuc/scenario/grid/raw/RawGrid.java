package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.Substations.Terminal;

/** The grid as the records of a RAW file build it up. */
final class RawGrid {
  private static final String INTERCHANGE = "scheduled interchanges between areas are not enforced";

  /** A bus of the grid, with the bus record that it comes from. */
  record End(String id, RawBus bus) {}

  private record Entry(Branch branch, boolean inService, String place) {}

  private record Transfer(Link link, double scheduledMw) {}

  private final RawFile file;
  private final RawWarnings warnings;
  private final RawBuses buses;
  private final Substations substations;
  private final Map<String, RawBus> connected = new LinkedHashMap<>();
  private final Map<String, Double> loadMw = new HashMap<>();
  private final Map<String, Double> generationMw = new HashMap<>();
  private final List<Entry> branches = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();

  RawGrid(RawFile file, RawWarnings warnings) {
    this.file = file;
    this.warnings = warnings;
    buses = new RawBuses(file, warnings);
    substations = new Substations(file, buses, warnings);
  }

  RawFile file() {
    return file;
  }

  RawBuses buses() {
    return buses;
  }

  void warn(String cause, String record) {
    warnings.add(cause, record);
  }

  /** Where equipment is connected, given PSS/E's letter for its kind and all its buses. */
  End end(RawBus bus, String type, String id, List<RawBus> all) {
    Set<Integer> others =
        all.stream()
            .filter(other -> !other.equals(bus))
            .map(RawBus::number)
            .collect(Collectors.toSet());
    return new End(substations.busOf(new Terminal(bus.number(), type, others, id)), bus);
  }

  End end(RawBus bus, String type, String id) {
    return end(bus, type, id, List.of());
  }

  void addLoad(End end, double mw) {
    inject(loadMw, end, mw);
  }

  void addGeneration(End end, double mw) {
    inject(generationMw, end, mw);
  }

  /**
   * Adds a controlled transfer. The ISO may set it between nothing and its schedule or, if it has a
   * rating, up to that either way.
   */
  void addTransfer(String name, End from, End to, double scheduledMw, double ratingMw) {
    if (scheduledMw < 0) {
      addTransfer(name, to, from, -scheduledMw, ratingMw);
    } else if (from.id().equals(to.id())) {
      warn("DC links that join a bus to itself are left out", name);
    } else {
      addGeneration(from, -scheduledMw);
      addGeneration(to, scheduledMw);
      double maxMw = Math.max(scheduledMw, ratingMw);
      transfers.add(
          new Transfer(new Link(name, from.id(), to.id(), 0 - ratingMw, maxMw), scheduledMw));
    }
  }

  private void inject(Map<String, Double> injections, End end, double mw) {
    if (end.bus().inService()) {
      connected.put(end.id(), end.bus());
      injections.merge(end.id(), mw, Double::sum);
    }
  }

  /** Adds a branch, and returns whether it is in service, which takes both its buses too. */
  boolean addBranch(Branch branch, End from, End to, boolean closed, RawFields record) {
    boolean inService = closed && from.bus().inService() && to.bus().inService();
    if (inService) {
      connected.put(from.id(), from.bus());
      connected.put(to.id(), to.bus());
    }
    branches.add(new Entry(branch, inService, record.file() + ", line " + record.line().number()));
    return inService;
  }

  void copyTo(NetworkBuilder builder, String name) {
    Map<String, RawBus> kept = keptBuses();
    Set<Integer> areas = listedAreas();
    boolean severalAreas = kept.values().stream().map(RawBus::area).distinct().count() > 1;
    kept.forEach(
        (id, bus) -> {
          boolean listed = areas.contains(bus.area());
          builder.addBus(id, listed ? "A" + bus.area() : Bus.ONE_ZONE, name);
          if (!listed && severalAreas) {
            warn("areas with no area record form the zone " + Bus.ONE_ZONE, "area " + bus.area());
          }
        });
    loadMw.forEach(builder::addLoad);
    generationMw.forEach((bus, mw) -> builder.addGeneration(bus, mw, name));
    for (Entry entry : branches) {
      if (entry.inService()) {
        builder.addBranch(entry.branch(), entry.place());
      } else {
        builder.addIdle(entry.branch());
      }
    }
    addReferences(builder, kept);
    for (Transfer transfer : transfers) {
      Link link = transfer.link();
      warn(
          NetworkBuilder.LINKS_NOTE,
          "%s (%s MW from bus %s to %s; limits %s to %s)"
              .formatted(
                  builder.addLink(link),
                  Numbers.text(transfer.scheduledMw()),
                  link.fromBus(),
                  link.toBus(),
                  Numbers.text(link.minMw()),
                  Numbers.text(link.maxMw())));
    }
  }

  /** The buses that something in service is connected to: the file's own first, in its order. */
  private Map<String, RawBus> keptBuses() {
    Map<String, RawBus> kept = new LinkedHashMap<>();
    for (RawBus bus : buses.all()) {
      if (!bus.inService()) {
        warn("isolated buses are left out, with all that is connected to them", bus.id());
      } else if (connected.containsKey(bus.id()) || connected.isEmpty()) {
        kept.put(bus.id(), bus);
      } else {
        warn("buses with nothing in service are left out", bus.id());
      }
    }
    kept.putAll(connected);
    return kept;
  }

  private Set<Integer> listedAreas() {
    Set<Integer> areas = new HashSet<>();
    file.each(
        Section.AREA,
        record -> {
          RawLine line = record.get(0);
          areas.add((int) line.value(0));
          if (Math.abs(line.value(Layouts.AREA.indexOf("PDES"))) > 0) {
            warn(INTERCHANGE, "area " + line.field(0));
          }
        });
    file.each(Section.TRANSFER, record -> warn(INTERCHANGE, "line " + record.get(0).number()));
    return areas;
  }

  /** An island with no swing bus is balanced at its best-connected bus of the highest voltage. */
  private void addReferences(NetworkBuilder builder, Map<String, RawBus> kept) {
    kept.forEach(
        (id, bus) -> {
          if (bus.swing() && id.equals(bus.id())) {
            builder.addReference(id);
          }
        });
    Map<String, Long> degrees =
        branches.stream()
            .filter(Entry::inService)
            .flatMap(entry -> Stream.of(entry.branch().fromBus(), entry.branch().toBus()))
            .collect(Collectors.groupingBy(bus -> bus, Collectors.counting()));
    kept.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, RawBus>>comparingDouble(bus -> -bus.getValue().baseKv())
                .thenComparingLong(bus -> -degrees.getOrDefault(bus.getKey(), 0L))
                .thenComparing(Map.Entry::getKey))
        .forEachOrdered(bus -> builder.addFallbackReference(bus.getKey()));
  }
}
