package org.spuc.scenario.grid.raw;

import java.util.Optional;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.RawGrid.End;

/** Reads the equipment that gives or takes power at one bus, at a voltage of 1 pu. */
final class Injections {

  private static final int LOAD_BUS = 1;

  private final RawGrid grid;

  private Injections(RawGrid grid) {
    this.grid = grid;
  }

  static void read(RawGrid grid) {
    Injections reader = new Injections(grid);
    RawFile file = grid.file();
    for (RawBus bus : grid.buses().all()) {
      if (bus.shuntMw() != 0) {
        addConductance(grid, new End(bus.id(), bus), bus.shuntMw());
      }
    }
    file.each(Section.LOAD, Layouts.LOAD, reader::addLoad);
    file.each(Section.FIXED_SHUNT, Layouts.FIXED_SHUNT, reader::addShunt);
    file.each(Section.GENERATOR, Layouts.generator(file.version()), reader::addGenerator);
    file.each(
        Section.SWITCHED_SHUNT,
        Layouts.SWITCHED_SHUNT,
        shunt -> grid.buses().findOrWarn(shunt, "I"));
    file.each(Section.INDUCTION_MACHINE, Layouts.INDUCTION_MACHINE, reader::addInductionMachine);
    file.each(
        Section.GNE,
        Layouts.GNE,
        device ->
            grid.warn(
                "GNE devices follow models of their own, and are left out", device.text("NAME")));
  }

  static void addConductance(RawGrid grid, End end, double mw) {
    grid.addLoad(end, mw);
    if (mw != 0 && end.bus().inService()) {
      grid.warn("shunt conductance counts as load", "bus " + end.id());
    }
  }

  /** Where the equipment is connected; empty if it is out of service. */
  private Optional<End> end(RawFields record, String status, String type) {
    boolean inService = record.inService(status);
    return grid.buses()
        .findOrWarn(record, "I")
        .filter(bus -> inService && bus.inService())
        .map(bus -> grid.end(bus, type, record.id("ID")));
  }

  private void addLoad(RawFields load) {
    end(load, "STATUS", "L").ifPresent(end -> addLoad(load, end));
  }

  private void addLoad(RawFields load, End end) {
    double voltageDependentMw = load.number("IP", 0) + load.number("YP", 0);
    grid.addLoad(end, load.number("PL", 0) + voltageDependentMw);
    if (voltageDependentMw != 0) {
      grid.warn(
          "constant-current and constant-admittance load is taken at 1 pu", "bus " + end.id());
    }
    double distributedMw = grid.file().version() < 34 ? 0 : load.number("DGENP", 0);
    if (distributedMw != 0 && load.whole("DGENM", 0) > 0) {
      grid.addGeneration(end, distributedMw);
    } else if (distributedMw != 0) {
      grid.warn(
          "generation inside a load is left out where DGENM does not switch it on",
          "bus " + end.id());
    }
  }

  private void addShunt(RawFields shunt) {
    double mw = shunt.number("GL", 0);
    end(shunt, "STATUS", "F").ifPresent(end -> addConductance(grid, end, mw));
  }

  private void addGenerator(RawFields generator) {
    end(generator, "STAT", "M")
        .ifPresent(
            end -> {
              double mw = generator.number("PG", 0);
              grid.addGeneration(end, mw);
              if (mw != 0 && end.bus().type() == LOAD_BUS) {
                grid.warn("generators in service count even at a bus of type 1", "bus " + end.id());
              }
            });
  }

  /** PSET is positive for a motor. */
  private void addInductionMachine(RawFields machine) {
    // Some tools carry the machine's circuit over to further lines, which start with a fraction.
    if (!machine.quoted("I") && machine.text("I").contains(".")) {
      return;
    }
    end(machine, "STAT", "I")
        .ifPresent(
            end -> {
              double mw = machine.number("PSET", 0);
              if (mw < 0) {
                grid.addGeneration(end, -mw);
              } else {
                grid.addLoad(end, mw);
              }
              grid.warn(
                  "induction machines are taken at their scheduled power, with no losses",
                  "bus " + end.id());
            });
  }
}
