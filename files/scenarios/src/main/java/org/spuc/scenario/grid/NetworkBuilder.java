package org.spuc.scenario.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Words;

/**
 * Collects the buses and branches of a network file, and applies the same checks whatever its
 * format.
 */
public final class NetworkBuilder {
  /** Below this, a reactance in per unit is zero. */
  public static final double SMALLEST_REACTANCE = 1e-8;

  /** The reactance given to a branch that has none. It is far below that of any real line. */
  public static final double DIRECT_TIE_PU = 1e-6;

  /** What to tell the user of a file that has DC links. */
  public static final String LINKS_NOTE =
      "DC links have no losses; spuc flows takes them at their scheduled power, and in a scenario"
          + " the ISO sets them within limits that links.csv can change";

  private final String file;
  private final Findings findings;
  private final Map<String, Bus> buses = new LinkedHashMap<>();
  private final List<Branch> branches = new ArrayList<>();
  private final Map<String, Branch> fileOrder = new LinkedHashMap<>();
  private final Map<String, Double> loadMw = new HashMap<>();
  private final Map<String, Double> generationMw = new HashMap<>();
  private final Set<String> references = new LinkedHashSet<>();
  private final List<String> fallbackReferences = new ArrayList<>();
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final List<String> idle = new ArrayList<>();

  /** The findings must be used for this network alone, because any fault in them refuses it. */
  public NetworkBuilder(String file, Findings findings) {
    this.file = file;
    this.findings = findings;
  }

  public void addBus(String id, String zone, String place) {
    if (buses.putIfAbsent(id, new Bus(id, zone)) != null) {
      findings.fault(place, "bus " + id + " is listed twice");
    }
  }

  public void addLoad(String bus, double mw) {
    loadMw.merge(bus, mw, Double::sum);
  }

  public void addGeneration(String bus, double mw, String place) {
    if (known(bus, place)) {
      generationMw.merge(bus, mw, Double::sum);
    }
  }

  /** Adds a bus that the file itself names as a reference. */
  public void addReference(String bus) {
    references.add(bus);
  }

  /** Adds a bus that balances its island if neither a reference nor an earlier fallback does. */
  public void addFallbackReference(String bus) {
    fallbackReferences.add(bus);
  }

  public void addBranch(Branch branch, String place) {
    if (!known(branch.fromBus(), place) || !known(branch.toBus(), place)) {
      return;
    }
    if (branch.fromBus().equals(branch.toBus())) {
      addIdle(branch);
    } else if (!(Math.abs(branch.reactancePu()) >= SMALLEST_REACTANCE
        && Math.abs(branch.reactancePu()) <= Limits.MAGNITUDE)) {
      findings.fault(
          place,
          "branch "
              + branch.id()
              + " has a reactance of "
              + Numbers.text(branch.reactancePu())
              + "; for a direct tie use a small value such as 0.0001");
    } else if (!(branch.tap().setting() > 0)) {
      findings.fault(
          place,
          "branch "
              + branch.id()
              + " has a tap ratio of "
              + Numbers.text(branch.tap().setting())
              + ", which must be above 0");
    } else if (fileOrder.putIfAbsent(branch.id(), branch) != null) {
      findings.fault(place, "branch " + branch.id() + " is listed twice");
    } else {
      branches.add(branch);
    }
  }

  /**
   * Adds a branch that is out of service. It keeps its place in the file's order, but is not part
   * of the grid.
   */
  public void addIdle(Branch branch) {
    fileOrder.put(branch.id(), branch);
    idle.add(branch.id());
  }

  /**
   * Adds a DC link for scenarios to use, and returns its id, which gets a count if it is taken.
   * What the link carries in the file's own dispatch must be added as generation.
   */
  public String addLink(Link link) {
    String id = link.id();
    for (int count = 2; links.containsKey(id); count++) {
      id = link.id() + "_" + count;
    }
    links.put(id, new Link(id, link.fromBus(), link.toBus(), link.minMw(), link.maxMw()));
    Limits.require(file, "DC links", links.size(), Limits.LINKS);
    return id;
  }

  /** Whether the bus exists; if not, that is a fault. */
  public boolean known(String bus, String place) {
    if (!buses.containsKey(bus)) {
      findings.fault(place, "bus " + Findings.quote(bus) + " is not one of the buses");
    }
    return buses.containsKey(bus);
  }

  /**
   * Returns the network, or throws if it has faults. Its warnings are added to the caller's
   * findings.
   */
  public NetworkCase build(Findings outer) {
    Limits.require(file, "buses", buses.size(), Limits.BUSES);
    Limits.require(file, "branches", fileOrder.size(), Limits.BRANCHES);
    if (buses.isEmpty()) {
      findings.fault(file, "it has no bus in service");
    }
    if (!idle.isEmpty()) {
      findings.warn(
          file,
          "branches that are out of service, or join a bus to itself, are left out: "
              + Words.few(idle));
    }
    findings.throwIfFaulty();
    Grid grid = new Grid(List.copyOf(buses.values()), branches, List.of());
    // A DC link holds its flow, so the islands that it joins still need a reference each.
    new Islands(grid).warnOfReferences(file, references, findings);
    outer.takeWarnings(findings);
    return new NetworkCase(
        new Grid(grid.buses(), branches, List.of(), List.copyOf(links.values())),
        loadMw,
        generationMw,
        Stream.concat(references.stream(), fallbackReferences.stream()).toList(),
        List.copyOf(fileOrder.values()));
  }
}
