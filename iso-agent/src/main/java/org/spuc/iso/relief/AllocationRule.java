package org.spuc.iso.relief;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.iso.security.Bids;
import org.spuc.model.Cut;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.protocol.message.BidRequest;

/**
 * Gives each GENCO its part of a reference schedule: its total in each island and hour, and on each
 * watched line its reference schedule flow with a share of the spare capacity. If all meet theirs,
 * their deliverable outputs balance and keep the watched lines within limits, whichever units they
 * use. That freedom can overload a line that nobody watched, so the last of several rebids also
 * fixes the output at each bus.
 */
final class AllocationRule {
  private final PowerSystem system;
  private final MonitoredLines monitored;

  private final int lastRound;

  AllocationRule(PowerSystem system, MonitoredLines monitored, int lastRound) {
    this.lastRound = lastRound;
    this.system = system;
    this.monitored = monitored;
  }

  NavigableMap<String, BidRequest> requests(int round, Bids bids, ReferenceSchedule reference) {
    NavigableMap<String, List<UnitTarget>> changed = Targets.unmet(bids, reference.targets());
    NavigableMap<String, List<Cut>> cuts = new TreeMap<>();
    changed.keySet().forEach(genco -> cuts.put(genco, new ArrayList<>()));
    List<IntPredicate> totals = totals(round, bids);
    int count = 0;
    for (int t = 0; t < system.hours(); t++) {
      for (IntPredicate buses : totals) {
        Cut.Origin origin = new Cut.Origin(Cut.Cause.BALANCE, t + 1, t + 1, null, null);
        new Sharing(round + "." + ++count, origin, bids, bus -> buses.test(bus) ? 1 : 0, 0, 0)
            .addTo(cuts, changed);
      }
      Flows flows = reference.flows().get(t);
      Network network = flows.network();
      for (LineState line : monitored.lines(t)) {
        double[] sensitivities = network.sensitivities(line.branch(), line.state());
        double limit = network.limitMw(line.branch(), line.state());
        double flow = flows.mw(line.branch(), line.state());
        Cut.Origin origin =
            new Cut.Origin(
                Cut.Cause.LINE,
                t + 1,
                t + 1,
                network.branchId(line.branch()),
                network.outageId(line.state()));
        new Sharing(
                round + "." + ++count,
                origin,
                bids,
                bus -> sensitivities[bus],
                Math.max(0, limit + flow),
                Math.max(0, limit - flow))
            .addTo(cuts, changed);
      }
    }
    NavigableMap<String, BidRequest> requests = new TreeMap<>();
    cuts.forEach(
        (genco, own) ->
            requests.put(genco, new BidRequest(own, requireNonNull(changed.get(genco)))));
    return requests;
  }

  /** The sets of buses over which each GENCO's output must add up to the reference schedule's. */
  private List<IntPredicate> totals(int round, Bids bids) {
    Topology topology = system.topology();
    List<IntPredicate> totals = new ArrayList<>();
    IntStream.range(0, topology.islandCount())
        .forEach(island -> totals.add(bus -> topology.island(bus) == island));
    if (round == lastRound && round > 1) {
      IntStream.range(0, bids.size())
          .map(i -> topology.bus(bids.get(i).bus()))
          .distinct()
          .forEach(site -> totals.add(bus -> bus == site));
    }
    return totals;
  }

  /**
   * One sum over the deliverable outputs of an hour, with the room that it has below and above the
   * reference schedule.
   */
  private final class Sharing {
    private final String id;
    private final Cut.Origin origin;
    private final Bids bids;
    private final IntToDoubleFunction factorOfBus;
    private final double spareBelowMw;
    private final double spareAboveMw;

    Sharing(
        String id,
        Cut.Origin origin,
        Bids bids,
        IntToDoubleFunction factorOfBus,
        double spareBelowMw,
        double spareAboveMw) {
      this.id = id;
      this.origin = origin;
      this.bids = bids;
      this.factorOfBus = factorOfBus;
      this.spareBelowMw = spareBelowMw;
      this.spareAboveMw = spareAboveMw;
    }

    /** The spare capacity goes to the GENCOs that are asked, by how far each can move the sum. */
    void addTo(Map<String, List<Cut>> cuts, NavigableMap<String, List<UnitTarget>> targets) {
      List<Part> parts = targets.values().stream().map(this::part).toList();
      double totalReach = parts.stream().mapToDouble(Part::reach).sum();
      Iterator<Part> next = parts.iterator();
      for (String genco : targets.keySet()) {
        Part part = next.next();
        double share = totalReach > 0 ? part.reach() / totalReach : 0;
        double atLeast = part.value() - share * spareBelowMw;
        double atMost = part.value() + share * spareAboveMw;
        if (atLeast > part.lowest() || atMost < part.highest()) {
          requireNonNull(cuts.get(genco))
              .add(
                  new Cut(
                      id,
                      origin,
                      part.terms(),
                      atLeast > part.lowest()
                          ? Numbers.roundCoefficient(atLeast)
                          : -Numbers.NO_LIMIT,
                      atMost < part.highest()
                          ? Numbers.roundCoefficient(atMost)
                          : Numbers.NO_LIMIT));
        }
      }
    }

    private Part part(List<UnitTarget> targets) {
      int t = origin.firstHour() - 1;
      List<Cut.Term> terms = new ArrayList<>();
      double value = 0;
      double lowest = 0;
      double highest = 0;
      for (UnitTarget target : targets) {
        UnitBid bid = bids.unit(target.unit());
        double factor =
            Numbers.roundCoefficient(factorOfBus.applyAsDouble(system.topology().bus(bid.bus())));
        if (factor != 0 && !bid.limits().forcedOff(t)) {
          terms.add(new Cut.Term(bid.unit(), t + 1, Cut.Quantity.DELIVERABLE, factor));
          value += factor * target.outputMw().get(t);
          lowest += Math.min(0, factor * bid.limits().at(t).maxMw());
          highest += Math.max(0, factor * bid.limits().at(t).maxMw());
        }
      }
      return new Part(terms, value, lowest, highest);
    }
  }

  /**
   * One GENCO's terms, their value at the reference schedule, and the least and most that they
   * could be.
   */
  private record Part(List<Cut.Term> terms, double value, double lowest, double highest) {
    double reach() {
      return highest - lowest;
    }
  }
}
