package org.spuc.iso.clearing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.protocol.message.Outcome;

/** Describes the outages that split the grid, which the ISO leaves out of its checks. */
public final class SplitOutages {
  private SplitOutages() {}

  public static List<Outcome.SplitOutage> of(PowerSystem system) {
    Topology topology = system.topology();
    return topology.grid().outages().stream()
        .filter(id -> topology.splits(topology.branch(id)))
        .map(id -> describe(system, id))
        .toList();
  }

  private static Outcome.SplitOutage describe(PowerSystem system, String branch) {
    int[] buses = system.topology().stranded(system.topology().branch(branch));
    double peakMw =
        IntStream.range(0, system.hours())
            .mapToDouble(t -> Arrays.stream(buses).mapToDouble(bus -> system.loadMw(t)[bus]).sum())
            .max()
            .orElse(0);
    return new Outcome.SplitOutage(
        branch, Arrays.stream(buses).mapToObj(system::busId).toList(), Numbers.round(peakMw));
  }
}
