package org.spuc.verify;

import static java.util.Objects.requireNonNull;
import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;
import static org.spuc.verify.Faults.UNIT_TOLERANCE_MW;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Branch;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/**
 * Checks the final dispatch against the grid: the shedding, the controls, the balance of each
 * island, and every flow in the intact grid and after each outage.
 */
final class GridChecks {
  private static final double CONTROL_TOLERANCE = 1e-6;

  private final Scenario scenario;
  private final SavedResult result;
  private final Faults faults;
  private final List<Branch> branches;
  private final Map<String, Integer> branchIndex = new HashMap<>();
  private final Graph graph;
  private final double[][] injectionMw;
  private final int[] outages;

  GridChecks(Scenario scenario, SavedResult result, Faults faults) {
    this.scenario = scenario;
    this.result = result;
    this.faults = faults;
    branches = scenario.grid().branches();
    branches.forEach(branch -> branchIndex.put(branch.id(), branchIndex.size()));
    graph = new Graph(scenario.grid());
    injectionMw = new double[scenario.hours()][graph.island.length];
    outages =
        scenario.grid().outages().stream()
            .mapToInt(id -> requireNonNull(branchIndex.get(id)))
            .filter(branch -> !graph.splitBy(branch))
            .toArray();
  }

  int outageCount() {
    return outages.length;
  }

  void check() {
    for (BusLoad load : scenario.demand().loads()) {
      for (int t = 0; t < scenario.hours(); t++) {
        injectionMw[t][graph.bus(load.bus())] -= load.mw().get(t);
      }
    }
    checkShedding();
    for (Company company : scenario.companies()) {
      for (Unit unit : company.units()) {
        addOutput(unit);
      }
    }
    checkControls();
    IntStream.range(0, scenario.hours()).forEach(this::checkBalance);
    // Hours with the same taps share a factorisation.
    IntStream.range(0, scenario.hours())
        .boxed()
        .collect(
            Collectors.groupingBy(
                t ->
                    Series.generate(
                        branches.size(),
                        i -> 1 / (branches.get(i).reactancePu() * setting(i, t).tapRatio())),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (admittance, hours) -> checkFlows(new LoadFlow(graph, admittance.toArray()), hours));
  }

  private void addOutput(Unit unit) {
    for (int t = 0; t < scenario.hours(); t++) {
      SavedResult.UnitHour hour = result.schedule.get(new SavedResult.Key(unit.id(), t));
      if (hour != null) {
        injectionMw[t][graph.bus(unit.bus())] += hour.finalMw();
      }
    }
  }

  private void checkShedding() {
    Map<SavedResult.Key, Double> offered = new HashMap<>();
    scenario
        .demand()
        .bids()
        .forEach(
            bid ->
                offered.merge(
                    new SavedResult.Key(bid.bus(), bid.hour() - 1), bid.mw(), Double::sum));
    result.shedding.forEach(
        (key, shed) -> {
          String where = "bus " + key.id() + ", hour " + (key.t() + 1);
          if (!graph.buses.containsKey(key.id())) {
            faults.add("rows", where, "shedding.csv names an unknown bus");
            return;
          }
          double load = Math.max(0, -injectionMw[key.t()][graph.bus(key.id())]);
          faults.within(
              "shedding",
              where,
              "voluntary_mw",
              shed.voluntaryMw(),
              0,
              offered.getOrDefault(key, 0.0),
              UNIT_TOLERANCE_MW);
          faults.within(
              "shedding",
              where,
              "mandatory_mw",
              shed.mandatoryMw(),
              0,
              Math.max(0, load - shed.voluntaryMw()),
              UNIT_TOLERANCE_MW);
          injectionMw[key.t()][graph.bus(key.id())] += shed.voluntaryMw() + shed.mandatoryMw();
        });
  }

  private void checkControls() {
    result.controls.forEach(
        (key, setting) -> {
          String where = "branch " + key.id() + ", hour " + (key.t() + 1);
          Integer index = branchIndex.get(key.id());
          if (index == null) {
            faults.add("rows", where, "controls.csv names an unknown branch");
            return;
          }
          Branch branch = branches.get(index);
          faults.within(
              "control_range",
              where,
              "tap_ratio",
              setting.tapRatio(),
              branch.tap().min(),
              branch.tap().max(),
              CONTROL_TOLERANCE);
          faults.within(
              "control_range",
              where,
              "shift_deg",
              setting.shiftDeg(),
              branch.shiftDeg().min(),
              branch.shiftDeg().max(),
              CONTROL_TOLERANCE);
        });
  }

  private SavedResult.Setting setting(int index, int t) {
    Branch branch = branches.get(index);
    SavedResult.Setting saved = result.controls.get(new SavedResult.Key(branch.id(), t));
    return saved != null && saved.tapRatio() > 0
        ? saved
        : new SavedResult.Setting(branch.tap().setting(), branch.shiftDeg().setting());
  }

  private void checkBalance(int t) {
    NavigableMap<Integer, Double> surplus = new TreeMap<>();
    for (int bus = 0; bus < graph.island.length; bus++) {
      surplus.merge(graph.island[bus], injectionMw[t][bus], Double::sum);
    }
    surplus.forEach(
        (bus, mw) ->
            faults.within(
                "balance",
                "the island of bus " + scenario.grid().buses().get(bus).id() + ", hour " + (t + 1),
                "generation less load",
                mw,
                0,
                0,
                GRID_TOLERANCE_MW));
  }

  private void checkFlows(LoadFlow network, List<Integer> hours) {
    List<double[]> flows =
        hours.stream()
            .map(
                t ->
                    network.flows(
                        injectionMw[t],
                        IntStream.range(0, branches.size())
                            .mapToDouble(i -> Math.toRadians(setting(i, t).shiftDeg()))
                            .toArray()))
            .toList();
    for (int h = 0; h < hours.size(); h++) {
      for (int i = 0; i < branches.size(); i++) {
        faults.atMost(
            "flow_limit",
            "branch " + branches.get(i).id() + ", hour " + (hours.get(h) + 1),
            "the flow",
            Math.abs(flows.get(h)[i]),
            branches.get(i).limitMw(),
            GRID_TOLERANCE_MW);
      }
    }
    double[] limits = branches.stream().mapToDouble(Branch::emergencyLimitMw).toArray();
    for (int lost : outages) {
      double[] transfer = network.transferAcross(lost);
      for (int h = 0; h < hours.size(); h++) {
        // For the other branches, an outage is equivalent to a transfer between the ends of the
        // lost branch, sized so that the branch would carry exactly that transfer.
        double[] intact = flows.get(h);
        double transferMw = intact[lost] / (1 - transfer[lost]);
        for (int i = 0; i < limits.length; i++) {
          double mw = Math.abs(intact[i] + transferMw * transfer[i]);
          if (mw > limits[i] + GRID_TOLERANCE_MW && i != lost) {
            faults.atMost(
                "outage_flow_limit",
                "branch "
                    + branches.get(i).id()
                    + " after the outage of "
                    + branches.get(lost).id()
                    + ", hour "
                    + (hours.get(h) + 1),
                "the flow",
                mw,
                limits[i],
                GRID_TOLERANCE_MW);
          }
        }
      }
    }
  }
}
