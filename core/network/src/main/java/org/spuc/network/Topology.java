package org.spuc.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Grid;

/** The grid as a graph, with buses and branches numbered by their position: islands and bridges. */
public final class Topology {
  private final Grid grid;
  private final Map<String, Integer> busIndex = new HashMap<>();
  private final Map<String, Integer> branchIndex = new HashMap<>();
  private final Set<Integer> outOfService;
  private final int[] from;
  private final int[] to;
  private final int[] island;
  private final List<Integer> references = new ArrayList<>();

  // A depth-first search, in which the buses below a bus are a run of the visiting order.
  private final int[] visitOrder;
  private final int[] position;
  private final int[] subtreeSize;
  private final Map<Integer, Integer> busBelowBridge = new HashMap<>();
  private int visited;

  /** The grid with every branch in service. */
  public Topology(Grid grid) {
    this(grid, Set.of());
  }

  /** The grid without the branches at some positions, which keep their numbers. */
  Topology(Grid grid, Set<Integer> outOfService) {
    this.outOfService = outOfService;
    this.grid = grid;
    grid.buses().forEach(bus -> busIndex.put(bus.id(), busIndex.size()));
    grid.branches().forEach(branch -> branchIndex.put(branch.id(), branchIndex.size()));
    from = grid.branches().stream().mapToInt(branch -> bus(branch.fromBus())).toArray();
    to = grid.branches().stream().mapToInt(branch -> bus(branch.toBus())).toArray();
    List<List<Integer>> incident =
        Stream.<List<Integer>>generate(ArrayList::new).limit(busCount()).toList();
    for (int branch = 0; branch < from.length; branch++) {
      if (inService(branch)) {
        incident.get(from[branch]).add(branch);
        incident.get(to[branch]).add(branch);
      }
    }
    island = new int[busCount()];
    visitOrder = new int[busCount()];
    position = new int[busCount()];
    subtreeSize = new int[busCount()];
    Arrays.fill(position, -1);
    int[] earliestReached = new int[busCount()];
    // The best-connected bus is the reference, which keeps the sensitivities small.
    IntStream.range(0, busCount())
        .boxed()
        .sorted(Comparator.comparing(bus -> -incident.get(bus).size()))
        .forEachOrdered(
            bus -> {
              if (position[bus] < 0) {
                references.add(bus);
                search(bus, incident, earliestReached);
              }
            });
  }

  private record Visit(int bus, int viaBranch, Iterator<Integer> branches) {}

  /** Tarjan's search for bridges, without recursion. A parallel branch counts as a way back. */
  private void search(int root, List<List<Integer>> incident, int[] earliestReached) {
    Deque<Visit> path = new ArrayDeque<>(List.of(enter(root, -1, incident, earliestReached)));
    while (!path.isEmpty()) {
      Visit visit = path.getFirst();
      int bus = visit.bus();
      if (visit.branches().hasNext()) {
        int branch = visit.branches().next();
        int other = from[branch] + to[branch] - bus;
        if (position[other] < 0) {
          path.push(enter(other, branch, incident, earliestReached));
        } else if (branch != visit.viaBranch()) {
          earliestReached[bus] = Math.min(earliestReached[bus], position[other]);
        }
        continue;
      }
      path.pop();
      subtreeSize[bus] = visited - position[bus];
      if (!path.isEmpty()) {
        int parent = path.getFirst().bus();
        earliestReached[parent] = Math.min(earliestReached[parent], earliestReached[bus]);
        if (earliestReached[bus] > position[parent]) {
          busBelowBridge.put(visit.viaBranch(), bus);
        }
      }
    }
  }

  private Visit enter(int bus, int viaBranch, List<List<Integer>> incident, int[] earliestReached) {
    island[bus] = references.size() - 1;
    position[bus] = visited;
    earliestReached[bus] = visited;
    visitOrder[visited++] = bus;
    return new Visit(bus, viaBranch, incident.get(bus).iterator());
  }

  public Grid grid() {
    return grid;
  }

  public int busCount() {
    return grid.buses().size();
  }

  public int branchCount() {
    return from.length;
  }

  public boolean hasBus(String id) {
    return busIndex.containsKey(id);
  }

  public int bus(String id) {
    return requireNonNull(busIndex.get(id), id);
  }

  public int branch(String id) {
    return requireNonNull(branchIndex.get(id), id);
  }

  public int from(int branch) {
    return from[branch];
  }

  public int to(int branch) {
    return to[branch];
  }

  public boolean inService(int branch) {
    return !outOfService.contains(branch);
  }

  public int islandCount() {
    return references.size();
  }

  public int island(int bus) {
    return island[bus];
  }

  /** The bus of an island whose angle is zero. */
  public int reference(int ofIsland) {
    return references.get(ofIsland);
  }

  public String zone(int bus) {
    return grid.buses().get(bus).zone();
  }

  public boolean isTie(int branch) {
    return !zone(from[branch]).equals(zone(to[branch]));
  }

  /** Whether losing the branch splits its island. */
  public boolean splits(int branch) {
    return busBelowBridge.containsKey(branch);
  }

  /** The smaller of the two parts into which losing the branch splits its island. */
  public int[] stranded(int branch) {
    int below = requireNonNull(busBelowBridge.get(branch));
    int root = reference(island[below]);
    boolean belowIsSmaller = 2 * subtreeSize[below] <= subtreeSize[root];
    return IntStream.range(position[root], position[root] + subtreeSize[root])
        .filter(
            at ->
                (at >= position[below] && at < position[below] + subtreeSize[below])
                    == belowIsSmaller)
        .map(at -> visitOrder[at])
        .sorted()
        .toArray();
  }
}
