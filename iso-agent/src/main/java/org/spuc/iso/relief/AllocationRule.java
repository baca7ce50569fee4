package org.spuc.iso.relief;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.spuc.iso.security.Bids;
import org.spuc.model.Cut;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.BidRequest;

/**
 * Gives each GENCO its part of a reference schedule: its total in each island and hour, and on each
 * watched line that the GENCOs could overload, its reference flow with a share of the spare
 * capacity. If all meet theirs, their deliverable outputs balance and keep those lines within
 * limits, whichever units they use. That freedom can overload a line that had no cut, so the last
 * of several rebids fixes the output at each bus instead. Stores and links stay as the reference
 * schedule has them, and {@link ReserveShares} shares out the reserve.
 */
final class AllocationRule {
  private final PowerSystem system;
  private final WarmStart warmStart;
  private final int lastRound;

  /** A GENCO's units in one island. */
  private record Fleet(String genco, List<FleetCuts.Member> units) {}

  AllocationRule(PowerSystem system, WarmStart warmStart, int lastRound) {
    this.lastRound = lastRound;
    this.system = system;
    this.warmStart = warmStart;
  }

  NavigableMap<String, BidRequest> requests(int round, Bids bids, ReferenceSchedule reference) {
    NavigableMap<String, List<UnitTarget>> changed = Targets.unmet(bids, reference.targets());
    Map<Topology, List<Fleet>> fleets = new HashMap<>();
    for (int t = 0; t < system.hours(); t++) {
      fleets.computeIfAbsent(system.topology(t), topology -> fleets(topology, changed, bids));
    }
    IntFunction<List<Fleet>> fleetsAt = t -> requireNonNull(fleets.get(system.topology(t)));
    List<List<List<Cut>>> byHour =
        Parallel.map(
            system.hours(), t -> cuts(round, t, fleetsAt.apply(t), reference.flows().get(t)));
    Map<String, List<Cut>> cuts = new TreeMap<>();
    for (int t = 0; t < byHour.size(); t++) {
      List<Fleet> own = fleetsAt.apply(t);
      for (int i = 0; i < own.size(); i++) {
        cuts.computeIfAbsent(own.get(i).genco(), genco -> new ArrayList<>())
            .addAll(byHour.get(t).get(i));
      }
    }
    ReserveShares.cuts(system, bids, reference.targets(), changed.keySet())
        .forEach((genco, own) -> cuts.computeIfAbsent(genco, key -> new ArrayList<>()).addAll(own));
    NavigableMap<String, BidRequest> requests = new TreeMap<>();
    changed.forEach(
        (genco, targets) ->
            requests.put(
                genco,
                new BidRequest(numbered(round, cuts.getOrDefault(genco, List.of())), targets)));
    return requests;
  }

  private static List<Fleet> fleets(
      Topology topology, Map<String, List<UnitTarget>> targets, Bids bids) {
    List<Fleet> fleets = new ArrayList<>();
    targets.forEach((genco, own) -> fleets.addAll(fleets(topology, genco, own, bids)));
    return fleets;
  }

  private static List<Fleet> fleets(
      Topology topology, String genco, List<UnitTarget> targets, Bids bids) {
    Map<Integer, List<FleetCuts.Member>> byIsland = new TreeMap<>();
    for (UnitTarget target : targets) {
      UnitBid bid = bids.unit(target.unit());
      int bus = topology.bus(bid.bus());
      byIsland
          .computeIfAbsent(topology.island(bus), island -> new ArrayList<>())
          .add(new FleetCuts.Member(target, bus, bid.limits()));
    }
    return byIsland.values().stream().map(units -> new Fleet(genco, units)).toList();
  }

  /** Each fleet's cuts at index {@code t}. */
  private List<List<Cut>> cuts(int round, int t, List<Fleet> fleets, Flows flows) {
    List<FleetCuts> fleetCuts =
        fleets.stream().map(fleet -> new FleetCuts(fleet.units(), t)).toList();
    if (round == lastRound && round > 1) {
      return fleetCuts.stream().map(FleetCuts::cutsByBus).toList();
    }
    Network network = flows.network();
    for (LineState line : warmStart.lines(t)) {
      double[] sensitivities = network.sensitivities(line.branch(), line.state());
      double limitMw = network.limitMw(line.branch(), line.state());
      double flowMw = flows.mw(line.branch(), line.state());
      Cut.Origin origin =
          new Cut.Origin(
              Cut.Cause.LINE,
              t + 1,
              t + 1,
              network.branchId(line.branch()),
              network.outageId(line.state()));
      List<FleetCuts.Reach> reaches =
          fleetCuts.stream().map(own -> own.reach(sensitivities)).toList();
      for (int sign : List.of(1, -1)) {
        Series reachMw =
            Series.generate(
                reaches.size(), i -> sign > 0 ? reaches.get(i).upMw() : reaches.get(i).downMw());
        double spareMw = Math.max(0, limitMw - sign * flowMw);
        if (spareMw < fearedMw(round, reachMw)) {
          // The spare capacity goes to the GENCOs by how far each can move the flow.
          double share = spareMw / reachMw.sum();
          for (int i = 0; i < fleetCuts.size(); i++) {
            if (reachMw.get(i) > FleetCuts.TRACE_MW) {
              fleetCuts.get(i).limit(origin, sensitivities, sign, share, reachMw.get(i));
            }
          }
        }
      }
    }
    return fleetCuts.stream().map(FleetCuts::cuts).toList();
  }

  /**
   * How far the GENCOs together may move a flow. They choose apart, and most keep to the
   * suggestion, so a first rebid that has others after it adds their reaches as independent errors.
   */
  private double fearedMw(int round, Series reachMw) {
    return round == 1 && round < lastRound
        ? Math.sqrt(reachMw.stream().map(mw -> mw * mw).sum())
        : reachMw.sum();
  }

  /** Gives one GENCO's cuts ids that no other round uses. */
  private static List<Cut> numbered(int round, List<Cut> cuts) {
    List<Cut> numbered = new ArrayList<>();
    for (Cut cut : cuts) {
      String id = round + "." + (numbered.size() + 1);
      numbered.add(new Cut(id, cut.origin(), cut.terms(), cut.atLeast(), cut.atMost()));
    }
    return numbered;
  }
}
