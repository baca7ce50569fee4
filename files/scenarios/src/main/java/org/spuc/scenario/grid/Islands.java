package org.spuc.scenario.grid;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** The parts into which a grid's branches and DC links divide it, and what to warn of in them. */
public final class Islands {
  private final Map<String, Integer> positions = new HashMap<>();

  /** For each bus, another of its island. Following them ends at one bus for the whole island. */
  private final int[] parents;

  private final Collection<List<String>> islands;

  public Islands(Grid grid) {
    grid.buses().forEach(bus -> positions.put(bus.id(), positions.size()));
    parents = IntStream.range(0, grid.buses().size()).toArray();
    grid.branches().forEach(branch -> join(branch.fromBus(), branch.toBus()));
    grid.links().forEach(link -> join(link.fromBus(), link.toBus()));
    islands = grouped(grid.buses().stream().map(Bus::id));
  }

  private void join(String from, String to) {
    int root = root(from);
    parents[root(to)] = root;
  }

  private int root(String bus) {
    int at = Objects.requireNonNull(positions.get(bus));
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private Collection<List<String>> grouped(Stream<String> buses) {
    return buses
        .collect(Collectors.groupingBy(this::root, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Warns of the islands in which some bus has load and none has supply. */
  public void warnOfUnsupplied(
      String place,
      Predicate<String> hasLoad,
      Predicate<String> hasSupply,
      String consequence,
      Findings findings) {
    for (List<String> island : islands) {
      if (island.stream().anyMatch(hasLoad) && island.stream().noneMatch(hasSupply)) {
        findings.warn(
            place,
            "the island of " + Words.few(island, "bus"),
            "has load but no supply, so " + consequence);
      }
    }
  }

  /** Warns if a file names more than one reference bus. */
  void warnOfReferences(String file, Collection<String> references, Findings findings) {
    Collection<List<String>> byIsland = grouped(references.stream());
    for (List<String> rivals : byIsland) {
      if (rivals.size() > 1) {
        findings.warn(
            file,
            Words.few(rivals, "bus"),
            "are reference buses of one island; in the flows of the file's own dispatch, the first"
                + " alone takes the mismatch");
      }
    }
    if (byIsland.size() > 1) {
      findings.warn(
          file,
          "there are several reference buses, in separate islands that each balance by themselves: "
              + Words.few(references, "bus"));
    }
  }
}
