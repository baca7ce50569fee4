package org.spuc.simulator.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.spuc.model.BranchLimit;
import org.spuc.network.Topology;
import org.spuc.text.Words;

/** What {@code check} says of the branches that differ from hour to hour. */
final class BranchLimitLines {
  private static final int SHOWN = 10;

  private BranchLimitLines() {}

  static List<String> of(Topology whole, List<BranchLimit> limits) {
    if (limits.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Hourly limits: "
            + Words.count(limits.stream().map(BranchLimit::branch).distinct().count(), "branch")
            + ", in "
            + Words.count(limits.stream().map(BranchLimit::hour).distinct().count(), "hour"));
    Map<Set<String>, NavigableSet<Integer>> spells = BranchLimit.hoursByOutOfService(limits);
    spells.entrySet().stream()
        .limit(SHOWN)
        .forEach(spell -> lines.add(describe(whole, spell.getKey(), spell.getValue())));
    if (spells.size() > SHOWN) {
      lines.add(
          "  and " + (spells.size() - SHOWN) + " more sets of branches that are out of service");
    }
    return lines;
  }

  private static String describe(Topology whole, Set<String> out, NavigableSet<Integer> hours) {
    Topology rest = new Topology(whole.grid().without(out));
    List<String> leftOut =
        rest.grid().outages().stream()
            .filter(id -> rest.splits(rest.branch(id)) && !whole.splits(whole.branch(id)))
            .toList();
    return "  out of service in "
        + Words.fewHours(hours)
        + ": "
        + Words.some(List.copyOf(out))
        + (rest.islandCount() > whole.islandCount()
            ? "; the grid then has " + rest.islandCount() + " islands"
            : "")
        + (leftOut.isEmpty()
            ? ""
            : "; left out then, since they would split the grid: " + Words.some(leftOut));
  }
}
