package org.spuc.iso.clearing;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spuc.iso.security.Bids;
import org.spuc.model.Series;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.network.Topology;

/**
 * One hour of a dispatch.
 *
 * @param unitMw in the order of the bids
 * @param loadBidMw the relief from each of the hour's load bids
 * @param mandatoryMw the load shed by order, by bus
 * @param shortfallsMw the load that each island lacks; negative for a surplus
 */
record HourSchedule(
    Series unitMw,
    Series loadBidMw,
    NavigableMap<Integer, Double> mandatoryMw,
    Settings settings,
    Series shortfallsMw) {

  /** What the GENCOs prefer, whether or not it is balanced. */
  static HourSchedule preferred(PowerSystem system, Bids bids, int t, Settings settings) {
    return new HourSchedule(
        Series.generate(bids.size(), i -> bids.get(i).at(t).plan().preferredMw()),
        Series.of(new double[system.loadBids(t).size()]),
        new TreeMap<>(),
        settings,
        Series.EMPTY);
  }

  /** Its flows on the exact network, once it has been adjusted. */
  Flows flows(PowerSystem system, Bids bids, int t) {
    Topology topology = system.topology();
    double[] shares = system.loadShares(t);
    double[] net = new double[shares.length];
    Arrays.setAll(
        net,
        bus ->
            shares[bus] * shortfallsMw.get(topology.island(bus))
                + mandatoryMw.getOrDefault(bus, 0.0)
                - system.loadMw(t)[bus]);
    for (int i = 0; i < bids.size(); i++) {
      net[topology.bus(bids.get(i).bus())] += unitMw.get(i);
    }
    for (int i = 0; i < loadBidMw.size(); i++) {
      net[topology.bus(system.loadBids(t).get(i).bus())] += loadBidMw.get(i);
    }
    return system.network(settings.taps()).flows(net, system.allShifts(settings.shiftsDeg()));
  }
}
