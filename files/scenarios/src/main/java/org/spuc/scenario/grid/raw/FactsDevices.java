package org.spuc.scenario.grid.raw;

import java.util.List;
import java.util.Set;
import org.spuc.scenario.grid.raw.Branches.Coupling;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.RawGrid.End;

/** Reads the FACTS devices. Only one with a series element moves active power. */
final class FactsDevices {
  private static final int OUT_OF_SERVICE = 0;
  private static final int BYPASSED = 2;
  private static final int FIXED_IMPEDANCE = 3;
  private static final Set<Integer> HOLDS_POWER = Set.of(1, 5, 6);

  /** PSS/E's default for LINX, the series element's own reactance. */
  private static final double SERIES_PU = 0.05;

  private final RawGrid grid;
  private final Branches branches;

  FactsDevices(RawGrid grid, Branches branches) {
    this.grid = grid;
    this.branches = branches;
  }

  void read() {
    grid.file().each(Section.FACTS, Layouts.facts(grid.file().version()), this::add);
  }

  private void add(RawFields device) {
    boolean series = device.has("J") && device.unchecked("J") != 0;
    List<RawBus> buses =
        branches.buses(device, series ? List.of("I", "J") : List.of("I")).orElse(List.of());
    if (buses.size() < 2 || !buses.stream().allMatch(RawBus::inService)) {
      return;
    }
    int mode = device.code("MODE", 1, 0, 8);
    End from = grid.end(buses.get(0), "A", device.text("NAME"));
    End to = grid.end(buses.get(1), "A", device.text("NAME"));
    if (HOLDS_POWER.contains(mode)) {
      grid.addTransfer(DcLines.name(device), from, to, device.number("PDES", 0), 0);
      grid.warn("FACTS devices that hold a flow are taken as DC links", DcLines.name(device));
    } else if (mode != OUT_OF_SERVICE) {
      String id = branches.id("F", buses, "1");
      double reactancePu =
          switch (mode) {
            case BYPASSED -> 0;
            case FIXED_IMPEDANCE -> device.number("SET2", 0);
            default -> device.number("LINX", SERIES_PU);
          };
      branches.add(id, from, to, Coupling.line(reactancePu), true, device);
      grid.warn("FACTS devices that hold no flow are fixed reactances, with no series voltage", id);
    }
  }
}
