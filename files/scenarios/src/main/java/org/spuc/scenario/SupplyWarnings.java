package org.spuc.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.spuc.model.Availability;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.scenario.grid.Islands;
import org.spuc.text.Findings;

/** Warns of a market that has nothing to serve, or an island that nothing can serve. */
public final class SupplyWarnings {
  private SupplyWarnings() {}

  /** The place is the file that gave the load. */
  public static void warn(
      String place, Grid grid, Demand demand, List<Company> companies, Findings findings) {
    Set<String> loaded = buses(demand, mw -> mw > 0);
    if (loaded.isEmpty()) {
      findings.warn(place, "no bus has load in any hour, so the market has nothing to serve");
      return;
    }
    Set<String> supplied = new HashSet<>(buses(demand, mw -> mw < 0));
    for (Company company : companies) {
      company.units().stream()
          .filter(unit -> unit.limits().hours().stream().anyMatch(SupplyWarnings::canGive))
          .forEach(unit -> supplied.add(unit.bus()));
      company.stores().forEach(store -> supplied.add(store.bus()));
    }
    new Islands(grid)
        .warnOfUnsupplied(
            place, loaded::contains, supplied::contains, "its load cannot be served", findings);
  }

  private static boolean canGive(Availability hour) {
    return hour.canRun() && hour.maxMw() > 0;
  }

  /** The buses whose load passes a test in some hour. */
  private static Set<String> buses(Demand demand, DoublePredicate test) {
    return demand.loads().stream()
        .filter(load -> load.mw().stream().anyMatch(test))
        .map(BusLoad::bus)
        .collect(Collectors.toSet());
  }
}
