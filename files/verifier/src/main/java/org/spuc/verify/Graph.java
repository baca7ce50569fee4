package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.spuc.model.Grid;

/** The verifier's own view of which buses are connected. */
final class Graph {
  final Map<String, Integer> buses = new HashMap<>();
  final int[] from;
  final int[] to;

  /** For each bus, the first bus of its island. */
  final int[] island;

  private final Set<Integer> outOfService;
  private final Map<Integer, Boolean> splits = new HashMap<>();

  Graph(Grid grid, Set<Integer> outOfService) {
    this.outOfService = outOfService;
    grid.buses().forEach(bus -> buses.put(bus.id(), buses.size()));
    from = grid.branches().stream().mapToInt(branch -> bus(branch.fromBus())).toArray();
    to = grid.branches().stream().mapToInt(branch -> bus(branch.toBus())).toArray();
    island = islandsWithout(-1);
  }

  int bus(String id) {
    return requireNonNull(buses.get(id));
  }

  boolean inService(int branch) {
    return !outOfService.contains(branch);
  }

  /** For each bus, 1 if it is the first of its island with the most branches in service, else 0. */
  double[] hubs() {
    int[] degree = new int[island.length];
    for (int branch = 0; branch < from.length; branch++) {
      if (inService(branch)) {
        degree[from[branch]]++;
        degree[to[branch]]++;
      }
    }
    int[] hub = island.clone();
    for (int bus = 0; bus < island.length; bus++) {
      if (degree[bus] > degree[hub[island[bus]]]) {
        hub[island[bus]] = bus;
      }
    }
    return IntStream.range(0, island.length)
        .mapToDouble(bus -> hub[island[bus]] == bus ? 1 : 0)
        .toArray();
  }

  /** Whether a branch's outage can be studied: it is in service, and its loss splits nothing. */
  boolean canLose(int branch) {
    return inService(branch) && !splits.computeIfAbsent(branch, this::splitBy);
  }

  private boolean splitBy(int branch) {
    int[] islands = islandsWithout(branch);
    return islands[from[branch]] != islands[to[branch]];
  }

  private int[] islandsWithout(int absent) {
    int[] parent = IntStream.range(0, buses.size()).toArray();
    for (int i = 0; i < from.length; i++) {
      if (i != absent && inService(i)) {
        int first = root(parent, from[i]);
        int second = root(parent, to[i]);
        parent[Math.max(first, second)] = Math.min(first, second);
      }
    }
    return IntStream.range(0, parent.length).map(bus -> root(parent, bus)).toArray();
  }

  private static int root(int[] parent, int bus) {
    int at = bus;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
