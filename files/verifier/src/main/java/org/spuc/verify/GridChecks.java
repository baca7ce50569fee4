package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;
import static org.spuc.verify.Faults.UNIT_TOLERANCE_MW;

import java.util.List;
import java.util.function.IntFunction;
import org.spuc.model.Branch;
import org.spuc.model.Control;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.verify.SavedResult.Setting;
import org.spuc.verify.SavedResult.Shed;

/**
 * Checks the final dispatch against the grid: the shedding, the controls, the DC links, the balance
 * of each island, and every flow in the intact grid and after each outage.
 */
final class GridChecks {
  static final double CONTROL_TOLERANCE = 1e-6;

  private final GridState grid;
  private final LoadBids loadBids;
  private final SavedResult result;
  private final Faults faults;
  private final IntFunction<Faults> violations;

  /** An imbalance or an overload goes among the violations of its hour. */
  GridChecks(
      GridState grid,
      LoadBids loadBids,
      SavedResult result,
      Faults faults,
      IntFunction<Faults> violations) {
    this.violations = violations;
    this.grid = grid;
    this.loadBids = loadBids;
    this.result = result;
    this.faults = faults;
  }

  void check(int hours) {
    result.shedding.forEach(this::checkShedding);
    result.controls.forEach(this::checkControl);
    result.links.checkExactly(grid.links(0).stream().map(Link::id).toList());
    for (int t = 0; t < hours; t++) {
      checkLinks(t);
      checkBalance(t);
    }
    grid.forEachNetwork(this::checkFlows);
  }

  private void checkShedding(String bus, int t, Shed shed) {
    String where = grid.where("bus " + bus, t);
    if (!grid.graph.buses.containsKey(bus)) {
      faults.add("rows", where, "shedding.csv names an unknown bus");
      return;
    }
    double decMw = loadBids.totalMw(bus, t, LoadBid.Kind.DEC);
    double offeredMw = decMw + loadBids.totalMw(bus, t, LoadBid.Kind.SHED);
    double restMw = Math.max(0, grid.loadMw(grid.graph.bus(bus), t) - shed.voluntaryMw());
    faults.within(
        "shedding", where, "voluntary_mw", shed.voluntaryMw(), 0, offeredMw, UNIT_TOLERANCE_MW);
    faults.within(
        "shedding", where, "mandatory_mw", shed.mandatoryMw(), 0, restMw, UNIT_TOLERANCE_MW);
    if (result.settledByIso()) {
      double mostMw = Math.min(decMw, shed.voluntaryMw());
      faults.within(
          "shedding", where, "adjusted_mw", shed.adjustedMw(), 0, mostMw, UNIT_TOLERANCE_MW);
    }
  }

  private void checkControl(String id, int t, Setting setting) {
    String where = grid.where("branch " + id, t);
    if (!grid.branchIndex.containsKey(id)) {
      faults.add("rows", where, "controls.csv names an unknown branch");
      return;
    }
    Branch branch = grid.branches.get(grid.branch(id));
    checkRange(where, "tap_ratio", setting.tapRatio(), branch.tap());
    checkRange(where, "shift_deg", setting.shiftDeg(), branch.shiftDeg());
    if (result.settledByIso()) {
      checkRange(where, "priced_shift_deg", setting.pricedShiftDeg(), branch.shiftDeg());
    }
  }

  private void checkRange(String where, String column, double value, Control range) {
    faults.within(
        "control_range", where, column, value, range.min(), range.max(), CONTROL_TOLERANCE);
  }

  private void checkLinks(int t) {
    for (Link link : grid.links(t)) {
      faults.within(
          "link_limit",
          grid.where("link " + link.id(), t),
          "mw",
          grid.linkFlow(link, t).mw(),
          link.minMw(),
          link.maxMw(),
          UNIT_TOLERANCE_MW);
    }
  }

  private void checkBalance(int t) {
    double[] surplusMw = grid.islandSums(t, grid.finalInjectionMw(t));
    for (int bus = 0; bus < surplusMw.length; bus++) {
      if (grid.graph(t).island[bus] == bus) {
        violations
            .apply(t)
            .equal(
                "balance",
                grid.where("the island of bus " + grid.busId(bus), t),
                "generation less load",
                surplusMw[bus],
                0,
                GRID_TOLERANCE_MW);
      }
    }
  }

  private void checkFlows(LoadFlow network, List<Integer> hours) {
    List<HourFlows> flows =
        hours.stream()
            .map(
                t ->
                    new HourFlows(
                        t,
                        network.flows(
                            grid.finalInjectionMw(t), grid.shiftsRad(t, Setting::shiftDeg))))
            .toList();
    new Overloads(grid, network, t -> GRID_TOLERANCE_MW)
        .find(
            flows,
            grid.outages,
            overload ->
                overload.report(
                    violations.apply(overload.t()),
                    overload.afterOutage() ? "outage_flow_limit" : "flow_limit",
                    "the flow"));
  }
}
