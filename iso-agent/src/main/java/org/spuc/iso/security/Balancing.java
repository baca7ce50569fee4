package org.spuc.iso.security;

import java.util.List;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;

/**
 * Outputs moved towards the load of their island, each in proportion to its room.
 *
 * @param shortfallsMw what each island still lacks when all have moved; negative for a surplus
 */
public record Balancing(Series outputMw, Series shortfallsMw) {
  /**
   * Balances the suppliers at these buses in the hour with index {@code t}, with these flows on the
   * links.
   */
  public static Balancing of(
      PowerSystem system,
      int t,
      List<Integer> buses,
      Series startMw,
      Series lowMw,
      Series highMw,
      Series linksMw) {
    Topology topology = system.topology(t);
    int[] islands = buses.stream().mapToInt(topology::island).toArray();
    double[] lacking = new double[topology.islandCount()];
    double[] linkedMw = new double[topology.busCount()];
    system.addLinkFlows(linksMw, linkedMw);
    for (int bus = 0; bus < topology.busCount(); bus++) {
      lacking[topology.island(bus)] += system.loadMw(t)[bus] - linkedMw[bus];
    }
    for (int i = 0; i < islands.length; i++) {
      lacking[islands[i]] -= startMw.get(i);
    }
    Series moves =
        Series.generate(
            islands.length,
            i -> (lacking[islands[i]] > 0 ? highMw : lowMw).get(i) - startMw.get(i));
    double[] room = new double[lacking.length];
    for (int i = 0; i < islands.length; i++) {
      room[islands[i]] += moves.get(i);
    }
    Series shares =
        Series.generate(
            room.length,
            island -> room[island] == 0 ? 0 : Math.min(1, lacking[island] / room[island]));
    return new Balancing(
        Series.generate(
            islands.length, i -> startMw.get(i) + shares.get(islands[i]) * moves.get(i)),
        Series.generate(
            room.length, island -> lacking[island] - shares.get(island) * room[island]));
  }
}
