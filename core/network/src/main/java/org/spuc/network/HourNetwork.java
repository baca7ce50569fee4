package org.spuc.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spuc.model.LineState;
import org.spuc.model.Series;

/**
 * The grid's rules in one hour, at one setting of the taps: each island's balance, and each limit.
 * Every program and every dispatch takes its rows from here. A shortfall or a surplus is spread
 * over its island's load, so that no answer depends on which bus is the reference. Callers must not
 * write to its arrays.
 */
public final class HourNetwork {
  private final PowerSystem system;
  private final Network network;
  private final double[] loadMw;
  private final double[] loadShares;
  private final double[] islandLoadsMw;
  private volatile @Nullable Flows unsupplied;

  HourNetwork(PowerSystem system, Network network, double[] loadMw) {
    this.system = system;
    this.network = network;
    this.loadMw = loadMw;
    islandLoadsMw = byIsland(loadMw);
    Topology topology = network.topology();
    double[] weights = new double[loadMw.length];
    Arrays.setAll(weights, bus -> Math.max(0, loadMw[bus]));
    double[] totals = byIsland(weights);
    for (int bus = 0; bus < weights.length; bus++) {
      int island = topology.island(bus);
      weights[bus] =
          totals[island] > 0
              ? weights[bus] / totals[island]
              : topology.reference(island) == bus ? 1 : 0;
    }
    loadShares = weights;
  }

  public Network network() {
    return network;
  }

  public Topology topology() {
    return network.topology();
  }

  public double[] loadMw() {
    return loadMw;
  }

  /**
   * Each bus's share of its island's load; in an island with no load, the reference bus has all.
   */
  public double[] loadShares() {
    return loadShares;
  }

  /** What the supply and the shortfall of an island must add up to. */
  public double islandLoadMw(int island) {
    return islandLoadsMw[island];
  }

  /** The sum in each island of a value for each bus. */
  public double[] byIsland(double[] byBus) {
    Topology topology = network.topology();
    double[] sums = new double[topology.islandCount()];
    for (int bus = 0; bus < byBus.length; bus++) {
      sums[topology.island(bus)] += byBus[bus];
    }
    return sums;
  }

  /** The load that each island lacks, for a supply at each bus; negative for a surplus. */
  public double[] shortfallsMw(double[] supplyMw) {
    double[] lackingMw = byIsland(supplyMw);
    Arrays.setAll(lackingMw, island -> islandLoadsMw[island] - lackingMw[island]);
    return lackingMw;
  }

  /** The flows for a supply at each bus and these angles of the movable phase shifters. */
  public Flows flows(double[] supplyMw, Series shiftsDeg) {
    Topology topology = network.topology();
    double[] shortfallsMw = shortfallsMw(supplyMw);
    double[] netMw = new double[supplyMw.length];
    for (int bus = 0; bus < netMw.length; bus++) {
      netMw[bus] =
          loadShares[bus] * shortfallsMw[topology.island(bus)] - (loadMw[bus] - supplyMw[bus]);
    }
    return network.flows(netMw, system.allShifts(shiftsDeg));
  }

  public FlowLimit limit(LineState line) {
    int branch = line.branch();
    int state = line.state();
    double[] perBusMw = network.sensitivities(branch, state);
    double perShortfallMw = 0;
    for (int bus = 0; bus < perBusMw.length; bus++) {
      perShortfallMw += loadShares[bus] * perBusMw[bus];
    }
    int[] shifters = system.shiftBranches();
    return new FlowLimit(
        topology().island(topology().from(branch)),
        perBusMw,
        perShortfallMw,
        Series.generate(
            shifters.length,
            i ->
                -network.mwPerDegree(shifters[i])
                    * network.perForcedMw(branch, state, perBusMw, shifters[i])),
        unsupplied().mw(branch, state),
        network.limitMw(branch, state));
  }

  private Flows unsupplied() {
    Flows flows = unsupplied;
    if (flows == null) {
      flows =
          network.flows(
              Arrays.stream(loadMw).map(mw -> -mw).toArray(),
              system.allShifts(Series.of(new double[system.shiftBranches().length])));
      unsupplied = flows;
    }
    return flows;
  }
}
