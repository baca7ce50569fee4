package org.spuc.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spuc.model.Availability;
import org.spuc.model.Bus;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Unit;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** Warns of reserve requirements that the units of their area cannot meet, whatever the load. */
final class ReserveCapacity {
  /** The most reserve that some units can hold in an hour. */
  private record Most(double spinningMw, double totalMw) {
    Most plus(Most other) {
      return new Most(spinningMw + other.spinningMw, totalMw + other.totalMw);
    }
  }

  private ReserveCapacity() {}

  static void warn(
      String file, Grid grid, Demand demand, List<Company> companies, Findings findings) {
    if (demand.reserves().isEmpty()) {
      return;
    }
    Map<String, String> zones = grid.buses().stream().collect(Collectors.toMap(Bus::id, Bus::zone));
    List<Unit> all = companies.stream().flatMap(company -> company.units().stream()).toList();
    Map<String, List<Unit>> byZone =
        all.stream().collect(Collectors.groupingBy(unit -> zones.getOrDefault(unit.bus(), "")));
    Map<String, NavigableSet<Integer>> hoursByCause = new LinkedHashMap<>();
    for (ReserveRequirement requirement : demand.reserves()) {
      String zone = requirement.zone();
      Most most =
          (zone == null ? all : byZone.getOrDefault(zone, List.of()))
              .stream()
                  .map(unit -> most(unit, requirement.hour() - 1))
                  .reduce(new Most(0, 0), Most::plus);
      boolean spinningShort =
          Numbers.round(most.spinningMw()) < Numbers.round(requirement.spinningMw());
      if (spinningShort || Numbers.round(most.totalMw()) < Numbers.round(requirement.totalMw())) {
        String cause =
            "the units of "
                + (zone == null ? "the grid" : "zone " + zone)
                + " can never hold the "
                + (spinningShort ? "spinning" : "non-spinning")
                + " reserve required";
        hoursByCause.computeIfAbsent(cause, key -> new TreeSet<>()).add(requirement.hour());
      }
    }
    hoursByCause.forEach(
        (cause, hours) ->
            findings.warn(
                file,
                cause
                    + " in "
                    + Words.fewHours(hours)
                    + "; see spinning_max_mw and non_spinning_max_mw in units.csv"));
  }

  /** A unit has most room while it runs at its minimum, or else while it stands by. */
  private static Most most(Unit unit, int t) {
    Availability hour = unit.limits().at(t);
    double roomMw = unit.limits().forcedOff(t) ? 0 : hour.maxMw() - hour.minMw();
    double standbyMw =
        hour.canRun() && !unit.limits().forcedOn(t)
            ? Math.min(unit.nonSpinningMaxMw(), hour.maxMw())
            : 0;
    return new Most(
        Math.min(unit.spinningMaxMw(), roomMw),
        Math.max(standbyMw, Math.min(unit.spinningMaxMw() + unit.nonSpinningMaxMw(), roomMw)));
  }
}
