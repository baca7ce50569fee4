package org.spuc.scenario;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.Words;

/** Finds the branches that a user names, by id or as a from-to pair of buses. */
public final class Outages {
  private Outages() {}

  /** Returns the grid with the named outages. The names may also be the single word all or none. */
  public static Grid select(
      Grid grid, List<String> names, String place, ScenarioChecks checks, Findings findings) {
    Set<String> ids = grid.branches().stream().map(Branch::id).collect(Collectors.toSet());
    String word =
        names.size() == 1 && !ids.contains(names.get(0))
            ? names.get(0).toLowerCase(Locale.ROOT)
            : "";
    Set<String> outages = new LinkedHashSet<>();
    if (word.equals("all")) {
      grid.branches().forEach(branch -> outages.add(branch.id()));
    } else if (!word.equals("none")) {
      for (String name : names) {
        Optional<String> id = find(grid, ids, name, place, findings);
        if (id.isPresent() && !outages.add(id.get())) {
          findings.warn(place, "branch " + id.get(), "is listed twice, and is studied once");
        }
      }
    }
    Grid selected = grid.withOutages(List.copyOf(outages));
    if (findings.faultCount() == 0) {
      requireSolvable(selected, place, checks, findings);
    }
    return selected;
  }

  /** Only negative reactances can make a connected grid's flows undetermined. */
  private static void requireSolvable(
      Grid grid, String place, ScenarioChecks checks, Findings findings) {
    if (grid.branches().stream().anyMatch(branch -> branch.reactancePu() < 0)) {
      checks.gridFault(grid).ifPresent(cause -> findings.fault(place, cause));
    }
  }

  /**
   * Returns the id of the branch that a name means. If the name fits no branch or several, it
   * records a fault and returns empty.
   */
  public static Optional<String> find(
      Grid grid, Set<String> ids, String name, String place, Findings findings) {
    Optional<String> byId = Names.resolve(name, ids);
    if (byId.isPresent()) {
      return byId;
    }
    String pair = name.replaceAll("\\s*[-\u2013]\\s*", "-");
    List<String> matches =
        grid.branches().stream()
            .filter(
                branch ->
                    Stream.of(
                            branch.fromBus() + "-" + branch.toBus(),
                            branch.toBus() + "-" + branch.fromBus())
                        .anyMatch(ends -> ends.equals(pair) || ends.equals(name)))
            .map(Branch::id)
            .toList();
    if (matches.size() == 1) {
      return Optional.of(matches.get(0));
    }
    findings.fault(
        place,
        Findings.quote(name)
            + (matches.isEmpty()
                ? whyNone(grid, ids, name)
                : " is ambiguous: it joins branches "
                    + (matches.size() == 2 ? String.join(" and ", matches) : Words.some(matches))
                    + "; name one by its id"));
    return Optional.empty();
  }

  private static String whyNone(Grid grid, Set<String> ids, String name) {
    if (grid.links().stream().anyMatch(link -> link.id().equals(name.strip()))) {
      return " is a DC link, and only a branch can be lost";
    }
    return Names.resolve(name + "_leg1", ids)
        .map(leg -> " is a three-winding transformer; name one of its legs, such as " + leg)
        .orElseGet(
            () ->
                " is neither a branch nor a from-to pair of connected buses"
                    + Names.suggestion(name, ids));
  }
}
