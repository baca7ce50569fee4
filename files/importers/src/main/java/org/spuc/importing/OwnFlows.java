package org.spuc.importing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.network.SingularGridException;
import org.spuc.network.Topology;
import org.spuc.scenario.Outages;
import org.spuc.scenario.grid.Islands;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.simulator.BadInputException;
import org.spuc.text.CsvFile;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/**
 * Computes the DC flows of the dispatch that a network file itself contains. In each island the
 * reference bus makes up the difference between generation and load.
 */
public final class OwnFlows {
  private OwnFlows() {}

  /**
   * Finds a branch by its id, its from-to pair or its row. Returns null if it is out of service
   * already.
   */
  public static @Nullable String branchNamed(NetworkCase source, String name, Findings findings) {
    List<String> all = source.fileOrder().stream().map(Branch::id).toList();
    int row = name.matches("\\d{1,9}") && !all.contains(name) ? Integer.parseInt(name) : 0;
    Optional<String> id =
        row >= 1 && row <= all.size()
            ? Optional.of(all.get(row - 1))
            : Outages.find(source.grid(), Set.copyOf(all), name, "--without", findings);
    findings.throwIfFaulty();
    return id.filter(
            found ->
                source.grid().branches().stream().anyMatch(branch -> branch.id().equals(found)))
        .orElse(null);
  }

  /** Warns of each island whose flows rest on power that the file does not account for. */
  public static void warnOfIslands(NetworkCase source, String place, Findings findings) {
    Predicate<String> supplies =
        bus ->
            source.generationMw().getOrDefault(bus, -1.0) >= 0
                || source.loadMw().getOrDefault(bus, 0.0) < 0;
    new Islands(source.grid())
        .warnOfUnsupplied(
            place,
            bus -> netMw(source, bus) < 0,
            supplies,
            "its flows are not real: they are those if one of its buses supplied it",
            findings);
    Topology topology = new Topology(source.grid());
    double[] injections = injections(source, topology);
    double[] mismatchMw = new double[topology.islandCount()];
    BitSet supplied = new BitSet();
    for (int bus = 0; bus < injections.length; bus++) {
      mismatchMw[topology.island(bus)] += injections[bus];
      if (supplies.test(source.grid().buses().get(bus).id())) {
        supplied.set(topology.island(bus));
      }
    }
    supplied.stream()
        .filter(island -> Math.abs(mismatchMw[island]) > Numbers.TOLERANCE_MW)
        .forEach(
            island ->
                findings.warn(
                    place,
                    "bus " + source.grid().buses().get(topology.reference(island)).id(),
                    "takes the mismatch of its island, which has no reference bus"));
  }

  private static double netMw(NetworkCase source, String bus) {
    return source.generationMw().getOrDefault(bus, 0.0) - source.loadMw().getOrDefault(bus, 0.0);
  }

  /** Tabulates the flows in the order of the file. A branch that is out of service carries 0 MW. */
  public static CsvFile table(NetworkCase source, @Nullable String without, String place) {
    Map<String, Double> flows = of(source, without, place);
    CsvFile csv = new CsvFile("branch", "from_bus", "to_bus", "flow_mw");
    for (Branch branch : source.fileOrder()) {
      csv.row(branch.id(), branch.fromBus(), branch.toBus(), flows.getOrDefault(branch.id(), 0.0));
    }
    return csv;
  }

  /**
   * Returns the flow of each branch in service, by id, after the outage of a branch if one is
   * named.
   */
  private static Map<String, Double> of(
      NetworkCase source, @Nullable String without, String place) {
    Grid grid = source.grid().withOutages(Stream.ofNullable(without).toList());
    try {
      Network network = new Network(grid);
      Topology topology = network.topology();
      if (without != null && network.stateCount() == 1) {
        List<String> stranded =
            Arrays.stream(topology.stranded(topology.branch(without)))
                .mapToObj(bus -> grid.buses().get(bus).id())
                .toList();
        throw new BadInputException(
            "--without: losing "
                + without
                + " splits the grid and strands "
                + Words.few(stranded, "bus"));
      }
      Flows flows =
          network.flows(
              injections(source, topology),
              grid.branches().stream()
                  .mapToDouble(branch -> branch.shiftDeg().setting())
                  .toArray());
      return IntStream.range(0, topology.branchCount())
          .boxed()
          .collect(
              Collectors.toMap(
                  network::branchId, branch -> flows.mw(branch, network.stateCount() - 1)));
    } catch (SingularGridException e) {
      throw new BadInputException(place + ": " + e.getMessage());
    }
  }

  /** The net injection at each bus, balanced in each island that has a reference bus. */
  public static double[] injections(NetworkCase source, Topology topology) {
    double[] injections =
        source.grid().buses().stream().mapToDouble(bus -> netMw(source, bus.id())).toArray();
    double[] surplus = new double[topology.islandCount()];
    for (int bus = 0; bus < injections.length; bus++) {
      surplus[topology.island(bus)] += injections[bus];
    }
    for (String reference : source.referenceBuses()) {
      int bus = topology.bus(reference);
      injections[bus] -= surplus[topology.island(bus)];
      surplus[topology.island(bus)] = 0;
    }
    return injections;
  }
}
