package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Link;
import org.spuc.model.Series;
import org.spuc.scenario.Scenario;
import org.spuc.verify.SavedResult.Setting;
import org.spuc.verify.SavedResult.UnitHour;

/** The grid as a result leaves it in each hour. Its arrays are by the position of bus or branch. */
final class GridState {
  /** With every branch in service. An hour's islands come from {@link #graph(int)}. */
  final Graph graph;

  final List<Branch> branches;
  final Map<String, Integer> branchIndex = new HashMap<>();

  /** The scenario's outages that do not split the grid. */
  final List<Integer> outages;

  private final Scenario scenario;
  private final SavedResult result;
  private final double[][] loadMw;
  private final List<Graph> graphs = new ArrayList<>();
  private final List<List<Branch>> branchesByHour = new ArrayList<>();
  private final Map<String, Integer> busOfPlant = new LinkedHashMap<>();

  private final IntFunction<List<Link>> linksByHour;

  GridState(Scenario scenario, SavedResult result) {
    this(scenario, result, t -> scenario.grid().links());
  }

  GridState(Scenario scenario, SavedResult result, IntFunction<List<Link>> linksByHour) {
    this.linksByHour = linksByHour;
    this.scenario = scenario;
    this.result = result;
    graph = new Graph(scenario.grid(), Set.of());
    branches = scenario.grid().branches();
    branches.forEach(branch -> branchIndex.put(branch.id(), branchIndex.size()));
    outages = scenario.grid().outages().stream().map(this::branch).filter(graph::canLose).toList();
    addHours();
    for (Company company : scenario.companies()) {
      company.units().forEach(unit -> busOfPlant.put(unit.id(), graph.bus(unit.bus())));
      company.stores().forEach(store -> busOfPlant.put(store.id(), graph.bus(store.bus())));
    }
    loadMw = new double[scenario.hours()][buses()];
    for (BusLoad load : scenario.demand().loads()) {
      for (int t = 0; t < scenario.hours(); t++) {
        loadMw[t][graph.bus(load.bus())] += load.mw().get(t);
      }
    }
  }

  private void addHours() {
    Map<Integer, List<BranchLimit>> rows =
        scenario.demand().branchLimits().stream().collect(Collectors.groupingBy(BranchLimit::hour));
    Map<Set<Integer>, Graph> known = new HashMap<>(Map.of(Set.of(), graph));
    for (int hour = 1; hour <= scenario.hours(); hour++) {
      List<Branch> own = rows.containsKey(hour) ? new ArrayList<>(branches) : branches;
      Set<Integer> out = new HashSet<>();
      for (BranchLimit row : rows.getOrDefault(hour, List.of())) {
        int i = branch(row.branch());
        Branch given = branches.get(i);
        if (row.inService()) {
          own.set(
              i,
              given.withLimits(
                  Objects.requireNonNullElse(row.limitMw(), given.limitMw()),
                  Objects.requireNonNullElse(row.emergencyLimitMw(), given.emergencyLimitMw())));
        } else {
          own.set(i, given.withLimits(0, 0));
          out.add(i);
        }
      }
      branchesByHour.add(own);
      graphs.add(known.computeIfAbsent(out, key -> new Graph(scenario.grid(), key)));
    }
  }

  Graph graph(int t) {
    return graphs.get(t);
  }

  /** The branches with an hour's limits, which are 0 for one that is out of service. */
  List<Branch> branches(int t) {
    return branchesByHour.get(t);
  }

  int buses() {
    return graph.island.length;
  }

  String busId(int bus) {
    return scenario.grid().buses().get(bus).id();
  }

  int branch(String id) {
    return requireNonNull(branchIndex.get(id));
  }

  /** Names a branch, or its limit after an outage, in an hour. An outage of -1 is none. */
  String where(int branch, int lost, int t) {
    return where(
        "branch "
            + branches.get(branch).id()
            + (lost < 0 ? "" : " after the outage of " + branches.get(lost).id()),
        t);
  }

  String where(String subject, int t) {
    return horizon().where(subject, t);
  }

  Horizon horizon() {
    return result.horizon;
  }

  double loadMw(int bus, int t) {
    return loadMw[t][bus];
  }

  double servedMw(int bus, int t) {
    SavedResult.Shed shed = result.shedding.find(busId(bus), t);
    return loadMw[t][bus] - (shed == null ? 0 : shed.voluntaryMw() + shed.mandatoryMw());
  }

  /** The load that is served in the settled hours. */
  double servedMwh() {
    return IntStream.range(0, horizon().settled())
        .mapToDouble(t -> IntStream.range(0, buses()).mapToDouble(bus -> servedMw(bus, t)).sum())
        .sum();
  }

  /** The final supply less the load that is served. */
  double[] finalInjectionMw(int t) {
    double[] mw = supplyMw(t, UnitHour::finalMw, SavedResult.LinkFlow::mw);
    for (int bus = 0; bus < mw.length; bus++) {
      mw[bus] -= servedMw(bus, t);
    }
    return mw;
  }

  /** What the units, the stores and the DC links give to each bus. */
  double[] supplyMw(
      int t, ToDoubleFunction<UnitHour> output, ToDoubleFunction<SavedResult.LinkFlow> flow) {
    double[] mw = new double[buses()];
    busOfPlant.forEach(
        (id, bus) -> {
          UnitHour hour = result.schedule.find(id, t);
          if (hour != null) {
            mw[bus] += output.applyAsDouble(hour);
          }
        });
    for (Link link : links(t)) {
      double linkMw = flow.applyAsDouble(linkFlow(link, t));
      mw[graph.bus(link.fromBus())] -= linkMw;
      mw[graph.bus(link.toBus())] += linkMw;
    }
    return mw;
  }

  List<Link> links(int t) {
    return linksByHour.apply(t);
  }

  /** A link whose row is missing, which is a fault, is taken to carry nothing. */
  SavedResult.LinkFlow linkFlow(Link link, int t) {
    return Objects.requireNonNullElse(
        result.links.find(link.id(), t), new SavedResult.LinkFlow(0, 0));
  }

  /** Adds up the values of each island at its first bus. */
  double[] islandSums(int t, double[] byBus) {
    double[] sums = new double[buses()];
    for (int bus = 0; bus < sums.length; bus++) {
      sums[graph(t).island[bus]] += byBus[bus];
    }
    return sums;
  }

  /** Each bus's share of its island's load. In an island with no load, the hub has all. */
  private double[] loadShares(int t) {
    double[] hubs = graph(t).hubs();
    double[] weights =
        IntStream.range(0, buses()).mapToDouble(b -> Math.max(0, loadMw[t][b])).toArray();
    double[] islandMw = islandSums(t, weights);
    for (int bus = 0; bus < weights.length; bus++) {
      weights[bus] = islandMw[graph(t).island[bus]] > 0 ? weights[bus] : hubs[bus];
    }
    double[] totals = islandSums(t, weights);
    for (int bus = 0; bus < weights.length; bus++) {
      weights[bus] /= totals[graph(t).island[bus]];
    }
    return weights;
  }

  /** Gives each bus the load-weighted mean of the values in its island. */
  double[] islandMeans(int t, double[] byBus) {
    double[] weighted = loadShares(t);
    for (int bus = 0; bus < weighted.length; bus++) {
      weighted[bus] *= byBus[bus];
    }
    double[] sums = islandSums(t, weighted);
    return IntStream.range(0, buses()).mapToDouble(bus -> sums[graph(t).island[bus]]).toArray();
  }

  /** The injections with each island's surplus or shortfall spread over its load. */
  double[] balanced(int t, double[] injectionMw) {
    double[] shares = loadShares(t);
    double[] surplusMw = islandSums(t, injectionMw);
    return IntStream.range(0, buses())
        .mapToDouble(bus -> injectionMw[bus] - shares[bus] * surplusMw[graph(t).island[bus]])
        .toArray();
  }

  Setting setting(int index, int t) {
    Branch branch = branches.get(index);
    Setting saved = result.controls.find(branch.id(), t);
    double shiftDeg = branch.shiftDeg().setting();
    return saved != null && saved.tapRatio() > 0
        ? saved
        : new Setting(branch.tap().setting(), shiftDeg, shiftDeg);
  }

  double[] shiftsRad(int t, ToDoubleFunction<Setting> degrees) {
    return IntStream.range(0, branches.size())
        .mapToDouble(i -> Math.toRadians(degrees.applyAsDouble(setting(i, t))))
        .toArray();
  }

  /**
   * Visits each network with its hours. Hours with the same taps and branches in service share a
   * factorisation.
   */
  void forEachNetwork(BiConsumer<LoadFlow, List<Integer>> visitor) {
    Map<Series, List<Integer>> byAdmittance = new LinkedHashMap<>();
    for (int t = 0; t < scenario.hours(); t++) {
      byAdmittance.computeIfAbsent(admittance(t), first -> new ArrayList<>()).add(t);
    }
    byAdmittance.forEach(
        (admittance, hours) ->
            visitor.accept(new LoadFlow(graph(hours.get(0)), admittance.toArray()), hours));
  }

  private Series admittance(int t) {
    return Series.generate(
        branches.size(),
        i ->
            graph(t).inService(i)
                ? 1 / (branches.get(i).reactancePu() * setting(i, t).tapRatio())
                : 0);
  }
}
