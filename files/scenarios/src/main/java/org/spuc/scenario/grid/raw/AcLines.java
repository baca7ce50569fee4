package org.spuc.scenario.grid.raw;

import java.util.List;
import org.spuc.scenario.grid.raw.Branches.Coupling;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.RawGrid.End;

/** Reads the lines, their grouping into multi-section lines, and the switches between buses. */
final class AcLines {
  /** PSS/E's default for a switching device. */
  private static final double SWITCH_PU = 1e-4;

  private final RawGrid grid;
  private final Branches branches;

  AcLines(RawGrid grid, Branches branches) {
    this.grid = grid;
    this.branches = branches;
  }

  void readLines() {
    RawFile file = grid.file();
    file.each(
        Section.BRANCH,
        record -> {
          RawLine line = record.get(0);
          RawFields fields =
              file.fields(Section.BRANCH, line, Layouts.branch(file.version(), line));
          add(fields, "L", fields.number("X"), fields.inService("ST"));
        });
    file.each(Section.MULTI_SECTION_LINE, Layouts.MULTI_SECTION_LINE, this::noteGroup);
  }

  void readSwitches() {
    grid.file()
        .each(
            Section.SWITCH,
            Layouts.SWITCH,
            device -> add(device, "S", device.number("X", SWITCH_PU), device.inService("STAT")));
  }

  private void add(RawFields record, String letter, double reactancePu, boolean closed) {
    List<RawBus> buses = branches.buses(record, List.of("I", "J")).orElse(null);
    if (buses == null) {
      return;
    }
    String circuit = record.id("CKT");
    End from = grid.end(buses.get(0), "B", circuit, buses);
    End to = grid.end(buses.get(1), "B", circuit, buses);
    String id = branches.id(letter, buses, circuit);
    if (branches.add(id, from, to, Coupling.line(reactancePu), closed, record)) {
      addShunt(from, record.number("GI", 0));
      addShunt(to, record.number("GJ", 0));
    }
  }

  private void addShunt(End end, double conductancePu) {
    if (conductancePu != 0) {
      Injections.addConductance(grid, end, conductancePu * grid.file().baseMva());
    }
  }

  private void noteGroup(RawFields group) {
    branches
        .buses(group, List.of("I", "J"))
        .ifPresent(
            ends ->
                grid.warn(
                    "the sections of a multi-section line stay separate branches, each with its own"
                        + " outage",
                    ends.get(0).id() + "-" + ends.get(1).id()));
  }
}
